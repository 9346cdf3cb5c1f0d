package elli.refine;

import elli.graph.Tally;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Builds ever coarser levels by the local moves of the Louvain method (Blondel et al. 2008), so
 * that coarse nodes are communities themselves. Where merging stalls, the resolution is lowered.
 *
 * <p>All coarse rows share one pair of arrays, which bounds the memory and lets a new hierarchy
 * overwrite the last. A level too large for them is skipped: its groups are merged further first.
 */
final class Coarsener {
  /** The levels from finest to coarsest; {@code parents.get(i)} maps level i to level i + 1. */
  record Hierarchy(List<Level> levels, List<int[]> parents) {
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

  /** A round that leaves more than this share of the groups has stalled. */
  private static final double STALLED = 0.6;

  private static final double RESOLUTION_STEP = 3;

  /** Below this resolution only groups joined by a negligible weight are still apart. */
  private static final double MIN_RESOLUTION = 1e-3;

  /** The share of its room by which a level under construction may run ahead of its rows. */
  private static final double FORECAST_SLACK = 0.15;

  private final Level finest;
  private final int maxSize;
  private final double totalVolume;
  private final int[] targets;
  private final float[] weights;
  private final Tally tally;
  private final int[] order;
  private final SplittableRandom random;
  private final Work work;

  /** No coarse node gets more than {@code maxSize} members. */
  Coarsener(Level finest, int maxSize, SplittableRandom random, Work work) {
    this.maxSize = maxSize;
    this.finest = finest;
    this.random = random;
    this.work = work;
    totalVolume = Math.max(Double.MIN_NORMAL, finest.masses().totalVolume());
    targets = new int[(int) capacity(finest.nodeCount(), finest.entryCount())];
    weights = new float[targets.length];
    tally = new Tally(finest.nodeCount() + 1);
    order = new int[finest.nodeCount()];
  }

  /** How many entries all coarse levels have room for. */
  static long capacity(long nodes, long entries) {
    return Math.min(Integer.MAX_VALUE - 8, Math.min(2 * entries, entries / 4 + 10 * nodes) + 4096);
  }

  /** A hierarchy in which no coarse node joins nodes of different {@code regions}. */
  Hierarchy coarsen(int[] regions, double startResolution) {
    Hierarchy hierarchy = new Hierarchy(new ArrayList<>(List.of(finest)), new ArrayList<>());
    Level level = finest;
    int[] levelRegions = regions;
    Groups groups = singletons(level);
    int used = 0;
    for (double resolution = startResolution; resolution > MIN_RESOLUTION; ) {
      int before = groups.count();
      groups = merge(level, groups, levelRegions, resolution / totalVolume);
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

  /** Moves whole units to the neighbouring group of largest modularity gain. */
  private Groups merge(Level level, Groups units, int[] regions, double penalty) {
    int count = units.count();
    int[] labels = units.of();
    double[] unitVolumes = new double[count];
    int[] unitSizes = new int[count];
    for (int node = 0; node < labels.length; node++) {
      unitVolumes[labels[node]] += level.masses().volumes()[node];
      unitSizes[labels[node]] += level.size(node);
    }
    // A group is named after a unit and never spans two regions, so it has that unit's.
    int[] groupRegions = lift(regions, labels, count + 1);
    groupRegions[count] = -1;
    double[] volumes = unitVolumes.clone();
    int[] sizes = unitSizes.clone();
    Shuffle.fill(order, count, random);
    for (int pass = 0; pass < PASSES; pass++) {
      for (int i = 0; i < count; i++) {
        int unit = order[i];
        int own = labels[units.first(unit)];
        // Under a label of its own, the unit's inner edges count for no group.
        relabel(units, unit, count);
        level.tally(units, unit, tally, work);
        volumes[own] -= unitVolumes[unit];
        sizes[own] -= unitSizes[unit];
        double cost = penalty * unitVolumes[unit];
        int best = own;
        double bestGain = tally.sum(own) - cost * volumes[own];
        for (int t = 0; t < tally.size(); t++) {
          int group = tally.key(t);
          if (groupRegions[group] == groupRegions[own]) {
            double gain = tally.sum(group) - cost * volumes[group];
            if (gain > bestGain && unitSizes[unit] <= maxSize - sizes[group]) {
              best = group;
              bestGain = gain;
            }
          }
        }
        tally.clear();
        volumes[best] += unitVolumes[unit];
        sizes[best] += unitSizes[unit];
        relabel(units, unit, best);
      }
    }
    return Groups.of(labels, Groups.renumber(labels, count));
  }

  private static void relabel(Groups units, int unit, int label) {
    for (int at = units.starts()[unit]; at < units.starts()[unit + 1]; at++) {
      units.of()[units.members()[at]] = label;
    }
  }

  /** The graph of the groups, or null if it would leave too little room for coarser levels. */
  private @Nullable Level contract(Level level, Groups groups, int start) {
    int room = (targets.length - start) / 3 * 2;
    long begun = work.spent();
    int[] offsets = new int[groups.count() + 1];
    double[] outer = new double[groups.count()];
    int at = start;
    offsets[0] = start;
    for (int group = 0; group < groups.count(); group++) {
      level.tally(groups, group, tally, work);
      // Giving up early, once the rows so far point to an overflow, saves most of a reading.
      double share = Math.min(1, (work.spent() - begun) / (double) level.work() + FORECAST_SLACK);
      if (at - start + tally.size() > share * room) {
        tally.clear();
        return null;
      }
      for (int t = 0; t < tally.size(); t++) {
        if (tally.key(t) != group) {
          targets[at] = tally.key(t);
          weights[at] = (float) tally.sum(tally.key(t));
          outer[group] += weights[at++];
        }
      }
      tally.clear();
      offsets[group + 1] = at;
    }
    return new Level(
        offsets, targets, weights, outer, level.masses().summed(groups.of(), groups.count()));
  }
}
