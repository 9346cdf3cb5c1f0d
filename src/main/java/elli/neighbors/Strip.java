package elli.neighbors;

import static elli.kernel.SimilarityKernel.COLUMN_STEP;
import static elli.kernel.SimilarityKernel.ROW_STEP;

import elli.runtime.Job;
import java.util.Arrays;

/** One thread's room for the similarities of a few nodes with {@link Columns}. */
final class Strip {
  /** The most nodes at a time: their sums stay in the second-level cache. */
  static final int HEIGHT = 8 * ROW_STEP;

  /** Dimensions per kernel call: a group of columns this deep stays in the first-level cache. */
  private static final int DEPTH = 200;

  private static final int FLOATS_PER_LINE = 16;

  /** Receives a node's similarities with the columns. */
  @FunctionalInterface
  interface Row {
    /** Takes those of {@code nodes[index]}. The array is overwritten afterwards. */
    void accept(int index, float[] similarities);
  }

  private final Space space;
  private final Job job;
  private final float[][] sums;

  /** Keeps the JIT from dropping the reads of {@link #fetch}. */
  @SuppressWarnings("UnusedVariable")
  private long fetched;

  private Strip(Space space, int columns, Job job) {
    this.space = space;
    this.job = job;
    sums = new float[HEIGHT][Columns.padded(columns)];
  }

  /** A strip for each of the job's workers, for at most this many columns. */
  static Strip[] forWorkers(Space space, int columns, Job job) {
    Strip[] strips = new Strip[job.threads()];
    Arrays.setAll(strips, worker -> new Strip(space, columns, job));
    return strips;
  }

  static long bytesForWorkers(long columns) {
    long workers = Runtime.getRuntime().availableProcessors();
    return workers * HEIGHT * Float.BYTES * (Columns.padded((int) columns) + 8L);
  }

  /** As {@link #joinLater}, for nodes from elsewhere, which meet every column. */
  void joinAll(int[] nodes, Columns columns, NeighborLists lists) {
    for (int top = 0; top < nodes.length; top += HEIGHT) {
      int end = Math.min(nodes.length, top + HEIGHT);
      fetch(nodes, top, end, lists);
      compute(nodes, top, end, columns, 0, (i, sum) -> columns.exchange(nodes[i], sum, 0, lists));
    }
  }

  /** Brings scattered vectors and lists into the cache together, and not one after the other. */
  private void fetch(int[] nodes, int from, int to, NeighborLists lists) {
    long sum = 0;
    for (int i = from; i < to; i++) {
      sum += lists.touch(nodes[i]) + space.vector(nodes[i]).length;
    }
    for (int i = from; i < to; i++) {
      float[] vector = space.vector(nodes[i]);
      for (int d = 0; d < vector.length; d += FLOATS_PER_LINE) {
        sum += Float.floatToRawIntBits(vector[d]);
      }
    }
    fetched += sum;
  }

  /** Compares {@code nodes[from..to)} with every column. */
  void compare(int[] nodes, int from, int to, Columns columns, Row row) {
    for (int top = from; top < to; top += HEIGHT) {
      compute(nodes, top, Math.min(to, top + HEIGHT), columns, 0, row);
    }
  }

  /**
   * Offers each of {@code nodes[from..to)} and each later column to one another, where the columns
   * are the nodes from {@code nodes[firstColumn]} on.
   */
  void joinLater(
      int[] nodes, int from, int to, Columns columns, int firstColumn, NeighborLists lists) {
    for (int top = from; top < to; top += HEIGHT) {
      compute(
          nodes,
          top,
          Math.min(to, top + HEIGHT),
          columns,
          Math.max(0, top - firstColumn) / COLUMN_STEP * COLUMN_STEP,
          (i, sum) -> columns.exchange(nodes[i], sum, Math.max(0, i + 1 - firstColumn), lists));
    }
  }

  private void compute(int[] nodes, int from, int to, Columns columns, int skipped, Row row) {
    int width = Columns.padded(columns.count());
    float[][] rows = new float[Job.rangeCount(to - from, ROW_STEP) * ROW_STEP][];
    for (int r = 0; r < rows.length; r++) {
      rows[r] = space.vector(nodes[Math.min(from + r, to - 1)]);
      Arrays.fill(sums[r], skipped, width, 0);
    }
    int dimensions = space.dimensions();
    int depth = Job.rangeCount(dimensions, Job.rangeCount(dimensions, DEPTH));
    for (int d = 0; d < dimensions; d += depth) {
      job.checkStop();
      int end = Math.min(dimensions, d + depth);
      if (space.metric() == Metric.COSINE) {
        space.kernel().addProducts(rows, columns.layout(), d, end, sums, skipped, width);
      } else {
        space.kernel().subtractDistances(rows, columns.layout(), d, end, sums, skipped, width);
      }
    }
    for (int i = from; i < to; i++) {
      row.accept(i, sums[i - from]);
    }
  }
}
