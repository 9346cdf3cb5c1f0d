package elli.mixture;

import static elli.refine.Logarithm.log;

import elli.kernel.Prefetch;
import java.util.Arrays;

/**
 * What each cluster holds of each item. An item has a slot for each cluster among its holders, so
 * the table stays within the size of the counts, however many clusters there are.
 */
final class Holdings {
  /** Bytes for each slot. */
  static final int SLOT_BYTES = 28;

  /** What every cluster is taken to hold of every item, before its members are counted. */
  static final double PRIOR = 0.3;

  /** Fewer slots stay in the cache. */
  private static final int UNCACHED_SLOTS = 1 << 16;

  /** An item's slots are {@code [starts[item], ends[item])}. */
  final int[] starts;

  final int[] ends;
  final int[] clusters;
  final double[] counts;

  /** {@code log(1 + count / PRIOR)}. */
  final float[] logs;

  /** The sum of the holders' unit tf-idf vectors at the item. */
  final double[] sums;

  /** By kind and cluster, the sum of the counts. */
  final double[][] totals;

  /** For each cluster, the squared length of {@link #sums}. */
  final double[] squares;

  private final int[] holders;
  private final Reach reach;

  Holdings(Reach reach, int[] labels, int k) {
    this.reach = reach;
    int items = reach.kinds.length;
    starts = new int[items + 1];
    for (int item = 0; item < items; item++) {
      starts[item + 1] = starts[item] + Math.min(k, reach.holders[item]);
    }
    ends = Arrays.copyOf(starts, items);
    clusters = new int[starts[items]];
    holders = new int[clusters.length];
    counts = new double[clusters.length];
    logs = new float[clusters.length];
    sums = new double[clusters.length];
    totals = new double[reach.kindCount][k];
    squares = new double[k];
    // Cluster by cluster, an item's slot is its last one or a new one.
    Rows rows = reach.counts;
    int[][] members = Labels.members(labels, k);
    for (int cluster = 0; cluster < k; cluster++) {
      for (int member : members[cluster]) {
        Rows.checkStop(member, reach.job);
        for (int entry = rows.start(member); entry < rows.end(member); entry++) {
          int item = rows.columns()[entry];
          int last = ends[item] - 1;
          boolean held = last >= starts[item] && clusters[last] == cluster;
          add(held ? last : newSlot(item, cluster), member, entry, 1);
        }
      }
    }
    for (int slot = 0; slot < logs.length; slot++) {
      logs[slot] = (float) log(1 + counts[slot] / PRIOR);
    }
  }

  /** Fetches the slots of all of a member's items at once, in place of one after the other. */
  void prefetch(int member) {
    if (clusters.length < UNCACHED_SLOTS) {
      return;
    }
    Rows rows = reach.counts;
    long bits = 0;
    for (int entry = rows.start(member), end = rows.end(member); entry < end; entry++) {
      int item = rows.columns()[entry];
      int first = Math.min(starts[item], clusters.length - 1);
      int last = Math.max(first, ends[item] - 1);
      bits ^= clusters[first] + reach.kinds[item];
      bits ^=
          Double.doubleToRawLongBits(
              sums[first] + sums[last] + counts[first] + logs[first] + reach.rarities[item]);
    }
    Prefetch.keep(bits);
  }

  /** Adds a member to a cluster, or takes it out if {@code sign} is -1. */
  void add(int member, int cluster, int sign) {
    Rows rows = reach.counts;
    for (int entry = rows.start(member); entry < rows.end(member); entry++) {
      int item = rows.columns()[entry];
      int slot = slot(item, cluster);
      add(slot == ends[item] ? newSlot(item, cluster) : slot, member, entry, sign);
      logs[slot] = (float) log(1 + Math.max(0, counts[slot]) / PRIOR);
      if (holders[slot] == 0) {
        int last = --ends[item];
        clusters[slot] = clusters[last];
        holders[slot] = holders[last];
        counts[slot] = counts[last];
        logs[slot] = logs[last];
        sums[slot] = sums[last];
      }
    }
  }

  private int slot(int item, int cluster) {
    int slot = starts[item];
    while (slot < ends[item] && clusters[slot] != cluster) {
      slot++;
    }
    return slot;
  }

  private int newSlot(int item, int cluster) {
    int slot = ends[item]++;
    clusters[slot] = cluster;
    holders[slot] = 0;
    counts[slot] = 0;
    sums[slot] = 0;
    return slot;
  }

  private void add(int slot, int member, int entry, int sign) {
    int item = reach.counts.columns()[entry];
    double count = sign * reach.counts.values()[entry];
    double value = count * reach.rarities[item] * reach.unitScales[member];
    holders[slot] += sign;
    counts[slot] += count;
    totals[reach.kinds[item]][clusters[slot]] += count;
    squares[clusters[slot]] += value * (2 * sums[slot] + value);
    sums[slot] += value;
  }
}
