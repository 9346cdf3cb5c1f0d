package elli.kernel;

/**
 * The hot loops of the neighbour search: inner products or distances between a few rows and a block
 * of columns.
 *
 * <p>As in {@link Kernel}, each sum runs in the order of the dimensions and nothing is fused, so
 * every implementation returns the same bits.
 */
public interface SimilarityKernel {
  /** The number of rows is a multiple of this. */
  int ROW_STEP = 6;

  /** The number of columns, and the first column of a product, are multiples of this. */
  int COLUMN_STEP = 32;

  /** The implementation that goes with a job's kernel. */
  static SimilarityKernel matching(Kernel kernel) {
    if (kernel instanceof PlainKernel) {
      return new PlainSimilarityKernel();
    }
    try {
      return Class.forName("elli.kernel.VectorSimilarityKernel")
          .asSubclass(SimilarityKernel.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("The jar lacks the Vector API similarity kernel.", e);
    }
  }

  /** Room for this many columns, in the implementation's own layout. */
  float[][] newColumns(int count, int dimensions);

  /** Sets four columns from {@code first} on, a multiple of four. */
  void setColumns(float[][] columns, int first, float[] a, float[] b, float[] c, float[] d);

  /**
   * Adds dimensions {@code [start, end)} of the inner product of row r and column c to {@code
   * sums[r][c]}, for every row and the columns {@code [from, to)}.
   */
  void addProducts(
      float[][] rows, float[][] columns, int start, int end, float[][] sums, int from, int to);

  /**
   * The same, but subtracts the squared distance. Inner products would give it more cheaply, but
   * without a correct digit for points that are close together and far from the origin.
   */
  void subtractDistances(
      float[][] rows, float[][] columns, int start, int end, float[][] sums, int from, int to);

  /**
   * Skips columns of {@code [from, to)} whose sums lie below both {@code floor} and their own. It
   * returns the first that it did not skip, and may stop a few columns early.
   */
  default int skip(float[] sums, float floor, float[] floors, int from, int to) {
    int c = from;
    while (c < to && sums[c] < floor && sums[c] < floors[c]) {
      c++;
    }
    return c;
  }
}
