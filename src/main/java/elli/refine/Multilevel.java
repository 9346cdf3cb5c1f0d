package elli.refine;

import elli.graph.NodeHeap;
import elli.refine.Coarsener.Hierarchy;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * One thread's multilevel cycles: coarsen the graph, then improve the partition at each level on
 * the way back, where one move shifts a whole group of nodes. Each cycle takes near-linear time.
 */
final class Multilevel {
  private static final int MAX_EXCHANGE_ROUNDS = 4;

  /** New partitions and perturbations begin on a level with this many nodes for each cluster. */
  private static final int NODES_PER_CLUSTER = 2;

  /** A start from elsewhere is asked for on a level with this many nodes for each cluster. */
  private static final int START_NODES_PER_CLUSTER = 8;

  /** The finest level has nodes worth splitting off only if clusters are smaller than this. */
  private static final int SMALL_CLUSTER = 16;

  /** The fewest trial clusters that {@link #growTrials} starts on a level. */
  private static final int MIN_TRIALS = 4;

  /** Trial clusters start on at most this many of the finest coarse levels. */
  private static final int TRIAL_LEVELS = 4;

  /** Merging slowly makes better choices, but each round reads the whole level. */
  private static final int SLOW_PACE = 8;

  private static final int FAST_PACE = 2;

  private final Level finest;
  private final int k;
  private final SizeLimits limits;
  private final Balancer balancer;
  private final SplittableRandom random;
  private final Work work;
  private final NodeMoves nodeMoves;
  private final ClusterMoves clusterMoves;

  /** Made at its first use, since polishing needs none. */
  private @Nullable Coarsener coarsener;

  Multilevel(Level finest, int k, SizeLimits limits, SplittableRandom random, Work work) {
    this.limits = limits;
    this.finest = finest;
    this.k = k;
    this.random = random;
    this.work = work;
    NodeHeap heap = new NodeHeap(finest.nodeCount());
    balancer = new Balancer(heap, work);
    nodeMoves = new NodeMoves(finest.nodeCount(), heap, random, work);
    clusterMoves = new ClusterMoves(heap, random, work);
  }

  /** Improves a partition on levels that also keep the boundaries of another. */
  Clusters combine(int[] labels, int[] other, List<Cost> costs) {
    int[] regions = new int[labels.length];
    Arrays.setAll(regions, node -> labels[node] * k + other[node]);
    Hierarchy hierarchy = coarsen(regions);
    int depth = hierarchy.levels().size() - 1;
    return descend(hierarchy, depth, 0, hierarchy.lift(labels, depth).clone(), costs);
  }

  /** Forces one exchange of clusters on a partition, and improves what results. */
  Clusters perturb(int[] labels, List<Cost> costs) {
    Hierarchy hierarchy = coarsen(labels);
    int depth = Math.max(0, hierarchy.coarsestWith(NODES_PER_CLUSTER * k) - random.nextInt(2));
    int[] start = hierarchy.lift(labels, depth).clone();
    Clusters clusters = clusters(hierarchy.levels().get(depth), start, k, costs.get(0));
    clusterMoves.perturb(clusters);
    return descend(hierarchy, depth, 0, start, costs);
  }

  /** Builds a partition by merging coarse nodes, and improves it. */
  Clusters create(List<Cost> costs) {
    Hierarchy hierarchy = coarsen(new int[finest.nodeCount()]);
    return sharpened(merged(hierarchy, 0, forShaping(costs)), costs);
  }

  /** The same, unless a start from a coarse level does better. */
  Clusters create(CoarseStart start, List<Cost> costs) {
    Hierarchy hierarchy = coarsen(new int[finest.nodeCount()]);
    int depth = hierarchy.coarsestWith(START_NODES_PER_CLUSTER * k);
    int last = hierarchy.coarsestWith(k);
    while (depth < last && !isSmall(hierarchy.levels().get(depth))) {
      depth++;
    }
    Level level = hierarchy.levels().get(depth);
    int[] labels =
        isSmall(level) ? start.labels(level.toGraph(work.job()), hierarchy.ancestors(depth)) : null;
    List<Cost> shaping = forShaping(costs);
    return sharpened(
        labels == null
            ? merged(hierarchy, 0, shaping)
            : betterOfBoth(hierarchy, depth, labels.clone(), shaping),
        costs);
  }

  /** Both are improved as long as the levels are small, and only the better goes further. */
  private Clusters betterOfBoth(Hierarchy hierarchy, int start, int[] labels, List<Cost> costs) {
    int depth = start;
    while (depth > 0 && !hierarchy.levels().get(depth - 1).isLarge()) {
      depth--;
    }
    Clusters given = descend(hierarchy, start, depth, labels, costs);
    Clusters merged = merged(hierarchy, depth, costs);
    Cost cost = costs.get(costs.size() - 1);
    Clusters better = cost.score(merged) < cost.score(given) ? merged : given;
    return depth == 0
        ? better
        : descend(hierarchy, depth - 1, 0, hierarchy.project(better.labels(), depth), costs);
  }

  private static List<Cost> forShaping(List<Cost> costs) {
    return costs.stream().map(Cost::forShaping).toList();
  }

  private Clusters sharpened(Clusters shaped, List<Cost> costs) {
    if (!forShaping(costs).equals(costs)) {
      shaped.use(costs.get(costs.size() - 1));
      nodeMoves.descend(shaped);
    }
    return shaped;
  }

  private static boolean isSmall(Level level) {
    return level.nodeCount() <= CoarseStart.MAX_NODES
        && level.entryCount() <= CoarseStart.MAX_ENTRIES;
  }

  private Clusters merged(Hierarchy hierarchy, int end, List<Cost> costs) {
    int depth = Math.max(end, hierarchy.coarsestWith(NODES_PER_CLUSTER * k));
    Level level = hierarchy.levels().get(depth);
    int[] labels = new int[level.nodeCount()];
    Arrays.setAll(labels, node -> node);
    mergeDown(level, labels, labels.length, costs.get(0), SLOW_PACE);
    return descend(hierarchy, depth, end, labels, costs);
  }

  /**
   * Starts trial clusters from the most promising nodes of several levels, lets them take shape
   * beside the others, and then merges away the weakest of all. An exchange misses a good cluster
   * that no coarse node matches closely enough; this does not.
   */
  Clusters growTrials(int[] start, List<Cost> costs) {
    Hierarchy hierarchy = coarsen(start);
    int depth =
        Math.min(hierarchy.coarsestWith(NODES_PER_CLUSTER * k), 1 + random.nextInt(TRIAL_LEVELS));
    int[] labels = hierarchy.lift(start, depth).clone();
    int count = k;
    for (; depth > 0; depth--) {
      int most = count + Math.max(MIN_TRIALS, k / 4);
      Clusters clusters = clusters(hierarchy.levels().get(depth), labels, most, costs.get(0));
      count = clusterMoves.split(clusters, count);
      nodeMoves.descend(clusters);
      nodeMoves.searchLocally(clusters);
      labels = hierarchy.project(labels, depth);
    }
    Clusters clusters = clusters(finest, labels, count, costs.get(0));
    nodeMoves.descend(clusters);
    nodeMoves.searchLocally(clusters);
    mergeDown(finest, labels, count, costs.get(costs.size() - 1), FAST_PACE);
    return descend(hierarchy, 0, 0, labels, costs);
  }

  /** Merges clusters until k remain, in rounds that each remove at most one in {@code pace}. */
  private void mergeDown(Level level, int[] labels, int start, Cost cost, int pace) {
    for (int count = start; count > k; count = Groups.renumber(labels, count)) {
      Clusters clusters = clusters(level, labels, count, cost);
      int present = count > SLOW_PACE * k ? FAST_PACE : pace;
      Merges.of(clusters, work).make(clusters, Math.min(count - k, 1 + count / present), () -> {});
      nodeMoves.descend(clusters);
    }
  }

  /** Brings a partition of k clusters or more within k and the limits, and moves single nodes. */
  Clusters polish(int[] start, List<Cost> costs) {
    int[] labels = start.clone();
    mergeDown(finest, labels, Groups.count(labels), costs.get(0), FAST_PACE);
    Clusters clusters = clusters(finest, labels, k, costs.get(0));
    balancer.balance(clusters, true);
    for (Cost cost : costs) {
      clusters.use(cost);
      nodeMoves.descend(clusters);
    }
    return clusters;
  }

  /** Coarse nodes cannot meet the limits exactly, so these are widened by half of the largest. */
  private Clusters clusters(Level level, int[] labels, int count, Cost cost) {
    Clusters clusters = new Clusters(level, labels, count, cost, work);
    if (level.nodeCount() == finest.nodeCount() || limits.equals(SizeLimits.NONE)) {
      return clusters.within(limits);
    }
    int slack = level.masses().largestSize() / 2;
    int max = (int) Math.min(Integer.MAX_VALUE, (long) limits.maxSize() + slack);
    return clusters.within(new SizeLimits(Math.max(1, limits.minSize() - slack), max));
  }

  private Hierarchy coarsen(int[] regions) {
    if (coarsener == null) {
      coarsener = new Coarsener(finest, limits, random, work);
    }
    return coarsener.coarsen(regions, k);
  }

  private Clusters descend(
      Hierarchy hierarchy, int start, int end, int[] startLabels, List<Cost> costs) {
    int[] labels = startLabels;
    for (int depth = start; ; depth--) {
      Level level = hierarchy.levels().get(depth);
      Clusters clusters = clusters(level, labels, k, costs.get(0));
      balancer.balance(clusters, depth == 0);
      for (Cost cost : costs) {
        clusters.use(cost);
        settle(clusters, depth > 0 || level.nodeCount() < SMALL_CLUSTER * k);
        nodeMoves.searchLocally(clusters);
      }
      if (depth == end) {
        return clusters;
      }
      labels = hierarchy.project(labels, depth);
    }
  }

  private void settle(Clusters clusters, boolean exchanges) {
    nodeMoves.descend(clusters);
    for (int round = 0;
        exchanges && round < MAX_EXCHANGE_ROUNDS && clusterMoves.exchange(clusters);
        round++) {
      nodeMoves.descend(clusters);
    }
  }
}
