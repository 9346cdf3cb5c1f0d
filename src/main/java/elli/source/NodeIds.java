package elli.source;

import elli.graph.Graph;
import elli.runtime.ElliException;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Transaction;

/**
 * Numbers a set of database nodes from 0 by ascending id, so that a result does not depend on the
 * order of reading. Memory follows the size of the set, however far apart the ids lie.
 */
public final class NodeIds {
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

  /** The database's id of node {@code index}. */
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

  /** Node {@code index} as the transaction sees it, or null if it has been deleted. */
  public @Nullable Node node(Transaction transaction, int index) {
    return find(transaction, ids[index]);
  }

  private int bucket(long id) {
    return (int) ((id - first) >> shift);
  }

  // Numeric ids are deprecated as references that outlive a transaction, which these do not.
  // Element ids are strings, and reading a graph through them takes four times as long.
  @SuppressWarnings("removal")
  static long idOf(Node node) {
    return node.getId();
  }

  @SuppressWarnings("removal")
  static @Nullable Node find(Transaction transaction, long id) {
    try {
      return transaction.getNodeById(id);
    } catch (NotFoundException deleted) {
      return null;
    }
  }
}
