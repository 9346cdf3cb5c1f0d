package elli.tools.bench.quality;

import elli.graph.Graph;
import elli.model.Effort;
import elli.pipeline.Clustering;
import elli.pipeline.Objective;
import elli.pipeline.Options;
import elli.runtime.Job;
import elli.tools.bench.common.TimedRun;
import elli.tools.data.PublishedGraph;
import elli.tools.data.Reference;
import java.util.EnumMap;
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
  static Trial of(
      String name,
      Reference reference,
      PublishedGraph prepared,
      Effort effort,
      int repeats,
      Job job) {
    Graph graph = prepared.toGraph();
    Map<Objective, Run> runs = new EnumMap<>(Objective.class);
    for (int repeat = 0; repeat < repeats; repeat++) {
      for (Objective objective : Objective.values()) {
        TimedRun timed =
            TimedRun.of(
                graph, Options.clusters(reference.k()).objective(objective).effort(effort), 1, job);
        Clustering result = timed.result();
        double nmi = prepared.labels().isEmpty() ? Double.NaN : timed.nmi(prepared.classes(), job);
        double largestShare = (double) result.clusters().get(0).size() / graph.nodeCount();
        Run run = new Run(nmi, result.maxConductance(), largestShare, timed.seconds());
        runs.merge(objective, run, (a, b) -> a.seconds() <= b.seconds() ? a : b);
      }
    }
    return new Trial(name, reference, runs);
  }

  Run run(Objective objective) {
    return Objects.requireNonNull(runs.get(objective));
  }
}
