package elli.neighbors;

import static elli.kernel.SimilarityKernel.COLUMN_STEP;
import static elli.kernel.SimilarityKernel.ROW_STEP;

import elli.kernel.SimilarityKernel;
import elli.runtime.ElliException;
import elli.runtime.Job;
import java.util.Arrays;

/**
 * Computes the cosine of every pair once, and offers it to the lists of both ends.
 *
 * <p>One block of nodes at a time is laid out as columns, and the threads take strips of the nodes
 * up to its end as rows.
 */
final class PairSearch {
  /** Columns of a block: enough that the plain kernel's loops are mostly their vectorized part. */
  private static final int BLOCK = 2048;

  /** Rows of a strip: its sums stay in the second-level cache. */
  private static final int STRIP = 8 * ROW_STEP;

  /** Dimensions per kernel call: a group of columns this deep stays in the first-level cache. */
  private static final int DEPTH = 200;

  /** Smaller coordinates count as zero: their products are subnormal, which is very slow. */
  private static final float NEGLIGIBLE = 1e-18f;

  private final float[][] vectors;
  private final NeighborLists lists;
  private final Job job;
  private final SimilarityKernel kernel;
  private final int dimensions;
  private final double[] scales;
  private final float[][] columns;
  private final float[][][] rows;
  private final float[][][] sums;

  PairSearch(float[][] vectors, NeighborLists lists, Job job) {
    this.vectors = vectors;
    this.lists = lists;
    this.job = job;
    kernel = SimilarityKernel.matching(job.kernel());
    dimensions = vectors[0].length;
    scales = new double[vectors.length];
    columns = kernel.newColumns(width(vectors.length), dimensions);
    rows = new float[job.threads()][STRIP][dimensions];
    sums = new float[job.threads()][STRIP][width(vectors.length)];
  }

  static long peakBytes(long nodes, int dimensions) {
    long width = width(nodes);
    long strips = Runtime.getRuntime().availableProcessors();
    return 8 * nodes
        + 4 * (width + 8) * dimensions
        + 4 * strips * STRIP * (width + dimensions + 16);
  }

  /** The columns that a block of this many nodes takes. */
  private static int width(long nodes) {
    return Job.rangeCount((int) Math.min(BLOCK, nodes), COLUMN_STEP) * COLUMN_STEP;
  }

  void run() {
    int n = vectors.length;
    job.forRanges(n, STRIP, (from, to, worker) -> measure(from, to));
    // From the last block down, a node is a row before it is a column. So most changes to its list
    // come in runs on one thread, and not one at a time from all of them.
    for (int start = (n - 1) / BLOCK * BLOCK; start >= 0; start -= BLOCK) {
      int first = start;
      int end = Math.min(n, first + BLOCK);
      job.forRanges(
          end - first,
          COLUMN_STEP,
          (from, to, worker) -> {
            for (int column = from; column < to; column++) {
              kernel.setColumn(columns, column, unit(first + column, rows[worker][0]));
            }
          });
      // Nearest strips first: where the nodes' order follows similarity, the lists settle early.
      int strips = Job.rangeCount(end, STRIP);
      job.forEach(strips, (i, worker) -> compare((strips - 1 - i) * STRIP, first, end, worker));
      job.progress(1 - (double) first * first / n / n);
    }
  }

  private void measure(int from, int to) {
    for (int node = from; node < to; node++) {
      double sum = 0;
      for (double value : vectors[node]) {
        sum += value * value;
      }
      if (vectors[node].length != dimensions || sum == 0 || !Double.isFinite(sum)) {
        throw new ElliException(
            "Vector " + node + " must have " + dimensions + " finite numbers, not all zero.");
      }
      scales[node] = 1 / Math.sqrt(sum);
    }
  }

  private float[] unit(int node, float[] target) {
    float[] vector = vectors[node];
    double scale = scales[node];
    for (int d = 0; d < vector.length; d++) {
      float value = (float) (vector[d] * scale);
      target[d] = Math.abs(value) < NEGLIGIBLE ? 0 : value;
    }
    return target;
  }

  /** Compares the strip from node {@code top} with the later nodes of {@code [first, end)}. */
  private void compare(int top, int first, int end, int worker) {
    int height = Math.min(STRIP, end - top);
    for (int r = 0; r < height; r++) {
      unit(top + r, rows[worker][r]);
      Arrays.fill(sums[worker][r], 0);
    }
    int from = Math.max(0, top - first) / COLUMN_STEP * COLUMN_STEP;
    int depth = Job.rangeCount(dimensions, Job.rangeCount(dimensions, DEPTH));
    for (int d = 0; d < dimensions; d += depth) {
      job.checkStop();
      int last = Math.min(dimensions, d + depth);
      kernel.addProducts(rows[worker], columns, d, last, sums[worker], from, width(end - first));
    }
    for (int r = 0; r < height; r++) {
      offer(top + r, sums[worker][r], first, end - first);
    }
  }

  private void offer(int node, float[] cosines, int first, int count) {
    float[] floors = lists.floors();
    int c = kernel.next(cosines, floors[node], floors, first, Math.max(0, node + 1 - first), count);
    while (c < count) {
      lists.offer(node, first + c, cosines[c]);
      lists.offer(first + c, node, cosines[c]);
      c = kernel.next(cosines, floors[node], floors, first, c + 1, count);
    }
  }
}
