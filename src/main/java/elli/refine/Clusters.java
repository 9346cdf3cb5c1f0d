package elli.refine;

/** A partition of one level that keeps its cuts, volumes and costs up to date as nodes move. */
final class Clusters {
  /** A change in cost below this share of the total may be rounding. */
  private static final double NOISE = 1e-11;

  private final Level level;
  private final int[] labels;
  private final Work work;

  /** Each node's weight to other clusters. */
  private final double[] leaving;

  private final int[] sizes;
  private final double[] populations;
  private final double[] cuts;
  private final double[] volumes;
  private final double[] costs;
  private Cost cost;
  private double noise;

  /** Adopts {@code labels}, and changes them as nodes move. */
  Clusters(Level level, int[] labels, int count, Cost cost, Work work) {
    this.level = level;
    this.labels = labels;
    this.work = work;
    this.cost = cost;
    leaving = new double[labels.length];
    sizes = new int[count];
    populations = new double[count];
    cuts = new double[count];
    volumes = new double[count];
    costs = new double[count];
    int[] targets = level.targets();
    for (int node = 0; node < labels.length; node++) {
      int label = labels[node];
      double sum = 0;
      for (int entry = level.offsets()[node], end = level.offsets()[node + 1];
          entry < end;
          entry++) {
        sum += labels[targets[entry]] == label ? 0 : level.weight(entry);
      }
      work.spend(level.work(node) / 2);
      leaving[node] = sum;
      sizes[label]++;
      populations[label] += level.populations()[node];
      cuts[label] += sum;
      volumes[label] += level.volumes()[node];
    }
    rescale();
  }

  /** The same partition, free of the rounding that moves have left in its sums. */
  Clusters recounted() {
    return level.weights() == null ? this : new Clusters(level, labels, count(), cost, work);
  }

  /** Prices the clusters by another cost from now on. */
  void use(Cost newCost) {
    cost = newCost;
    rescale();
  }

  /** Brings the costs back to units in which the present total is neither tiny nor huge. */
  void rescale() {
    cost = cost.fittedTo(this);
    for (int cluster = 0; cluster < costs.length; cluster++) {
      reprice(cluster);
    }
    noise = NOISE * Math.abs(totalCost());
  }

  private void reprice(int cluster) {
    costs[cluster] =
        sizes[cluster] == 0 ? 0 : cost.of(cuts[cluster], volumes[cluster], populations[cluster]);
  }

  Level level() {
    return level;
  }

  int[] labels() {
    return labels;
  }

  int count() {
    return sizes.length;
  }

  int size(int cluster) {
    return sizes[cluster];
  }

  double population(int cluster) {
    return populations[cluster];
  }

  double cut(int cluster) {
    return cuts[cluster];
  }

  double volume(int cluster) {
    return volumes[cluster];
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
    for (int cluster = 0; cluster < sizes.length; cluster++) {
      max = sizes[cluster] == 0 ? max : Math.max(max, cuts[cluster] / volumes[cluster]);
    }
    return max;
  }

  /** Whether a change in cost is a real gain. */
  boolean improves(double change) {
    return change < -noise;
  }

  /** Whether a change is so far above the total that undoing it would leave only rounding. */
  boolean isRuinous(double change) {
    return change * NOISE > 1e3 * noise;
  }

  /** The change in the cost of the node's cluster if the node leaves. */
  double leaveChange(int node) {
    int own = labels[node];
    double cut = cuts[own] + level.outer()[node] - 2 * leaving[node];
    return cost.of(
            cut, volumes[own] - level.volumes()[node], populations[own] - level.populations()[node])
        - costs[own];
  }

  /** The change in a cluster's cost if it gains a node to which it has the weight {@code link}. */
  double joinChange(int node, int cluster, double link) {
    double cut = cuts[cluster] + level.outer()[node] - 2 * link;
    return cost.of(
            cut,
            volumes[cluster] + level.volumes()[node],
            populations[cluster] + level.populations()[node])
        - costs[cluster];
  }

  /** The change in cost if the node becomes a cluster of its own. */
  double splitChange(int node) {
    return leaveChange(node)
        + cost.of(level.outer()[node], level.volumes()[node], level.populations()[node]);
  }

  /** The change in cost if two clusters with the weight {@code link} between them become one. */
  double mergeChange(int a, int b, double link) {
    return cost.of(
            cuts[a] + cuts[b] - 2 * link, volumes[a] + volumes[b], populations[a] + populations[b])
        - costs[a]
        - costs[b];
  }

  /** Moves a node to another cluster, and returns the change in cost. */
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

  private void add(int cluster, int node, int sign, double cut) {
    sizes[cluster] += sign;
    populations[cluster] += sign * level.populations()[node];
    cuts[cluster] = sizes[cluster] == 0 ? 0 : cuts[cluster] + cut;
    volumes[cluster] = sizes[cluster] == 0 ? 0 : volumes[cluster] + sign * level.volumes()[node];
    reprice(cluster);
  }
}
