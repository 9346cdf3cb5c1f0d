package elli.refine;

import elli.graph.NodeHeap;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The evidence for every number of clusters, from one multilevel run: a partition into too many
 * clusters is merged down, cheapest merge first, and its nodes move whenever a share has gone.
 */
public final class Sweep {
  /** The share of the clusters that is left when the nodes move again. */
  private static final double PHASE = 0.6;

  /** Moves that gain less than this share of the best evidence count as none. */
  private static final double STILL = 0.001;

  private final Level level;
  private final DescriptionLength cost;
  private final Work work;
  private final NodeMoves moves;

  /** At index k-1, the most nats that k clusters were seen to save. */
  private final double[] saved;

  /** And how many of those clusters were lone members. */
  private final int[] lone;

  private int[] best;
  private double most;

  /** Weighs up to {@code top} clusters. */
  public Sweep(Evidence evidence, int top) {
    int[] start = evidence.roughPartition(top);
    level = evidence.level();
    cost = evidence.cost();
    work = new Work(evidence.job());
    moves = new NodeMoves(level.nodeCount(), new NodeHeap(0), new SplittableRandom(0), work);
    saved = new double[top];
    Arrays.fill(saved, 1, top, Double.NEGATIVE_INFINITY);
    lone = new int[top];
    best = new int[level.nodeCount()];
    mergeDown(start);
  }

  /**
   * For each k, at index k-1, the nats that k clusters save. A hub saves some by standing alone,
   * but is no cluster, so lone members add nothing.
   */
  public double[] evidence() {
    double[] evidence = new double[saved.length];
    Arrays.setAll(evidence, at -> Math.min(saved[at], saved[Math.max(0, at - lone[at])]));
    return evidence;
  }

  /** The partition that saved most. */
  public int[] best() {
    return best;
  }

  /** Takes over a partition if it beats the best, and weighs its merges too. True if it did. */
  public boolean offer(int[] labels) {
    int count = Groups.count(labels);
    if (!weigh(new Clusters(level, labels, count, cost, work), count)) {
      return false;
    }
    best = labels;
    mergeDown(labels.clone());
    return true;
  }

  private void mergeDown(int[] start) {
    int[] labels = start;
    for (int count = Groups.count(start); count > 1; count = Groups.count(labels)) {
      Clusters clusters = new Clusters(level, labels, count, cost, work);
      double unmoved = saved[count - 1];
      moves.descend(clusters);
      best = weigh(clusters, count) ? labels : best;
      // Past the best count whole communities merge. Once that moves no node, it will not again.
      boolean isStill = saved[count - 1] < most && saved[count - 1] - unmoved < STILL * most;
      labels = merged(labels, count, isStill ? 1 : Math.max(1, (int) (PHASE * count)));
    }
  }

  private int[] merged(int[] labels, int count, int target) {
    int[] bestMerges = new int[count];
    double before = most;
    int[] merges =
        Merges.downTo(
            target,
            level.quotient(Groups.of(labels, count), work),
            cost,
            SizeLimits.NONE,
            work,
            (fewer, left) -> {
              if (left > 1 && weigh(fewer, left)) {
                System.arraycopy(fewer.labels(), 0, bestMerges, 0, count);
              }
            });
    if (most > before) {
      Groups.renumber(bestMerges, count);
      best = after(labels, bestMerges);
    }
    return after(labels, merges);
  }

  private static int[] after(int[] labels, int[] merges) {
    return Arrays.stream(labels).map(label -> merges[label]).toArray();
  }

  /** True if no partition so far has saved as much. */
  private boolean weigh(Clusters clusters, int count) {
    double nats = -cost.score(clusters);
    if (nats > saved[count - 1]) {
      saved[count - 1] = nats;
      lone[count - 1] =
          (int) IntStream.range(0, clusters.count()).filter(c -> clusters.size(c) == 1).count();
    }
    boolean isBest = nats > most;
    most = Math.max(most, nats);
    return isBest;
  }
}
