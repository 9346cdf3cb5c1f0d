package elli.tools.bench.common;

import elli.graph.Graph;
import elli.pipeline.Clustering;
import elli.pipeline.Elli;
import elli.pipeline.Options;
import elli.quality.Agreement;
import elli.runtime.Job;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A clustering through the Java API, and how long it took. */
public record TimedRun(Clustering result, double seconds) {
  /** The fastest of some runs. */
  public static TimedRun of(Graph graph, Options.Builder options, int repeats, Job job) {
    long start = System.nanoTime();
    Clustering result = Elli.cluster(graph, options.build(), job);
    double seconds = (System.nanoTime() - start) / 1e9;
    return new TimedRun(
        result,
        repeats > 1 ? Math.min(seconds, of(graph, options, repeats - 1, job).seconds) : seconds);
  }

  /** Each node's id, or -1. */
  public long[] ids() {
    return IntStream.range(0, result.nodeCount())
        .mapToObj(result::clusterOf)
        .mapToLong(cluster -> cluster == null ? -1 : cluster.id())
        .toArray();
  }

  /** The agreement with the classes, where nodes without a cluster are one more group. */
  public double nmi(int[] classes, Job job) {
    int[] groups = Arrays.stream(ids()).mapToInt(id -> (int) id + 1).toArray();
    return Agreement.of(groups, classes, job).nmi();
  }
}
