package elli.eigen;

import static elli.kernel.Panel.HALF;
import static elli.kernel.Panel.WIDTH;

/**
 * Chooses each filter's interval and degree. The choice decides the speed only: a poor filter costs
 * a restart, and the Rayleigh-Ritz step never makes a Ritz value worse.
 */
final class FilterPlanner {
  /** Rounding grows with the square of the degree, and is about a tenth of a float here. */
  private static final int MAX_DEGREE = 2000;

  /** What the first filter gains. More would leave too few digits of the slower vectors. */
  private static final double FIRST_GAIN = 3e5;

  /** The most that one filter is asked to shrink a residual, given seven digits. */
  private static final double MAX_GAIN = 1e5;

  /** A little extra degree is cheaper than the restart that a near miss costs. */
  private static final double OVERSHOOT = 2.5;

  /** How far the error in a faster vector may outgrow the correction of a slower one. */
  private static final double MAX_SWAMPING = 1e4;

  /** Degree times rate of the slowest vector, at least: a repeated eigenvalue has no gap. */
  private static final double MIN_EXPONENT = 3;

  /** A guard's error enters a wanted vector squared, so guards need only half the digits. */
  private static final double GUARD_SHARE = 0.5;

  /** Below this gap a filter of the highest degree gains under three digits. */
  private static final double STRAINED_GAP = 5e-6;

  /** The block ends in a crowd if its last values differ by less than this many targets. */
  private static final double CROWDED = 5;

  private static final int MIN_REACH = 12;

  private double upper;
  private double cut;
  private double estimatedCut;
  private int reach = MIN_REACH;
  private int longest;
  private double lastWorst = Double.POSITIVE_INFINITY;

  /**
   * Among nearly equal eigenvalues, the Rayleigh-Ritz step trades a large residual for a tiny gain
   * in value. Any vector of the crowd would do, so every other filter only removes what is far off.
   */
  private boolean cleaning;

  FilterPlanner(SpectralDensity density) {
    upper = density.upper();
    estimatedCut = density.cut();
  }

  ChebyshevFilter.Plan first(SpectralDensity density, Locked locked, int allowed) {
    Interval interval = new Interval(density.cut(), upper);
    double degree = StrictMath.log(2 * FIRST_GAIN) / interval.rate(density.lowest());
    // Where the density estimate found no gap, go no further than it has looked.
    int rounded = round(Math.min(degree, Math.min(allowed, 3 * density.steps())));
    return new ChebyshevFilter.Plan(interval, rounded, rounded, locked);
  }

  /** Takes over from another method, whose filter had this degree. */
  void follow(int degree) {
    round(2 * degree);
  }

  /** Whether the eigenvalues lie so close together that a polynomial is a slow way to part them. */
  boolean isStrained(double[] values, int wanted) {
    double gap = values[values.length - 1] - values[wanted - 1];
    // A repeated eigenvalue has no gap either, but converges before the degree grows.
    return longest == MAX_DEGREE || (longest > MAX_DEGREE / 5 && gap < STRAINED_GAP);
  }

  /** Begins a restart. Degrees at most double, because early Ritz values misjudge the gaps. */
  void restart(RitzBasis basis, Residuals residuals, int wanted) {
    double worst = residuals.largest(wanted);
    boolean crowded = residuals.gap(wanted - 1) < CROWDED * residuals.target();
    cleaning = crowded && !cleaning && worst > lastWorst / 2;
    lastWorst = worst;
    double top = basis.largestSeen();
    // After the first filter the last few Ritz values are still mostly noise.
    cut = Math.min(estimatedCut, basis.values()[basis.values().length - 1]);
    estimatedCut = Double.POSITIVE_INFINITY;
    upper = Math.max(upper, Math.min(2, top + 0.1 * (top - cut)));
    reach = Math.min(MAX_DEGREE, Math.max(MIN_REACH, 2 * longest));
  }

  /** The filter for a panel that has an open wanted column, or guards one before it. */
  ChebyshevFilter.Plan next(
      int panel, double[] values, Residuals residuals, Locked locked, int allowed) {
    int slowest = residuals.lastOpenBefore((panel + 1) * WIDTH);
    double exponent = reach < MAX_DEGREE ? MIN_EXPONENT : MIN_EXPONENT / 2;
    if (cleaning) {
      exponent = StrictMath.log(2 * MAX_GAIN);
    }
    Interval interval = new Interval(cut, upper).givingRate(values[slowest], exponent / reach);
    double limit = Math.min(reach, allowed);
    for (int column = locked.count(); column <= slowest; column++) {
      // A Ritz vector may still hide eigenvalues as far below its own as its residual is long.
      double lowest = Math.max(0, values[column] - residuals.norm(column));
      double faster = interval.rate(lowest) - interval.rate(values[slowest]);
      double error =
          Math.min(1, Math.max(1e-7, residuals.norm(column) / (interval.cut() - values[column])));
      if (faster > 0) {
        limit = Math.min(limit, StrictMath.log(MAX_SWAMPING / error) / faster);
      }
    }
    int lower = degree(panel * WIDTH, limit, interval, values, residuals);
    int higher = degree(panel * WIDTH + HALF, limit, interval, values, residuals);
    return new ChebyshevFilter.Plan(interval, lower, higher, locked);
  }

  /** The degree for the half panel that starts at this column; 0 if it has converged. */
  private int degree(
      int first, double limit, Interval interval, double[] values, Residuals residuals) {
    int slowest = residuals.lastOpenBefore(first + HALF);
    if (slowest < 0) {
      return 0;
    }
    double degree = 0;
    for (int column = slowest / HALF * HALF; column <= slowest; column++) {
      if (residuals.isOpen(column)) {
        double needed = StrictMath.log(2 * OVERSHOOT * residuals.excess(column));
        double restarts = Math.ceil(needed / StrictMath.log(2 * MAX_GAIN));
        degree = Math.max(degree, needed / restarts / interval.rate(values[column]));
      }
    }
    return round((slowest < first ? GUARD_SHARE : 1) * Math.min(degree, limit));
  }

  private int round(double degree) {
    int rounded = Math.max(1, (int) Math.ceil(degree));
    longest = Math.max(longest, rounded);
    return rounded;
  }
}
