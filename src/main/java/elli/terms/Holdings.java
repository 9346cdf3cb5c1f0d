package elli.terms;

import elli.graph.Rows;
import elli.kernel.Prefetch;
import elli.runtime.Job;
import elli.search.Offers;
import java.util.Arrays;

/**
 * The sum of each cluster's rows, in a slot for each item and each cluster that holds it. An item
 * has a slot for every cluster, or else a hash table for twice its holders, so the slots stay
 * within twice the entries, however many clusters there are.
 */
final class Holdings {
  /** The heap that a slot takes. */
  static final int SLOT_BYTES = 16;

  /** Fewer slots stay in the cache. */
  private static final int UNCACHED = 1 << 15;

  final double[] sums;

  private final Rows rows;
  private final int capacity;

  /** An item's slots are {@code [starts[item], starts[item + 1])}. */
  private final int[] starts;

  /** Each slot's cluster; {@link #capacity} if it never had one. */
  private final int[] clusters;

  /** The nodes of the slot's cluster that hold its item. */
  private final int[] holders;

  /** Is told of a change in a slot's sum. */
  @FunctionalInterface
  interface Listener {
    void changed(int item, int slot, int cluster, double before);
  }

  Holdings(Rows rows, int[] labels, int capacity, Job job) {
    this.rows = rows;
    this.capacity = capacity;
    int[] lengths = rows.columnLengths();
    starts = new int[lengths.length + 1];
    for (int item = 0; item < lengths.length; item++) {
      starts[item + 1] = Math.addExact(starts[item], (int) Math.min(capacity, 2L * lengths[item]));
    }
    clusters = new int[starts[lengths.length]];
    holders = new int[clusters.length];
    sums = new double[clusters.length];
    for (int item = 0; item < lengths.length; item++) {
      boolean isFull = end(item) - start(item) == capacity;
      for (int slot = start(item); slot < end(item); slot++) {
        clusters[slot] = isFull ? slot - start(item) : capacity;
      }
    }
    for (int node = 0; node < labels.length; node++) {
      job.checkStop(node);
      for (int at = rows.start(node), end = rows.end(node); at < end; at++) {
        sums[join(rows.columns()[at], labels[node])] += rows.value(at);
      }
    }
  }

  int start(int item) {
    return starts[item];
  }

  int cluster(int slot) {
    return clusters[slot];
  }

  int end(int item) {
    return starts[item + 1];
  }

  /** The squared length of each cluster's sum. */
  double[] squares() {
    double[] squares = new double[capacity + 1];
    for (int slot = 0; slot < sums.length; slot++) {
      squares[clusters[slot]] += sums[slot] * sums[slot];
    }
    return Arrays.copyOf(squares, capacity);
  }

  /** The slot of a cluster, or -1. */
  int find(int item, int cluster) {
    int first = start(item);
    int size = end(item) - first;
    if (size == capacity) {
      return first + cluster;
    }
    for (int tries = 0, at = home(cluster, size); tries < size; tries++, at++) {
      at = at == size ? 0 : at;
      if (clusters[first + at] == cluster || clusters[first + at] == capacity) {
        return clusters[first + at] == cluster ? first + at : -1;
      }
    }
    return -1;
  }

  private static int home(int cluster, int size) {
    return (int) ((Integer.toUnsignedLong(cluster * 0x9E3779B9) * size) >>> Integer.SIZE);
  }

  /** The slot of a cluster, which gains a holder. It may take over one that has lost its last. */
  private int join(int item, int cluster) {
    int slot = find(item, cluster);
    if (slot < 0) {
      int size = end(item) - start(item);
      int at = home(cluster, size);
      while (holders[start(item) + at] > 0) {
        at = at + 1 == size ? 0 : at + 1;
      }
      slot = start(item) + at;
      clusters[slot] = cluster;
    }
    holders[slot]++;
    return slot;
  }

  void move(int node, int from, int to, Listener listener) {
    for (int at = rows.start(node); at < rows.end(node); at++) {
      int item = rows.columns()[at];
      int slot = find(item, from);
      double before = sums[slot];
      sums[slot] = --holders[slot] == 0 ? 0 : before - rows.value(at);
      listener.changed(item, slot, from, before);
      slot = join(item, to);
      before = sums[slot];
      sums[slot] += rows.value(at);
      listener.changed(item, slot, to, before);
    }
  }

  /**
   * For each cluster on offer, the product of the node's row with values by slot, which are 0 where
   * the sums are. The array is the offers' scratch.
   */
  double[] products(int node, double[] bySlot, Offers offers) {
    double[] products = offers.zeros();
    prefetch(node, bySlot);
    for (int at = rows.start(node), end = rows.end(node); at < end; at++) {
      int item = rows.columns()[at];
      double value = rows.value(at);
      int first = start(item);
      int last = end(item);
      if (last - first == capacity && capacity <= 2 * offers.size()) {
        for (int cluster = 0; cluster < capacity; cluster++) {
          products[cluster] += value * bySlot[first + cluster];
        }
      } else if (last - first <= 2 * offers.size()) {
        for (int slot = first; slot < last; slot++) {
          products[clusters[slot]] += value * bySlot[slot];
        }
      } else {
        for (int offer = 0; offer < offers.size(); offer++) {
          int slot = find(item, offers.cluster(offer));
          products[offers.cluster(offer)] += slot < 0 ? 0 : value * bySlot[slot];
        }
      }
    }
    return products;
  }

  /** In a loop of their own, the slots of a node's items wait for memory side by side. */
  private void prefetch(int node, double[] bySlot) {
    if (bySlot.length < UNCACHED) {
      return;
    }
    double sum = 0;
    for (int at = rows.start(node), end = rows.end(node); at < end; at++) {
      int item = rows.columns()[at];
      sum += bySlot[start(item)] + bySlot[end(item) - 1] + sums[start(item)] + sums[end(item) - 1];
    }
    Prefetch.keep(Float.floatToRawIntBits((float) sum));
  }

  /** Shows each slot of an item whose cluster may be on offer. */
  void forOffered(int item, Offers offers, SlotVisitor visitor) {
    if (end(item) - start(item) <= 2 * offers.size()) {
      for (int slot = start(item); slot < end(item); slot++) {
        if (holders[slot] > 0) {
          visitor.visit(clusters[slot], sums[slot]);
        }
      }
    } else {
      for (int offer = 0; offer < offers.size(); offer++) {
        int slot = find(item, offers.cluster(offer));
        if (slot >= 0 && holders[slot] > 0) {
          visitor.visit(offers.cluster(offer), sums[slot]);
        }
      }
    }
  }

  /** Takes what a cluster holds of an item. */
  @FunctionalInterface
  interface SlotVisitor {
    void visit(int cluster, double sum);
  }
}
