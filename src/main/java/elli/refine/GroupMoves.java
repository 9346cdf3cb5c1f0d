package elli.refine;

import elli.graph.Tally;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The local moves of the Louvain method (Blondel et al. 2008): each unit, a set of a level's nodes,
 * joins the neighbouring group of largest modularity gain.
 *
 * <p>On a large level, units choose in synchronous rounds on all threads, and the choices are then
 * carried out in a fixed order. A round is a small part of all, so little is stale.
 */
final class GroupMoves {
  /** The pieces of a round. */
  private static final int PIECES = 64;

  /** The most units that interleaved rounds go over. More would leave the cache between them. */
  private static final int MAX_STRETCH = 1 << 14;

  private static final int MIN_ROUNDS = 8;

  /** A hub would take all its leaves at once, and leave no small level to shape clusters on. */
  private static final int MAX_SHRINKAGE = 1024;

  private final Level level;
  private final Groups units;
  private final int maxSize;
  private final double penalty;
  private final double[] unitVolumes;

  /** The weight within each unit, counted from both ends; NaN until the unit first chooses. */
  private final double[] unitInsides;

  private final int[] unitSizes;
  private final int[] unitRegions;

  /** Each node's group. The last number is for nodes that have none yet, and nobody joins it. */
  private final int[] labels;

  private final double[] volumes;
  private final int[] sizes;
  private final int[] unitCounts;
  private final int[] regions;

  /** How many more groups may be emptied. */
  private int spareGroups;

  /**
   * Adopts {@code start}, which has a group for each node, or {@code groupCount} for none. No group
   * mixes regions or parts a unit.
   *
   * @param penalty the weight that two units of volume expect between them, times the resolution
   */
  GroupMoves(
      Level level,
      Groups units,
      int[] nodeRegions,
      int[] start,
      int groupCount,
      int maxSize,
      double penalty) {
    this.level = level;
    this.units = units;
    this.maxSize = maxSize;
    this.penalty = penalty;
    labels = start;
    unitVolumes = new double[units.count()];
    unitInsides = new double[units.count() < level.nodeCount() ? units.count() : 0];
    Arrays.fill(unitInsides, Double.NaN);
    unitSizes = new int[units.count()];
    unitRegions = new int[units.count()];
    volumes = new double[groupCount + 1];
    sizes = new int[groupCount + 1];
    unitCounts = new int[groupCount + 1];
    regions = new int[groupCount + 1];
    for (int node = 0; node < labels.length; node++) {
      unitVolumes[units.of()[node]] += level.masses().volumes()[node];
      unitSizes[units.of()[node]] += level.size(node);
      unitRegions[units.of()[node]] = nodeRegions[node];
      regions[labels[node]] = nodeRegions[node];
    }
    regions[groupCount] = -1;
    spareGroups = groupCount - groupCount / MAX_SHRINKAGE;
    for (int unit = 0; unit < units.count(); unit++) {
      add(unit, labels[units.first(unit)], 1);
    }
  }

  /**
   * The groups after so many passes. A node that is still in none is a group by itself.
   *
   * @param stride a power of two. Of so many consecutive units, one takes part in each round
   */
  Groups run(int passes, int stride, Tallies tallies, SplittableRandom random, Work work) {
    int[] order = new int[units.count()];
    Shuffle.fill(order, order.length, level.isLarge() ? stride : Shuffle.WINDOW, random);
    for (int pass = 0; pass < passes; pass++) {
      if (level.isLarge()) {
        passInRounds(order, stride, tallies, work);
      } else {
        for (int unit : order) {
          move(unit, choose(unit, tallies.of(0)));
        }
      }
      work.spend(level.work());
    }
    int none = volumes.length - 1;
    int bound = none;
    for (int node = 0; node < labels.length; node++) {
      labels[node] = labels[node] == none ? bound++ : labels[node];
    }
    return Groups.of(labels, Groups.renumber(labels, bound));
  }

  private void passInRounds(int[] order, int stride, Tallies tallies, Work work) {
    int piece = Math.max(1, Math.min(MAX_STRETCH / stride, order.length / MIN_ROUNDS) / PIECES);
    int[] choices = new int[PIECES * piece];
    for (int stretch = 0; stretch < order.length; stretch += choices.length * stride) {
      for (int round = 0; round < stride; round++) {
        int first = stretch + round;
        int count = Math.min(choices.length, (order.length - first + stride - 1) / stride);
        work.job()
            .forRanges(
                count,
                piece,
                (from, to, worker) -> {
                  int[] nodes = new int[to - from];
                  Arrays.setAll(nodes, i -> units.first(order[first + (from + i) * stride]));
                  for (int i = from, fetched = 0; i < to; i++) {
                    if (i - from == fetched) {
                      fetched = level.prefetch(nodes, fetched, nodes.length, labels);
                    }
                    choices[i] = choose(order[first + i * stride], tallies.of(worker));
                  }
                });
        for (int i = 0; i < count; i++) {
          move(order[first + i * stride], choices[i]);
        }
      }
    }
  }

  /** Changes no group, so that all threads may choose at once. */
  private int choose(int unit, Tally tally) {
    int own = labels[units.first(unit)];
    for (int at = units.starts()[unit]; at < units.starts()[unit + 1]; at++) {
      level.tally(units.members()[at], labels, tally);
    }
    double cost = penalty * unitVolumes[unit];
    int best = own;
    double bestGain =
        regions[own] < 0
            ? Double.NEGATIVE_INFINITY
            : tally.sum(own) - inside(unit) - cost * (volumes[own] - unitVolumes[unit]);
    for (int t = 0; t < tally.size(); t++) {
      int group = tally.key(t);
      if (tally.sum(group) > bestGain && group != own) {
        double gain = tally.sum(group) - cost * volumes[group];
        if (gain > bestGain && regions[group] == unitRegions[unit] && hasRoom(group, unit)) {
          best = group;
          bestGain = gain;
        }
      }
    }
    tally.clear();
    return best;
  }

  private double inside(int unit) {
    if (units.size(unit) == 1) {
      return 0;
    }
    if (Double.isNaN(unitInsides[unit])) {
      double sum = 0;
      for (int at = units.starts()[unit]; at < units.starts()[unit + 1]; at++) {
        sum += level.weightTo(units.members()[at], units.of(), unit);
      }
      unitInsides[unit] = sum;
    }
    return unitInsides[unit];
  }

  private boolean hasRoom(int group, int unit) {
    return unitSizes[unit] <= maxSize - sizes[group];
  }

  /** Since the choice, the group may have filled up, or its only unit may have come here. */
  private void move(int unit, int group) {
    int own = labels[units.first(unit)];
    int emptied = unitCounts[own] == 1 ? 1 : 0;
    if (group != own && unitCounts[group] > 0 && hasRoom(group, unit) && emptied <= spareGroups) {
      spareGroups -= emptied;
      add(unit, own, -1);
      add(unit, group, 1);
      for (int at = units.starts()[unit]; at < units.starts()[unit + 1]; at++) {
        labels[units.members()[at]] = group;
      }
    }
  }

  private void add(int unit, int group, int sign) {
    volumes[group] += sign * unitVolumes[unit];
    sizes[group] += sign * unitSizes[unit];
    unitCounts[group] += sign;
  }
}
