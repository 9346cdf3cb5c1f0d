package elli.spectral;

import elli.dense.Block;
import elli.dense.Matrices;
import elli.dense.SymmetricEigen;
import elli.graph.Graph;
import elli.runtime.Job;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/** The embedding of a graph so small that a Lanczos basis would span most of its space. */
final class DenseSolver {
  /** Lifts the null vectors above the spectrum, apart from eigenvalues that are merely tiny. */
  private static final double LIFT = 3;

  private DenseSolver() {}

  static long peakBytes(long nodes, int k) {
    return SymmetricEigen.peakBytes(nodes)
        + (nodes + 2L * k) * nodes * Double.BYTES
        + Block.bytes(nodes, k);
  }

  /** Needs a null space of at most k dimensions. */
  static Embedding embed(Graph graph, int k, double regularization, NullSpace nullSpace, Job job) {
    int n = graph.nodeCount();
    int nullity = nullSpace.dimension();
    Block points = new Block(n, k);
    nullSpace.write(nullity, IntStream.range(0, n).toArray(), points);
    DMatrixRMaj laplacian = laplacian(graph, regularization);
    for (int column = 0; column < nullity; column++) {
      job.checkStop();
      for (int i = 0; i < n; i++) {
        for (int j = 0; j < n && points.get(i, column) != 0; j++) {
          laplacian.add(i, j, LIFT * points.get(i, column) * points.get(j, column));
        }
      }
    }
    SymmetricEigen eigen = SymmetricEigen.of(laplacian, job);
    DMatrixRMaj found = Matrices.part(eigen.vectors(), 0, n, 0, k - nullity);
    DMatrixRMaj product = Matrices.multiply(laplacian, found, job);
    double[] squares = new double[k - nullity];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < squares.length; j++) {
        points.set(i, nullity + j, found.get(i, j));
        double residual = product.get(i, j) - eigen.values()[j] * found.get(i, j);
        squares[j] += residual * residual;
      }
    }
    double[] values = new double[Math.min(n, k + 1)];
    System.arraycopy(eigen.values(), 0, values, nullity, values.length - nullity);
    double residual = Math.sqrt(Arrays.stream(squares).max().orElse(0));
    return new Embedding(points, values, regularization, new Convergence(true, residual, 0, 0));
  }

  private static DMatrixRMaj laplacian(Graph graph, double regularization) {
    int n = graph.nodeCount();
    double[] scale = NormalizedLaplacian.scale(graph, regularization);
    DMatrixRMaj laplacian = new DMatrixRMaj(n, n);
    for (int node = 0; node < n; node++) {
      laplacian.set(node, node, 1 - 2 * graph.loop(node) * scale[node] * scale[node]);
      for (int entry = graph.offsets()[node]; entry < graph.offsets()[node + 1]; entry++) {
        int other = graph.targets()[entry];
        laplacian.set(
            node,
            other,
            -graph.weight(entry) * scale[Math.min(node, other)] * scale[Math.max(node, other)]);
      }
    }
    return laplacian;
  }
}
