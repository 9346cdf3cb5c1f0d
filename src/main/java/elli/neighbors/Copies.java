package elli.neighbors;

import elli.runtime.Job;
import java.util.Arrays;

/** Finds the vectors that equal an earlier one. For cosines, that is in direction. */
final class Copies {
  private static final int VECTORS_PER_PIECE = 64;

  private Copies() {}

  /** For each node, the first with its vector. A node without a vector is its own. */
  static int[] originals(Space space, Job job) {
    int n = space.nodeCount();
    long[] hashes = new long[n];
    job.forRanges(
        n,
        VECTORS_PER_PIECE,
        (from, to, worker) -> {
          for (int node = from; node < to; node++) {
            hashes[node] = space.has(node) ? hash(space.vector(node)) : 0;
          }
        });
    int[] originals = new int[n];
    // An open-addressed table of the originals so far, at most half full.
    int[] table = new int[2 * n + 1];
    Arrays.fill(table, -1);
    for (int node = 0; node < n; node++) {
      if (node % Job.GRAIN == 0) {
        job.checkStop();
      }
      originals[node] = space.has(node) ? findOrAdd(node, table, hashes, space) : node;
    }
    return originals;
  }

  private static int findOrAdd(int node, int[] table, long[] hashes, Space space) {
    int slot = Math.floorMod(hashes[node], table.length);
    for (; table[slot] >= 0; slot = (slot + 1) % table.length) {
      int other = table[slot];
      if (hashes[other] == hashes[node] && Arrays.equals(space.vector(other), space.vector(node))) {
        return other;
      }
    }
    table[slot] = node;
    return node;
  }

  /** {@code Arrays.hashCode} has only nine bits for vectors of zeros and ones. */
  private static long hash(float[] vector) {
    long hash = 0;
    for (float value : vector) {
      hash = Long.rotateLeft((hash + Float.floatToRawIntBits(value)) * 0x9E3779B97F4A7C15L, 29);
    }
    return hash;
  }
}
