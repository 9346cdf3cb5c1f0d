package elli.spectral;

import elli.graph.Graph;
import elli.graph.NodeHeap;
import elli.runtime.Job;
import java.util.Arrays;

/**
 * A spanning forest of maximum weight, by Prim's algorithm.
 *
 * @param nodes every node, each after its parent
 * @param parents each node's parent, -1 for a root
 * @param weights the weight of each node's edge to its parent, 0 for a root
 */
record SpanningForest(int[] nodes, int[] parents, double[] weights) {
  private static final int STOP_INTERVAL = 1024;

  static SpanningForest of(Graph graph, Job job) {
    int n = graph.nodeCount();
    int[] nodes = new int[n];
    int[] parents = new int[n];
    double[] weights = new double[n];
    Arrays.fill(parents, -1);
    boolean[] joined = new boolean[n];
    NodeHeap waiting = new NodeHeap(n);
    for (int node = 0; node < n; node++) {
      waiting.offer(node, 0);
    }
    for (int taken = 0; taken < n; taken++) {
      if (taken % STOP_INTERVAL == 0) {
        job.checkStop();
      }
      int node = waiting.removeLowest();
      joined[node] = true;
      nodes[taken] = node;
      for (int entry = graph.offsets()[node]; entry < graph.offsets()[node + 1]; entry++) {
        int other = graph.targets()[entry];
        if (!joined[other] && graph.weight(entry) > weights[other]) {
          weights[other] = graph.weight(entry);
          parents[other] = node;
          waiting.offer(other, -weights[other]);
        }
      }
    }
    return new SpanningForest(nodes, parents, weights);
  }
}
