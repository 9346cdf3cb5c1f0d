package elli.eigen;

import elli.runtime.Job;

/**
 * The smallest eigenvalue beyond the locked ones, which is reported but comes without its
 * eigenvector.
 *
 * <p>Behind a clear gap it is often the edge of a crowd of eigenvalues, and far harder to find than
 * all the wanted ones together. So the work is bounded, and the error that remains is reported.
 *
 * @param value never below the true eigenvalue, rounding aside
 * @param error an estimate of how far above
 * @param steps the products that it took
 */
record NextEigenvalue(double value, double error, int steps) {
  /** Matrix entries visited, about a second's worth. */
  private static final long WORK = 1_000_000_000L;

  /** With fewer steps than this the tolerance is out of reach. */
  private static final int PROMISING_STEPS = 100;

  /** Then these give about three digits, for a fraction of what the eigenvectors cost. */
  private static final int FEW_STEPS = 24;

  /** A matrix that gets fewer steps than this has outgrown the cache, and floats are quicker. */
  private static final int SINGLE_PRECISION_STEPS = 300;

  /** They are enough where the target is no tighter than this. */
  private static final double SINGLE_PRECISION_TARGET = 1e-6;

  private static final int MAX_STEPS = 3000;

  /** A Ritz value can rest beside an eigenvalue for a while; a tenth keeps that rest harmless. */
  private static final double MARGIN = 0.1;

  /** A good start is worth many steps, so a run that is cut short has this much further to go. */
  private static final double CUT_SHORT = 3;

  /**
   * Improves on the Rayleigh quotient of {@code start}, which it takes over, and which is near
   * {@code guess}.
   */
  static NextEigenvalue find(
      FusedOperator operator,
      Locked locked,
      double[] start,
      double guess,
      StoppingRule rule,
      Job job) {
    VectorLanczos lanczos = new VectorLanczos(operator, locked, start, rule.tolerance(), job);
    int affordable = (int) Math.min(MAX_STEPS, WORK / operator.cost());
    int limit = affordable < PROMISING_STEPS ? FEW_STEPS : affordable;
    if (affordable < SINGLE_PRECISION_STEPS && rule.target(guess) >= SINGLE_PRECISION_TARGET) {
      lanczos.useSinglePrecision();
    }
    int total = limit;
    while (total * 7 / 10 >= 6) {
      total = total * 7 / 10;
    }
    lanczos.advanceTo(total);
    double value = lanczos.smallestRitzValue();
    double error = Double.POSITIVE_INFINITY;
    while (!lanczos.isExhausted()
        && lanczos.steps() < limit
        && error > MARGIN * rule.target(value)) {
      // At worst the error falls as 1/steps², so √2 times the steps gain as much as remains.
      int further = (lanczos.steps() + 1) * 10 / 7;
      lanczos.advanceTo(further * 6 / 5 > limit ? limit : further);
      double better = lanczos.smallestRitzValue();
      error = Math.abs(value - better);
      value = better;
    }
    error *= lanczos.steps() < limit ? 1 : CUT_SHORT;
    return new NextEigenvalue(value, lanczos.isExhausted() ? 0 : error, lanczos.steps());
  }
}
