package elli.graph;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Sums positive weights by key, and lists the keys in the order that they first came. */
public final class Tally {
  private static final int BATCH = 64;

  private final int[] fetched = new int[BATCH];
  private final double[] sums;
  private int[] keys = new int[16];
  private int size;

  public Tally(int keyCount) {
    sums = new double[keyCount];
  }

  /** Room for so many more keys, and for the spare place that {@link #addAll} writes to. */
  private void reserve(int more) {
    if (more >= keys.length - size && keys.length <= sums.length) {
      keys = Arrays.copyOf(keys, (int) Math.min(sums.length, 2L * (size + more)) + 1);
    }
  }

  public void add(int key, double weight) {
    if (sums[key] == 0) {
      reserve(1);
      keys[size++] = key;
    }
    sums[key] += weight;
  }

  /** Adds each entry in {@code [from, to)} under its target's label. Null weights are all 1. */
  public void addAll(int[] targets, float @Nullable [] weights, int from, int to, int[] labels) {
    reserve(to - from);
    int count = size;
    for (int first = from; first < to; ) {
      int length = Math.min(BATCH, to - first);
      // In a loop of their own, these loads wait for memory side by side.
      for (int i = 0; i < length; i++) {
        fetched[i] = labels[targets[first + i]];
      }
      for (int i = 0; i < length; i++) {
        int key = fetched[i];
        double sum = sums[key];
        // Whether a key is new cannot be predicted, so it is written either way.
        keys[count] = key;
        count += Double.doubleToRawLongBits(sum) == 0 ? 1 : 0;
        sums[key] = sum + (weights == null ? 1 : weights[first + i]);
      }
      first += length;
    }
    size = count;
  }

  public int size() {
    return size;
  }

  public int key(int index) {
    return keys[index];
  }

  public double sum(int key) {
    return sums[key];
  }

  /** The first key of the highest sum, apart from {@code except}; that one if there is no other. */
  public int heaviest(int except) {
    int best = except;
    for (int i = 0; i < size; i++) {
      best = keys[i] != except && (best == except || sums[keys[i]] > sums[best]) ? keys[i] : best;
    }
    return best;
  }

  public void clear() {
    for (int i = 0; i < size; i++) {
      sums[keys[i]] = 0;
    }
    size = 0;
  }
}
