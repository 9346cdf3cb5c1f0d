package elli.eigen;

import elli.kernel.Panel;
import elli.kernel.Recurrence;

/**
 * The unwanted part of the spectrum. A Chebyshev polynomial stays within ±1 on it, and grows faster
 * than any other polynomial below it.
 */
record Interval(double cut, double upper) {
  /** Keeps the map onto [-1, 1] well conditioned when all unwanted eigenvalues coincide. */
  private static final double MIN_WIDTH = 1e-3;

  Interval {
    upper = Math.max(upper, cut + MIN_WIDTH);
  }

  double centre() {
    return (upper + cut) / 2;
  }

  double radius() {
    return (upper - cut) / 2;
  }

  /** The logarithm of the growth per degree at this eigenvalue; 0 inside the interval. */
  double rate(double eigenvalue) {
    return acosh(Math.abs(centre() - eigenvalue) / radius());
  }

  /** 0 up to 1. */
  private static double acosh(double t) {
    // StrictMath, because degrees follow from this and must not depend on the processor.
    return t <= 1 ? 0 : StrictMath.log(t + Math.sqrt(t * t - 1));
  }

  /** The eigenvalue at which the polynomial of this degree has this value; at most the cut. */
  double whereItGains(double value, int degree) {
    return centre() - radius() * StrictMath.cosh(acosh(value) / degree);
  }

  /**
   * Bounds the residual in the operator of Tx, for a vector x whose residual in the polynomial T is
   * 1 relative to its value. That is the largest |T(μ)(μ - λ) / (T(λ) - T(μ))|, reached at the top
   * of the interval or beside the eigenvalue λ.
   */
  double residualFactor(double eigenvalue, int degree) {
    double exponent = degree * rate(eigenvalue);
    double atTop = (upper - eigenvalue) / (StrictMath.cosh(exponent) - 1);
    double beside = Math.sqrt(Math.abs((cut - eigenvalue) * (upper - eigenvalue))) / degree;
    return Math.min(1, Math.max(atTop, beside));
  }

  /** z₊ = 2Mz - z₋, where M = (centre - L) / radius maps the interval onto [-1, 1]. */
  Recurrence recurrence() {
    double product = 2 / radius();
    return new Recurrence(
        (float) product, (float) (product * (centre() - 1)), -1, new float[Panel.WIDTH]);
  }

  /** This interval, with its cut raised where needed to give the eigenvalue at least this rate. */
  Interval givingRate(double eigenvalue, double rate) {
    double t = StrictMath.cosh(rate);
    double needed = (2 * eigenvalue + upper * (t - 1)) / (t + 1);
    return new Interval(Math.max(cut, needed), upper);
  }
}
