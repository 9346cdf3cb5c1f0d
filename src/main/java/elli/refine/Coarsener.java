package elli.refine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Builds ever coarser levels by {@link GroupMoves}, so that coarse nodes are communities
 * themselves. Where merging stalls, the resolution is lowered.
 *
 * <p>All coarse rows share one pair of arrays, which bounds the memory and lets a new hierarchy
 * overwrite the last. A level too large for them is skipped: its groups are merged further first.
 */
final class Coarsener {
  /** The levels from finest to coarsest; {@code parents.get(i)} maps level i to level i + 1. */
  record Hierarchy(List<Level> levels, List<int[]> parents) {
    /** The depth of the coarsest level that has so many nodes, or else of the finest. */
    int coarsestWith(int nodes) {
      int depth = levels.size() - 1;
      while (depth > 0 && levels.get(depth).nodeCount() < nodes) {
        depth--;
      }
      return depth;
    }

    /** Labels of the finest level, which no coarse node mixes, as labels of another level. */
    int[] lift(int[] labels, int depth) {
      int[] lifted = labels;
      for (int i = 0; i < depth; i++) {
        lifted = Coarsener.lift(lifted, parents.get(i), levels.get(i + 1).nodeCount());
      }
      return lifted;
    }

    /** The node of a level that each finest node belongs to. */
    int[] ancestors(int depth) {
      int[] nodes = IntStream.range(0, levels.get(depth).nodeCount()).toArray();
      for (int at = depth; at > 0; at--) {
        nodes = project(nodes, at);
      }
      return nodes;
    }

    /** Labels of a level as labels of the next finer one. */
    int[] project(int[] labels, int depth) {
      return Arrays.stream(parents.get(depth - 1)).map(parent -> labels[parent]).toArray();
    }
  }

  private static final int PASSES = 2;

  /** Consecutive nodes tend to be neighbours, which should not choose whom to pair with at once. */
  private static final int STRIDE = 8;

  /** Single nodes need more passes to sort {@link Patches} by community. */
  private static final int PATCH_PASSES = 4;

  /** Faint communities need many, and get those that this much work pays for. */
  private static final long PATCH_WORK = 25_000_000;

  /** With so many for each cluster, each community gets a seed. */
  private static final int PATCHES_PER_CLUSTER = 8;

  /** A smaller patch shows no majority. */
  private static final int MIN_PATCH = 32;

  /** The stretches of a level under construction that are in hand at a time. */
  private static final int PIECES = 64;

  /** A round that leaves more than this share of the groups has stalled. */
  private static final double STALLED = 0.6;

  private static final double RESOLUTION_STEP = 3;

  /** Below this resolution only groups joined by a negligible weight are still apart. */
  private static final double MIN_RESOLUTION = 1e-3;

  /** The share of its room by which a level under construction may run ahead of its rows. */
  private static final double FORECAST_SLACK = 0.15;

  /** A cluster of the largest size allowed consists of at least this many coarse nodes. */
  private static final int MIN_NODES_AT_LIMIT = 4;

  private final Level finest;
  private final int maxSize;
  private final double totalVolume;
  private final int[] targets;
  private final float[] weights;
  private final Tallies tallies;
  private final SplittableRandom random;
  private final Work work;

  Coarsener(Level finest, SizeLimits limits, SplittableRandom random, Work work) {
    maxSize = limits.maxSize() / MIN_NODES_AT_LIMIT;
    this.finest = finest;
    this.random = random;
    this.work = work;
    totalVolume = Math.max(Double.MIN_NORMAL, finest.masses().totalVolume());
    targets = new int[(int) capacity(finest.nodeCount(), finest.entryCount())];
    weights = new float[targets.length];
    tallies = new Tallies(finest.nodeCount() + 1, work.job());
  }

  /** How many entries all coarse levels have room for. */
  static long capacity(long nodes, long entries) {
    return Math.min(Integer.MAX_VALUE - 8, Math.min(2 * entries, entries / 4 + 10 * nodes) + 4096);
  }

  /** A hierarchy for k clusters, in which no coarse node joins nodes of different regions. */
  Hierarchy coarsen(int[] regions, int k) {
    Hierarchy hierarchy = new Hierarchy(new ArrayList<>(List.of(finest)), new ArrayList<>());
    Level level = finest;
    int[] levelRegions = regions;
    Groups groups = singletons(level);
    int used = 0;
    for (double resolution = k; resolution > MIN_RESOLUTION; ) {
      int before = groups.count();
      double penalty = resolution / totalVolume;
      int patches = before == level.nodeCount() ? patchCount(level, k, used) : 0;
      groups =
          patches > 0
              ? sortPatches(level, groups, levelRegions, patches, penalty)
              : merge(level, groups, levelRegions, penalty);
      resolution /= groups.count() > STALLED * before ? RESOLUTION_STEP : 1;
      Level coarse =
          groups.count() > 0.75 * level.nodeCount() ? null : contract(level, groups, used);
      if (coarse != null) {
        hierarchy.levels().add(coarse);
        hierarchy.parents().add(groups.of());
        levelRegions = lift(levelRegions, groups.of(), groups.count());
        used += coarse.entryCount();
        level = coarse;
        groups = singletons(level);
      }
    }
    return hierarchy;
  }

  private static Groups singletons(Level level) {
    int[] identity = new int[level.nodeCount() + 1];
    Arrays.setAll(identity, node -> node);
    return new Groups(Arrays.copyOf(identity, level.nodeCount()), identity, identity);
  }

  private static int[] lift(int[] labels, int[] parents, int parentCount) {
    int[] lifted = new int[parentCount];
    for (int node = 0; node < parents.length; node++) {
      lifted[parents[node]] = labels[node];
    }
    return lifted;
  }

  private Groups merge(Level level, Groups units, int[] regions, double penalty) {
    return new GroupMoves(
            level, units, regions, units.of().clone(), units.count(), maxSize, penalty)
        .run(PASSES, STRIDE, tallies, random, work);
  }

  /** How many patches to start from; 0 where merging serves. */
  private int patchCount(Level level, int k, int used) {
    long count = (long) PATCHES_PER_CLUSTER * k;
    return level.isLarge()
            && level.entryCount() > room(used)
            && count * MIN_PATCH <= level.nodeCount()
            && Patches.suit(level, tallies.of(0), random)
        ? (int) count
        : 0;
  }

  private Groups sortPatches(Level level, Groups nodes, int[] regions, int count, double penalty) {
    int[] patches = Patches.grow(level, regions, count, maxSize, random, work);
    return new GroupMoves(level, nodes, regions, patches, count, maxSize, penalty)
        .run(PATCH_PASSES + (int) (PATCH_WORK / level.work()), 1, tallies, random, work);
  }

  /** The entries that the next level may have, leaving enough for coarser ones. */
  private int room(int used) {
    return (targets.length - used) / 3 * 2;
  }

  /** The graph of the groups, or null if it has no room. */
  private @Nullable Level contract(Level level, Groups groups, int start) {
    int[] offsets = new int[groups.count() + 1];
    double[] outer = new double[groups.count()];
    offsets[0] = start;
    long done = 0;
    for (int group = 0; group < groups.count(); ) {
      for (Stretch stretch : Stretch.next(PIECES, level, groups, group, tallies, work.job())) {
        work.spend(stretch.work());
        done += stretch.work();
        // Giving up early, once the rows so far point to an overflow, saves most of a reading.
        double share = Math.min(1, done / (double) level.work() + FORECAST_SLACK);
        if ((long) offsets[group] - start + stretch.entryCount() > share * room(start)) {
          return null;
        }
        group = stretch.copyTo(group, offsets, targets, weights, outer);
      }
    }
    return new Level(
        offsets, targets, weights, outer, level.masses().summed(groups.of(), groups.count()));
  }
}
