package elli.mixture;

import java.util.Arrays;

/**
 * How firmly members are held by their clusters, from a sample of them.
 *
 * @param discontent the share that would rather be in another cluster
 * @param leads for each cluster, the mean nats by which its members prefer it to their next best
 */
record Loyalty(double discontent, double[] leads) {
  /** At most so many members are asked. */
  private static final int SAMPLE = 30_000;

  /** Members without a cluster are not asked. */
  static Loyalty of(MemberMoves moves) {
    int[] labels = moves.labels;
    double[] leads = new double[moves.sizes.length];
    int[] asked = new int[leads.length];
    int[] sample = leads.length > 1 ? Labels.sample(labels.length, SAMPLE) : new int[0];
    double leaving = 0;
    for (int member : sample) {
      int own = labels[member];
      if (own >= 0) {
        double[] scores = moves.scores(member);
        double lead = scores[own] - scores[moves.bestOther(member, cluster -> true)];
        leaving += lead < -MemberMoves.TIE ? 1 : 0;
        leads[own] += lead;
        asked[own]++;
      }
    }
    Arrays.setAll(leads, cluster -> leads[cluster] / Math.max(1, asked[cluster]));
    return new Loyalty(leaving / Math.max(1, sample.length), leads);
  }

  /**
   * Whether a cluster may have grown together with another: its lead is under {@code least}, or
   * under half of the largest.
   */
  boolean hasWeakCluster(double least) {
    double enough = Math.max(least, Arrays.stream(leads).max().orElse(0) / 2);
    return Arrays.stream(leads).anyMatch(lead -> lead < enough);
  }
}
