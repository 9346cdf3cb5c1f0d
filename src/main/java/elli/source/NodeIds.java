package elli.source;

import elli.graph.Graph;
import elli.runtime.ElliException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.LongPredicate;
import java.util.stream.LongStream;

/**
 * Numbers a set of stored nodes from 0 by ascending id, so that a result does not depend on the
 * order of reading. Memory follows the size of the set, however far apart the ids lie.
 */
public final class NodeIds {
  static final NodeIds NONE = new NodeIds(new long[0]);

  private final long[] ids;
  private final long first;
  private final long last;
  private final int shift;

  /** Where each bucket of 2^shift ids starts in {@code ids}; empty if the ids have no gaps. */
  private final int[] buckets;

  private NodeIds(long[] ids) {
    this.ids = ids;
    this.first = ids.length == 0 ? 0 : ids[0];
    this.last = ids.length == 0 ? -1 : ids[ids.length - 1];
    int bits = 0;
    while ((last - first) >> bits > 2L * ids.length) {
      bits++;
    }
    this.shift = bits;
    boolean gaps = last - first + 1 > ids.length;
    this.buckets = new int[gaps ? bucket(last) + 2 : 0];
    if (gaps) {
      for (long id : ids) {
        buckets[bucket(id) + 1]++;
      }
      for (int i = 1; i < buckets.length; i++) {
        buckets[i] += buckets[i - 1];
      }
    }
  }

  /** The set of {@code ids}, which may repeat and come in any order. The array is taken over. */
  public static NodeIds of(long[] ids) {
    Arrays.sort(ids);
    int count = 0;
    for (long id : ids) {
      if (count == 0 || ids[count - 1] != id) {
        ids[count++] = id;
      }
    }
    checkCount(count);
    return new NodeIds(count == ids.length ? ids : Arrays.copyOf(ids, count));
  }

  /** The nodes that are in any of the sets. */
  static NodeIds union(List<NodeIds> sets) {
    List<NodeIds> filled = sets.stream().filter(set -> set.count() > 0).toList();
    if (filled.size() == 1) {
      return filled.get(0);
    }
    long[] ids = new long[Math.toIntExact(filled.stream().mapToLong(NodeIds::count).sum())];
    int at = 0;
    for (NodeIds set : filled) {
      System.arraycopy(set.ids, 0, ids, at, set.count());
      at += set.count();
    }
    return of(ids);
  }

  static void checkCount(long nodes) {
    if (nodes > Graph.MAX_NODES) {
      throw new ElliException(
          String.format(
              Locale.ROOT,
              "The graph has %,d nodes, and the limit is %,d. Select fewer with `nodeLabels`.",
              nodes,
              Graph.MAX_NODES));
    }
  }

  /** The most heap that a set of this size takes. */
  public static long bytes(long nodes) {
    return 16 * nodes + 128;
  }

  public int count() {
    return ids.length;
  }

  /** The store's id of node {@code index}. */
  public long id(int index) {
    return ids[index];
  }

  /** The number of the node with this id, or -1 if it is not in the set. */
  public int indexOf(long id) {
    if (id < first || id > last) {
      return -1;
    }
    if (buckets.length == 0) {
      return (int) (id - first);
    }
    int from = buckets[bucket(id)];
    int to = buckets[bucket(id) + 1];
    if (shift == 0) {
      return from < to ? from : -1;
    }
    return Math.max(-1, Arrays.binarySearch(ids, from, to, id));
  }

  /** The ids, rising. */
  public LongStream ids() {
    return Arrays.stream(ids);
  }

  /** The nodes whose id is {@code wanted}. */
  public NodeIds filter(LongPredicate wanted) {
    long[] kept = ids().filter(wanted).toArray();
    return kept.length == ids.length ? this : new NodeIds(kept);
  }

  NodeIds without(NodeIds others) {
    return others.count() == 0 ? this : filter(id -> others.indexOf(id) < 0);
  }

  private int bucket(long id) {
    return (int) ((id - first) >> shift);
  }
}
