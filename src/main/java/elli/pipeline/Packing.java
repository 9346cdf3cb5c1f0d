package elli.pipeline;

import elli.dense.Block;
import elli.eigen.Convergence;
import elli.graph.Components;
import elli.graph.Graph;
import elli.grouping.Partition;
import elli.runtime.Job;
import elli.spectral.Embedding;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;

/**
 * The answer for a graph of more than k components. Every union of components has conductance zero,
 * so they are packed into clusters of even volume: largest first, each into the lightest cluster.
 */
final class Packing {
  private Packing() {}

  static Solution solve(Graph graph, int k, Job job) {
    int[] labels = pack(Components.find(graph, job), k, job);
    double[] volumes = new double[k];
    for (int node = 0; node < labels.length; node++) {
      volumes[labels[node]] += graph.degree(node);
    }
    // The clusters' normalized indicators are orthonormal eigenvectors of eigenvalue zero.
    Block points = new Block(labels.length, k);
    for (int node = 0; node < labels.length; node++) {
      points.set(node, labels[node], Math.sqrt(graph.degree(node) / volumes[labels[node]]));
    }
    Embedding embedding =
        new Embedding(points, new double[k + 1], 0, new Convergence(true, 0, 0, 0));
    Partition partition = Representatives.choose(graph, labels, k, job);
    return Solution.of(graph, embedding, partition, null, job);
  }

  private static int[] pack(Components components, int k, Job job) {
    // In single precision and relative to the largest, equal volumes stay equal at any scale.
    double largest = Arrays.stream(components.volumes()).max().orElseThrow();
    long[] order = new long[components.count()];
    Arrays.setAll(
        order,
        c -> (long) -Float.floatToIntBits((float) (components.volumes()[c] / largest)) << 32 | c);
    Arrays.sort(order);
    double[] loads = new double[k];
    PriorityQueue<Integer> lightest =
        new PriorityQueue<>(
            Comparator.<Integer>comparingDouble(c -> loads[c]).thenComparing(c -> c));
    int[] clusterOf = new int[order.length];
    for (int rank = 0; rank < order.length; rank++) {
      job.checkStop();
      int component = (int) order[rank];
      int cluster = rank < k ? rank : lightest.remove();
      clusterOf[component] = cluster;
      loads[cluster] += (float) (components.volumes()[component] / largest);
      lightest.add(cluster);
    }
    return Arrays.stream(components.of()).map(component -> clusterOf[component]).toArray();
  }
}
