package elli.eigen;

import static elli.kernel.Panel.WIDTH;

import elli.dense.Block;
import elli.dense.Matrices;
import elli.dense.SymmetricEigen;
import elli.runtime.Job;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;

/** The eigenpairs of a matrix so small that a Lanczos basis would span most of its space. */
public final class DenseSolver {
  /** Lifts the null vectors above the spectrum, apart from eigenvalues that are merely tiny. */
  private static final double LIFT = 3;

  /** Up to here a dense decomposition takes about as long as a few restarts. */
  private static final int TINY = 128;

  private DenseSolver() {}

  /** Whether this is the solver for so many pairs of a matrix of this size. */
  public static boolean suits(long size, int count) {
    return size <= largestSize(count);
  }

  /** The most heap that it takes for a matrix that it suits, of at most this size. */
  public static long peakBytes(long size, int count) {
    long n = Math.min(size, largestSize(count));
    return SymmetricEigen.peakBytes(n)
        + (n + 2L * count) * n * Double.BYTES
        + Block.bytes(n, count);
  }

  private static int largestSize(int count) {
    return Math.max(TINY, 3 * BlockLanczos.columns(count));
  }

  /** The bottom k pairs, and the next value if there is one. Overwrites the matrix. */
  public static Eigenpairs solve(DMatrixRMaj matrix, NullSpace nullSpace, int k, Job job) {
    int n = matrix.numRows;
    int nullity = nullSpace.dimension();
    Block vectors = nullSpace.inBlock(n, k);
    for (int column = 0; column < nullity; column++) {
      job.checkStop();
      for (int i = 0; i < n; i++) {
        for (int j = 0; j < n && vectors.get(i, column) != 0; j++) {
          matrix.add(i, j, LIFT * vectors.get(i, column) * vectors.get(j, column));
        }
      }
    }
    SymmetricEigen eigen = SymmetricEigen.of(matrix, job);
    DMatrixRMaj found = Matrices.part(eigen.vectors(), 0, n, 0, k - nullity);
    DMatrixRMaj product = Matrices.multiply(matrix, found, job);
    double[] squares = new double[k - nullity];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < squares.length; j++) {
        vectors.set(i, nullity + j, found.get(i, j));
        double residual = product.get(i, j) - eigen.values()[j] * found.get(i, j);
        squares[j] += residual * residual;
      }
    }
    double[] values = new double[Math.min(n, k + 1)];
    System.arraycopy(eigen.values(), 0, values, nullity, values.length - nullity);
    double residual = Math.sqrt(Arrays.stream(squares).max().orElse(0));
    return new Eigenpairs(vectors, values, new Convergence(true, residual, 0, 0));
  }

  /** The operator's products with the unit vectors. One triangle is mirrored, against rounding. */
  static DMatrixRMaj entriesOf(Operator operator) {
    int n = operator.size();
    DMatrixRMaj matrix = new DMatrixRMaj(n, n);
    Block image = new Block(n, WIDTH);
    for (int first = 0; first < n; first += WIDTH) {
      int end = Math.min(n, first + WIDTH);
      Block units = new Block(n, WIDTH);
      for (int j = first; j < end; j++) {
        units.set(j, j - first, 1);
      }
      operator.multiply(units.panel(0), image.panel(0));
      for (int j = first; j < end; j++) {
        for (int i = 0; i <= j; i++) {
          matrix.set(i, j, image.get(i, j - first));
          matrix.set(j, i, image.get(i, j - first));
        }
      }
    }
    return matrix;
  }
}
