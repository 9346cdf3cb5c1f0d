package elli.model;

import elli.pipeline.Cluster;
import elli.pipeline.Clustering;
import elli.pipeline.Elli;
import elli.pipeline.Keep;
import elli.pipeline.Options;
import elli.quality.Agreement;
import elli.runtime.Job;
import elli.tools.data.LabelledGraph;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Clusters a labelled graph as a user's call would. */
final class Runs {
  /** Each class is a group of its own. */
  static final IntUnaryOperator SAME = IntUnaryOperator.identity();

  private Runs() {}

  static Clustering cluster(LabelledGraph graph) {
    return cluster(graph, Options.clusters(graph.classCount()));
  }

  static Clustering cluster(LabelledGraph graph, Options.Builder options) {
    try (Job job = Job.of(1)) {
      return Elli.clusterMembers(() -> graph.toPropertyGraph(job), options.build(), job);
    }
  }

  static Clustering resume(LabelledGraph graph, long[] earlier, int k) {
    return cluster(graph, Options.clusters(k).seeds(earlier).keep(Keep.MOST));
  }

  /** Each member's id, or -1. */
  static long[] ids(Clustering result) {
    return IntStream.range(0, result.nodeCount())
        .mapToObj(result::clusterOf)
        .mapToLong(cluster -> cluster == null ? -1 : cluster.id())
        .toArray();
  }

  static int[] sizes(Clustering result) {
    return result.clusters().stream().mapToInt(Cluster::size).toArray();
  }

  static double nmi(LabelledGraph graph) {
    return nmi(cluster(graph), graph);
  }

  /** Members without a cluster count as one more group. */
  static double nmi(Clustering result, LabelledGraph graph) {
    try (Job job = Job.of(1)) {
      int[] labels = Arrays.stream(ids(result)).mapToInt(id -> (int) id + 1).toArray();
      return Agreement.of(labels, graph.classes(), job).nmi();
    }
  }

  static Object featureWeight(Clustering result) {
    return result.diagnostics().get("featureWeight");
  }
}
