package elli.refine;

/** Sums positive weights by key, and lists the keys in the order that they first came. */
final class Tally {
  private final double[] sums;
  private final int[] keys;
  private int size;

  Tally(int keyCount) {
    sums = new double[keyCount];
    keys = new int[keyCount + 1];
  }

  /** Adds each of the node's edges under the label of its far end. */
  void addRow(Level level, int node, int[] labels) {
    int[] targets = level.targets();
    float[] weights = level.weights();
    int count = size;
    for (int entry = level.offsets()[node], end = level.offsets()[node + 1]; entry < end; entry++) {
      int key = labels[targets[entry]];
      double sum = sums[key];
      // Whether a key is new cannot be predicted, so it is written either way.
      keys[count] = key;
      count += Double.doubleToRawLongBits(sum) == 0 ? 1 : 0;
      sums[key] = sum + (weights == null ? 1 : weights[entry]);
    }
    size = count;
  }

  int size() {
    return size;
  }

  int key(int index) {
    return keys[index];
  }

  double sum(int key) {
    return sums[key];
  }

  void clear() {
    for (int i = 0; i < size; i++) {
      sums[keys[i]] = 0;
    }
    size = 0;
  }
}
