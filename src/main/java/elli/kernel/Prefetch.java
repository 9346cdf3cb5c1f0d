package elli.kernel;

import static elli.kernel.Panel.HALF;
import static elli.kernel.Panel.WIDTH;
import static elli.kernel.Panel.doubleIndex;
import static elli.kernel.Panel.floatIndex;

/**
 * Brings rows of a {@link Panel} into the cache before they are needed. Java has no instruction for
 * that, so these loops load a number from each cache line. With no arithmetic between the loads,
 * the processor waits for many lines at once.
 */
public final class Prefetch {
  /** Only written, so that the JIT keeps the loads. */
  @SuppressWarnings("unused")
  private static volatile boolean kept;

  /** Bits that loads hardly ever give, so that threads do not contend for the field. */
  private static final int RARE = -2;

  private Prefetch() {}

  /** The rows {@code [from, to)}. */
  public static void range(double[] panel, int from, int to) {
    long bits = 0;
    for (int at = doubleIndex(from), end = doubleIndex(to); at < end; at += HALF) {
      bits ^= Double.doubleToRawLongBits(panel[at]);
    }
    keep(bits);
  }

  /** The same in a panel of floats. */
  public static void range(float[] panel, int from, int to) {
    int bits = 0;
    for (int at = floatIndex(from), end = floatIndex(to); at < end; at += WIDTH) {
      bits ^= Float.floatToRawIntBits(panel[at]);
    }
    keep(bits);
  }

  /** These rows, which is quickest if they ascend. */
  public static void listed(float[] panel, int[] rows) {
    int bits = 0;
    for (int row : rows) {
      bits ^= Float.floatToRawIntBits(panel[floatIndex(row)]);
    }
    keep(bits);
  }

  /** The same in a panel of doubles. */
  public static void listed(double[] panel, int[] rows) {
    listed(panel, rows, 0, rows.length);
  }

  /** The rows that {@code rows} lists in {@code [from, to)}. */
  static void listed(double[] panel, int[] rows, int from, int to) {
    long bits = 0;
    for (int i = from; i < to; i++) {
      int at = doubleIndex(rows[i]);
      bits ^= Double.doubleToRawLongBits(panel[at]) + Double.doubleToRawLongBits(panel[at + HALF]);
    }
    keep(bits);
  }

  /** Takes what a loop elsewhere has loaded, so that the JIT cannot drop that loop. */
  public static void keep(long bits) {
    if (bits == RARE) {
      kept = true;
    }
  }
}
