package elli.tools.cli;

import elli.kernel.Kernel;
import elli.kernel.Kernels;
import elli.kernel.Panel;
import elli.kernel.Recurrence;
import elli.kernel.SparseRows;
import java.nio.file.Path;
import java.util.stream.IntStream;

/**
 * Has the JIT compile the Vector API kernel while a file is read. Until then that kernel is very
 * slow, and a solve that waits for it on all threads takes the processor from the compiler.
 */
final class KernelWarmUp {
  /** The run on a smaller file is over before it gains. */
  private static final long MIN_BYTES = 1 << 20;

  /** HotSpot optimizes a method after so many calls. */
  private static final int CALLS = 5000;

  private static final int ROWS = 12;
  private static final int ROW_LENGTH = 6;

  private KernelWarmUp() {}

  /** Starts a thread that ends by itself within a second, if the file is worth it. */
  static void startFor(Path file) {
    if (file.toFile().length() >= MIN_BYTES) {
      Thread thread = new Thread(KernelWarmUp::run, "elli-warm-up");
      thread.setDaemon(true);
      thread.start();
    }
  }

  private static void run() {
    Kernel kernel = Kernels.best();
    if (kernel == Kernels.plain()) {
      return;
    }
    int[] offsets = IntStream.rangeClosed(0, ROWS).map(row -> row * ROW_LENGTH).toArray();
    float[] values = new float[offsets[ROWS]];
    SparseRows matrix = new SparseRows(offsets, new int[values.length], values, values);
    Recurrence usual = new Recurrence(1, 1, 1, new float[Panel.WIDTH]);
    float[] floats = Panel.ofFloats(ROWS);
    double[] doubles = Panel.ofDoubles(ROWS);
    double[] tile = new double[Panel.WIDTH * Panel.WIDTH];
    for (int call = 0; call < CALLS; call++) {
      kernel.widen(floats, 0, doubles, 0, ROWS);
      kernel.step(matrix, call % 4 == 0 ? usual.second() : usual, floats, floats, floats, 0, ROWS);
      kernel.multiply(matrix, doubles, doubles, 0, ROWS);
      // Each of these calls its inner loop several times.
      if (call % 4 == 0) {
        kernel.addGram(doubles, doubles, tile, 0, ROWS);
        kernel.addProduct(doubles, tile, doubles, 0, 0, ROWS);
      }
    }
  }
}
