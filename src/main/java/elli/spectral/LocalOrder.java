package elli.spectral;

import elli.graph.Graph;
import elli.runtime.Job;
import java.util.Arrays;

/** An order of the nodes in which a sparse product finds its operands in the cache. */
final class LocalOrder {
  /** Within this many rows the order is by degree, so that the processor predicts a row's end. */
  private static final int WINDOW = 512;

  private LocalOrder() {}

  /** The nodes in breadth-first order, and by degree within short windows of it. */
  static int[] of(Graph graph, Job job) {
    int[] order = breadthFirst(graph, job);
    int[] offsets = graph.offsets();
    job.forRanges(
        order.length,
        WINDOW,
        (from, to, worker) -> {
          int[] nodes = Arrays.copyOfRange(order, from, to);
          long[] keys = new long[nodes.length];
          Arrays.setAll(
              keys, i -> (long) (offsets[nodes[i] + 1] - offsets[nodes[i]]) << Integer.SIZE | i);
          Arrays.sort(keys);
          for (int i = 0; i < keys.length; i++) {
            order[from + i] = nodes[(int) keys[i]];
          }
        });
    return order;
  }

  private static int[] breadthFirst(Graph graph, Job job) {
    int n = graph.nodeCount();
    int[] offsets = graph.offsets();
    int[] targets = graph.targets();
    int[] order = new int[n];
    boolean[] seen = new boolean[n];
    int tail = 0;
    int root = 0;
    for (int head = 0; tail < n; head++) {
      if (head % WINDOW == 0) {
        job.checkStop();
      }
      if (head == tail) {
        while (seen[root]) {
          root++;
        }
        seen[root] = true;
        order[tail++] = root;
      }
      for (int entry = offsets[order[head]], end = offsets[order[head] + 1]; entry < end; entry++) {
        if (!seen[targets[entry]]) {
          seen[targets[entry]] = true;
          order[tail++] = targets[entry];
        }
      }
    }
    return order;
  }
}
