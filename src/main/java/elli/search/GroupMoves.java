package elli.search;

import elli.graph.Groups;
import elli.graph.Rows;
import elli.graph.Tally;
import elli.runtime.Job;
import elli.runtime.PerThread;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The local moves of the Louvain method (Blondel et al. 2008): from groups of one, each node joins
 * the neighbouring group of largest modularity gain. That needs no logarithm, so it is how coarse
 * nodes are made.
 *
 * <p>On a large level, nodes choose in synchronous rounds on all threads, and the choices are then
 * carried out in a fixed order. A round is a small part of all, so little is stale.
 */
final class GroupMoves {
  /** The pieces of a round. */
  private static final int PIECES = 32;

  /** Consecutive nodes tend to be neighbours, so of this many only one takes part in a round. */
  private static final int STRIDE = 8;

  /** The most nodes that interleaved rounds go over. More would leave the cache between them. */
  private static final int MAX_STRETCH = 1 << 15;

  /** A hub would take all its leaves at once, and leave no small level to shape clusters on. */
  private static final int MAX_SHRINKAGE = 1024;

  private final Level level;
  private final Rows links;
  private final int[] regions;
  private final double maxSize;
  private final double penalty;

  /** Each node's group, which is named after a node of its region. */
  private final int[] labels;

  private final double[] volumes;
  private final double[] sizes;
  private final int[] nodeCounts;

  /** How many more groups may be emptied. */
  private int spareGroups;

  /** {@code penalty} is the weight that two units of volume expect, times the resolution. */
  GroupMoves(Level level, int[] regions, double maxSize, double penalty) {
    this.level = level;
    this.links = level.links();
    this.regions = regions;
    this.maxSize = maxSize;
    this.penalty = penalty;
    labels = Groups.singletons(level.nodeCount());
    volumes = level.volumes().clone();
    sizes = level.sizes().clone();
    nodeCounts = new int[labels.length];
    Arrays.fill(nodeCounts, 1);
    spareGroups = labels.length - labels.length / MAX_SHRINKAGE;
  }

  /** Each node's group, from 0 up. */
  int[] run(SplittableRandom random, Job job) {
    int[] order = Shuffle.order(labels.length, level.isLarge() ? STRIDE : Shuffle.WINDOW, random);
    PerThread<Tally> tallies = new PerThread<>(job, () -> new Tally(labels.length));
    for (int pass = 0; pass < Settings.COARSENING_PASSES; pass++) {
      if (level.isLarge()) {
        passInRounds(order, tallies, job);
      } else {
        Tally tally = tallies.of(0);
        for (int node : order) {
          job.checkStop(node);
          move(node, choose(node, tally));
        }
      }
    }
    return Groups.renumbered(labels);
  }

  private void passInRounds(int[] order, PerThread<Tally> tallies, Job job) {
    int piece = Math.max(1, Math.min(MAX_STRETCH, order.length) / STRIDE / PIECES);
    int[] nodes = new int[PIECES * piece];
    int[] choices = new int[nodes.length];
    for (int stretch = 0; stretch < order.length; stretch += nodes.length * STRIDE) {
      for (int round = 0; round < STRIDE; round++) {
        int count = 0;
        for (int at = stretch + round; at < order.length && count < nodes.length; at += STRIDE) {
          nodes[count++] = order[at];
        }
        job.forRanges(
            count,
            piece,
            (from, to, worker) -> {
              Tally tally = tallies.of(worker);
              for (int i = from, fetched = from; i < to; i++) {
                fetched = i == fetched ? links.prefetch(nodes, i, to, labels) : fetched;
                choices[i] = choose(nodes[i], tally);
              }
            });
        for (int i = 0; i < count; i++) {
          move(nodes[i], choices[i]);
        }
      }
    }
  }

  /** Changes no group, so that all threads may choose at once. */
  private int choose(int node, Tally tally) {
    int own = labels[node];
    links.tally(node, labels, tally);
    double volume = level.volumes()[node];
    double cost = penalty * volume;
    int best = own;
    double bestGain = tally.sum(own) - cost * (volumes[own] - volume);
    for (int i = 0; i < tally.size(); i++) {
      int group = tally.key(i);
      if (tally.sum(group) > bestGain && group != own) {
        double gain = tally.sum(group) - cost * volumes[group];
        if (gain > bestGain && regions[group] == regions[node] && hasRoom(group, node)) {
          best = group;
          bestGain = gain;
        }
      }
    }
    tally.clear();
    return best;
  }

  private boolean hasRoom(int group, int node) {
    return maxSize == Double.POSITIVE_INFINITY || level.sizes()[node] + sizes[group] <= maxSize;
  }

  /** Since the choice, the group may have filled up, or its only node may have come here. */
  private void move(int node, int group) {
    int own = labels[node];
    if (group == own) {
      return;
    }
    int emptied = nodeCounts[own] == 1 ? 1 : 0;
    if (nodeCounts[group] > 0 && hasRoom(group, node) && emptied <= spareGroups) {
      spareGroups -= emptied;
      add(node, own, -1);
      add(node, group, 1);
      labels[node] = group;
    }
  }

  private void add(int node, int group, int sign) {
    volumes[group] += sign * level.volumes()[node];
    sizes[group] += sign * level.sizes()[node];
    nodeCounts[group] += sign;
  }
}
