package elli.eigen;

/**
 * How an eigensolve went.
 *
 * @param converged whether every wanted eigenvector met the stopping rule
 * @param residual the largest residual norm of a wanted unit eigenvector, in double precision
 * @param operatorPasses how often the operator was applied to the block of vectors
 * @param lastEigenvalueError an estimate of how far the last eigenvalue, which comes without an
 *     eigenvector, lies above the true one
 */
public record Convergence(
    boolean converged, double residual, int operatorPasses, double lastEigenvalueError) {
  /** Of a result that took no iteration. */
  public static final Convergence EXACT = new Convergence(true, 0, 0, 0);
}
