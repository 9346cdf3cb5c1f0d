package elli.neighbors;

import java.util.Arrays;

/**
 * Each node's most similar nodes so far. Threads may offer candidates at once and in any order: the
 * candidates are totally ordered, so the same ones remain.
 *
 * <p>A <em>key</em> is a positive long that orders candidates by similarity, and then by falling
 * node. Its high half is the <em>rank</em>, which stands for the similarity alone.
 */
final class NeighborLists {
  /** Below every key. */
  static final long EMPTY = 0;

  /** Single precision cannot tell a smaller cosine from that of two orthogonal vectors. */
  private static final float LEAST_COSINE = 1e-6f;

  private static final long[] NONE = {};

  /** Min-heaps of keys. */
  private final long[][] lists;

  private final float[] floors;
  private final Metric metric;
  private boolean repeats;

  /** Lists of this length for some of {@code nodeCount} nodes. */
  NeighborLists(int nodeCount, int[] nodes, int length, Metric metric) {
    this.metric = metric;
    lists = new long[nodeCount][];
    Arrays.fill(lists, NONE);
    for (int node : nodes) {
      lists[node] = new long[length];
    }
    floors = new float[nodeCount];
    Arrays.fill(floors, metric == Metric.COSINE ? LEAST_COSINE : Float.NEGATIVE_INFINITY);
  }

  static long bytes(long nodes, int length) {
    return nodes * (8L * length + 28);
  }

  /** From now on a candidate may be offered again, which takes a search of the list. */
  void expectRepeats() {
    repeats = true;
  }

  int nodeCount() {
    return lists.length;
  }

  Metric metric() {
    return metric;
  }

  /** The similarity under which the node takes no candidate. A stale value is merely lower. */
  float floor(int node) {
    return floors[node];
  }

  void offer(int node, int candidate, float similarity) {
    if (similarity < floors[node]) {
      return;
    }
    long key = key(rank(similarity), candidate);
    long[] heap = lists[node];
    // A key that was ever listed is not wanted again, so this look needs no lock.
    if (repeats && contains(heap, key)) {
      return;
    }
    synchronized (heap) {
      if (key > heap[0] && !(repeats && contains(heap, key))) {
        replaceLeast(heap, key);
        if (heap[0] != EMPTY) {
          floors[node] = similarity(rankOf(heap[0]));
        }
      }
    }
  }

  /** Reads a little of each cache line of the node's list, and returns nothing of meaning. */
  long touch(int node) {
    long[] heap = lists[node];
    return heap[0] ^ heap[heap.length / 2] ^ heap[heap.length - 1] ^ (long) floors[node];
  }

  private static boolean contains(long[] heap, long key) {
    for (long listed : heap) {
      if (listed == key) {
        return true;
      }
    }
    return false;
  }

  private static void replaceLeast(long[] heap, long key) {
    int at = 0;
    for (int child = 1; child < heap.length; child = 2 * at + 1) {
      if (child + 1 < heap.length) {
        // The sign bit picks the smaller child without a branch, which would be a coin toss.
        child += (int) ((heap[child + 1] - heap[child]) >>> (Long.SIZE - 1));
      }
      if (heap[child] >= key) {
        break;
      }
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = key;
  }

  /** The node's keys and empty places, in no order. Not to be read while offers come in. */
  long[] keys(int node) {
    return lists[node];
  }

  /** A copy of the node's best keys, at most {@code count}, ascending. */
  long[] best(int node, int count) {
    long[] sorted = lists[node].clone();
    Arrays.sort(sorted);
    int from = Math.max(0, sorted.length - count);
    while (from < sorted.length && sorted[from] == EMPTY) {
      from++;
    }
    return from == 0 ? sorted : Arrays.copyOfRange(sorted, from, sorted.length);
  }

  /** The same in no order, which spares a full list of one more key the sorting. */
  long[] bestInAnyOrder(int node, int count) {
    long[] heap = lists[node];
    return heap.length == count + 1 && heap[0] != EMPTY
        ? Arrays.copyOfRange(heap, 1, heap.length)
        : best(node, count);
  }

  /** Frees the node's list. */
  void drop(int node) {
    lists[node] = NONE;
  }

  static long key(int rank, int node) {
    return (long) rank << Integer.SIZE | (Integer.MAX_VALUE - node);
  }

  static int nodeOf(long key) {
    return Integer.MAX_VALUE - (int) key;
  }

  static int rankOf(long key) {
    return (int) (key >>> Integer.SIZE);
  }

  /** Floats of one sign order as the bits of their magnitudes, or the other way round. */
  private int rank(float similarity) {
    int magnitude = Float.floatToRawIntBits(Math.abs(similarity));
    return metric == Metric.COSINE ? magnitude : Integer.MAX_VALUE - magnitude;
  }

  float similarity(int rank) {
    return metric == Metric.COSINE
        ? Float.intBitsToFloat(rank)
        : -Float.intBitsToFloat(Integer.MAX_VALUE - rank);
  }
}
