package elli.refine;

import static elli.refine.Logarithm.log;

import elli.graph.Tally;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The few nodes that are linked to a large part of a graph. The description puts a hub in one
 * cluster, to which each of its edges then draws a node, even where the hub belongs to all alike.
 *
 * @param nodes in ascending order
 */
record Hubs(Level level, int[] nodes) {
  /** A hub is linked to more than this share of the nodes. */
  private static final double LEAST_SHARE = 0.1;

  /** And to this multiple of what the mean node is. */
  private static final double LEAST_FACTOR = 4;

  /** A hub is common if its edges say under this share of what the others do about clusters. */
  private static final double COMMON_SHARE = 0.25;

  static Hubs of(Level level) {
    int[] offsets = level.offsets();
    int count = level.nodeCount();
    double least = Math.max(LEAST_SHARE * count, LEAST_FACTOR * level.entryCount() / count);
    return new Hubs(
        level,
        IntStream.range(0, count).filter(v -> offsets[v + 1] - offsets[v] > least).toArray());
  }

  /** Those whose neighbours are spread over the clusters about as all nodes are. */
  int[] commonTo(int[] labels) {
    if (nodes.length == 0) {
      return nodes;
    }
    int[] sizes = Groups.sizes(labels, Groups.count(labels));
    double most = COMMON_SHARE * natsOfOtherEdges(labels, sizes.length);
    return Arrays.stream(nodes).filter(hub -> natsOfEdges(hub, labels, sizes) < most).toArray();
  }

  /** What an edge of the hub says about the cluster of its far end. */
  private double natsOfEdges(int hub, int[] labels, int[] sizes) {
    int from = level.offsets()[hub];
    int to = level.offsets()[hub + 1];
    Tally counts = new Tally(sizes.length);
    counts.addAll(level.targets(), null, from, to, labels);
    double nats = 0;
    for (int i = 0; i < counts.size(); i++) {
      int cluster = counts.key(i);
      nats +=
          divergence(counts.sum(cluster) / (to - from), (double) sizes[cluster] / labels.length);
    }
    return nats;
  }

  /** What an edge between two other nodes says about whether they share a cluster. */
  private double natsOfOtherEdges(int[] labels, int k) {
    boolean[] isHub = new boolean[labels.length];
    Arrays.stream(nodes).forEach(hub -> isHub[hub] = true);
    double[] ends = new double[k];
    double inside = 0;
    for (int node = 0; node < labels.length; node++) {
      for (int at = level.offsets()[node]; !isHub[node] && at < level.offsets()[node + 1]; at++) {
        int other = level.targets()[at];
        ends[labels[node]] += isHub[other] ? 0 : 1;
        inside += !isHub[other] && labels[other] == labels[node] ? 1 : 0;
      }
    }
    double all = Math.max(1, Arrays.stream(ends).sum());
    double byChance = Arrays.stream(ends).map(own -> own / all * own / all).sum();
    return inside / all > byChance
        ? divergence(inside / all, byChance) + divergence(1 - inside / all, 1 - byChance)
        : 0;
  }

  /** One term of the Kullback-Leibler divergence. */
  private static double divergence(double share, double expected) {
    return share > 0 ? share * log(share / expected) : 0;
  }
}
