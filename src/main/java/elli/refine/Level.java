package elli.refine;

import elli.graph.Graph;
import elli.graph.GraphBuilder;
import elli.graph.Tally;
import elli.runtime.Job;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The graph at one level of coarseness, in compressed sparse rows. A node stands for a set of the
 * original nodes.
 *
 * @param weights null if every weight is 1
 * @param outer each node's weight to other nodes
 */
record Level(
    int[] offsets, int[] targets, float @Nullable [] weights, double[] outer, Masses masses) {
  /** What visiting a node costs beyond its entries, counted in entries. */
  static final int NODE_WORK = 6;

  /** From this work on, reading a level takes milliseconds, and is worth sharing among threads. */
  private static final int LARGE_WORK = 1 << 20;

  /**
   * The finest level. Its weights are relative to the largest and rounded to single precision,
   * which hides the rounding that a common factor brings: the search sees the same bits at any
   * scale.
   *
   * @param sizes the members that each node stands for
   * @param countsLoops whether loops add to the volumes
   */
  static Level of(Graph graph, int[] sizes, boolean countsLoops, Job job) {
    int[] offsets = graph.offsets();
    double lightest = Double.POSITIVE_INFINITY;
    double heaviest = Double.MIN_VALUE;
    int distinct = graph.weights() == null ? Math.min(1, graph.entryCount()) : graph.entryCount();
    for (int entry = 0; entry < distinct; entry++) {
      double weight = graph.weight(entry);
      if (weight < lightest || weight > heaviest) {
        lightest = Math.min(lightest, weight);
        heaviest = Math.max(heaviest, weight);
      }
    }
    double unit = heaviest;
    float[] weights = lightest < heaviest ? new float[graph.entryCount()] : null;
    double[] volumes = new double[graph.nodeCount()];
    double[] outer = new double[graph.nodeCount()];
    job.forRanges(
        volumes.length,
        Job.GRAIN,
        (from, to, worker) -> {
          for (int node = from; node < to; node++) {
            double sum = weights == null ? offsets[node + 1] - offsets[node] : 0;
            for (int entry = offsets[node]; weights != null && entry < offsets[node + 1]; entry++) {
              weights[entry] = rounded(graph.weight(entry) / unit);
              sum += weights[entry];
            }
            outer[node] = sum;
            boolean hasLoop = countsLoops && graph.loop(node) > 0;
            volumes[node] = sum + (hasLoop ? 2.0 * rounded(graph.loop(node) / unit) : 0);
          }
        });
    Masses masses = Masses.ofNodes(volumes, populations(offsets, outer, sizes), sizes);
    return new Level(offsets, graph.targets(), weights, outer, masses);
  }

  private static double[] populations(int[] offsets, double[] outer, int[] sizes) {
    double mean = Arrays.stream(outer).sum() / Math.max(1, offsets[outer.length]);
    double[] populations = new double[outer.length];
    for (int node = 0; node < outer.length; node++) {
      int edges = offsets[node + 1] - offsets[node];
      populations[node] =
          edges == 0 || sizes[node] == 0 ? 0 : Math.min(1, outer[node] / edges / mean);
    }
    return populations;
  }

  private static float rounded(double weight) {
    return (float) Math.max(Float.MIN_NORMAL, Math.min(Float.MAX_VALUE, weight));
  }

  @FunctionalInterface
  interface Reweighting {
    double of(double weight, int node, int neighbor);
  }

  /** The finest level, without loops, with the square roots of its weights. */
  Level rooted() {
    return reweighted((weight, node, neighbor) -> Math.sqrt(weight));
  }

  /** The finest level, without loops, with other weights. */
  Level reweighted(Reweighting change) {
    float[] changed = new float[entryCount()];
    double[] degrees = new double[nodeCount()];
    for (int node = 0; node < degrees.length; node++) {
      for (int entry = offsets[node]; entry < offsets[node + 1]; entry++) {
        changed[entry] = (float) change.of(weight(entry), node, targets[entry]);
        degrees[node] += changed[entry];
      }
    }
    int[] sizes = masses.sizes();
    Masses summed = Masses.ofNodes(degrees, populations(offsets, degrees, sizes), sizes);
    return new Level(offsets, targets, changed, degrees, summed);
  }

  /** The weight of the edge that an average unit of weight lies on, where none is above the cap. */
  double typicalWeight(double cap) {
    double sum = 0;
    double squares = 0;
    for (int entry = 0; weights != null && entry < entryCount(); entry++) {
      double weight = weights[entry] < cap ? weights[entry] : cap;
      sum += weight;
      squares += weight * weight;
    }
    return weights == null ? 1 : squares / sum;
  }

  /** The mean squared weight over the squared mean weight: 1 if all are equal. */
  double unevenness() {
    return weights == null ? 1 : typicalWeight(1) * entryCount() / masses.totalVolume();
  }

  /** The level whose nodes are these groups, in arrays of its own. */
  Level quotient(Groups groups, Work work) {
    int count = groups.count();
    Stretch[] stretches =
        Stretch.next(count, this, groups, 0, new Tallies(count, work.job()), work.job());
    work.spend(work());
    int[] starts = new int[count + 1];
    int[] neighbors = new int[Arrays.stream(stretches).mapToInt(Stretch::entryCount).sum()];
    float[] links = new float[neighbors.length];
    double[] leaving = new double[count];
    int row = 0;
    for (Stretch stretch : stretches) {
      row = stretch.copyTo(row, starts, neighbors, links, leaving);
    }
    return new Level(starts, neighbors, links, leaving, masses.summed(groups.of(), count));
  }

  /** This level as a graph, with the weight inside each node as a loop. */
  Graph toGraph(Job job) {
    GraphBuilder builder = new GraphBuilder(nodeCount());
    for (int node = 0; node < nodeCount(); node++) {
      builder.add(node, node, Math.max(0, masses.volumes()[node] - outer[node]) / 2);
      for (int entry = offsets[node]; entry < offsets[node + 1]; entry++) {
        if (targets[entry] > node) {
          builder.add(node, targets[entry], weight(entry));
        }
      }
    }
    return builder.build(job);
  }

  int nodeCount() {
    return outer.length;
  }

  int entryCount() {
    return offsets[nodeCount()] - offsets[0];
  }

  double weight(int entry) {
    return weights == null ? 1 : weights[entry];
  }

  /** The members that the node stands for. */
  int size(int node) {
    return masses.sizes()[node];
  }

  /** Adds each of the node's edges to {@code sums}, under the label of its far end. */
  void tally(int node, int[] labels, Tally sums) {
    sums.addAll(targets, weights, offsets[node], offsets[node + 1], labels);
  }

  /** Adds each edge of a group's nodes to {@code sums}, under the group of its far end. */
  void tally(Groups groups, int group, Tally sums, Work work) {
    for (int at = groups.starts()[group]; at < groups.starts()[group + 1]; at++) {
      tally(groups.members()[at], groups.of(), sums);
      work.spend(work(groups.members()[at]));
    }
  }

  /** The weight from a node to those that have a label. */
  double weightTo(int node, int[] labels, int label) {
    double sum = 0;
    for (int entry = offsets[node], end = offsets[node + 1]; entry < end; entry++) {
      sum += labels[targets[entry]] == label ? weight(entry) : 0;
    }
    return sum;
  }

  /** The weight from a node to those with another label than its own. */
  double leaving(int node, int[] labels) {
    int label = labels[node];
    double sum = 0;
    for (int entry = offsets[node], end = offsets[node + 1]; entry < end; entry++) {
      // A product, because a branch here cannot be predicted.
      sum += weight(entry) * (labels[targets[entry]] == label ? 0 : 1);
    }
    return sum;
  }

  boolean isLarge() {
    return work() >= LARGE_WORK;
  }

  /** The work of reading one node's row. */
  int work(int node) {
    return offsets[node + 1] - offsets[node] + NODE_WORK;
  }

  /** The work of reading every row. */
  long work() {
    return entryCount() + (long) NODE_WORK * nodeCount();
  }
}
