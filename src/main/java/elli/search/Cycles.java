package elli.search;

import elli.dense.Block;
import elli.graph.Groups;
import elli.graph.NodeHeap;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The ways to make one partition, each in near-linear time. On a graph they are multilevel: they
 * improve the partition at each level from a coarse one down, where one move shifts a whole group.
 */
final class Cycles {
  /** Trial clusters start on at most this many of the finest coarse levels. */
  private static final int TRIAL_LEVELS = 4;

  private final Problem problem;
  private final Level finest;
  private final SplittableRandom random;
  private int sweeps = Settings.ROUGH_SWEEPS;

  Cycles(Problem problem, long seed) {
    this.problem = problem;
    finest = problem.level();
    random = new SplittableRandom(seed);
  }

  /** Coarsens by the links alone, where the terms are too large to be read at every level. */
  Coarsening coarsen(int[] regions) {
    return Coarsening.of(problem, finest.isGraph() ? finest : finest.bare(), regions, random);
  }

  /** From the nodes of a coarse level, merged down. */
  Clusters fromCoarseNodes(Coarsening levels) {
    int depth = levels.coarsestWith((long) Settings.GROUPS_PER_CLUSTER * problem.k());
    if (!finest.isGraph()) {
      int[] groups = levels.ancestors(depth);
      int[] bySize = Groups.byFalling(finest.sizesOf(groups));
      int[] numbers = new int[bySize.length];
      // Merging is slow here, so the smaller groups are dissolved at once.
      long kept =
          problem.isFree() ? bySize.length : (long) Settings.GROUPS_PER_CLUSTER * problem.k();
      for (int rank = 0; rank < bySize.length; rank++) {
        numbers[bySize[rank]] = rank < kept ? rank : -1;
      }
      return from(Newcomers.spread(problem, Groups.pick(numbers, groups)));
    }
    return descend(levels, depth, 0, mergedNodes(levels, depth));
  }

  /**
   * The better of these labels of a level and {@link #fromCoarseNodes}, judged while it is cheap.
   */
  Clusters betterOf(Coarsening levels, int start, int[] labels) {
    int end = start;
    while (end > 0 && !levels.levels().get(end - 1).isLarge()) {
      end--;
    }
    int depth =
        Math.max(end, levels.coarsestWith((long) Settings.GROUPS_PER_CLUSTER * problem.k()));
    Clusters given = descend(levels, start, end, labels);
    Clusters merged = descend(levels, depth, end, mergedNodes(levels, depth));
    Clusters better = merged.cost() < given.cost() ? merged : given;
    return end == 0 ? better : descend(levels, end - 1, 0, levels.project(better.labels(), end));
  }

  private int[] mergedNodes(Coarsening levels, int depth) {
    Level level = levels.levels().get(depth);
    return Merges.reduce(problem, level, Groups.singletons(level.nodeCount()), random);
  }

  /** From the cells of a term's sketch, with enough to spare that each cluster gets one. */
  @Nullable Clusters fromSketch(Term term) {
    Block points = term.sketch(problem.job());
    int cells =
        problem.isFree()
            ? Settings.FREE_CELLS
            : Math.max(Settings.FEWEST_CELLS, Settings.GROUPS_PER_CLUSTER * problem.k());
    if (points == null) {
      return null;
    }
    int[] labels = Cells.of(points, Math.min(cells, finest.nodeCount()), problem.job());
    if (Groups.count(labels) < 2) {
      return null;
    }
    // Moves among too many cells would fit the noise of faint communities.
    return from(
        problem.isFree() ? labels : new Merges(problem, finest, labels).downTo(problem.k()));
  }

  /** From any labels: they are brought to the count, and single nodes move. */
  Clusters from(int[] start) {
    int[] labels = Merges.reduce(problem, finest, start, random);
    if (Groups.count(labels) < problem.k()) {
      labels = new Splits(problem, labels).growTo(problem.k());
    }
    return refine(finest, labels);
  }

  /** Lets the nodes move to the end, where only a few sweeps were spent on a candidate. */
  Clusters finish(int[] labels) {
    sweeps = Settings.MAX_SWEEPS;
    return improve(Clusters.of(problem, labels).sharpened());
  }

  /** Improves a partition on levels that also keep the borders of another. */
  Clusters combine(int[] labels, int[] other) {
    if (!finest.isGraph()) {
      return refine(finest, labels.clone());
    }
    Coarsening levels = coarsen(Groups.intersection(labels, other));
    return descend(levels, levels.depth(), 0, levels.lift(labels, levels.depth()));
  }

  /** Splits the clusters in two, and merges back whichever are cheapest. */
  Clusters divide(int[] labels) {
    return from(new Splits(problem, labels, random.nextLong()).splitAll());
  }

  /** As {@link #divide}, with only the splits that have evidence. Null if none has. */
  @Nullable Clusters dividePaid(int[] labels) {
    int[] more = new Splits(problem, labels, random.nextLong()).splitPaid();
    return Groups.count(more) > Groups.count(labels) ? from(more) : null;
  }

  /**
   * Starts trial clusters from the most promising nodes of some coarse levels, lets them take shape
   * beside the others, and then merges away the weakest of all.
   */
  Clusters growTrials(int[] start) {
    Coarsening levels = coarsen(start);
    int top = levels.coarsestWith((long) Settings.GROUPS_PER_CLUSTER * Groups.count(start));
    int depth =
        Math.min(
            top,
            random.nextInt(
                finest.nodeCount() < TRIAL_LEVELS * Settings.FEW_CLUSTERS ? 0 : 1,
                TRIAL_LEVELS + 1));
    int end = random.nextBoolean() ? 0 : Math.max(0, depth - 1);
    int[] labels = levels.lift(start, depth);
    int trials = Math.max(Settings.FEWEST_CELLS, problem.k() / 2) / 2;
    trials = end == 0 ? trials : 1 + random.nextInt(trials);
    do {
      Level level = levels.levels().get(depth);
      Clusters clusters = new Clusters(problem, level, labels, Groups.count(labels) + trials);
      openBest(clusters);
      labels =
          depth == 0
              ? improve(clusters).labels()
              : levels.project(improve(clusters).labels(), depth--);
    } while (depth > end);
    return descend(
        levels, end, 0, Merges.reduce(problem, levels.levels().get(end), labels, random));
  }

  /** Fills the empty clusters with the nodes that gain most by standing alone. */
  private void openBest(Clusters clusters) {
    Level level = clusters.level();
    Offers offers = clusters.offers(0);
    NodeHeap heap = new NodeHeap(level.nodeCount());
    for (int node = 0; node < level.nodeCount(); node++) {
      heap.offer(node, Double.NEGATIVE_INFINITY);
    }
    for (int empty = clusters.nextEmpty(0); empty >= 0 && !heap.isEmpty(); ) {
      int node = heap.removeLowest();
      clusters.job().checkStop(node);
      if (clusters.canLeave(node) && clusters.limits().allows(level.sizes()[node])) {
        clusters.list(node, empty, offers);
        clusters.score(node, offers);
        double loss = offers.score(offers.cluster(0)) - offers.score(empty);
        if (heap.isEmpty() || loss <= heap.lowestKey()) {
          clusters.move(node, empty);
          empty = clusters.nextEmpty(empty);
        } else {
          heap.offer(node, loss);
        }
      }
    }
    clusters.fit();
  }

  /** Improves labels of a level, and then on each finer one. */
  private Clusters descend(Coarsening levels, int start, int end, int[] startLabels) {
    int[] labels = startLabels;
    for (int depth = start; depth > end; depth--) {
      labels = levels.project(refine(levels.levels().get(depth), labels).labels(), depth);
    }
    return refine(levels.levels().get(end), labels);
  }

  private Clusters refine(Level level, int[] start) {
    if (!problem.isFree() || !level.isGraph()) {
      return improve(new Clusters(problem, level, start, Groups.count(start)));
    }
    int[] labels = Groups.renumbered(start);
    int count = Groups.count(labels);
    int capacity = level.isFinest() ? count : count + level.nodeCount() / 2;
    return improve(new Clusters(problem, level, labels, capacity).withFreeCount().sharpened());
  }

  private Clusters improve(Clusters clusters) {
    Level level = clusters.level();
    Moves moves = new Moves(Balancer.balance(clusters), 0, random);
    do {
      moves.settle(level.isGraph() ? Settings.MAX_SWEEPS : sweeps);
    } while (clusters.sharpen());
    return clusters;
  }
}
