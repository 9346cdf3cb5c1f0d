package elli.eigen;

/** Fixed pseudo-random start vectors: each entry depends on its position alone. */
final class Noise {
  private Noise() {}

  /** A number in [-1, 1), by the SplitMix64 mixing function. */
  static float at(int row, int column) {
    long bits = ((long) column << Integer.SIZE | row) * 0x9E3779B97F4A7C15L + 1;
    bits = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
    bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
    return (int) (bits >>> Integer.SIZE) * 0x1p-31f;
  }

  /** A vector that is none of the block's start vectors. */
  static double[] vector(int size) {
    double[] vector = new double[size];
    for (int row = 0; row < size; row++) {
      vector[row] = at(row, -1);
    }
    return vector;
  }
}
