package elli.search;

import elli.graph.Groups;
import elli.graph.NodeHeap;
import elli.graph.Rows;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Brings clusters within their size limits by the moves that lose least. Members flow from
 * neighbour to neighbour, from clusters that are too large towards those with room, and from those
 * with members to spare towards those that are too small.
 */
final class Balancer {
  /** Rounds without progress after which the flow along borders is given up. */
  private static final int PATIENCE = 3;

  private static final int FAR = Integer.MAX_VALUE;

  private final Clusters clusters;
  private final Level level;
  private final SizeLimits limits;
  private final Offers offers;
  private final NodeHeap heap;

  /** Which moves a round allows. */
  @FunctionalInterface
  private interface Flow {
    boolean allows(int node, int from, int to);
  }

  private Balancer(Clusters clusters) {
    this.clusters = clusters;
    level = clusters.level();
    limits = clusters.limits();
    offers = clusters.offers(0);
    heap = new NodeHeap(level.nodeCount());
  }

  /**
   * On a finest level, nodes may join clusters that they do not touch. So it meets the limits for
   * certain if they can be met, each node is one member, and no constraint forbids it.
   */
  static Clusters balance(Clusters clusters) {
    if (clusters.violation() > 0) {
      new Balancer(clusters).run();
      clusters.fit();
    }
    return clusters;
  }

  private void run() {
    double least = clusters.violation();
    double nearest = Double.POSITIVE_INFINITY;
    for (int idle = 0; level.isGraph() && least > 0 && idle < PATIENCE; idle++) {
      double distance = flowAlongBorders();
      double left = clusters.violation();
      if (left < least || distance < nearest) {
        idle = -1;
        nearest = left < least ? Double.POSITIVE_INFINITY : distance;
        least = Math.min(least, left);
      }
    }
    if (level.isFinest() && clusters.violation() > 0) {
      flow(
          (node, from, to) ->
              clusters.hasRoom(to, node)
                  && clusters.canLeave(node)
                  && (clusters.size(from) > limits.maxSize()
                      || clusters.size(to) < limits.minSize()),
          true);
    }
  }

  /** One round. Returns how many steps the members in excess and those lacking had still to go. */
  private double flowAlongBorders() {
    int min = limits.minSize();
    int max = limits.maxSize();
    Rows borders =
        level.links().quotient(Groups.of(clusters.labels(), clusters.capacity()), clusters.job());
    int[] toRoom = distances(borders, cluster -> clusters.size(cluster) < max);
    int[] toSpare = distances(borders, cluster -> clusters.size(cluster) > min);
    double remaining = 0;
    for (int cluster = 0; cluster < clusters.capacity(); cluster++) {
      double size = clusters.size(cluster);
      int steps = size > max ? toRoom[cluster] : toSpare[cluster];
      remaining += steps < FAR ? limits.excess(size) * steps : 0;
    }
    flow(
        (node, from, to) ->
            (clusters.size(from) > max
                    && toRoom[to] < toRoom[from]
                    && (toRoom[to] > 0 || clusters.size(to) < max))
                || (clusters.size(to) < min
                    && toSpare[from] < toSpare[to]
                    && (toSpare[from] > 0 || clusters.size(from) > min)),
        false);
    return remaining;
  }

  /** Each cluster's number of borders from the nearest one that is wanted. */
  private static int[] distances(Rows borders, IntPredicate wanted) {
    int[] distances = new int[borders.rowCount()];
    Arrays.fill(distances, FAR);
    int[] queue = new int[distances.length];
    int end = 0;
    for (int cluster = 0; cluster < distances.length; cluster++) {
      if (wanted.test(cluster)) {
        distances[cluster] = 0;
        queue[end++] = cluster;
      }
    }
    for (int next = 0; next < end; next++) {
      int cluster = queue[next];
      for (int entry = borders.start(cluster); entry < borders.end(cluster); entry++) {
        int other = borders.columns()[entry];
        if (distances[other] == FAR) {
          distances[other] = distances[cluster] + 1;
          queue[end++] = other;
        }
      }
    }
    return distances;
  }

  /** Makes allowed moves, the cheapest first. Each node moves at most once. */
  private void flow(Flow flow, boolean anywhere) {
    Rows links = level.links();
    int[] labels = clusters.labels();
    boolean[] hasMoved = new boolean[labels.length];
    int smallest = anywhere ? smallest() : -1;
    for (int node = 0; node < labels.length; node++) {
      offer(node, loss(node, flow, smallest));
    }
    for (double left = clusters.violation(); left > 0 && !heap.isEmpty(); ) {
      int node = heap.removeLowest();
      // Filling one cluster at a time keeps together the nodes that follow each other there.
      if (anywhere && !flow.allows(node, labels[node], smallest) && isNeeded(node, smallest)) {
        smallest = smallest();
      }
      double loss = loss(node, flow, smallest);
      if (loss == Double.POSITIVE_INFINITY || (!heap.isEmpty() && loss > heap.lowestKey())) {
        offer(node, loss);
        continue;
      }
      int from = labels[node];
      int to = offers.best();
      left -= limits.excess(clusters.size(from)) + limits.excess(clusters.size(to));
      clusters.move(node, to);
      left += limits.excess(clusters.size(from)) + limits.excess(clusters.size(to));
      hasMoved[node] = true;
      for (int entry = links.start(node); level.isGraph() && entry < links.end(node); entry++) {
        int next = links.columns()[entry];
        // A hub's row would be read again for each of its neighbours.
        if (!hasMoved[next] && labels[next] != to && links.length(next) <= 8 * links.length(node)) {
          offer(next, loss(next, flow, smallest));
        }
      }
    }
    heap.clear();
  }

  /** Whether another cluster than the one being filled may take the node. */
  private boolean isNeeded(int node, int filled) {
    return clusters.size(filled) >= limits.minSize() && clusters.canLeave(node);
  }

  private void offer(int node, double loss) {
    if (loss < Double.POSITIVE_INFINITY) {
      heap.offer(node, loss);
    }
  }

  private int smallest() {
    clusters.job().checkStop();
    int smallest = -1;
    for (int cluster = 0; cluster < clusters.capacity(); cluster++) {
      if (clusters.nodeCount(cluster) > 0
          && (smallest < 0 || clusters.size(cluster) < clusters.size(smallest))) {
        smallest = cluster;
      }
    }
    return smallest;
  }

  /**
   * The least that an allowed move of the node loses, for each of its members.
   *
   * @param fallback a cluster that it may join without touching it, or -1
   */
  private double loss(int node, Flow flow, int fallback) {
    int own = clusters.labels()[node];
    if (level.sizes()[node] == 0 || clusters.nodeCount(own) == 1) {
      return Double.POSITIVE_INFINITY;
    }
    clusters.job().checkStop(node);
    clusters.list(node, fallback, offers);
    boolean isScored = false;
    double best = Double.NEGATIVE_INFINITY;
    for (int offer = 1; offer < offers.size(); offer++) {
      int cluster = offers.cluster(offer);
      if (flow.allows(node, own, cluster) && clusters.allows(node, cluster, offers)) {
        if (!isScored && !level.isGraph()) {
          clusters.score(node, offers);
          isScored = true;
        }
        double gain = gain(cluster) - gain(own);
        if (gain > best) {
          best = gain;
          offers.choose(cluster);
        }
      }
    }
    return -best / level.sizes()[node];
  }

  /** In a graph the cut decides: scores swing with the very sizes that are being changed. */
  private double gain(int cluster) {
    return level.isGraph() ? offers.weightsIn(level.links()).sum(cluster) : offers.score(cluster);
  }
}
