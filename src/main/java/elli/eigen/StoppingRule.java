package elli.eigen;

/**
 * When a Ritz pair counts as an eigenpair.
 *
 * @param valuesOnly whether only the eigenvalues are wanted, which settle in half the time
 */
record StoppingRule(double tolerance, boolean valuesOnly) {
  /**
   * A residual mixes eigenvectors whose eigenvalues differ by less than it. On a long path or a
   * road network the wanted eigenvalues are themselves below the tolerance, so the residual must
   * also be this small beside them.
   */
  private static final double RELATIVE = 1e-3;

  /** The tightening stops a safe distance above rounding error. */
  private static final double FLOOR = 1e-11;

  /** The block's last Ritz value overstates the gap, most of all early on. */
  private static final double TRUSTED_GAP = 0.05;

  /**
   * The bound on a residual or a value's error, where the largest value wanted is {@code scale}.
   */
  double target(double scale) {
    return Math.min(tolerance, Math.max(FLOOR, RELATIVE * scale));
  }

  /** The bound on the residual of a pair whose value lies {@code gap} below the block's end. */
  private double residualTarget(double scale, double gap) {
    double target = target(scale);
    return valuesOnly
        ? Math.max(target, Math.sqrt(target * TRUSTED_GAP * Math.max(0, gap)))
        : target;
  }

  /** How many times larger than allowed a residual is. A pair has converged up to 1. */
  double excess(double residual, double scale, double gap) {
    return residual / residualTarget(scale, gap);
  }

  /** About how far a Ritz value lies above its eigenvalue: second order in the residual. */
  static double valueError(double residual, double gap) {
    return TRUSTED_GAP * gap > residual ? residual * residual / (TRUSTED_GAP * gap) : residual;
  }
}
