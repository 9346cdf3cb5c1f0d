package elli.refine;

import elli.graph.NodeHeap;
import elli.graph.Tally;
import java.util.SplittableRandom;

/**
 * Changes that no run of small moves reaches: merging two neighbouring clusters, and giving the
 * label that this frees to a coarse node, which starts a new cluster elsewhere.
 */
final class ClusterMoves {
  private static final int MAX_FAILURES = 3;

  /** How far down their queues a perturbation reaches for its merge and its split. */
  private static final int MEAN_MERGE_RANK = 2;

  private static final int MEAN_SPLIT_RANK = 4;

  private final NodeHeap splits;
  private final SplittableRandom random;
  private final Work work;

  /** Each cluster's best merge, with the clusters queued by its change in cost. */
  private record Merges(Groups members, int[] partners, NodeHeap queue) {}

  ClusterMoves(NodeHeap heap, SplittableRandom random, Work work) {
    this.splits = heap;
    this.random = random;
    this.work = work;
  }

  /** Pairs the cheapest merges with the best splits while that lowers the cost; true if it did. */
  boolean exchange(Clusters clusters) {
    Merges merges = listMerges(clusters);
    listSplits(clusters);
    boolean[] changed = new boolean[clusters.count()];
    boolean[] reused = new boolean[clusters.count()];
    boolean improved = false;
    int failures = 0;
    while (failures < MAX_FAILURES
        && !merges.queue().isEmpty()
        && !splits.isEmpty()
        && clusters.improves(merges.queue().lowestKey() + splits.lowestKey())) {
      int cluster = merges.queue().removeLowest();
      int partner = merges.partners()[cluster];
      int freed = clusters.size(cluster) <= clusters.size(partner) ? cluster : partner;
      int kept = cluster + partner - freed;
      if (changed[freed] || reused[kept]) {
        continue;
      }
      double change = moveAll(clusters, merges.members(), freed, kept);
      int node = nextSplit(clusters);
      if (node >= 0 && clusters.improves(change + clusters.splitChange(node))) {
        changed[freed] = true;
        reused[freed] = true;
        changed[kept] = true;
        changed[clusters.labels()[node]] = true;
        clusters.move(node, freed);
        improved = true;
      } else {
        moveAll(clusters, merges.members(), freed, freed);
        failures++;
      }
    }
    splits.clear();
    clusters.rescale();
    return improved;
  }

  /** Makes one of the better exchanges, chosen at random, whatever it costs. */
  void perturb(Clusters clusters) {
    Merges merges = listMerges(clusters);
    listSplits(clusters);
    int cluster = pick(merges.queue(), MEAN_MERGE_RANK);
    int node = pick(splits, MEAN_SPLIT_RANK);
    splits.clear();
    if (cluster >= 0 && node >= 0) {
      moveAll(clusters, merges.members(), cluster, merges.partners()[cluster]);
      clusters.move(node, cluster);
      clusters.rescale();
    }
  }

  /** One of the first few in the queue, or -1 if it is empty. */
  private int pick(NodeHeap queue, int meanRank) {
    int picked = -1;
    while (!queue.isEmpty() && (picked < 0 || random.nextInt(meanRank) > 0)) {
      picked = queue.removeLowest();
    }
    return picked;
  }

  /**
   * Fills the empty clusters from {@code used} on with the best splits; returns how many are used.
   */
  int split(Clusters clusters, int used) {
    listSplits(clusters);
    int next = used;
    for (int node; next < clusters.count() && (node = nextSplit(clusters)) >= 0; next++) {
      clusters.move(node, next);
    }
    splits.clear();
    clusters.rescale();
    return next;
  }

  /** Makes the cheapest merges, at most {@code count} of them, and returns how many. */
  int merge(Clusters clusters, int count) {
    Merges merges = listMerges(clusters);
    boolean[] grown = new boolean[clusters.count()];
    int made = 0;
    // Only the head of the queue counts as cheap; the rest is priced again in the next round.
    for (int seen = 0; seen < 2 * count && made < count && !merges.queue().isEmpty(); seen++) {
      int cluster = merges.queue().removeLowest();
      // The partner may itself have been merged away in this round.
      int partner = clusters.labels()[merges.members().first(merges.partners()[cluster])];
      if (!grown[cluster]) {
        moveAll(clusters, merges.members(), cluster, partner);
        grown[partner] = true;
        made++;
      }
    }
    return made;
  }

  private static double moveAll(Clusters clusters, Groups members, int group, int to) {
    int from = clusters.labels()[members.first(group)];
    double before = clusters.cost(from) + clusters.cost(to);
    for (int at = members.starts()[group]; at < members.starts()[group + 1]; at++) {
      clusters.move(members.members()[at], to);
    }
    return clusters.cost(from) + clusters.cost(to) - before;
  }

  private Merges listMerges(Clusters clusters) {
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
      double best = Double.POSITIVE_INFINITY;
      for (int i = 0; i < links.size(); i++) {
        int other = links.key(i);
        double change = clusters.mergeChange(cluster, other, links.sum(other));
        if (other != cluster && change < best) {
          best = change;
          merges.partners()[cluster] = other;
          merges.queue().offer(cluster, change);
        }
      }
      links.clear();
    }
    return merges;
  }

  private void listSplits(Clusters clusters) {
    for (int node = 0; node < clusters.labels().length; node++) {
      if (clusters.size(clusters.labels()[node]) > 1) {
        splits.offer(node, clusters.splitChange(node));
      }
      work.spend(Level.NODE_WORK);
    }
  }

  /** The node that is now best to split off, or -1. */
  private int nextSplit(Clusters clusters) {
    while (!splits.isEmpty()) {
      int node = splits.removeLowest();
      work.spend(Level.NODE_WORK);
      if (clusters.size(clusters.labels()[node]) > 1) {
        double change = clusters.splitChange(node);
        if (splits.isEmpty() || change <= splits.lowestKey()) {
          return node;
        }
        splits.offer(node, change);
      }
    }
    return -1;
  }
}
