package elli.mixture;

import elli.refine.Groups;
import elli.refine.SizeLimits;
import java.util.Arrays;

/**
 * Weighs many numbers of clusters in one run. It splits clusters, a quarter more at each rung,
 * until the evidence falls, and then merges its way back through the numbers around the best.
 */
final class Ladder {
  private static final int SWEEPS = 4;

  /** Rungs in a row that may fall short of the best. */
  private static final int PATIENCE = 2;

  private final Cost cost;
  private final Regrouping regrouping;
  private final double[] evidence;
  private int best = 1;

  private Ladder(Cost cost, int maxK) {
    this.cost = cost;
    regrouping = new Regrouping(cost);
    evidence = new double[maxK];
    Arrays.fill(evidence, 1, maxK, Double.NaN);
  }

  /** The evidence of each k at index k-1; NaN where it was not weighed. */
  static double[] evidence(Cost cost, int maxK) {
    Ladder ladder = new Ladder(cost, maxK);
    ladder.descend(ladder.climb(Math.min(maxK, cost.memberCount())));
    return ladder.evidence;
  }

  private int[] climb(int top) {
    int[] labels = new int[cost.memberCount()];
    for (int k = 1, misses = 0; k < top && misses < PATIENCE; misses = k == best ? 0 : misses + 1) {
      k = Math.min(top, k + Math.max(1, k / 4));
      labels = weigh(labels, k);
    }
    return labels;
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
    Moves moves = new Moves(cost, regrouping.resize(from, k), k);
    int[] labels = moves.improve(SWEEPS, SizeLimits.NONE).labels;
    double nats = cost.evidence(labels, k);
    evidence[k - 1] = nats <= evidence[k - 1] ? evidence[k - 1] : nats;
    best = best == 1 || evidence[k - 1] > evidence[best - 1] ? k : best;
    return labels;
  }
}
