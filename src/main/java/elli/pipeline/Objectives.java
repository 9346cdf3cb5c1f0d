package elli.pipeline;

import elli.graph.Graph;
import elli.runtime.Job;
import java.util.Arrays;
import java.util.Objects;

/** The three objectives on a graph of at most k components. Each builds on the one before. */
final class Objectives {
  /** The usual choice (Qin and Rohe 2013): every degree grows by the mean degree. */
  private static final double REGULARIZATION = 1;

  /** From this gap ratio on, splitting any cluster costs more than the worst cut made. */
  private static final double WELL_CLUSTERED = 2;

  private final Graph graph;
  private final int k;
  private final Options options;
  private final Job job;

  Objectives(Graph graph, int k, Options options, Job job) {
    this.graph = graph;
    this.k = k;
    this.options = options;
    this.job = job;
  }

  static boolean isWellClustered(Outcome outcome) {
    Double gapRatio = outcome.gapRatio();
    return gapRatio != null && gapRatio >= WELL_CLUSTERED;
  }

  Outcome solve() {
    double regularization = Objects.requireNonNullElse(options.regularization(), 0.0);
    Outcome paper = Outcome.of(Elli.algorithm1(graph, k, regularization, options, job));
    Solution first = paper.solution();
    if (options.objective() == Objective.PAPER
        || options.regularization() != null
        || !first.embedding().convergence().converged()
        || first.scores().maxConductance() == 0
        || isWellClustered(paper)
        || 2L * Arrays.stream(first.scores().sizes()).max().orElseThrow() <= graph.nodeCount()) {
      return paper;
    }
    Solution second = Elli.algorithm1(graph, k, REGULARIZATION, options, job);
    boolean better =
        options.objective() == Objective.COMMUNITIES
            ? Solution.isClearlyBelow(first.scores().modularity(), second.scores().modularity())
            : Solution.isClearlyBelow(
                second.scores().maxConductance(), first.scores().maxConductance());
    return paper
        .with(better && second.embedding().convergence().converged() ? second : first)
        .plusPasses(second.embedding().convergence().operatorPasses());
  }
}
