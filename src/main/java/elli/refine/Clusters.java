package elli.refine;

import elli.graph.Tally;
import elli.runtime.Job;
import org.jspecify.annotations.Nullable;

/**
 * A partition of one level that keeps its cuts, masses and costs up to date as nodes move. It
 * prices a move that would break the size limits as infinite.
 */
final class Clusters {
  /** A change in cost below this share of the total may be rounding. */
  private static final double NOISE = 1e-11;

  private final Level level;
  private final int[] labels;
  private final Work work;

  /** Each node's weight to other clusters. */
  private final double[] leaving;

  private final int[] nodeCounts;
  private final Masses masses;
  private final double[] cuts;
  private final double[] costs;
  private final double totalVolume;
  private Cost cost;
  private double noise;
  private SizeLimits limits = SizeLimits.NONE;
  private @Nullable Homes homes;

  /** Adopts {@code labels}, and changes them as nodes move. */
  Clusters(Level level, int[] labels, int count, Cost cost, Work work) {
    this.level = level;
    this.labels = labels;
    this.work = work;
    this.cost = cost;
    leaving = new double[labels.length];
    nodeCounts = new int[count];
    masses = level.masses().summed(labels, count);
    cuts = new double[count];
    costs = new double[count];
    work.job()
        .forRanges(
            labels.length,
            Job.GRAIN,
            (from, to, worker) -> {
              for (int node = from; node < to; node++) {
                leaving[node] = level.leaving(node, labels);
              }
            });
    work.spend(level.work() / 2);
    for (int node = 0; node < labels.length; node++) {
      nodeCounts[labels[node]]++;
      cuts[labels[node]] += leaving[node];
    }
    totalVolume = masses.totalVolume();
    rescale();
  }

  /** Holds later moves to these limits. */
  Clusters within(SizeLimits newLimits) {
    limits = newLimits;
    return this;
  }

  /** Makes it cost a node something to be away from its home. */
  Clusters tiedTo(Homes newHomes) {
    homes = newHomes;
    return this;
  }

  /** The same partition, free of the rounding that moves have left in its sums. */
  Clusters recounted() {
    return level.weights() == null
        ? this
        : new Clusters(level, labels, count(), cost, work).within(limits);
  }

  /** Prices the clusters by another cost from now on, fitted to them. */
  void use(Cost newCost) {
    priceBy(newCost.fittedTo(this));
  }

  /** Fits the cost to the present partition, which also keeps its total in range. */
  void rescale() {
    use(cost);
  }

  /** Prices the clusters by a cost that is already fitted to them. */
  void priceBy(Cost fitted) {
    cost = fitted;
    for (int cluster = 0; cluster < costs.length; cluster++) {
      reprice(cluster);
    }
    noise = NOISE * Math.abs(totalCost());
  }

  private void reprice(int cluster) {
    costs[cluster] = nodeCounts[cluster] == 0 ? 0 : masses.price(cost, cuts[cluster], cluster);
  }

  Level level() {
    return level;
  }

  int[] labels() {
    return labels;
  }

  SizeLimits limits() {
    return limits;
  }

  int count() {
    return nodeCounts.length;
  }

  /** The cluster's nodes on this level. */
  int nodeCount(int cluster) {
    return nodeCounts[cluster];
  }

  /** The cluster's members. */
  int size(int cluster) {
    return masses.sizes()[cluster];
  }

  double population(int cluster) {
    return masses.populations()[cluster];
  }

  double cut(int cluster) {
    return cuts[cluster];
  }

  double volume(int cluster) {
    return masses.volumes()[cluster];
  }

  double propensity(int cluster) {
    return masses.propensities()[cluster];
  }

  /** The weight inside the cluster for a product of unit propensities. */
  double density(int cluster) {
    return (volume(cluster) - cuts[cluster]) / (propensity(cluster) * propensity(cluster));
  }

  double squares(int cluster) {
    return masses.squares()[cluster];
  }

  double cost(int cluster) {
    return costs[cluster];
  }

  double leaving(int node) {
    return leaving[node];
  }

  double totalCost() {
    double total = 0;
    for (double each : costs) {
      total += each;
    }
    return total;
  }

  double maxConductance() {
    double max = 0;
    for (int cluster = 0; cluster < count(); cluster++) {
      max = volume(cluster) > 0 ? Math.max(max, cuts[cluster] / volume(cluster)) : max;
    }
    return max;
  }

  /** The members by which the clusters miss their limits. */
  long violation() {
    long sum = 0;
    for (int cluster = 0; cluster < count(); cluster++) {
      sum +=
          Math.max(0, Math.max(size(cluster) - limits.maxSize(), limits.minSize() - size(cluster)));
    }
    return sum;
  }

  /** Whether a change in cost is a real gain. */
  boolean improves(double change) {
    return change < -noise;
  }

  /** Whether a change is so far above the total that undoing it would leave only rounding. */
  boolean isRuinous(double change) {
    return change * NOISE > 1e3 * noise;
  }

  /** Whether the node must stay where it is, whatever the limits. */
  boolean isPinned(int node) {
    return nodeCounts[labels[node]] == 1 || (homes != null && homes.pins(node));
  }

  /** Whether so little of the node's weight leaves that no other cluster is worth asking. */
  boolean isSettled(int node) {
    double byChance = 1 - volume(labels[node]) / totalVolume;
    return !(leaving[node] > cost.settledShare() * byChance * level.outer()[node]);
  }

  /** Whether the node's cluster can do without it. */
  boolean canLeave(int node) {
    return !isPinned(node) && size(labels[node]) - level.size(node) >= limits.minSize();
  }

  /** Whether the cluster can take so many more members. */
  boolean hasRoom(int cluster, int members) {
    return members <= limits.maxSize() - size(cluster);
  }

  /** The change in the cost of the node's cluster if the node leaves. */
  double leaveChange(int node) {
    int own = labels[node];
    double cut = cuts[own] + level.outer()[node] - 2 * leaving[node];
    return masses.price(cost, cut, own, -1, level.masses(), node) - costs[own] + tie(node, own);
  }

  /** The change in a cluster's cost if it gains a node to which it has the weight {@code link}. */
  double joinChange(int node, int cluster, double link) {
    if (!hasRoom(cluster, level.size(node))) {
      return Double.POSITIVE_INFINITY;
    }
    double cut = cuts[cluster] + level.outer()[node] - 2 * link;
    return masses.price(cost, cut, cluster, 1, level.masses(), node)
        - costs[cluster]
        - tie(node, cluster);
  }

  /**
   * Whether the node is at home, and more densely linked there than to another cluster. It then
   * stays: the cost takes the edges between two close clusters for strays, and would drain one.
   */
  boolean prefersHome(int node, Tally links, int cluster) {
    int own = labels[node];
    return homes != null
        && homes.clusters()[node] == own
        && links.sum(own) * volume(cluster)
            > links.sum(cluster) * (volume(own) - level.masses().volumes()[node]);
  }

  /** Whether the link to a cluster is a mere thread beside that to the {@code heaviest}. */
  boolean isThread(Tally links, int cluster, int heaviest) {
    return links.sum(cluster) < cost.leastLinkShare() * links.sum(heaviest)
        && links.sum(cluster) * volume(heaviest) < links.sum(heaviest) * volume(cluster);
  }

  /** What holds the node in a cluster: nothing unless that is its home. */
  private double tie(int node, int cluster) {
    return homes == null || homes.clusters()[node] != cluster
        ? 0
        : cost.clearGain(level.masses().populations()[node]);
  }

  /** The change in cost if the node becomes a cluster of its own. */
  double splitChange(int node) {
    return leaveChange(node) + level.masses().price(cost, level.outer()[node], node);
  }

  /** The change in cost if two clusters with the weight {@code link} between them become one. */
  double mergeChange(int a, int b, double link) {
    return masses.price(cost, cuts[a] + cuts[b] - 2 * link, a, 1, masses, b) - costs[a] - costs[b];
  }

  /** Moves a node to another cluster, and returns the change in the clusters' costs. */
  double move(int node, int to) {
    int from = labels[node];
    int[] targets = level.targets();
    double toOld = 0;
    double toNew = 0;
    double toOthers = 0;
    for (int entry = level.offsets()[node], end = level.offsets()[node + 1]; entry < end; entry++) {
      int neighbor = targets[entry];
      double weight = level.weight(entry);
      if (labels[neighbor] == from) {
        toOld += weight;
        leaving[neighbor] += weight;
      } else if (labels[neighbor] == to) {
        toNew += weight;
        leaving[neighbor] -= weight;
      } else {
        toOthers += weight;
      }
    }
    work.spend(level.work(node));
    labels[node] = to;
    leaving[node] = toOld + toOthers;
    double before = costs[from] + costs[to];
    add(from, node, -1, toOld - toNew - toOthers);
    add(to, node, 1, toOld - toNew + toOthers);
    return costs[from] + costs[to] - before;
  }

  /** Moves the nodes of a group, which share a cluster, and returns the change in cost. */
  double moveAll(Groups groups, int group, int to) {
    int from = labels[groups.first(group)];
    double before = costs[from] + costs[to];
    for (int at = groups.starts()[group]; from != to && at < groups.starts()[group + 1]; at++) {
      move(groups.members()[at], to);
    }
    return costs[from] + costs[to] - before;
  }

  private void add(int cluster, int node, int sign, double cut) {
    nodeCounts[cluster] += sign;
    masses.add(cluster, sign, level.masses(), node);
    cuts[cluster] += cut;
    if (nodeCounts[cluster] == 0) {
      masses.clear(cluster);
      cuts[cluster] = 0;
    }
    reprice(cluster);
  }
}
