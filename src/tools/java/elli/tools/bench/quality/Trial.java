package elli.tools.bench.quality;

import elli.graph.Graph;
import elli.pipeline.Clustering;
import elli.pipeline.Elli;
import elli.pipeline.Objective;
import elli.pipeline.Options;
import elli.quality.Agreement;
import elli.runtime.Job;
import elli.tools.data.PublishedGraph;
import elli.tools.data.Reference;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** The three objectives on one graph, beside other tools' recorded results. */
record Trial(String name, Reference reference, Map<Objective, Run> runs) {
  /**
   * One objective's result.
   *
   * @param nmi NaN if the graph has no classes
   * @param largestShare the share of the nodes in the largest cluster
   * @param seconds the fastest of the repeats
   */
  record Run(double nmi, double maxConductance, double largestShare, double seconds) {}

  /** The objectives take turns, so that a change in the machine's load meets all alike. */
  static Trial of(String name, Reference reference, PublishedGraph prepared, int repeats, Job job) {
    Graph graph = prepared.toGraph();
    Map<Objective, Run> runs = new EnumMap<>(Objective.class);
    for (int repeat = 0; repeat < repeats; repeat++) {
      for (Objective objective : Objective.values()) {
        Options options = Options.clusters(reference.k()).objective(objective).build();
        long start = System.nanoTime();
        Clustering result = Elli.cluster(graph, options, job);
        double seconds = (System.nanoTime() - start) / 1e9;
        double largestShare = (double) result.clusters().get(0).size() / graph.nodeCount();
        Run run =
            new Run(nmi(result, prepared, job), result.maxConductance(), largestShare, seconds);
        runs.merge(objective, run, (a, b) -> a.seconds() <= b.seconds() ? a : b);
      }
    }
    return new Trial(name, reference, runs);
  }

  private static double nmi(Clustering result, PublishedGraph graph, Job job) {
    if (graph.labels().isEmpty()) {
      return Double.NaN;
    }
    int[] ids = new int[result.nodeCount()];
    Arrays.setAll(ids, node -> (int) Objects.requireNonNull(result.clusterOf(node)).id());
    Map<String, Integer> numbers = new HashMap<>();
    graph.labels().forEach(label -> numbers.putIfAbsent(label, numbers.size()));
    int[] classes = graph.labels().stream().mapToInt(numbers::get).toArray();
    return Agreement.of(ids, classes, job).nmi();
  }

  Run run(Objective objective) {
    return Objects.requireNonNull(runs.get(objective));
  }
}
