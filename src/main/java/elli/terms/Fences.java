package elli.terms;

import java.util.Arrays;
import java.util.SplittableRandom;

/** Keeps a few wild values from setting the scale of a column. */
public final class Fences {
  private static final int SAMPLE = 1 << 16;

  /** At each end, one value in so many may be wild, and always one. */
  private static final int RARITY = 200;

  /** How far beyond the others a value may lie, as a share of their range. */
  private static final double MARGIN = 0.25;

  private Fences() {}

  /** Pulls wild values in, in place. NaN stays. */
  public static void clip(float[] column) {
    float[] sorted = sortedSample(column);
    int wild = 1 + sorted.length / RARITY;
    if (sorted.length <= 4 * wild) {
      return;
    }
    double low = sorted[wild];
    double high = sorted[sorted.length - 1 - wild];
    double margin = MARGIN * (high - low);
    for (int member = 0; margin > 0 && member < column.length; member++) {
      column[member] = (float) Math.max(low - margin, Math.min(high + margin, column[member]));
    }
  }

  /** The values that are there, or some of very many, rising. */
  static float[] sortedSample(float[] column) {
    float[] sample = new float[Math.min(SAMPLE, column.length)];
    SplittableRandom random = new SplittableRandom(0);
    int size = 0;
    for (int at = 0, seen = 0; at < column.length; at++) {
      if (!Float.isNaN(column[at])) {
        int place = ++seen <= SAMPLE ? size++ : random.nextInt(seen);
        if (place < SAMPLE) {
          sample[place] = column[at];
        }
      }
    }
    Arrays.sort(sample, 0, size);
    return Arrays.copyOf(sample, size);
  }
}
