package elli.refine;

import java.util.SplittableRandom;

/** Random visiting orders that stay within reach of the processor's cache. */
final class Shuffle {
  static final int WINDOW = 1 << 12;

  private Shuffle() {}

  /** Fills {@code order} with 0 to {@code count - 1}, shuffled within windows of a power of two. */
  static void fill(int[] order, int count, int window, SplittableRandom random) {
    for (int i = 0; i < count; i++) {
      int j = i - (int) (((random.nextLong() >>> 32) * ((i & (window - 1)) + 1)) >>> 32);
      order[i] = order[j];
      order[j] = i;
    }
  }
}
