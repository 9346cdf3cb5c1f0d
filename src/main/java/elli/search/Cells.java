package elli.search;

import static elli.kernel.Panel.WIDTH;

import elli.dense.Block;
import elli.graph.Groups;
import elli.grouping.Voronoi;
import elli.kernel.Panel;
import elli.runtime.Job;
import java.util.Arrays;

/** Sorts the points of a sketch by their directions: spherical k-means, trained on a sample. */
final class Cells {
  private static final int SAMPLE_PER_CELL = 128;
  private static final int ITERATIONS = 12;

  private Cells() {}

  /** Each point's cell, of at most so many. The points have one panel. */
  static int[] of(Block points, int count, Job job) {
    Block sample = new Block((int) Math.min(points.rows(), (long) SAMPLE_PER_CELL * count), WIDTH);
    for (int row = 0; row < sample.rows(); row++) {
      sample.setRow(row, points.row((int) ((long) row * points.rows() / sample.rows())));
    }
    int[] labels = Voronoi.ofDirections(sample, count, job);
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      int[] next = nearest(sample, centres(sample, labels, count), job);
      if (Arrays.equals(next, labels)) {
        break;
      }
      labels = next;
    }
    return Groups.renumbered(nearest(points, centres(sample, labels, count), job));
  }

  /** The direction of each cell, as a matrix with a column for each. */
  private static double[][] centres(Block points, int[] labels, int count) {
    double[][] centres = new double[WIDTH][count];
    for (int row = 0; row < labels.length; row++) {
      double[] point = points.row(row);
      double length = Math.sqrt(Arrays.stream(point).map(x -> x * x).sum());
      for (int lane = 0; lane < WIDTH && length > 0; lane++) {
        centres[lane][labels[row]] += point[lane] / length;
      }
    }
    for (int cell = 0; cell < count; cell++) {
      double square = 0;
      for (double[] lane : centres) {
        square += lane[cell] * lane[cell];
      }
      for (int lane = 0; lane < WIDTH && square > 0; lane++) {
        centres[lane][cell] /= Math.sqrt(square);
      }
    }
    return centres;
  }

  private static int[] nearest(Block points, double[][] centres, Job job) {
    int[] labels = new int[points.rows()];
    double[] panel = points.panel(0);
    job.forRanges(
        labels.length,
        Shuffle.PIECE,
        (from, to, worker) -> {
          double[] products = new double[centres[0].length];
          for (int row = from; row < to; row++) {
            Arrays.fill(products, 0);
            for (int lane = 0; lane < WIDTH; lane++) {
              double value = panel[Panel.doubleIndex(row) + lane];
              double[] along = centres[lane];
              for (int cell = 0; cell < products.length; cell++) {
                products[cell] += value * along[cell];
              }
            }
            for (int cell = 1; cell < products.length; cell++) {
              labels[row] = products[cell] > products[labels[row]] ? cell : labels[row];
            }
          }
        });
    return labels;
  }
}
