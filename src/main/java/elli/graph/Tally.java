package elli.graph;

import org.jspecify.annotations.Nullable;

/** Sums positive weights by key, and lists the keys in the order that they first came. */
public final class Tally {
  private final double[] sums;
  private final int[] keys;
  private int size;

  public Tally(int keyCount) {
    sums = new double[keyCount];
    keys = new int[keyCount + 1];
  }

  public void add(int key, double weight) {
    if (sums[key] == 0) {
      keys[size++] = key;
    }
    sums[key] += weight;
  }

  /** Adds each entry in {@code [from, to)} under its target's label. Null weights are all 1. */
  public void addAll(int[] targets, float @Nullable [] weights, int from, int to, int[] labels) {
    int count = size;
    for (int entry = from; entry < to; entry++) {
      int key = labels[targets[entry]];
      double sum = sums[key];
      // Whether a key is new cannot be predicted, so it is written either way.
      keys[count] = key;
      count += Double.doubleToRawLongBits(sum) == 0 ? 1 : 0;
      sums[key] = sum + (weights == null ? 1 : weights[entry]);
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

  public void clear() {
    for (int i = 0; i < size; i++) {
      sums[keys[i]] = 0;
    }
    size = 0;
  }
}
