package elli.mixture;

import static elli.mixture.Holdings.PRIOR;
import static elli.refine.Logarithm.log;

import java.util.Arrays;

/**
 * Scores a member by how well a cluster's other members predict what it reaches. It is the mean of
 * two scores that err in different ways: a multinomial for each kind, which trusts common items and
 * long rows, and the cosine of tf-idf vectors, which trusts rare items and weighs members alike.
 */
final class ReachTerm implements Term {
  /**
   * The nats of a cosine of 1, for each count of an average member. Both scores then vary alike.
   */
  private static final double COSINE_NATS = 4;

  private final Reach reach;
  private final int[] labels;
  private final Holdings holdings;
  private final double cosineNats;

  /** For each kind, the prior times its items. */
  private final double[] priors;

  /** By kind and cluster, the logarithm of the total with the prior. */
  private final double[][] logTotals;

  private final double[] lengths;

  ReachTerm(Reach reach, int[] labels, int k) {
    this.reach = reach;
    this.labels = labels;
    holdings = new Holdings(reach, labels, k);
    double mass = Arrays.stream(reach.counts.rowSums()).sum();
    cosineNats = COSINE_NATS * mass / labels.length;
    priors = new double[reach.kindCount];
    for (int kind : reach.kinds) {
      priors[kind] += PRIOR;
    }
    logTotals = new double[reach.kindCount][k];
    lengths = new double[k];

    for (int cluster = 0; cluster < k; cluster++) {
      refresh(cluster);
    }
  }

  private void refresh(int cluster) {
    for (int kind = 0; kind < priors.length; kind++) {
      logTotals[kind][cluster] = logTotal(kind, holdings.totals[kind][cluster]);
    }
    lengths[cluster] = Math.sqrt(Math.max(0, holdings.squares[cluster]));
  }

  private double logTotal(int kind, double total) {
    return priors[kind] > 0 ? log(Math.max(0, total) + priors[kind]) : 0;
  }

  @Override
  public void addScores(int member, int own, double weight, double[] scores) {
    if (reach.counts.length(member) == 0) {
      return;
    }
    double[] products = new double[scores.length];
    double[] logs = predict(member, own, products);
    for (int cluster = 0; cluster < scores.length; cluster++) {
      // By how much the member lengthens the sum of the others' unit vectors.
      double sign = cluster == own ? -1 : 1;
      double changed = holdings.squares[cluster] + 2 * sign * products[cluster] + 1;
      double cosine = sign * (Math.sqrt(Math.max(0, changed)) - lengths[cluster]);
      scores[cluster] += weight * (logs[cluster] + cosineNats * cosine) / 2;
    }
  }

  /** The multinomials' scores. Its products with the clusters' sums go to {@code products}. */
  private double[] predict(int member, int own, double[] products) {
    double[] logs = new double[products.length];
    double[] masses = new double[reach.kindCount];
    Rows rows = reach.counts;
    double ownLogs = 0;
    holdings.prefetch(member);
    for (int entry = rows.start(member), end = rows.end(member); entry < end; entry++) {
      int item = rows.columns()[entry];
      double count = rows.values()[entry];
      double value = count * reach.rarities[item] * reach.unitScales[member];
      double others = 0;
      for (int slot = holdings.starts[item], last = holdings.ends[item]; slot < last; slot++) {
        int cluster = holdings.clusters[slot];
        logs[cluster] += count * holdings.logs[slot];
        products[cluster] += value * holdings.sums[slot];
        others = cluster == own ? holdings.counts[slot] - count : others;
      }
      ownLogs += others > 0 ? count * log(1 + others / PRIOR) : 0;
      masses[reach.kinds[item]] += count;
    }
    for (int kind = 0; kind < masses.length; kind++) {
      if (masses[kind] > 0) {
        for (int cluster = 0; cluster < logs.length; cluster++) {
          logs[cluster] -= masses[kind] * logTotals[kind][cluster];
        }
        ownLogs -=
            own < 0 ? 0 : masses[kind] * logTotal(kind, holdings.totals[kind][own] - masses[kind]);
      }
    }
    if (own >= 0) {
      logs[own] = ownLogs;
    }
    return logs;
  }

  @Override
  public void move(int member, int from, int to) {
    if (from >= 0) {
      holdings.add(member, from, -1);
      refresh(from);
    }
    holdings.add(member, to, 1);
    refresh(to);
  }

  @Override
  public void refit() {}

  /** The cosine with the cluster's others, less the highest with another cluster. */
  @Override
  public double typicality(int member) {
    int own = labels[member];
    double[] products = new double[lengths.length];
    predict(member, own, products);
    double rival = 0;
    for (int cluster = 0; cluster < lengths.length; cluster++) {
      if (cluster != own && lengths[cluster] > 0) {
        rival = Math.max(rival, products[cluster] / lengths[cluster]);
      }
    }
    return products[own] > 1 ? (products[own] - 1) / lengths[own] - rival : -1;
  }

  @Override
  public double gain() {
    return (total() - reach.singleTotal()) / 2;
  }

  /** The sum of both scores over all members. */
  double total() {
    double[] unused = new double[lengths.length];
    double nats = cosineNats * Arrays.stream(lengths).sum();
    for (int member = 0; member < labels.length; member++) {
      Rows.checkStop(member, reach.job);
      nats += predict(member, labels[member], unused)[labels[member]];
    }
    return nats;
  }
}
