package elli.refine;

import elli.graph.NodeHeap;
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

  ClusterMoves(NodeHeap heap, SplittableRandom random, Work work) {
    this.splits = heap;
    this.random = random;
    this.work = work;
  }

  /** Pairs the cheapest merges with the best splits while that lowers the cost; true if it did. */
  boolean exchange(Clusters clusters) {
    Merges merges = Merges.of(clusters, work);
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
      int freed = clusters.nodeCount(cluster) <= clusters.nodeCount(partner) ? cluster : partner;
      int kept = cluster + partner - freed;
      if (changed[freed] || reused[kept] || !clusters.hasRoom(kept, clusters.size(freed))) {
        continue;
      }
      double change = clusters.moveAll(merges.members(), freed, kept);
      int node = nextSplit(clusters);
      if (node >= 0 && clusters.improves(change + clusters.splitChange(node))) {
        changed[freed] = true;
        reused[freed] = true;
        changed[kept] = true;
        changed[clusters.labels()[node]] = true;
        clusters.move(node, freed);
        improved = true;
      } else {
        clusters.moveAll(merges.members(), freed, freed);
        failures++;
      }
    }
    splits.clear();
    clusters.rescale();
    return improved;
  }

  /** Makes one of the better exchanges, chosen at random, whatever it costs. */
  void perturb(Clusters clusters) {
    Merges merges = Merges.of(clusters, work);
    listSplits(clusters);
    int cluster = pick(merges.queue(), MEAN_MERGE_RANK);
    int node = pick(splits, MEAN_SPLIT_RANK);
    splits.clear();
    if (cluster >= 0 && node >= 0) {
      clusters.moveAll(merges.members(), cluster, merges.partners()[cluster]);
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

  private void listSplits(Clusters clusters) {
    for (int node = 0; node < clusters.labels().length; node++) {
      if (canSplitOff(clusters, node)) {
        splits.offer(node, clusters.splitChange(node));
      }
      work.spend(Level.NODE_WORK);
    }
  }

  private static boolean canSplitOff(Clusters clusters, int node) {
    return clusters.canLeave(node) && clusters.limits().allows(clusters.level().size(node));
  }

  /** The node that is now best to split off, or -1. */
  private int nextSplit(Clusters clusters) {
    while (!splits.isEmpty()) {
      int node = splits.removeLowest();
      work.spend(Level.NODE_WORK);
      if (canSplitOff(clusters, node)) {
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
