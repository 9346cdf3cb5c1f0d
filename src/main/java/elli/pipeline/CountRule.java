package elli.pipeline;

import java.util.Arrays;

/** Reads a number of clusters off a curve. */
public final class CountRule {
  /** The share of the best evidence that is enough, where it tails off slowly. */
  private static final double ENOUGH = 0.95;

  /** The share for which an earlier count is kept, so that k does not flicker. */
  private static final double STILL_ENOUGH = 0.85;

  /** At an elbow, the last cluster adds this multiple of what any further one does. */
  private static final double ELBOW = 4;

  /** Gains of under this share of the best evidence are within the error of the search. */
  private static final double NEGLIGIBLE = 0.001;

  /** Gains of more nats than these are never negligible. */
  private static final double MAX_NEGLIGIBLE = 10;

  /** Steps closer than this are within the solver's error of each other; the lower k wins. */
  private static final double TIE = 1e-5;

  private CountRule() {}

  /** How far the evidence must reach, to show an elbow at {@code maxK}. */
  static int horizon(int maxK) {
    return maxK + Math.max(2, maxK / 4);
  }

  /**
   * The last elbow of the evidence, or else the smallest k that has nearly all of it. At least 2.
   *
   * @param evidence at index k-1; NaN where it was not weighed
   * @param earlier the count to prefer, or 0
   */
  public static int byEvidence(double[] evidence, int maxK, int earlier) {
    double best = Arrays.stream(evidence, 0, maxK).filter(e -> e > 0).max().orElse(0);
    int elbow = lastElbow(evidence, maxK, Math.min(MAX_NEGLIGIBLE, NEGLIGIBLE * best));
    if (elbow > 0) {
      return elbow;
    }
    if (earlier > 0
        && (earlier > maxK || best == 0 || evidence[earlier - 1] >= STILL_ENOUGH * best)) {
      return Math.min(earlier, maxK);
    }
    for (int k = 2; k <= maxK && best > 0; k++) {
      if (evidence[k - 1] >= ENOUGH * best) {
        return k;
      }
    }
    return Math.min(2, maxK);
  }

  /** Walks the least concave curve above the evidence, which smooths the search's errors. */
  private static int lastElbow(double[] evidence, int maxK, double negligible) {
    int elbow = 0;
    double before = 0;
    for (int k = 1; k <= maxK; ) {
      int next = k;
      double slope = 0;
      for (int other = k + 1; other <= evidence.length; other++) {
        double gain = (evidence[other - 1] - evidence[k - 1]) / (other - k);
        if (gain > slope) {
          slope = gain;
          next = other;
        }
      }
      elbow = before > ELBOW * Math.max(slope, negligible) ? k : elbow;
      if (next == k) {
        break;
      }
      before = slope;
      k = next;
    }
    return elbow;
  }

  /**
   * The k with the largest step from √λk to √λ(k+1). Square roots are the scale of Cheeger's
   * inequality. On it the eigenvalues of a path or a mesh do not spread out, so a late, meaningless
   * gap does not outweigh an early one near zero.
   */
  static int byGap(double[] eigenvalues) {
    int best = Math.min(2, eigenvalues.length);
    double bestStep = 0;
    for (int k = 2; k < eigenvalues.length; k++) {
      double step = root(eigenvalues[k]) - root(eigenvalues[k - 1]);
      if (step > bestStep + TIE) {
        best = k;
        bestStep = step;
      }
    }
    return best;
  }

  private static double root(double eigenvalue) {
    return Math.sqrt(Math.max(0, eigenvalue));
  }
}
