package elli.mixture;

import static elli.refine.Logarithm.log;

import elli.refine.Groups;
import elli.refine.SizeLimits;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Weighs many numbers of clusters in one run. It splits clusters, a quarter more at each rung,
 * while that pays. If the evidence has then passed a peak, it merges its way back to find the top.
 * Real data often has none, for every topic has smaller ones; the curve then ends where it
 * flattens.
 */
final class Ladder {
  private static final int SWEEPS = 4;

  /** Rungs in a row that may fail to pay. */
  private static final int PATIENCE = 3;

  /**
   * A rung pays if it adds this share of the evidence so far, for each nat that it adds to a label.
   * Distinct clusters all add about the same.
   */
  private static final double FAIR_RETURN = 2.0 / 3;

  /** Beyond the knee, a cluster adds under this share of what those before it did on average. */
  private static final double KNEE = 0.4;

  /** The curve has flattened if its next rungs add under this share of the last that paid. */
  private static final double FLAT = 0.25;

  private final MixtureCost cost;
  private final Regrouping regrouping;
  private final double[] evidence;
  private int best = 1;
  private int lastPaying = 1;

  private Ladder(MixtureCost cost, int maxK) {
    this.cost = cost;
    regrouping = new Regrouping(cost);
    evidence = new double[maxK];
    Arrays.fill(evidence, 1, maxK, Double.NaN);
  }

  /** The evidence of each k at index k-1; NaN where it was not weighed. */
  static double[] evidence(MixtureCost cost, int maxK) {
    Ladder ladder = new Ladder(cost, maxK);
    int[] top = ladder.climb(Math.min(maxK, cost.memberCount()));
    if (ladder.best < Groups.count(top)) {
      ladder.descend(top);
    } else {
      Arrays.fill(ladder.evidence, Math.min(maxK, Math.max(2, ladder.end())), maxK, Double.NaN);
    }
    return ladder.evidence;
  }

  private int[] climb(int top) {
    int[] labels = new int[cost.memberCount()];
    for (int k = 1, misses = 0; k < top && misses < PATIENCE; ) {
      k = Math.min(top, k + Math.max(1, k / 4));
      labels = weigh(labels, k);
      lastPaying = pays(k) ? k : lastPaying;
      misses = lastPaying == k ? 0 : misses + 1;
    }
    return labels;
  }

  private boolean pays(int k) {
    double before = evidence[lastPaying - 1];
    double fair = before > 0 ? FAIR_RETURN * before * (log(k) / log(lastPaying) - 1) : 0;
    return evidence[k - 1] > before + fair;
  }

  /**
   * Where a curve without a peak ends. Features gain from ever more clusters, as points do from a
   * finer grid, so their curve may never flatten. It then ends at its knee.
   */
  private int end() {
    if (lastPaying < 2
        || cost.parts().stream().noneMatch(part -> part.view() instanceof Directions)) {
      return lastPaying;
    }
    int before = lastPaying - 1;
    while (Double.isNaN(evidence[before - 1])) {
      before--;
    }
    if (lastPaying < evidence.length
        && steepestFrom(lastPaying) < FLAT * slope(before, lastPaying)) {
      return lastPaying;
    }
    return IntStream.range(2, lastPaying)
        .filter(k -> steepestFrom(k) < KNEE * slope(1, k))
        .findFirst()
        .orElse(lastPaying);
  }

  private double steepestFrom(int k) {
    return IntStream.rangeClosed(k + 1, evidence.length)
        .mapToDouble(later -> slope(k, later))
        .filter(slope -> slope > 0)
        .max()
        .orElse(0);
  }

  /** The nats for each further cluster; NaN unless both counts were weighed. */
  private double slope(int from, int to) {
    return (evidence[to - 1] - evidence[from - 1]) / (to - from);
  }

  private void descend(int[] top) {
    int[] labels = top;
    for (int k = Groups.count(labels); k > Math.max(2, best - 1); ) {
      // Above the best, half of the way at a time.
      k -= Math.max(1, (k - best) / 2);
      labels = weigh(labels, k);
    }
  }

  private int[] weigh(int[] from, int k) {
    MemberMoves moves = new MemberMoves(cost, regrouping.resize(from, k), k);
    int[] labels = moves.improve(SWEEPS, SizeLimits.NONE).labels;
    double nats = cost.evidence(labels, k);
    evidence[k - 1] = nats <= evidence[k - 1] ? evidence[k - 1] : nats;
    best = best == 1 || evidence[k - 1] > evidence[best - 1] ? k : best;
    return labels;
  }
}
