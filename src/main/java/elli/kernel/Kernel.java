package elli.kernel;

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
