package elli.neighbors;

import elli.graph.Graph;
import elli.runtime.Job;
import java.util.Arrays;

/**
 * Each node's most similar nodes so far. Threads may offer candidates at once and in any order: the
 * candidates are totally ordered, so the same ones remain.
 */
final class NeighborLists {
  /** Single precision cannot tell a smaller cosine from that of two orthogonal vectors. */
  private static final float LEAST_COSINE = 1e-6f;

  private static final long EMPTY = 0;
  private static final int GRAIN = 256;

  /** Min-heaps of {@link #key}s. */
  private final long[][] lists;

  private final float[] floors;

  NeighborLists(int nodes, int neighbors) {
    lists = new long[nodes][neighbors];
    floors = new float[nodes];
    Arrays.fill(floors, LEAST_COSINE);
  }

  static long bytes(long nodes, int neighbors) {
    return nodes * (8L * neighbors + 28);
  }

  /** The cosine under which each node takes no candidate. A stale value is merely lower. */
  float[] floors() {
    return floors;
  }

  /** Orders candidates by cosine, and then by falling node. Positive floats order as their bits. */
  private static long key(int cosineBits, int node) {
    return (long) cosineBits << Integer.SIZE | (Integer.MAX_VALUE - node);
  }

  void offer(int node, int candidate, float cosine) {
    if (cosine < floors[node]) {
      return;
    }
    long key = key(Float.floatToRawIntBits(cosine), candidate);
    long[] heap = lists[node];
    synchronized (heap) {
      if (key > heap[0]) {
        replaceLeast(heap, key);
        floors[node] = heap[0] == EMPTY ? LEAST_COSINE : Float.intBitsToFloat(high(heap[0]));
      }
    }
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

  /** The graph with an edge where either end lists the other. It uses up the lists. */
  Graph toGraph(Job job) {
    int n = lists.length;
    long[] least = new long[n];
    job.forRanges(
        n,
        GRAIN,
        (from, to, worker) -> {
          for (int node = from; node < to; node++) {
            least[node] = lists[node][0];
            lists[node] = byNeighbor(lists[node]);
          }
        });
    int[] offsets = new int[n + 1];
    forEachUnreturned(least, job, (node, entry) -> offsets[high(entry) + 1]++);
    int[] cursors = new int[n];
    for (int node = 0; node < n; node++) {
      cursors[node] = offsets[node] + lists[node].length;
      offsets[node + 1] += cursors[node];
    }
    int[] targets = new int[offsets[n]];
    double[] weights = new double[offsets[n]];
    forEachUnreturned(
        least,
        job,
        (node, entry) -> {
          targets[cursors[high(entry)]] = node;
          weights[cursors[high(entry)]++] = weight(entry);
        });
    job.forRanges(
        n,
        GRAIN,
        (from, to, worker) -> {
          for (int node = from; node < to; node++) {
            merge(lists[node], targets, weights, offsets[node], offsets[node + 1]);
          }
        });
    return new Graph(offsets, targets, weights, new double[n], job);
  }

  /** Turns a heap into ascending entries: the neighbour in the high half, the cosine in the low. */
  private static long[] byNeighbor(long[] heap) {
    int size = 0;
    for (long key : heap) {
      if (key != EMPTY) {
        heap[size++] = (long) (Integer.MAX_VALUE - (int) key) << Integer.SIZE | high(key);
      }
    }
    Arrays.sort(heap, 0, size);
    return size == heap.length ? heap : Arrays.copyOf(heap, size);
  }

  private interface EntryConsumer {
    void accept(int node, long entry);
  }

  /** Visits, by ascending node, each entry whose neighbour does not list the node in return. */
  private void forEachUnreturned(long[] least, Job job, EntryConsumer consumer) {
    for (int node = 0; node < lists.length; node++) {
      if (node % GRAIN == 0) {
        job.checkStop();
      }
      for (long entry : lists[node]) {
        if (key((int) entry, node) < least[high(entry)]) {
          consumer.accept(node, entry);
        }
      }
    }
  }

  /** Merges a node's own entries with the others', which already fill the end of its row. */
  private static void merge(long[] own, int[] targets, double[] weights, int start, int end) {
    int at = start;
    int other = start + own.length;
    for (long entry : own) {
      while (other < end && targets[other] < high(entry)) {
        targets[at] = targets[other];
        weights[at++] = weights[other++];
      }
      targets[at] = high(entry);
      weights[at++] = weight(entry);
    }
  }

  private static double weight(long entry) {
    return Math.min(1, Float.intBitsToFloat((int) entry));
  }

  private static int high(long value) {
    return (int) (value >>> Integer.SIZE);
  }
}
