package elli.search;

import java.util.SplittableRandom;

/** Random visiting orders that stay within reach of the processor's cache. */
final class Shuffle {
  static final int WINDOW = 1 << 12;

  /** The nodes that a thread scores at a time. */
  static final int PIECE = 256;

  private Shuffle() {}

  /** The numbers below {@code count}, shuffled within windows of a power of two. */
  static int[] order(int count, int window, SplittableRandom random) {
    int[] order = new int[count];
    for (int i = 0; i < count; i++) {
      int j = i - (int) (((random.nextLong() >>> 32) * ((i & (window - 1)) + 1)) >>> 32);
      order[i] = order[j];
      order[j] = i;
    }
    return order;
  }
}
