package elli.refine;

import elli.graph.Graph;
import elli.graph.GraphBuilder;
import elli.graph.Tally;
import elli.kernel.Prefetch;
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

  /** The labels of fewer nodes stay in the cache. */
  private static final int UNCACHED_NODES = 1 << 16;

  /** The nodes whose rows and neighbours are fetched together. */
  private static final int BATCH = 64;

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

  /**
   * Brings into the cache what the next of {@code nodes[from, to)} will read: their rows, and the
   * labels at the far ends. Returns where it stopped. As in {@link Prefetch}, each loop waits for
   * many lines at once.
   */
  int prefetch(int[] nodes, int from, int to, int[] labels) {
    if (nodeCount() < UNCACHED_NODES || entryCount() == 0) {
      return to;
    }
    int stop = from + Math.min(BATCH, to - from);
    int bits = 0;
    for (int i = from; i < stop; i++) {
      bits ^= offsets[nodes[i]];
    }
    for (int i = from; i < stop; i++) {
      int last = Math.max(0, offsets[nodes[i] + 1] - 1);
      int first = Math.min(last, offsets[nodes[i]]);
      bits ^= targets[first] + targets[last];
      bits ^= weights == null ? 0 : Float.floatToRawIntBits(weights[first] + weights[last]);
    }
    for (int i = from; i < stop; i++) {
      for (int entry = offsets[nodes[i]], end = offsets[nodes[i] + 1]; entry < end; entry++) {
        bits ^= labels[targets[entry]];
      }
    }
    Prefetch.keep(bits);
    return stop;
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
