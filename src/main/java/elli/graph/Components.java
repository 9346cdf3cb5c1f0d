package elli.graph;

import elli.runtime.Job;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A graph's connected components, numbered by their lowest node.
 *
 * @param of each node's component
 * @param sizes each component's number of nodes
 * @param volumes each component's sum of degrees
 */
public record Components(int[] of, int[] sizes, double[] volumes) {
  private static final int STOP_INTERVAL = 1024;

  /** Nodes that are asked for their tree, to guess the largest. */
  private static final int SAMPLES = 101;

  /**
   * Finds the components by union-find, after Sutton, Ben-Nun and Barak's Afforest. Two edges of
   * each node bring most of a large component together, and its other edges need no reading.
   */
  public static Components find(Graph graph, Job job) {
    int n = graph.nodeCount();
    int[] of = forest(graph, job);
    int count = 0;
    for (int node = 0; node < n; node++) {
      // A parent is lower than its child, and so has its number already.
      of[node] = of[node] == node ? count++ : of[of[node]];
    }
    int[] sizes = new int[count];
    double[] volumes = new double[count];
    for (int node = 0; node < n; node++) {
      sizes[of[node]]++;
      volumes[of[node]] += graph.degree(node);
    }
    return new Components(of, sizes, volumes);
  }

  /** Each node's parent, in trees whose root is their lowest node. */
  private static int[] forest(Graph graph, Job job) {
    int n = graph.nodeCount();
    int[] offsets = graph.offsets();
    int[] targets = graph.targets();
    int[] parents = IntStream.range(0, n).toArray();
    for (int node = 0; node < n; node++) {
      checkStop(node, job);
      if (offsets[node] < offsets[node + 1]) {
        join(parents, node, targets[offsets[node]]);
        join(parents, node, targets[(offsets[node] + offsets[node + 1]) >>> 1]);
      }
    }
    // A tree with over half of the samples has the median root.
    int[] sampled = new int[Math.min(n, SAMPLES)];
    Arrays.setAll(sampled, i -> root(parents, (int) ((long) i * n / sampled.length)));
    Arrays.sort(sampled);
    for (int node = 0; node < n; node++) {
      checkStop(node, job);
      // An edge that leaves that tree is read from its other end.
      if (root(parents, node) != root(parents, sampled[sampled.length / 2])) {
        for (int entry = offsets[node]; entry < offsets[node + 1]; entry++) {
          join(parents, node, targets[entry]);
        }
      }
    }
    return parents;
  }

  private static void join(int[] parents, int first, int second) {
    int one = root(parents, first);
    int other = root(parents, second);
    parents[Math.max(one, other)] = Math.min(one, other);
  }

  /** Halves the path on its way. */
  private static int root(int[] parents, int node) {
    int at = node;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }

  private static void checkStop(int node, Job job) {
    if (node % STOP_INTERVAL == 0) {
      job.checkStop();
    }
  }

  public int count() {
    return sizes.length;
  }
}
