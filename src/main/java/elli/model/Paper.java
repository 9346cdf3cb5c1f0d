package elli.model;

import elli.dense.Block;
import elli.eigen.Convergence;
import elli.graph.Components;
import elli.graph.Graph;
import elli.graph.Groups;
import elli.grouping.Partition;
import elli.runtime.Job;
import elli.search.Newcomers;
import elli.spectral.Embedding;
import elli.spectral.Spectral;
import elli.spectral.Spectrum;
import java.util.Arrays;
import java.util.Objects;

/** {@link Algorithm1} on a graph without isolated nodes, with its first nodes as the points. */
public final class Paper {
  private Paper() {}

  /** As the call asks for it. Every component has one of the {@code members}. */
  public static Start start(Graph graph, int members, int k, Algorithm1 algorithm1) {
    double regularization = Objects.requireNonNullElse(algorithm1.regularization(), 0.0);
    return start(graph, members, k, regularization, algorithm1);
  }

  static Start start(
      Graph graph, int members, int k, double regularization, Algorithm1 algorithm1) {
    Job job = algorithm1.job();
    Components components = Components.find(graph, job);
    if (components.count() > k) {
      return packed(graph, components, k, job);
    }
    return algorithm1.run(
        graph,
        () ->
            firstRows(Spectral.embed(graph, k, regularization, algorithm1.solver(), job), members));
  }

  private static Embedding firstRows(Embedding all, int count) {
    if (count == all.points().rows()) {
      return all;
    }
    Block points = new Block(count, all.points().columns());
    double[] row = new double[points.columns()];
    for (int member = 0; member < count; member++) {
      all.points().copyRow(member, row);
      points.setRow(member, row);
    }
    return new Embedding(points, all.eigenvalues(), all.regularization(), all.convergence());
  }

  /** What Algorithm 1 leaves open on more than k components: clusters of even volume. */
  private static Start packed(Graph graph, Components components, int k, Job job) {
    int[] labels = new int[graph.nodeCount()];
    Arrays.fill(labels, -1);
    // In single precision and relative to the whole, equal volumes stay equal at any scale.
    double[] shares = new double[labels.length];
    Arrays.setAll(shares, node -> (float) (graph.degree(node) / graph.volume()));
    Newcomers.pack(components.of(), shares, labels, k);
    Partition partition = Typicality.partition(labels, k, Typicality.of(graph, labels, k, job));
    double[] lengths = new double[labels.length];
    Arrays.setAll(lengths, graph::degree);
    double[] volumes = Groups.sums(labels, k, lengths);
    // The clusters' normalized indicators are orthonormal eigenvectors of eigenvalue zero.
    Arrays.setAll(lengths, node -> Math.sqrt(lengths[node] / volumes[labels[node]]));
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
}
