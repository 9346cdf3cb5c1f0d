package elli.refine;

import elli.graph.Tally;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * A start for coarsening where there are few short cycles. A node then cannot tell which of its
 * edges stay in its community, merging by pairs is blind, and the coarse levels keep nearly all
 * edges. But among a few large patches, grown from random seeds, it can see a majority.
 */
final class Patches {
  private static final int SAMPLES = 1000;

  /** With fewer edges than this on short cycles, pairs are a poor guide. */
  private static final double CLOSED_SHARE = 0.25;

  /** So many squares say as much as a triangle, which a bipartite graph cannot have. */
  private static final int SQUARES = 4;

  /** The last few nodes are cheaper to ask than to search for. */
  private static final double REACHED = 0.9;

  private Patches() {}

  /** Whether few edges lie on short cycles, by a sample. */
  static boolean suit(Level level, Tally marks, SplittableRandom random) {
    int[] offsets = level.offsets();
    int closed = 0;
    for (int sample = 0; sample < SAMPLES; sample++) {
      int node = random.nextInt(level.nodeCount());
      if (offsets[node] < offsets[node + 1]) {
        for (int entry = offsets[node]; entry < offsets[node + 1]; entry++) {
          marks.add(level.targets()[entry], 1);
        }
        int other = level.targets()[random.nextInt(offsets[node], offsets[node + 1])];
        closed += isClosed(level, node, other, marks) ? 1 : 0;
        marks.clear();
      }
    }
    return closed < CLOSED_SHARE * SAMPLES;
  }

  /** Whether short paths lead from {@code other} back to the node's marked neighbours. */
  private static boolean isClosed(Level level, int node, int other, Tally marks) {
    int[] offsets = level.offsets();
    int[] targets = level.targets();
    long budget = level.work() / SAMPLES;
    int squares = 0;
    for (int entry = offsets[other]; entry < offsets[other + 1] && squares < SQUARES; entry++) {
      int next = targets[entry];
      // Among hubs, cycles are too many to count.
      if (marks.sum(next) > 0 || (budget -= level.work(next)) < 0) {
        return true;
      }
      for (int at = offsets[next]; next != node && at < offsets[next + 1]; at++) {
        squares += targets[at] != other && marks.sum(targets[at]) > 0 ? 1 : 0;
      }
    }
    return squares >= SQUARES;
  }

  /** Each node's patch, grown breadth-first within its region, or {@code count} for none. */
  static int[] grow(
      Level level, int[] regions, int count, int maxSize, SplittableRandom random, Work work) {
    int n = level.nodeCount();
    int[] labels = new int[n];
    Arrays.fill(labels, count);
    int[] sizes = new int[count];
    int[] queue = new int[n];
    for (int patch = 0; patch < count; patch++) {
      queue[patch] = (int) random.nextLong((long) n * patch / count, n * (patch + 1L) / count);
      labels[queue[patch]] = patch;
      sizes[patch] = level.size(queue[patch]);
    }
    for (int next = 0, fetched = 0, end = count; next < end && end < REACHED * n; next++) {
      if (next == fetched) {
        fetched = level.prefetch(queue, next, end, labels);
      }
      int node = queue[next];
      int patch = labels[node];
      for (int entry = level.offsets()[node]; entry < level.offsets()[node + 1]; entry++) {
        int other = level.targets()[entry];
        if (labels[other] == count
            && regions[other] == regions[node]
            && level.size(other) <= maxSize - sizes[patch]) {
          labels[other] = patch;
          sizes[patch] += level.size(other);
          queue[end++] = other;
        }
      }
      work.spend(level.work(node));
    }
    return labels;
  }
}
