package elli.kernel;

/**
 * The similarity kernel for a JVM without the Vector API. It keeps an array for each dimension,
 * because the JIT vectorizes a loop only if all its arrays share one index.
 */
final class PlainSimilarityKernel implements SimilarityKernel {
  /** Dimensions per pass over the sums. With more, the loop is too large for the JIT to unroll. */
  private static final int TERMS = 4;

  /** Dimensions that every row takes before the next ones, so that they stay in the cache. */
  private static final int DEPTH = 32;

  @Override
  public float[][] newColumns(int count, int dimensions) {
    return new float[dimensions][count];
  }

  @Override
  public void setColumns(float[][] columns, int first, float[] a, float[] b, float[] c, float[] d) {
    for (int i = 0; i < a.length; i++) {
      float[] dimension = columns[i];
      dimension[first] = a[i];
      dimension[first + 1] = b[i];
      dimension[first + 2] = c[i];
      dimension[first + 3] = d[i];
    }
  }

  @Override
  public void addProducts(
      float[][] rows, float[][] columns, int start, int end, float[][] sums, int from, int to) {
    int[] terms = new int[DEPTH];
    for (int first = start; first < end; first += DEPTH) {
      for (int r = 0; r < rows.length; r++) {
        // A zero adds nothing, and images and word counts have many.
        int count = 0;
        for (int d = first; d < Math.min(end, first + DEPTH); d++) {
          terms[count] = d;
          count += rows[r][d] == 0 ? 0 : 1;
        }
        int t = 0;
        for (; t + TERMS <= count; t += TERMS) {
          addFour(rows[r], columns, terms, t, sums[r], from, to);
        }
        for (; t < count; t++) {
          addOne(rows[r][terms[t]], columns[terms[t]], sums[r], from, to);
        }
      }
    }
  }

  @Override
  public void subtractDistances(
      float[][] rows, float[][] columns, int start, int end, float[][] sums, int from, int to) {
    for (int first = start; first < end; first += DEPTH) {
      for (int r = 0; r < rows.length; r++) {
        for (int d = first; d < Math.min(end, first + DEPTH); d++) {
          subtractOne(rows[r][d], columns[d], sums[r], from, to);
        }
      }
    }
  }

  private static void subtractOne(float a, float[] b, float[] sums, int from, int to) {
    for (int c = from; c < to; c++) {
      sums[c] -= (b[c] - a) * (b[c] - a);
    }
  }

  private static void addFour(
      float[] row, float[][] columns, int[] terms, int t, float[] sums, int from, int to) {
    float a0 = row[terms[t]], a1 = row[terms[t + 1]];
    float a2 = row[terms[t + 2]], a3 = row[terms[t + 3]];
    float[] b0 = columns[terms[t]], b1 = columns[terms[t + 1]];
    float[] b2 = columns[terms[t + 2]], b3 = columns[terms[t + 3]];
    for (int c = from; c < to; c++) {
      sums[c] = sums[c] + a0 * b0[c] + a1 * b1[c] + a2 * b2[c] + a3 * b3[c];
    }
  }

  private static void addOne(float a, float[] b, float[] sums, int from, int to) {
    for (int c = from; c < to; c++) {
      sums[c] += a * b[c];
    }
  }
}
