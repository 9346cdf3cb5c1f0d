package elli.spectral;

import elli.eigen.Route;

/**
 * How the eigensolver goes, and when it stops.
 *
 * @param tolerance the bound on each unit eigenvector's residual norm
 * @param maxIterations the bound on how often the operator is applied to the block of vectors
 */
public record SolverSettings(double tolerance, int maxIterations, Route route) {
  public static final SolverSettings DEFAULT = new SolverSettings(1e-6, 100_000);

  public SolverSettings(double tolerance, int maxIterations) {
    this(tolerance, maxIterations, Route.PINNED);
  }

  public SolverSettings on(Route other) {
    return new SolverSettings(tolerance, maxIterations, other);
  }
}
