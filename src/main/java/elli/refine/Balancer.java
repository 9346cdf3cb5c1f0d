package elli.refine;

import elli.graph.NodeHeap;
import elli.graph.Tally;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Brings clusters within their size limits by the moves that cut least. Members flow from neighbour
 * to neighbour, from clusters that are too large towards those with room, and from those with
 * members to spare towards those that are too small.
 */
final class Balancer {
  /** Rounds without progress after which the flow along borders is given up. */
  private static final int PATIENCE = 3;

  private static final int FAR = Integer.MAX_VALUE;

  private final NodeHeap heap;
  private final Work work;

  /** The cluster that {@link #bestLoss} found. */
  private int target;

  /** Which moves a round allows. */
  @FunctionalInterface
  private interface Flow {
    boolean allows(int from, int to, int members);
  }

  Balancer(NodeHeap heap, Work work) {
    this.heap = heap;
    this.work = work;
  }

  /**
   * Meets the limits for certain if each node is one member, the limits can be met, and {@code
   * force} lets nodes join clusters that they do not touch.
   */
  void balance(Clusters clusters, boolean force) {
    long least = clusters.violation();
    if (least == 0) {
      return;
    }
    long nearest = Long.MAX_VALUE;
    for (int idle = 0; least > 0 && idle < PATIENCE; idle++) {
      long distance = flowAlongBorders(clusters);
      if (clusters.violation() < least || distance < nearest) {
        idle = -1;
        nearest = clusters.violation() < least ? Long.MAX_VALUE : distance;
        least = Math.min(least, clusters.violation());
      }
    }
    if (force && clusters.violation() > 0) {
      SizeLimits limits = clusters.limits();
      flow(
          clusters,
          (from, to, members) ->
              clusters.hasRoom(to, members)
                  && clusters.size(from) - members >= limits.minSize()
                  && (clusters.size(from) > limits.maxSize()
                      || clusters.size(to) < limits.minSize()),
          true);
    }
    clusters.rescale();
  }

  /** One round. Returns how many steps the members in excess and those lacking had still to go. */
  private long flowAlongBorders(Clusters clusters) {
    int min = clusters.limits().minSize();
    int max = clusters.limits().maxSize();
    Level borders = clusters.level().quotient(Groups.of(clusters.labels(), clusters.count()), work);
    int[] toRoom = distances(borders, cluster -> clusters.size(cluster) < max);
    int[] toSpare = distances(borders, cluster -> clusters.size(cluster) > min);
    long remaining = 0;
    for (int cluster = 0; cluster < clusters.count(); cluster++) {
      int size = clusters.size(cluster);
      remaining += size > max && toRoom[cluster] < FAR ? (long) (size - max) * toRoom[cluster] : 0;
      remaining +=
          size < min && toSpare[cluster] < FAR ? (long) (min - size) * toSpare[cluster] : 0;
    }
    flow(
        clusters,
        (from, to, members) ->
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
  private static int[] distances(Level borders, IntPredicate wanted) {
    int[] distances = new int[borders.nodeCount()];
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
      for (int entry = borders.offsets()[cluster];
          entry < borders.offsets()[cluster + 1];
          entry++) {
        if (distances[borders.targets()[entry]] == FAR) {
          distances[borders.targets()[entry]] = distances[cluster] + 1;
          queue[end++] = borders.targets()[entry];
        }
      }
    }
    return distances;
  }

  /** Makes allowed moves, the cheapest first. Each node moves at most once. */
  private void flow(Clusters clusters, Flow flow, boolean anywhere) {
    Level level = clusters.level();
    Tally links = new Tally(clusters.count());
    boolean[] moved = new boolean[level.nodeCount()];
    int smallest = anywhere ? smallest(clusters) : -1;
    for (int node = 0; node < moved.length; node++) {
      if (anywhere || clusters.leaving(node) > 0) {
        offer(node, bestLoss(clusters, node, flow, smallest, links));
      }
    }
    while (!heap.isEmpty()) {
      int node = heap.removeLowest();
      // Filling one cluster at a time keeps together the nodes that follow each other there.
      if (anywhere && !needsMembers(clusters, smallest, flow, node)) {
        smallest = smallest(clusters);
      }
      double loss = bestLoss(clusters, node, flow, smallest, links);
      if (loss == Double.POSITIVE_INFINITY || (!heap.isEmpty() && loss > heap.lowestKey())) {
        offer(node, loss);
        continue;
      }
      clusters.move(node, target);
      moved[node] = true;
      for (int entry = level.offsets()[node]; entry < level.offsets()[node + 1]; entry++) {
        int next = level.targets()[entry];
        if (!moved[next] && level.size(next) > 0 && clusters.labels()[next] != target) {
          // The least that it can lose; the true figure is found when its turn comes.
          heap.offer(next, (level.outer()[next] - 2 * clusters.leaving(next)) / level.size(next));
        }
      }
      if (clusters.violation() == 0) {
        heap.clear();
      }
    }
  }

  private static boolean needsMembers(Clusters clusters, int cluster, Flow flow, int node) {
    return flow.allows(clusters.labels()[node], cluster, clusters.level().size(node));
  }

  private void offer(int node, double loss) {
    if (loss < Double.POSITIVE_INFINITY) {
      heap.offer(node, loss);
    }
  }

  private int smallest(Clusters clusters) {
    int smallest = 0;
    for (int cluster = 1; cluster < clusters.count(); cluster++) {
      smallest = clusters.size(cluster) < clusters.size(smallest) ? cluster : smallest;
    }
    work.spend(clusters.count());
    return smallest;
  }

  /**
   * The least weight that an allowed move of the node adds to the cut, for each of its members.
   *
   * @param fallback a cluster that it may join without touching it, or -1
   */
  private double bestLoss(Clusters clusters, int node, Flow flow, int fallback, Tally links) {
    Level level = clusters.level();
    int own = clusters.labels()[node];
    int members = level.size(node);
    if (members == 0 || clusters.isPinned(node)) {
      return Double.POSITIVE_INFINITY;
    }
    level.tally(node, clusters.labels(), links);
    work.spend(level.work(node));
    target = fallback >= 0 && flow.allows(own, fallback, members) ? fallback : -1;
    for (int i = 0; i < links.size(); i++) {
      int cluster = links.key(i);
      if ((target < 0 || links.sum(cluster) > links.sum(target))
          && flow.allows(own, cluster, members)) {
        target = cluster;
      }
    }
    double loss =
        target < 0 ? Double.POSITIVE_INFINITY : (links.sum(own) - links.sum(target)) / members;
    links.clear();
    return loss;
  }
}
