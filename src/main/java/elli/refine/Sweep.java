package elli.refine;

import elli.graph.NodeHeap;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The evidence for every number of clusters. Partitions into too many are merged down, cheapest
 * merge first, and their nodes move whenever a share of the clusters has gone.
 */
public final class Sweep {
  /** Moves that gain less than this share of the best evidence count as none. */
  private static final double STILL = 0.001;

  /**
   * How well a partition is merged down.
   *
   * @param kept the share of the clusters that is left when the nodes move again
   * @param sweeps how often the nodes are then gone over, at most
   * @param pace merges are priced again after one in so many clusters has gone
   */
  private record Care(double kept, int sweeps, int pace) {
    /** For cells, whose borders mostly run through communities, where nodes would move for long. */
    static final Care ROUGH = new Care(0.4, 1, 2);

    static final Care FULL = new Care(0.6, Integer.MAX_VALUE, Merges.PACE);
  }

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

  /** Is to weigh up to {@code top} clusters, and has no partition yet. */
  public Sweep(Evidence evidence, int top) {
    level = evidence.level();
    cost = evidence.cost();
    work = new Work(evidence.job());
    moves = new NodeMoves(level.nodeCount(), new NodeHeap(0), new SplittableRandom(0), work);
    saved = new double[top];
    Arrays.fill(saved, 1, top, Double.NEGATIVE_INFINITY);
    lone = new int[top];
    best = new int[level.nodeCount()];
  }

  /** A rough partition into one or a few clusters, from a few dozen readings. */
  public static int[] glance(Evidence evidence) {
    Sweep sweep = new Sweep(evidence, Math.min(Diffusion.FEW_CELLS, evidence.level().nodeCount()));
    sweep.addCells();
    return sweep.best;
  }

  /**
   * For each k, at index k-1, the nats that k clusters save. A hub saves some by standing alone,
   * but is no cluster, so lone members add nothing.
   */
  public double[] evidence() {
    double[] evidence = saved.clone();
    for (int at = 0; at < evidence.length; at++) {
      evidence[at] = Math.min(saved[at], evidence[Math.max(0, at - lone[at])]);
    }
    return evidence;
  }

  /** The partition that saved most. */
  public int[] best() {
    return best;
  }

  /** Takes over a partition, and weighs it and its merges. True if one of them beat the best. */
  public boolean add(int[] labels) {
    double before = most;
    int count = Groups.count(labels);
    int top = saved.length;
    mergeDown(count > top ? merged(labels, count, top, Care.ROUGH) : labels, Care.FULL);
    return most > before;
  }

  /** Weighs the cells of a {@link Diffusion} and their merges, roughly. */
  public void addCells() {
    mergeDown(Diffusion.cells(level, saved.length, work.job()), Care.ROUGH);
  }

  /** Adds the best partition again, where that was weighed roughly. */
  public void polish() {
    add(best.clone());
  }

  private void mergeDown(int[] start, Care care) {
    int[] labels = start;
    for (int count = Groups.count(start); count > 1; count = Groups.count(labels)) {
      Clusters clusters = new Clusters(level, labels, count, cost, work);
      double unmoved = saved[count - 1];
      moves.descend(clusters, care.sweeps);
      best = weigh(clusters, count) ? labels : best;
      // Past the best count whole communities merge. Once that moves no node, it will not again.
      boolean isStill = saved[count - 1] < most && saved[count - 1] - unmoved < STILL * most;
      labels = merged(labels, count, isStill ? 1 : Math.max(1, (int) (care.kept * count)), care);
    }
  }

  private int[] merged(int[] labels, int count, int target, Care care) {
    int[] bestMerges = new int[count];
    double before = most;
    int[] merges =
        Merges.downTo(
            target,
            care.pace,
            level.quotient(Groups.of(labels, count), work),
            cost,
            SizeLimits.NONE,
            work,
            (fewer, left) -> {
              if (left > 1 && left <= saved.length && weigh(fewer, left)) {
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
    int[] merged = new int[labels.length];
    Arrays.setAll(merged, node -> merges[labels[node]]);
    return merged;
  }

  /** True if no partition so far has saved as much. */
  private boolean weigh(Clusters clusters, int count) {
    double nats = -cost.score(clusters);
    if (nats > saved[count - 1]) {
      saved[count - 1] = nats;
      lone[count - 1] = 0;
      for (int cluster = 0; cluster < clusters.count(); cluster++) {
        lone[count - 1] += clusters.size(cluster) == 1 ? 1 : 0;
      }
    }
    boolean isBest = nats > most;
    most = Math.max(most, nats);
    return isBest;
  }
}
