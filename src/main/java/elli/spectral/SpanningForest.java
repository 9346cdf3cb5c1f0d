package elli.spectral;

import elli.graph.Graph;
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
    Heap waiting = new Heap(weights);
    for (int taken = 0; taken < n; taken++) {
      if (taken % STOP_INTERVAL == 0) {
        job.checkStop();
      }
      int node = waiting.takeHeaviest();
      nodes[taken] = node;
      for (int entry = graph.offsets()[node]; entry < graph.offsets()[node + 1]; entry++) {
        int other = graph.targets()[entry];
        if (waiting.contains(other) && graph.weight(entry) > weights[other]) {
          weights[other] = graph.weight(entry);
          parents[other] = node;
          waiting.raise(other);
        }
      }
    }
    return new SpanningForest(nodes, parents, weights);
  }

  /** A binary heap that starts with every node, at key 0. */
  private static final class Heap {
    private final double[] keys;
    private final int[] items;
    private final int[] places;
    private int size;

    Heap(double[] keys) {
      this.keys = keys;
      size = keys.length;
      items = new int[size];
      Arrays.setAll(items, i -> i);
      places = items.clone();
    }

    boolean contains(int node) {
      return places[node] < size;
    }

    void raise(int node) {
      for (int at = places[node];
          at > 0 && keys[items[(at - 1) / 2]] < keys[node];
          at = (at - 1) / 2) {
        swap(at, (at - 1) / 2);
      }
    }

    int takeHeaviest() {
      swap(0, --size);
      int at = 0;
      for (int child = 1; child < size; child = 2 * at + 1) {
        child += child + 1 < size && keys[items[child + 1]] > keys[items[child]] ? 1 : 0;
        if (keys[items[child]] <= keys[items[at]]) {
          break;
        }
        swap(at, child);
        at = child;
      }
      return items[size];
    }

    private void swap(int a, int b) {
      int item = items[a];
      items[a] = items[b];
      items[b] = item;
      places[items[a]] = a;
      places[item] = b;
    }
  }
}
