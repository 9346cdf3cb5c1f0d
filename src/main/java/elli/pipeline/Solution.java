package elli.pipeline;

import elli.dense.Block;
import elli.eigen.Convergence;
import elli.ellipsoid.Ellipsoid;
import elli.graph.Graph;
import elli.grouping.Partition;
import elli.quality.Scores;
import elli.runtime.Job;
import elli.spectral.Embedding;
import elli.spectral.Spectrum;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A scored partition of the selected nodes, with the embedding that it started from. */
record Solution(Origin origin, Partition partition, Scores scores) {
  /** Figures this close, relatively, differ by rounding, which depends on the weights' scale. */
  static final double ROUNDING = 1e-11;

  /**
   * What is kept of Steps 1 and 2.
   *
   * @param ellipsoid null if the grouping used none
   */
  record Origin(
      Supplier<Block> points,
      Spectrum spectrum,
      double regularization,
      @Nullable Ellipsoid ellipsoid) {}

  static Solution of(
      Graph graph,
      Embedding embedding,
      Partition partition,
      @Nullable Ellipsoid ellipsoid,
      Job job) {
    Spectrum spectrum = new Spectrum(embedding.eigenvalues(), embedding.convergence());
    Origin origin =
        new Origin(
            HeldPoints.of(embedding.points()), spectrum, embedding.regularization(), ellipsoid);
    return job.stage("scoring", () -> scored(graph, origin, partition, job));
  }

  private static Solution scored(Graph graph, Origin origin, Partition partition, Job job) {
    return new Solution(
        origin, partition, Scores.of(graph, partition.labels(), partition.clusterCount(), job));
  }

  static boolean isClearlyBelow(double value, double other) {
    return value < other - ROUNDING * Math.abs(other);
  }

  /** This solution with other clusters, and with new representatives if any node has moved. */
  Solution withLabels(Graph graph, int[] labels, Job job) {
    if (Arrays.equals(labels, labels())) {
      return this;
    }
    return scored(graph, origin, Representatives.choose(graph, labels, k(), job), job);
  }

  int k() {
    return partition.clusterCount();
  }

  int[] labels() {
    return partition.labels();
  }

  double[] eigenvalues() {
    return origin.spectrum().eigenvalues();
  }

  Convergence convergence() {
    return origin.spectrum().convergence();
  }

  int largestSize() {
    return Arrays.stream(scores.sizes()).max().orElseThrow();
  }

  int smallestSize() {
    return Arrays.stream(scores.sizes()).min().orElseThrow();
  }
}
