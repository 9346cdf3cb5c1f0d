package elli.grouping;

import elli.dense.Block;
import elli.runtime.Job;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * A feasible point of the ellipsoid's dual: weights u on a few points, for which {@code M = Σ u p
 * pᵀ} is positive definite.
 *
 * @param support the points with a positive weight, ascending
 * @param whitening the upper triangular W with {@code W Wᵀ = M⁻¹}
 * @param objective {@code log det M - Σ u}
 */
record Design(int[] support, double[] weights, DMatrixRMaj whitening, double objective) {
  /** A pivot under this share of its diagonal entry is rounding error. */
  private static final double SINGULAR = 1e-14;

  /** The design with these weights, or null if its points do not span the space. */
  static @Nullable Design of(Block points, int[] support, double[] weights, Job job) {
    double[][] rows = moments(points, support, weights, job);
    int k = rows.length;
    // Eliminating on [M | I] leaves [U | U⁻ᵀ] for M = UᵀU. EJML's Cholesky and inverse would take
    // seconds at the largest k, and cannot be stopped.
    double[][] inverse = new double[k][k];
    double objective = -Arrays.stream(weights).sum();
    for (int i = 0; i < k; i++) {
      job.checkStop();
      double diagonal = rows[i][i];
      inverse[i][i] = 1;
      for (int j = 0; j < i; j++) {
        Points.addScaled(rows[i], -rows[j][i], rows[j], i, k);
        Points.addScaled(inverse[i], -rows[j][i], inverse[j], 0, j + 1);
      }
      double pivot = rows[i][i];
      if (!(pivot > SINGULAR * diagonal)) {
        return null;
      }
      objective += StrictMath.log(pivot);
      Points.scale(rows[i], 1 / Math.sqrt(pivot));
      Points.scale(inverse[i], 1 / Math.sqrt(pivot));
    }
    return new Design(support, weights, Points.asColumns(inverse), objective);
  }

  private static double[][] moments(Block points, int[] support, double[] weights, Job job) {
    int k = points.columns();
    double[][] moments = new double[k][k];
    double[] point = new double[k];
    for (int from = 0; from < support.length; from += Points.CHUNK) {
      Block scaled = new Block(Math.min(Points.CHUNK, support.length - from), k);
      for (int i = 0; i < scaled.rows(); i++) {
        points.copyRow(support[from + i], point);
        Points.scale(point, Math.sqrt(weights[from + i]));
        scaled.setRow(i, point);
      }
      Points.addGram(scaled, moments, job);
    }
    return moments;
  }

  /** The weight of any point. */
  double weight(int row) {
    int at = Arrays.binarySearch(support, row);
    return at < 0 ? 0 : weights[at];
  }
}
