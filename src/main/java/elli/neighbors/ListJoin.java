package elli.neighbors;

import elli.graph.Graph;
import elli.runtime.Job;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Makes the graph with an edge where either end lists the other. Each pair that was compared must
 * have been offered to both ends.
 *
 * <p>For distances d the weight is {@code exp(-d² / σᵤσᵥ)}, the local scaling of Zelnik-Manor and
 * Perona. A node's σ is the mean distance to those that it lists.
 */
final class ListJoin {
  private static final int NODES_PER_PIECE = 256;

  private final NeighborLists lists;
  private final Job job;

  /** Each node's entries, ascending: the neighbour in the high half, the rank in the low. */
  private final long[][] entries;

  /** The key from which on a node has kept all that it was offered. */
  private final long[] least;

  private final float[] scales;

  private interface EntryConsumer {
    void accept(int node, long entry);
  }

  /** Takes each node's best {@code listed} out of the lists. */
  ListJoin(NeighborLists lists, int listed, Job job) {
    this.lists = lists;
    this.job = job;
    entries = new long[lists.nodeCount()][];
    least = new long[entries.length];
    scales = new float[entries.length];
    forEachNode(node -> take(node, listed));
  }

  static long bytes(long nodes) {
    return 24 * nodes;
  }

  private void take(int node, int listed) {
    long[] own = lists.best(node, listed);
    lists.drop(node);
    least[node] = own.length < listed ? NeighborLists.EMPTY : own[0];
    for (int i = 0; i < own.length; i++) {
      int rank = NeighborLists.rankOf(own[i]);
      if (lists.metric() == Metric.EUCLIDEAN) {
        scales[node] += (float) (Math.sqrt(-lists.similarity(rank)) / own.length);
      }
      own[i] = (long) NeighborLists.nodeOf(own[i]) << Integer.SIZE | rank;
    }
    Arrays.sort(own);
    entries[node] = own;
  }

  /** The graph. An original without a neighbour gets a loop, for its likeness to its copies. */
  Graph toGraph(int[] originals) {
    int n = entries.length;
    int[] offsets = new int[n + 1];
    forEachUnreturned((node, entry) -> offsets[neighbor(entry) + 1]++);
    int[] cursors = new int[n];
    for (int node = 0; node < n; node++) {
      cursors[node] = offsets[node] + entries[node].length;
      offsets[node + 1] += cursors[node];
    }
    int[] targets = new int[offsets[n]];
    double[] weights = new double[offsets[n]];
    forEachUnreturned(
        (node, entry) -> {
          targets[cursors[neighbor(entry)]] = node;
          weights[cursors[neighbor(entry)]++] = weight(node, entry);
        });
    forEachNode(node -> merge(node, targets, weights, offsets[node], offsets[node + 1]));
    double[] loops = new double[n];
    for (int node = 0; node < n; node++) {
      int original = originals[node];
      if (original != node && offsets[original] == offsets[original + 1]) {
        loops[original] = 1;
      }
    }
    return new Graph(offsets, targets, weights, loops, job);
  }

  private void forEachNode(IntConsumer action) {
    job.forRanges(
        entries.length,
        NODES_PER_PIECE,
        (from, to, worker) -> IntStream.range(from, to).forEach(action));
  }

  /** Visits, by ascending node, each entry whose neighbour does not list the node in return. */
  private void forEachUnreturned(EntryConsumer consumer) {
    for (int node = 0; node < entries.length; node++) {
      if (node % NODES_PER_PIECE == 0) {
        job.checkStop();
      }
      for (long entry : entries[node]) {
        if (NeighborLists.key((int) entry, node) < least[neighbor(entry)]) {
          consumer.accept(node, entry);
        }
      }
    }
  }

  /** Merges a node's own entries with the others', which already fill the end of its row. */
  private void merge(int node, int[] targets, double[] weights, int start, int end) {
    int at = start;
    int other = start + entries[node].length;
    for (long entry : entries[node]) {
      while (other < end && targets[other] < neighbor(entry)) {
        targets[at] = targets[other];
        weights[at++] = weights[other++];
      }
      targets[at] = neighbor(entry);
      weights[at++] = weight(node, entry);
    }
  }

  private double weight(int node, long entry) {
    float similarity = lists.similarity((int) entry);
    if (lists.metric() == Metric.COSINE) {
      return Math.min(1, similarity);
    }
    double scale = (double) scales[node] * scales[neighbor(entry)];
    return NearestNeighbors.weight(-similarity, scale);
  }

  private static int neighbor(long entry) {
    return (int) (entry >>> Integer.SIZE);
  }
}
