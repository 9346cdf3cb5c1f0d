package elli.spectral;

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
    double t = Math.abs(centre() - eigenvalue) / radius();
    // StrictMath, because degrees follow from this and must not depend on the processor.
    return t <= 1 ? 0 : StrictMath.log(t + Math.sqrt(t * t - 1));
  }

  /** This interval, with its cut raised where needed to give the eigenvalue at least this rate. */
  Interval givingRate(double eigenvalue, double rate) {
    double t = StrictMath.cosh(rate);
    double needed = (2 * eigenvalue + upper * (t - 1)) / (t + 1);
    return new Interval(Math.max(cut, needed), upper);
  }
}
