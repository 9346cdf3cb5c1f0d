package elli.search;

import static elli.search.Nats.logRising;
import static elli.search.Nats.xLogX;

import elli.graph.Groups;
import java.util.Arrays;

/**
 * What it takes to state a partition: the number of clusters, their sizes, and who is in which. All
 * lists of sizes are equally likely, so it prefers none.
 */
final class Prior implements Statistics {
  private final Level level;
  private final double[] populations;
  private final double[] masses;
  private final double[] nodeMasses;
  private final int[] nodeCounts;
  private final double population;
  private final double mass;
  private final double thrift;
  private int count;
  private double weight = Settings.SHAPING_PRICE;

  /** The share of their price that labels cost at most. */
  private double affordable = 1;

  /** The nats that a unit of {@link #entropy} costs, beside the labels. */
  private double entropyPrice;

  Prior(Level level, int[] labels, int capacity, boolean prefersFew) {
    thrift = prefersFew ? Settings.THRIFT : 0;
    this.level = level;
    nodeMasses = level.scope() == Term.Scope.ANY ? level.populations() : level.volumes();
    populations = Groups.sums(labels, capacity, level.populations());
    masses = Groups.sums(labels, capacity, nodeMasses);
    nodeCounts = Groups.sizes(labels, capacity);
    population = Arrays.stream(populations).sum();
    mass = Math.max(Double.MIN_NORMAL, Arrays.stream(masses).sum());
    count = (int) Arrays.stream(nodeCounts).filter(nodes -> nodes > 0).count();
  }

  /** The entropy of the clusters' shares. */
  private double entropy() {
    return -Arrays.stream(masses).map(each -> xLogX(each / mass)).sum();
  }

  private double fairReturn() {
    return level.isGraph() ? Settings.FAIR_RETURN : Settings.FAIR_RETURN_OF_MIXTURES;
  }

  /** Positive evidence, divided by the entropy to the power of the fair return, and for thrift. */
  double discounted(double evidence) {
    double entropy = entropy();
    return evidence
        / StrictMath.pow(entropy, fairReturn())
        / StrictMath.exp(thrift * entropy * entropy);
  }

  /**
   * Makes moves pay for labels at most the fair share of what these return. At the full price,
   * faint clusters drain into one, and a large graph gets no challenger that would form them again.
   */
  void limitPriceTo(double saving) {
    double price = price();
    affordable = price > 0 ? Math.max(0, Math.min(1, fairReturn() * saving / price)) : 1;
  }

  /** Makes moves raise the {@link #discounted} evidence, to first order. */
  void demandReturnOn(double evidence) {
    double entropy = entropy();
    double share = fairReturn() + 2 * thrift * entropy * entropy;
    entropyPrice = evidence > 0 && entropy > 0 ? share * evidence / entropy : 0;
  }

  /**
   * What stating so many sizes takes, less the order of the clusters, which says nothing, and half
   * a nat for what the terms fit to each.
   */
  private double ofCount(int clusters) {
    double more = Math.min(clusters, population) - 1;
    return more <= 0
        ? 0
        : logRising(population - more, more) - logRising(1, more) - logRising(2, more) + more / 2;
  }

  /** The whole price, whatever the weight. */
  double price() {
    double price = logRising(1, population) + ofCount(count);
    for (double each : populations) {
      price -= each > 0 ? logRising(1, each) : 0;
    }
    return count > 1 ? Math.max(0, price) : 0;
  }

  @Override
  public double nats() {
    return -price();
  }

  @Override
  public void score(int node, Offers offers) {
    double own = level.populations()[node];
    double share = nodeMasses[node] / mass;
    boolean isAlone = nodeCounts[offers.cluster(0)] == 1;
    for (int offer = 0; offer < offers.size() && population > 0; offer++) {
      int cluster = offers.cluster(offer);
      double others = Math.max(0, populations[cluster] - (offer == 0 ? own : 0));
      double nats = affordable * weight * logRising(1 + others, own);
      if (offer == 0 ? isAlone : nodeCounts[cluster] == 0) {
        int without = isAlone ? count - 1 : count;
        nats -= weight * (ofCount(without + 1) - ofCount(without));
      }
      if (entropyPrice > 0) {
        double before = masses[cluster] / mass - (offer == 0 ? share : 0);
        nats += entropyPrice * (xLogX(before + share) - xLogX(before));
      }
      offers.add(cluster, nats);
    }
  }

  @Override
  public void move(int node, int from, int to) {
    count += (nodeCounts[to]++ == 0 ? 1 : 0) - (--nodeCounts[from] == 0 ? 1 : 0);
    populations[from] -= level.populations()[node];
    populations[to] += level.populations()[node];
    masses[from] -= nodeMasses[node];
    masses[to] += nodeMasses[node];
  }

  @Override
  public boolean sharpen() {
    boolean changes = weight < 1 && population > 0;
    weight = 1;
    return changes;
  }
}
