package elli.dense;

import elli.runtime.Job;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.eig.symm.SymmetricQREigenHelper_DDRM;
import org.ejml.dense.row.decomposition.eig.symm.SymmetricQrAlgorithm_DDRM;
import org.ejml.dense.row.decomposition.hessenberg.TridiagonalDecompositionHouseholder_DDRM;
import org.ejml.dense.row.decomposition.qr.QrHelperFunctions_DDRM;
import org.jspecify.annotations.Nullable;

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
    return sorted(diagonal, beside, transposedBasis(reduction.getQT(), factors, job), job);
  }

  /** Decomposes the tridiagonal matrix of the first {@code n} entries. */
  public static SymmetricEigen ofTridiagonal(double[] diagonal, double[] beside, int n, Job job) {
    return sorted(diagonal, beside, CommonOps_DDRM.identity(n), job);
  }

  /** The smallest eigenvalue of the tridiagonal matrix of the first {@code n} entries. */
  public static double smallestOfTridiagonal(double[] diagonal, double[] beside, int n, Job job) {
    return Arrays.stream(iterate(diagonal, beside, n, null, job)).min().orElseThrow();
  }

  /** The heap that decomposing a matrix of this order takes, the result included. */
  public static long peakBytes(long order) {
    return 3 * order * order * Double.BYTES;
  }

  private static DMatrixRMaj transposedBasis(DMatrixRMaj reflectors, double[] factors, Job job) {
    int n = factors.length;
    DMatrixRMaj basis = CommonOps_DDRM.identity(n);
    double[] reflector = new double[n];
    for (int row = n - 2; row >= 0; row--) {
      job.checkStop();
      System.arraycopy(reflectors.data, row * n, reflector, 0, n);
      reflector[row + 1] = 1;
      QrHelperFunctions_DDRM.rank1UpdateMultL(
          basis, reflector, factors[row + 1], row + 1, row + 1, n);
    }
    return basis;
  }

  private static SymmetricEigen sorted(
      double[] diagonal, double[] beside, DMatrixRMaj rows, Job job) {
    int n = rows.numRows;
    double[] found = iterate(diagonal, beside, n, rows, job);
    int[] order =
        IntStream.range(0, n)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> found[i]))
            .mapToInt(i -> i)
            .toArray();
    double[] values = new double[n];
    DMatrixRMaj vectors = new DMatrixRMaj(n, n);
    for (int i = 0; i < n; i++) {
      values[i] = found[order[i]];
      System.arraycopy(rows.data, order[i] * n, vectors.data, i * n, n);
    }
    CommonOps_DDRM.transpose(vectors);
    return new SymmetricEigen(values, vectors);
  }

  private static double[] iterate(
      double[] diagonal, double[] beside, int n, @Nullable DMatrixRMaj rows, Job job) {
    SymmetricQREigenHelper_DDRM helper =
        new SymmetricQREigenHelper_DDRM() {
          @Override
          public void incrementSteps() {
            job.checkStop();
            super.incrementSteps();
          }
        };
    double[] shifted = Arrays.stream(diagonal, 0, n).map(value -> value + SHIFT).toArray();
    helper.init(shifted, Arrays.copyOf(beside, n), n);
    if (rows != null) {
      helper.setQ(rows);
    }
    SymmetricQrAlgorithm_DDRM qr = new SymmetricQrAlgorithm_DDRM(helper);
    if (!qr.process(n, null, null)) {
      throw new IllegalStateException("The QR iteration failed on a matrix of order " + n + ".");
    }
    return IntStream.range(0, n).mapToDouble(i -> qr.getEigenvalue(i) - SHIFT).toArray();
  }
}
