package elli.kernel;

import org.jspecify.annotations.Nullable;

/**
 * The hot loops, each over rows {@code [from, to)} of {@link Panel}s.
 *
 * <p>SIMD lanes run across a panel's vectors, never along a sum, and nothing is fused. So every
 * implementation does the same operations in the same order and returns the same bits.
 */
public interface Kernel {
  /** What {@code diagnostics.kernel} shows. */
  String name();

  /** One step of a recurrence in {@code a}, in single precision; it overwrites {@code next}. */
  void step(SparseRows a, Recurrence with, float[] z, float[] s, float[] next, int from, int to);

  /** {@code y = a x}, in double precision. */
  void multiply(SparseRows a, double[] x, double[] y, int from, int to);

  /** {@code tile += xᵀ y}, for a 16×16 tile stored by rows. */
  void addGram(double[] x, double[] y, double[] tile, int from, int to);

  /** {@code y += x tile}, for a 16×16 tile stored by rows. Row {@code from} lands on {@code at}. */
  void addProduct(double[] x, double[] tile, double[] y, int at, int from, int to);

  /** The rows that the two methods below are best given at a time. It changes no result. */
  int strip();

  /** {@link #addGram} for each of several panels, into its own tile. */
  default void addGrams(double[][] x, double[] y, double[][] tiles, int from, int to) {
    for (int p = 0; p < x.length; p++) {
      addGram(x[p], y, tiles[p], from, to);
    }
  }

  /**
   * {@link #addProduct} for panels side by side.
   *
   * @param tiles by the panel of y, and then of x; null for one of zeros
   */
  default void addProducts(
      double[][] x, double[][] @Nullable [] tiles, double[][] y, int at, int from, int to) {
    for (int right = 0; right < y.length; right++) {
      for (int down = 0; down < x.length; down++) {
        double[] tile = tiles[right][down];
        if (tile != null) {
          addProduct(x[down], tile, y[right], at, from, to);
        }
      }
    }
  }

  /** Copies {@code count} rows of floats, from row {@code from} on, to row {@code at} of y. */
  default void widen(float[] x, int from, double[] y, int at, int count) {
    int in = Panel.floatIndex(from);
    int out = Panel.doubleIndex(at);
    for (int i = 0; i < count * Panel.WIDTH; i++) {
      y[out + i] = x[in + i];
    }
  }

  /** Rounds {@code count} rows of doubles, from row {@code from} on, to row {@code at} of y. */
  default void narrow(double[] x, int from, float[] y, int at, int count) {
    int in = Panel.doubleIndex(from);
    int out = Panel.floatIndex(at);
    for (int i = 0; i < count * Panel.WIDTH; i++) {
      y[out + i] = (float) x[in + i];
    }
  }
}
