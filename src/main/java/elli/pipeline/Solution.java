package elli.pipeline;

import elli.graph.Graph;
import elli.grouping.Ellipsoid;
import elli.grouping.Partition;
import elli.quality.Scores;
import elli.runtime.Job;
import elli.spectral.Embedding;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A scored partition of the selected nodes, with the embedding that it started from.
 *
 * @param ellipsoid null if the grouping used none
 */
record Solution(
    Embedding embedding, Partition partition, @Nullable Ellipsoid ellipsoid, Scores scores) {
  /** Figures this close, relatively, differ by rounding, which depends on the weights' scale. */
  static final double ROUNDING = 1e-11;

  static Solution of(
      Graph graph,
      Embedding embedding,
      Partition partition,
      @Nullable Ellipsoid ellipsoid,
      Job job) {
    Scores scores =
        job.stage(
            "scoring", () -> Scores.of(graph, partition.labels(), partition.clusterCount(), job));
    return new Solution(embedding, partition, ellipsoid, scores);
  }

  static boolean isClearlyBelow(double value, double other) {
    return value < other - ROUNDING * Math.abs(other);
  }

  /** This solution with other clusters, and with new representatives if any node has moved. */
  Solution withLabels(Graph graph, int[] labels, Job job) {
    if (Arrays.equals(labels, labels())) {
      return this;
    }
    Partition moved = job.stage("scoring", () -> Representatives.choose(graph, labels, k(), job));
    return of(graph, embedding, moved, ellipsoid, job);
  }

  int[] labels() {
    return partition.labels();
  }

  int activePoints() {
    return ellipsoid == null ? 0 : ellipsoid.active().length;
  }

  int largestSize() {
    return Arrays.stream(scores.sizes()).max().orElseThrow();
  }

  int smallestSize() {
    return Arrays.stream(scores.sizes()).min().orElseThrow();
  }

  int k() {
    return partition.clusterCount();
  }
}
