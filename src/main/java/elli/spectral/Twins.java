package elli.spectral;

import elli.graph.Graph;
import elli.runtime.Job;
import java.util.Arrays;

/**
 * Finds twins: nodes without a loop that have the same weight to every other node, as the authors
 * of a single paper do. The search goes by hashes, and may miss a few.
 */
final class Twins {
  private Twins() {}

  /** Each node's first twin, which may be the node itself. */
  static int[] firsts(Graph graph, Job job) {
    int n = graph.nodeCount();
    long[] hashes = new long[n];
    int[] firsts = new int[n];
    job.forRanges(
        n,
        Job.GRAIN,
        (from, to, worker) -> {
          for (int node = from; node < to; node++) {
            hashes[node] = hashOfNeighbors(graph, node);
            firsts[node] = node;
          }
        });
    long[] table = new long[4 * Integer.highestOneBit(n)];
    pairEqual(hashes, table, firsts, job);
    // Twins that are linked have the same neighbours once each counts itself among them.
    Arrays.setAll(hashes, node -> hashes[node] + hash(node));
    Arrays.fill(table, 0);
    pairEqual(hashes, table, firsts, job);
    int[] checked = new int[n];
    job.forRanges(
        n,
        Job.GRAIN,
        (from, to, worker) -> {
          for (int node = from; node < to; node++) {
            int first = firsts[node];
            boolean holds = first != node && firsts[first] == first && areTwins(graph, first, node);
            checked[node] = holds ? first : node;
          }
        });
    return checked;
  }

  private static long hashOfNeighbors(Graph graph, int node) {
    int[] targets = graph.targets();
    long sum = 0;
    for (int entry = graph.offsets()[node], end = graph.offsets()[node + 1]; entry < end; entry++) {
      sum += hash(targets[entry]);
    }
    return sum;
  }

  private static long hash(int node) {
    long bits = (node + 1L) * 0x9E3779B97F4A7C15L;
    return (bits ^ bits >>> Integer.SIZE) * 0xBF58476D1CE4E5B9L;
  }

  /** A slot has the lower half of a hash, and one more than the first node that had it. */
  private static void pairEqual(long[] hashes, long[] table, int[] firsts, Job job) {
    int mask = table.length - 1;
    for (int node = 0; node < hashes.length; node++) {
      if (node % Job.GRAIN == 0) {
        job.checkStop();
      }
      int key = (int) hashes[node];
      int slot = (int) (hashes[node] >>> Integer.SIZE) & mask;
      while (table[slot] != 0 && (int) (table[slot] >>> Integer.SIZE) != key) {
        slot = (slot + 1) & mask;
      }
      if (table[slot] == 0) {
        table[slot] = (long) key << Integer.SIZE | (node + 1);
      } else {
        firsts[node] = (int) table[slot] - 1;
      }
    }
  }

  private static boolean areTwins(Graph graph, int one, int other) {
    int[] targets = graph.targets();
    int at = graph.offsets()[other];
    int end = graph.offsets()[other + 1];
    if (end - at != graph.offsets()[one + 1] - graph.offsets()[one]) {
      return false;
    }
    for (int entry = graph.offsets()[one]; entry < graph.offsets()[one + 1]; entry++) {
      if (targets[entry] != other) {
        at += targets[at] == one ? 1 : 0;
        if (targets[at] != targets[entry] || graph.weight(at++) != graph.weight(entry)) {
          return false;
        }
      }
    }
    return graph.loop(one) == 0 && graph.loop(other) == 0;
  }
}
