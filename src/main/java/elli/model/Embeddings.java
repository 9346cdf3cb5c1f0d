package elli.model;

import static elli.kernel.Panel.WIDTH;

import elli.dense.Block;
import elli.eigen.Eigenpairs;
import elli.eigen.Eigensolver;
import elli.eigen.Operator;
import elli.graph.Rows;
import elli.kernel.Panel;
import elli.runtime.Job;
import elli.spectral.Embedding;
import elli.spectral.SolverSettings;
import elli.terms.Directions;
import elli.terms.Items;
import elli.terms.Product;
import java.util.Arrays;
import java.util.function.BiConsumer;

/**
 * Step 1 of ELLI for items and for features: the leading singular vectors of their matrix. Where
 * that has a rank below k, the points have fewer coordinates.
 */
record Embeddings(SolverSettings settings, Job job) {
  /** A squared singular value below this share of the largest is taken for zero. */
  private static final double RANK_TOLERANCE = 1e-6;

  /** The heap that {@link #ofFeatures} takes, beyond the points. */
  static long featureBytes(int length, int k) {
    return Eigensolver.peakBytes(length, Math.min(length, k))
        + Directions.covarianceBytes(length)
        + Block.bytes(length, k);
  }

  /** The eigenvalues meet the tolerance, since their error is about the residual squared. */
  private Eigenpairs solve(Operator operator, int count) {
    return new Eigensolver(operator, Math.sqrt(settings.tolerance()), settings.maxIterations(), job)
        .pairs(Math.min(operator.size(), count));
  }

  /** The normalized Laplacian of the cosines of tf-idf vectors, with regularized degrees. */
  Embedding ofItems(Rows counts, int k) {
    Product product = new Product(Items.normalized(Items.unitVectors(counts, job), job), job);
    Eigenpairs pairs = solve(new Complement(counts.rowCount(), product::multiply), k + 1);
    double[] values = Arrays.copyOf(pairs.values(), Math.min(counts.rowCount(), k + 1));
    Block points = pairs.vectors().firstColumns(rank(values, k));
    return new Embedding(points, values, 1, pairs.convergence());
  }

  private static int rank(double[] values, int most) {
    return (int)
        Arrays.stream(values)
            .limit(most)
            .filter(value -> 1 - value > RANK_TOLERANCE * (1 - values[0]))
            .count();
  }

  /** The leading principal components, and a constant. */
  Embedding ofFeatures(Directions features, int k) {
    int[] present = features.present();
    Eigenpairs axes =
        solve(new Complement(features.length(), (x, y) -> features.covariance(x, y, job)), k);
    double[] found = Arrays.copyOf(axes.values(), Math.min(features.length(), k));
    int rank = rank(found, k - 1);
    Block scaled = axes.vectors().firstColumns(rank);
    for (int axis = 0; axis < rank; axis++) {
      double scale = 1 / Math.sqrt((1 - found[axis]) * features.variance() * present.length);
      for (int i = 0; i < features.length(); i++) {
        scaled.set(i, axis, scale * scaled.get(i, axis));
      }
    }
    Block points = new Block(features.rows().length, rank + 1);
    for (int panel = 0; panel * WIDTH < rank; panel++) {
      features.project(scaled.panel(panel), points.panel(panel), job);
    }
    Arrays.stream(present).forEach(v -> points.set(v, rank, 1 / Math.sqrt(present.length)));
    double[] values = new double[k + 1];
    Arrays.setAll(values, i -> i == 0 ? 0 : i <= found.length ? Math.max(0, found[i - 1]) : 1);
    return new Embedding(points, values, 0, axes.convergence());
  }

  /** {@code I - K}, whose bottom is the top of a positive semidefinite K. */
  private record Complement(int size, BiConsumer<double[], double[]> kernel) implements Operator {
    @Override
    public void multiply(double[] x, double[] y) {
      kernel.accept(x, y);
      for (int i = Panel.doubleIndex(0), end = Panel.doubleIndex(size); i < end; i++) {
        y[i] = x[i] - y[i];
      }
    }
  }
}
