package elli.model;

import elli.dense.Block;
import elli.eigen.Convergence;
import elli.graph.Components;
import elli.graph.Graph;
import elli.grouping.Partition;
import elli.runtime.Job;
import elli.spectral.Spectrum;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * Puts whole components into clusters, which cuts nothing: the largest first, each into the cluster
 * of least volume.
 */
final class Packing {
  private Packing() {}

  /** What Algorithm 1 leaves open on a graph of more than k components. */
  static Start start(Graph graph, Components components, int k, Job job) {
    int[] none = new int[graph.nodeCount()];
    Arrays.fill(none, -1);
    int[] labels = join(components, none, k, job);
    Partition partition = Typicality.partition(labels, k, Typicality.of(graph, labels, k, job));
    double[] volumes = new double[k];
    for (int node = 0; node < labels.length; node++) {
      volumes[labels[node]] += graph.degree(node);
    }
    // The clusters' normalized indicators are orthonormal eigenvectors of eigenvalue zero.
    double[] lengths = new double[labels.length];
    Arrays.setAll(lengths, node -> Math.sqrt(graph.degree(node) / volumes[labels[node]]));
    Spectrum zeros = new Spectrum(new double[k + 1], Convergence.EXACT);
    return new Start(partition, () -> indicators(labels, k, lengths), zeros, 0, 0, true, null);
  }

  private static Block indicators(int[] labels, int k, double[] lengths) {
    Block points = new Block(labels.length, k);
    for (int node = 0; node < labels.length; node++) {
      points.set(node, labels[node], lengths[node]);
    }
    return points;
  }

  /** Labels for all nodes, from labels that are -1 on some whole components. */
  static int[] join(Components components, int[] labels, int k, Job job) {
    // In single precision and relative to the largest, equal volumes stay equal at any scale.
    double largest =
        Math.max(Double.MIN_NORMAL, Arrays.stream(components.volumes()).max().orElse(0));
    float[] weights = new float[components.count()];
    for (int c = 0; c < weights.length; c++) {
      weights[c] = Math.max(Float.MIN_NORMAL, (float) (components.volumes()[c] / largest));
    }
    double[] loads = new double[k];
    boolean[] placed = new boolean[weights.length];
    for (int node = 0; node < labels.length; node++) {
      int component = components.of()[node];
      if (labels[node] >= 0) {
        placed[component] = true;
        loads[labels[node]] += (double) weights[component] / components.sizes()[component];
      }
    }
    long[] order =
        IntStream.range(0, weights.length)
            .filter(c -> !placed[c])
            .mapToLong(c -> (long) -Float.floatToIntBits(weights[c]) << Integer.SIZE | c)
            .sorted()
            .toArray();
    PriorityQueue<Integer> lightest =
        new PriorityQueue<>(
            Comparator.<Integer>comparingDouble(c -> loads[c]).thenComparing(c -> c));
    IntStream.range(0, k).forEach(lightest::add);
    int[] clusterOf = new int[weights.length];
    for (long key : order) {
      job.checkStop();
      int cluster = lightest.remove();
      clusterOf[(int) key] = cluster;
      loads[cluster] += weights[(int) key];
      lightest.add(cluster);
    }
    int[] joined = new int[labels.length];
    Arrays.setAll(joined, v -> labels[v] >= 0 ? labels[v] : clusterOf[components.of()[v]]);
    return joined;
  }
}
