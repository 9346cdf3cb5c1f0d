package elli.grouping;

import elli.dense.Block;
import elli.runtime.Job;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;

/**
 * The cells of points around seeds that are drawn far apart, as k-means++ draws them (Arthur and
 * Vassilvitskii 2007). No cell is empty.
 */
public final class Voronoi {
  private final Block points;
  private final int count;
  private final Job job;
  private final double[] scales;
  private final double[] squaredNorms;
  private final int[] labels;
  private final double[] distances;

  /** Each point is taken times its {@code scale}. There are no more cells than points. */
  Voronoi(Block points, IntToDoubleFunction scale, int count, Job job) {
    this.points = points;
    this.count = count;
    this.job = job;
    int n = points.rows();
    scales = new double[n];
    squaredNorms = Points.squaredNorms(points, Ranking.all(n), job);
    for (int row = 0; row < n; row++) {
      scales[row] = scale.applyAsDouble(row);
      squaredNorms[row] *= scales[row] * scales[row];
    }
    labels = new int[n];
    distances = new double[n];
  }

  /** Each point's cell, by its direction alone. */
  public static int[] ofDirections(Block points, int count, Job job) {
    IntToDoubleFunction toUnitLength =
        row -> 1 / Math.sqrt(Math.max(Double.MIN_NORMAL, Points.dot(points, row, row)));
    Voronoi cells = new Voronoi(points, toUnitLength, count, job);
    cells.seed(new SplittableRandom(0));
    return cells.labels;
  }

  /** Each point's cell. Whoever changes it keeps {@link #distances} in step. */
  int[] labels() {
    return labels;
  }

  /** The squared distance of each point to the centre of its cell. */
  double[] distances() {
    return distances;
  }

  double scale(int row) {
    return scales[row];
  }

  double squaredNorm(int row) {
    return squaredNorms[row];
  }

  /** Draws each seed with a chance in proportion to its squared distance from the earlier ones. */
  void seed(SplittableRandom random) {
    Arrays.fill(labels, 0);
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
    int[] seeds = new int[count];
    double[] apart = new double[count];
    for (int cell = 0; cell < count; cell++) {
      int seed = cell == 0 ? random.nextInt(labels.length) : draw(random);
      int label = cell;
      seeds[cell] = seed;
      for (int earlier = 0; earlier < cell; earlier++) {
        apart[earlier] = squaredDistance(seed, seeds[earlier]);
      }
      job.forRanges(
          labels.length,
          Job.GRAIN,
          (from, to, worker) -> {
            for (int row = from; row < to; row++) {
              // By the triangle inequality, a seed twice as far from the point's own is no nearer.
              if (apart[labels[row]] < 4 * distances[row]) {
                double distance = squaredDistance(row, seed);
                labels[row] = distance < distances[row] ? label : labels[row];
                distances[row] = Math.min(distance, distances[row]);
              }
            }
          });
    }
    fillEmpty();
  }

  private int draw(SplittableRandom random) {
    double total = 0;
    for (double distance : distances) {
      total += distance;
    }
    double left = random.nextDouble() * total;
    int row = 0;
    while (row < distances.length - 1 && left >= distances[row]) {
      left -= distances[row++];
    }
    return row;
  }

  private double squaredDistance(int a, int b) {
    double product = scales[a] * scales[b] * Points.dot(points, a, b);
    return Math.max(0, squaredNorms[a] + squaredNorms[b] - 2 * product);
  }

  /** Gives each empty cell the point farthest from its centre, as the paper's k-means did. */
  void fillEmpty() {
    int[] sizes = sizes();
    for (int cell = 0; cell < count; cell++) {
      if (sizes[cell] == 0) {
        job.checkStop();
        int farthest = -1;
        for (int row = 0; row < labels.length; row++) {
          if (sizes[labels[row]] > 1 && (farthest < 0 || distances[row] > distances[farthest])) {
            farthest = row;
          }
        }
        sizes[labels[farthest]]--;
        sizes[cell] = 1;
        labels[farthest] = cell;
        distances[farthest] = 0;
      }
    }
  }

  int[] sizes() {
    int[] sizes = new int[count];
    for (int label : labels) {
      sizes[label]++;
    }
    return sizes;
  }
}
