package elli.ellipsoid;

import elli.dense.Block;
import elli.grouping.Points;
import elli.grouping.Ranking;
import elli.runtime.Job;
import org.jspecify.annotations.Nullable;

/**
 * Measures all points against a new design, except those that are provably well inside it.
 *
 * <p>If {@code M' - cM} is positive definite, no leverage has grown by more than 1/c since M. One
 * Cholesky factorization proves that, where measuring takes O(k²) for each point.
 */
final class Screen {
  /** The values of c to try. */
  private static final double[] SHARES = {0.99, 0.9, 0.6, 0.25, 0.05};

  /** Points under this bound are left out. Those nearer the boundary are worth watching. */
  private static final double INSIDE = 0.9;

  private final Block points;
  private final Job job;

  /** Upper bounds on the leverages in the last design. */
  private final double[] bounds;

  private double @Nullable [][] moments;

  Screen(Block points, Job job) {
    this.points = points;
    this.job = job;
    this.bounds = new double[points.rows()];
  }

  /** The leverages of all points that could be near the design's boundary or beyond it. */
  Leverages measure(Design design) {
    int[] rows = suspects(design);
    Leverages leverages = new Leverages(points, rows, design, job);
    for (int i = 0; i < rows.length; i++) {
      bounds[rows[i]] = leverages.at(i);
    }
    moments = design.moments();
    return leverages;
  }

  private int[] suspects(Design design) {
    for (double share : SHARES) {
      if (moments != null && design.exceeds(share, moments, job)) {
        Points.scale(bounds, 1 / share);
        int[] rows = Leverages.union(design.support(), Ranking.atLeast(bounds, INSIDE));
        // Gathering most of the points costs more than measuring the rest too.
        return rows.length < bounds.length / 2 ? rows : Ranking.all(bounds.length);
      }
    }
    return Ranking.all(bounds.length);
  }
}
