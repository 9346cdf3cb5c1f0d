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
    double[] scales = new double[sample.rows()];
    for (int row = 0; row < sample.rows(); row++) {
      double[] point = points.row((int) ((long) row * points.rows() / sample.rows()));
      sample.setRow(row, point);
      scales[row] = scale(point);
    }
    int[] labels = Voronoi.ofDirections(sample, count, job);
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      int[] next = nearest(sample, centres(sample, scales, labels, count), job);
      if (Arrays.equals(next, labels)) {
        break;
      }
      labels = next;
    }
    return Groups.renumbered(nearest(points, centres(sample, scales, labels, count), job));
  }

  /** The direction of each cell. */
  private static double[][] centres(Block points, double[] scales, int[] labels, int count) {
    double[][] centres = new double[count][WIDTH];
    double[] panel = points.panel(0);
    for (int row = 0; row < labels.length; row++) {
      for (int lane = 0; lane < WIDTH; lane++) {
        centres[labels[row]][lane] += scales[row] * panel[Panel.doubleIndex(row) + lane];
      }
    }
    for (double[] centre : centres) {
      double scale = scale(centre);
      for (int lane = 0; lane < WIDTH; lane++) {
        centre[lane] *= scale;
      }
    }
    return centres;
  }

  /** What brings a point to unit length, or 0. */
  private static double scale(double[] point) {
    double square = 0;
    for (double coordinate : point) {
      square += coordinate * coordinate;
    }
    return square > 0 ? 1 / Math.sqrt(square) : 0;
  }

  private static int[] nearest(Block points, double[][] centres, Job job) {
    int[] labels = new int[points.rows()];
    double[] panel = points.panel(0);
    job.forRanges(
        labels.length,
        Shuffle.PIECE,
        (from, to, worker) -> {
          for (int row = from; row < to; row++) {
            int at = Panel.doubleIndex(row);
            double highest = Double.NEGATIVE_INFINITY;
            for (int cell = 0; cell < centres.length; cell++) {
              double[] centre = centres[cell];
              double even = 0;
              double odd = 0;
              for (int lane = 0; lane < WIDTH; lane += 2) {
                even += panel[at + lane] * centre[lane];
                odd += panel[at + lane + 1] * centre[lane + 1];
              }
              if (even + odd > highest) {
                highest = even + odd;
                labels[row] = cell;
              }
            }
          }
        });
    return labels;
  }
}
