package elli.spectral;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import elli.dense.Block;
import elli.graph.Graph;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;

/** The Laplacian's eigenpairs by the textbook, sharing no code with the solver. */
final class Oracle {
  private Oracle() {}

  /** All eigenvalues, as the singular values of L + I less one. */
  static double[] eigenvalues(Graph graph, double regularization) {
    int n = graph.nodeCount();
    DMatrixRMaj matrix = new DMatrixRMaj(n, n);
    for (int column = 0; column < n; column++) {
      double[] unit = new double[n];
      unit[column] = 1;
      System.arraycopy(apply(graph, regularization, unit), 0, matrix.data, column * n, n);
      matrix.add(column, column, 1);
    }
    SingularValueDecomposition_F64<DMatrixRMaj> svd =
        DecompositionFactory_DDRM.svd(n, n, false, false, true);
    assertThat(svd.decompose(matrix)).isTrue();
    return IntStream.range(0, n)
        .mapToDouble(i -> svd.getSingularValues()[i] - 1)
        .sorted()
        .toArray();
  }

  /** The columns are orthonormal, and each has a residual within the tolerance. */
  static void assertEigenvectors(Graph graph, Embedding embedding, double tolerance) {
    assertThat(embedding.convergence().converged()).as("%s", embedding.convergence()).isTrue();
    Block points = embedding.points();
    double[][] vectors = new double[points.columns()][];
    for (int j = 0; j < vectors.length; j++) {
      int column = j;
      vectors[j] =
          IntStream.range(0, points.rows()).mapToDouble(i -> points.get(i, column)).toArray();
      double[] residual = apply(graph, embedding.regularization(), vectors[j]);
      for (int i = 0; i < residual.length; i++) {
        residual[i] -= embedding.eigenvalues()[j] * vectors[j][i];
      }
      assertThat(Math.sqrt(dot(residual, residual)))
          .as("residual %d", j)
          .isLessThan(1.01 * tolerance);
      for (int other = 0; other <= j; other++) {
        assertThat(dot(vectors[j], vectors[other]))
            .isCloseTo(other == j ? 1 : 0, within(tolerance));
      }
    }
  }

  private static double[] apply(Graph graph, double regularization, double[] x) {
    double tau = regularization * graph.volume() / x.length;
    double[] y = new double[x.length];
    for (int u = 0; u < x.length; u++) {
      y[u] = x[u] - 2 * graph.loop(u) / (graph.degree(u) + tau) * x[u];
      for (int entry = graph.offsets()[u]; entry < graph.offsets()[u + 1]; entry++) {
        int v = graph.targets()[entry];
        y[u] -=
            graph.weight(entry)
                / Math.sqrt(graph.degree(u) + tau)
                / Math.sqrt(graph.degree(v) + tau)
                * x[v];
      }
    }
    return y;
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }
}
