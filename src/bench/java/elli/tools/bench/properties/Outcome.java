package elli.tools.bench.properties;

import elli.graph.PropertyGraph;
import elli.pipeline.Clustering;
import elli.pipeline.Elli;
import elli.pipeline.Options;
import elli.quality.Agreement;
import elli.runtime.Job;
import elli.tools.data.LabelledGraph;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * One clustering of a labelled graph.
 *
 * @param ids each member's cluster, or -1
 * @param nmi against the classes; members without a cluster count as one more group
 */
record Outcome(long[] ids, double nmi, double seconds) {
  /** With the defaults, and as many clusters as there are classes. */
  static Outcome of(LabelledGraph graph, Job job) {
    return of(graph, Options.clusters(graph.classCount()), job);
  }

  static Outcome of(LabelledGraph graph, Options.Builder options, Job job) {
    PropertyGraph input = graph.toPropertyGraph(job);
    long start = System.nanoTime();
    Clustering result = Elli.clusterMembers(() -> input, options.build(), job);
    double seconds = (System.nanoTime() - start) / 1e9;
    long[] ids =
        IntStream.range(0, result.nodeCount())
            .mapToObj(result::clusterOf)
            .mapToLong(cluster -> cluster == null ? -1 : cluster.id())
            .toArray();
    int[] labels = Arrays.stream(ids).mapToInt(id -> (int) id + 1).toArray();
    return new Outcome(ids, Agreement.of(labels, graph.classes(), job).nmi(), seconds);
  }
}
