package elli.kernel;

/**
 * The layout that the kernels work on: sixteen vectors interleaved in one array, so that a node's
 * entries share a cache line and one sparse pass serves all sixteen. A vector's place in its panel
 * is its <em>lane</em>, because it is that of a SIMD register.
 */
public final class Panel {
  /** Vectors in a panel. */
  public static final int WIDTH = 16;

  /** Vectors in half a panel, which is what plain Java works on at a time. */
  public static final int HALF = WIDTH / 2;

  /** The most rows that one array can hold. */
  public static final int MAX_ROWS = Integer.MAX_VALUE / WIDTH - 2;

  // G1 starts a large array at a region boundary and its elements 16 bytes later. Skipping 48 more
  // puts every row at the start of a cache line, which halves the lines that a gather touches.
  private static final int FLOAT_PADDING = 12;
  private static final int DOUBLE_PADDING = 6;

  private Panel() {}

  public static float[] ofFloats(int rows) {
    return new float[floatIndex(rows)];
  }

  public static double[] ofDoubles(int rows) {
    return new double[doubleIndex(rows)];
  }

  /** Where a row starts in a panel of floats. */
  public static int floatIndex(int row) {
    return FLOAT_PADDING + row * WIDTH;
  }

  /** Where a row starts in a panel of doubles. */
  public static int doubleIndex(int row) {
    return DOUBLE_PADDING + row * WIDTH;
  }

  /** How many panels hold this many vectors. */
  public static int count(int vectors) {
    return (vectors + WIDTH - 1) / WIDTH;
  }
}
