package elli.refine;

import elli.graph.NodeHeap;
import elli.graph.Tally;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/**
 * Each cluster's best merge with a neighbour that has room for it.
 *
 * @param members the clusters as they were when this was listed
 * @param partners each cluster's neighbour; where none has room, its smallest; -1 without any
 * @param queue the clusters that have such a merge, by its change in cost
 */
record Merges(Groups members, int[] partners, NodeHeap queue) {
  /** The pace at which merges are as good as if each were priced afresh. */
  static final int PACE = 32;

  /**
   * Labels that put the nodes of a small level into k clusters, by merges alone.
   *
   * @param pace merges are priced again after one in so many clusters has gone
   * @param afterEach is shown the clusters after each merge, and how many are left
   */
  static int[] downTo(
      int k,
      int pace,
      Level level,
      Cost cost,
      SizeLimits limits,
      Work work,
      ObjIntConsumer<Clusters> afterEach) {
    int[] labels = new int[level.nodeCount()];
    Arrays.setAll(labels, node -> node);
    for (int count = labels.length; count > k; count = Groups.renumber(labels, count)) {
      Clusters clusters = new Clusters(level, labels, count, cost, work).within(limits);
      int[] left = {count};
      of(clusters, work)
          .make(
              clusters,
              Math.min(count - k, 1 + count / pace),
              () -> afterEach.accept(clusters, --left[0]));
    }
    return labels;
  }

  static Merges of(Clusters clusters, Work work) {
    Level level = clusters.level();
    int count = clusters.count();
    Groups members = Groups.of(clusters.labels(), count);
    Merges merges = new Merges(members, new int[count], new NodeHeap(count));
    Tally links = new Tally(count);
    for (int cluster = 0; cluster < count; cluster++) {
      for (int at = members.starts()[cluster]; at < members.starts()[cluster + 1]; at++) {
        int node = members.members()[at];
        if (clusters.leaving(node) > 0) {
          level.tally(node, clusters.labels(), links);
          work.spend(level.work(node));
        }
      }
      merges.choosePartner(clusters, cluster, links);
      links.clear();
    }
    return merges;
  }

  private void choosePartner(Clusters clusters, int cluster, Tally links) {
    double best = Double.POSITIVE_INFINITY;
    int partner = -1;
    int heaviest = links.heaviest(cluster);
    for (int i = 0; i < links.size(); i++) {
      int other = links.key(i);
      if (other == cluster || clusters.isThread(links, other, heaviest)) {
        continue;
      }
      if (clusters.hasRoom(other, clusters.size(cluster))) {
        double change = clusters.mergeChange(cluster, other, links.sum(other));
        if (change < best) {
          best = change;
          partner = other;
          queue.offer(cluster, change);
        }
      } else if (partner < 0 || clusters.size(other) < clusters.size(partner)) {
        partner = other;
      }
    }
    partners[cluster] = partner;
  }

  /**
   * Makes the cheapest merges, at least one and at most {@code most}, and runs {@code afterEach}
   * after each. Where no neighbour has room, the smallest clusters go.
   */
  void make(Clusters clusters, int most, Runnable afterEach) {
    boolean forced = queue.isEmpty();
    if (forced) {
      queueBySize(clusters);
    }
    boolean[] grown = new boolean[clusters.count()];
    int[] listedSizes = IntStream.range(0, clusters.count()).map(clusters::size).toArray();
    int made = 0;
    // Only the head of the queue counts as cheap; the rest is priced again in the next round.
    for (int seen = 0; seen < 2 * most && made < most && !queue.isEmpty(); seen++) {
      int cluster = queue.removeLowest();
      // The partner may itself have been merged away in this round.
      int partner = clusters.labels()[members.first(partners[cluster])];
      // The price of joining a larger partner hardly changes as that grows. Otherwise it is stale.
      boolean stale = grown[partner] && listedSizes[cluster] > listedSizes[partners[cluster]];
      if (!grown[cluster]
          && !stale
          && (forced || clusters.hasRoom(partner, clusters.size(cluster)))) {
        clusters.moveAll(members, cluster, partner);
        grown[partner] = true;
        made++;
        afterEach.run();
      }
    }
  }

  /** A cluster without neighbours gets the next in size as its partner. */
  private void queueBySize(Clusters clusters) {
    long[] order = new long[clusters.count()];
    Arrays.setAll(order, cluster -> (long) clusters.size(cluster) << Integer.SIZE | cluster);
    Arrays.sort(order);
    for (int rank = 0; rank < order.length - 1; rank++) {
      int cluster = (int) order[rank];
      partners[cluster] = partners[cluster] < 0 ? (int) order[rank + 1] : partners[cluster];
      queue.offer(cluster, rank);
    }
  }
}
