package elli.dense;

import static elli.kernel.Panel.WIDTH;

import elli.kernel.Panel;
import elli.kernel.Prefetch;
import elli.runtime.Job;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** Products of tall blocks, threaded, with the same bits at any concurrency. */
public final class Blocks {
  /** Rows per parallel piece of a product, which does much with each. */
  static final int PIECE = 1024;

  /** The most partial sums of a Gram matrix; they are added in order. */
  private static final int MAX_PARTS = 32;

  /** Receives the rows of a product, from several threads at once. */
  @FunctionalInterface
  public interface RowConsumer {
    /** Takes a row. {@code values} is the worker's scratch space and is overwritten afterwards. */
    void accept(int row, double[] values, int worker);
  }

  /** Receives a strip of a product: its row 0 is the product's row {@code from}. */
  @FunctionalInterface
  private interface StripConsumer {
    void accept(Block strip, int from, int to, int worker);
  }

  private Blocks() {}

  /** {@code xᵀ y}. */
  public static DMatrixRMaj gram(Block x, Block y, Job job) {
    DMatrixRMaj gram = new DMatrixRMaj(x.columns(), y.columns());
    int grain = gramGrain(x.rows());
    double[][][] parts = new double[Job.rangeCount(x.rows(), grain)][][];
    for (int right = 0; right < y.panelCount(); right++) {
      double[] panel = y.panel(right);
      job.forRanges(
          x.rows(),
          grain,
          (from, to, worker) -> parts[from / grain] = gram(x, panel, from, to, job));
      addParts(parts, gram, right);
    }
    return gram;
  }

  /** The rows of each partial sum of a Gram matrix. */
  static int gramGrain(int rows) {
    return Math.max(PIECE, Job.rangeCount(rows, MAX_PARTS));
  }

  /** Adds partial sums, each a column of tiles, to the columns of this panel. */
  static void addParts(double[][][] parts, DMatrixRMaj gram, int panel) {
    for (double[][] part : parts) {
      for (int i = 0; i < gram.numRows; i++) {
        for (int j = panel * WIDTH; j < Math.min(gram.numCols, (panel + 1) * WIDTH); j++) {
          gram.add(i, j, part[i / WIDTH][i % WIDTH * WIDTH + j % WIDTH]);
        }
      }
    }
  }

  private static double[][] gram(Block x, double[] panel, int from, int to, Job job) {
    double[][] tiles = new double[x.panelCount()][WIDTH * WIDTH];
    inStrips(
        from,
        to,
        0,
        job,
        (start, end, worker) -> {
          prefetch(x, start, end);
          job.kernel().addGrams(x.storage(), panel, tiles, start, end);
        });
    return tiles;
  }

  /** A strip of each panel is too short for the processor to see that it is read in order. */
  private static void prefetch(Block x, int from, int to) {
    for (double[] panel : x.storage()) {
      Prefetch.range(panel, from, to);
    }
  }

  /** Hands each row of {@code x · matrix} to the consumer. Tiles of zeros cost nothing. */
  public static void forEachProductRow(Block x, DMatrixRMaj matrix, Job job, RowConsumer consumer) {
    double[][] scratch = new double[job.threads()][matrix.numCols];
    forEachStrip(
        x,
        matrix,
        job,
        (strip, from, to, worker) -> {
          for (int row = from; row < to; row++) {
            strip.copyRow(row - from, scratch[worker]);
            consumer.accept(row, scratch[worker], worker);
          }
        });
  }

  /** {@code target = x · matrix}. The target may share panels with {@code x}. */
  public static void multiply(Block x, DMatrixRMaj matrix, Block target, Job job) {
    forEachStrip(
        x,
        matrix,
        job,
        (strip, from, to, worker) -> {
          for (int p = 0; p < strip.panelCount(); p++) {
            System.arraycopy(
                strip.panel(p),
                Panel.doubleIndex(0),
                target.panel(p),
                Panel.doubleIndex(from),
                (to - from) * WIDTH);
          }
        });
  }

  /** {@code target += x · matrix}. The target shares no panel with {@code x}. */
  public static void addProduct(Block x, DMatrixRMaj matrix, Block target, Job job) {
    double[][] @Nullable [] tiles = Tiles.of(matrix);
    forStrips(
        x.rows(),
        job,
        (from, to, worker) ->
            job.kernel().addProducts(x.storage(), tiles, target.storage(), from, from, to));
  }

  private static void forEachStrip(Block x, DMatrixRMaj matrix, Job job, StripConsumer consumer) {
    double[][] @Nullable [] tiles = Tiles.of(matrix);
    Block[] strips = strips(x.rows(), matrix.numCols, job);
    forStrips(
        x.rows(),
        job,
        (from, to, worker) -> {
          strips[worker].clear();
          prefetch(x, from, to);
          job.kernel().addProducts(x.storage(), tiles, strips[worker].storage(), 0, from, to);
          consumer.accept(strips[worker], from, to, worker);
        });
  }

  /** For each thread, room for one strip of a block of this shape. */
  static Block[] strips(int rows, int columns, Job job) {
    Block[] strips = new Block[job.threads()];
    Arrays.setAll(strips, worker -> new Block(Math.min(rows, job.kernel().strip()), columns));
    return strips;
  }

  /** Runs the rows in parallel, as many at a time as suit the kernel. */
  static void forStrips(int rows, Job job, Job.RangeTask task) {
    job.forRanges(rows, PIECE, (from, to, worker) -> inStrips(from, to, worker, job, task));
  }

  /** The same for one thread's rows. */
  static void inStrips(int from, int to, int worker, Job job, Job.RangeTask task) {
    int strip = job.kernel().strip();
    for (int start = from; start < to; start += strip) {
      job.checkStop();
      task.run(start, Math.min(to, start + strip), worker);
    }
  }
}
