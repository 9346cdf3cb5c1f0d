package elli.ellipsoid;

import elli.dense.Block;
import elli.grouping.Ranking;
import elli.grouping.Spa;
import elli.runtime.Job;

/**
 * Step 2 of ELLI: the minimum-volume ellipsoid, centred at the origin, that encloses the points.
 *
 * <p>It is {@code {a : aᵀ M⁻¹ a ≤ 1}} with {@code M = Σ weights[i] · p pᵀ} over the points {@code
 * p} of {@code support}. The weights are the Lagrange multipliers; they add up to k.
 *
 * @param active the points on the boundary, ascending; they include the support and span the space
 * @param support the points with a positive multiplier, ascending
 * @param violation the largest violation of the optimality conditions over all points
 */
public record Ellipsoid(int[] active, int[] support, double[] weights, double violation) {
  /** The solver's aim for {@link #violation}: far enough inside a tie to decide what is active. */
  static final double TOLERANCE = Ranking.TIE / 20;

  /** What it settles for where points tie up to their noise, which makes the last digit slow. */
  static final double ACCEPTABLE = Ranking.TIE / 2;

  /** Solves for points that span their space. Deterministic. */
  public static Ellipsoid enclosing(Block points, Job job) {
    return new EllipsoidSolver(points, job).solve();
  }

  /** The heap that {@link #enclosing} takes, beyond the points. */
  public static long peakBytes(long nodes, int k) {
    return Math.max(Spa.peakBytes(nodes, k), EllipsoidSolver.peakBytes(nodes, k));
  }

  /** False if the solver ran out of steps; {@link #active} is then that of a nearby ellipsoid. */
  public boolean isOptimal() {
    return violation <= ACCEPTABLE;
  }
}
