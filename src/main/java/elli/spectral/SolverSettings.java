package elli.spectral;

/**
 * When the eigensolver stops.
 *
 * @param tolerance the bound on each unit eigenvector's residual norm
 * @param maxIterations the bound on how often the operator is applied to the block of vectors
 */
public record SolverSettings(double tolerance, int maxIterations) {
  public static final SolverSettings DEFAULT = new SolverSettings(1e-6, 100_000);
}
