package elli.ellipsoid;

import elli.dense.Block;
import elli.grouping.Points;
import elli.runtime.Job;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * A feasible point of the ellipsoid's dual: weights u on a few points, for which {@code M = Σ u p
 * pᵀ} is positive definite.
 *
 * @param support the points with a positive weight, ascending
 * @param moments M
 * @param whitening the upper triangular W with {@code W Wᵀ = M⁻¹}
 * @param objective {@code log det M - Σ u}
 */
record Design(
    int[] support, double[] weights, double[][] moments, DMatrixRMaj whitening, double objective) {
  /** A pivot under this share of its diagonal entry is rounding error. */
  private static final double SINGULAR = 1e-14;

  /** The design with these weights, or null if its points do not span the space. */
  static @Nullable Design of(Block points, int[] support, double[] weights, Job job) {
    double[][] moments = sum(points, support, weights, job);
    double[][] upper = Arrays.stream(moments).map(double[]::clone).toArray(double[][]::new);
    if (!factor(upper, job)) {
      return null;
    }
    double[][] inverse = new double[upper.length][upper.length];
    double objective = -Arrays.stream(weights).sum();
    for (int i = 0; i < upper.length; i++) {
      job.checkStop();
      inverse[i][i] = 1;
      for (int j = 0; j < i; j++) {
        Points.addScaled(inverse[i], -upper[j][i], inverse[j], 0, j + 1);
      }
      Points.scale(inverse[i], 1 / upper[i][i]);
      objective += 2 * StrictMath.log(upper[i][i]);
    }
    return new Design(support, weights, moments, Points.asColumns(inverse), objective);
  }

  /** Whether {@code M - share · other} is positive definite. */
  boolean exceeds(double share, double[][] other, Job job) {
    double[][] difference = new double[moments.length][];
    for (int i = 0; i < moments.length; i++) {
      difference[i] = moments[i].clone();
      Points.addScaled(difference[i], -share, other[i], 0, moments.length);
    }
    return factor(difference, job);
  }

  /**
   * Turns the upper triangle into the Cholesky factor U of {@code UᵀU}; false if there is none.
   * EJML's would take seconds at the largest k, and cannot be stopped.
   */
  private static boolean factor(double[][] rows, Job job) {
    for (int i = 0; i < rows.length; i++) {
      job.checkStop();
      double diagonal = rows[i][i];
      for (int j = 0; j < i; j++) {
        Points.addScaled(rows[i], -rows[j][i], rows[j], i, rows.length);
      }
      if (!(rows[i][i] > SINGULAR * Math.abs(diagonal))) {
        return false;
      }
      Points.scale(rows[i], 1 / Math.sqrt(rows[i][i]));
    }
    return true;
  }

  private static double[][] sum(Block points, int[] support, double[] weights, Job job) {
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
