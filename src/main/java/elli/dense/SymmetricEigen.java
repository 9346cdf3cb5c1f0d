package elli.dense;

import elli.runtime.Job;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.eig.symm.SymmetricQREigenHelper_DDRM;
import org.ejml.dense.row.decomposition.eig.symm.SymmetricQrAlgorithm_DDRM;
import org.ejml.dense.row.decomposition.hessenberg.TridiagonalDecompositionHouseholder_DDRM;

/**
 * The eigenpairs of a small positive semidefinite matrix with entries of order 1.
 *
 * <p>EJML's steps are driven one by one, because its one-call decomposition cannot be stopped and
 * takes seconds from a thousand rows on.
 *
 * @param values ascending
 * @param vectors orthonormal columns, in the order of the values
 */
public record SymmetricEigen(double[] values, DMatrixRMaj vectors) {
  /** EJML's test for a negligible entry is relative, and never passes between eigenvalues of 0. */
  private static final double SHIFT = 1;

  /** Decomposes the matrix, which is left as it is. */
  public static SymmetricEigen of(DMatrixRMaj matrix, Job job) {
    return lastRows(matrix, matrix.numRows, job);
  }

  /** The same with only the last rows of the vectors. A few take far less time than all. */
  public static SymmetricEigen lastRows(DMatrixRMaj matrix, int count, Job job) {
    int n = matrix.numRows;
    if (n == 0) {
      return new SymmetricEigen(new double[0], new DMatrixRMaj(0, 0));
    }
    double[] factors = new double[n];
    TridiagonalDecompositionHouseholder_DDRM reduction =
        new TridiagonalDecompositionHouseholder_DDRM() {
          @Override
          public void householderSymmetric(int row, double gamma) {
            job.checkStop();
            factors[row] = gamma;
            super.householderSymmetric(row, gamma);
          }
        };
    reduction.decompose(matrix.copy());
    double[] diagonal = new double[n];
    double[] beside = new double[n];
    reduction.getDiagonal(diagonal, beside);
    DMatrixRMaj reflectors = reduction.getQT();
    double[][] columns =
        count == n
            ? wholeBasis(reflectors, factors, job)
            : lastRowsOfBasis(reflectors, factors, count, job);
    return sorted(diagonal, beside, columns, job);
  }

  /** Decomposes the tridiagonal matrix of the first {@code n} entries. */
  public static SymmetricEigen ofTridiagonal(double[] diagonal, double[] beside, int n, Job job) {
    return sorted(diagonal, beside, lastRowsOfIdentity(n, n), job);
  }

  /** The smallest eigenvalue of the tridiagonal matrix of the first {@code n} entries. */
  public static double smallestOfTridiagonal(double[] diagonal, double[] beside, int n, Job job) {
    return Arrays.stream(iterate(diagonal, beside, new double[n][0], job)).min().orElseThrow();
  }

  /** The heap that decomposing a matrix of this order takes, the result included. */
  public static long peakBytes(long order) {
    return 3 * order * order * Double.BYTES;
  }

  /** An array for each column, here and below: the JIT vectorizes loops over whole arrays. */
  private static double[][] lastRowsOfIdentity(int n, int count) {
    double[][] columns = new double[n][count];
    for (int row = 0; row < count; row++) {
      columns[n - count + row][row] = 1;
    }
    return columns;
  }

  /** The product of the reflectors. From the last one back, each meets only a corner. */
  private static double[][] wholeBasis(DMatrixRMaj reflectors, double[] factors, Job job) {
    int n = factors.length;
    double[][] columns = lastRowsOfIdentity(n, n);
    double[] reflector = new double[n];
    for (int first = n - 1; first > 0; first--) {
      job.checkStop();
      System.arraycopy(reflectors.data, (first - 1) * n, reflector, 0, n);
      reflector[first] = 1;
      for (int column = first; column < n; column++) {
        double along = 0;
        for (int row = first; row < n; row++) {
          along += columns[column][row] * reflector[row];
        }
        add(-factors[first] * along, reflector, columns[column], first);
      }
    }
    return columns;
  }

  private static double[][] lastRowsOfBasis(
      DMatrixRMaj reflectors, double[] factors, int count, Job job) {
    int n = factors.length;
    double[][] columns = lastRowsOfIdentity(n, count);
    double[] image = new double[count];
    for (int first = 1; first < n; first++) {
      job.checkStop();
      System.arraycopy(columns[first], 0, image, 0, count);
      for (int column = first + 1; column < n; column++) {
        add(reflectors.unsafe_get(first - 1, column), columns[column], image, 0);
      }
      add(-factors[first], image, columns[first], 0);
      for (int column = first + 1; column < n; column++) {
        add(-factors[first] * reflectors.unsafe_get(first - 1, column), image, columns[column], 0);
      }
    }
    return columns;
  }

  private static void add(double factor, double[] x, double[] sum, int from) {
    for (int i = from; i < sum.length; i++) {
      sum[i] += factor * x[i];
    }
  }

  private static SymmetricEigen sorted(
      double[] diagonal, double[] beside, double[][] columns, Job job) {
    int n = columns.length;
    double[] found = iterate(diagonal, beside, columns, job);
    int[] order =
        IntStream.range(0, n)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> found[i]))
            .mapToInt(i -> i)
            .toArray();
    double[] values = new double[n];
    DMatrixRMaj vectors = new DMatrixRMaj(columns[0].length, n);
    for (int i = 0; i < n; i++) {
      values[i] = found[order[i]];
      for (int row = 0; row < vectors.numRows; row++) {
        vectors.unsafe_set(row, i, columns[order[i]][row]);
      }
    }
    return new SymmetricEigen(values, vectors);
  }

  /** The QR iteration, whose rotations also go to the columns. */
  private static double[] iterate(double[] diagonal, double[] beside, double[][] columns, Job job) {
    int n = columns.length;
    SymmetricQREigenHelper_DDRM helper =
        new SymmetricQREigenHelper_DDRM() {
          @Override
          public void incrementSteps() {
            job.checkStop();
            super.incrementSteps();
          }

          @Override
          protected void updateQ(int first, int second, double cosine, double sine) {
            rotate(columns[first], columns[second], cosine, sine);
          }
        };
    double[] shifted = Arrays.stream(diagonal, 0, n).map(value -> value + SHIFT).toArray();
    helper.init(shifted, Arrays.copyOf(beside, n), n);
    // EJML reports its rotations only if it has a matrix for them.
    helper.setQ(new DMatrixRMaj(0, 0));
    SymmetricQrAlgorithm_DDRM qr = new SymmetricQrAlgorithm_DDRM(helper);
    if (!qr.process(n, null, null)) {
      throw new IllegalStateException("The QR iteration failed on a matrix of order " + n + ".");
    }
    return IntStream.range(0, n).mapToDouble(i -> qr.getEigenvalue(i) - SHIFT).toArray();
  }

  private static void rotate(double[] x, double[] y, double cosine, double sine) {
    for (int i = 0; i < x.length; i++) {
      double first = x[i];
      double second = y[i];
      x[i] = cosine * first + sine * second;
      y[i] = -sine * first + cosine * second;
    }
  }
}
