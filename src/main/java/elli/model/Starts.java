package elli.model;

import elli.graph.Components;
import elli.graph.Graph;
import elli.refine.Groups;
import elli.runtime.Job;
import elli.spectral.Spectral;
import java.util.ArrayList;
import java.util.List;

/** The partitions that ELLI gives a graph's search to start from. */
final class Starts {
  /** The usual choice (Qin and Rohe 2013): every degree grows by the mean degree. */
  private static final double REGULARIZATION = 1;

  private Starts() {}

  /** Algorithm 1 as the settings ask for it, on a graph without isolated nodes. */
  static Start paper(
      Graph graph,
      Components components,
      int k,
      Settings settings,
      Algorithm1 algorithm1,
      Job job) {
    return components.count() > k
        ? Packing.start(graph, components, k, job)
        : embed(graph, k, settings.firstRegularization(), settings, algorithm1, job);
  }

  /**
   * The paper's start, and a regularized one if that has a small cluster: eigenvectors tend to
   * settle on a few dangling nodes, and regularizing prevents it.
   */
  static List<Start> of(SizedGraph graph, Start paper, Settings settings, Algorithm1 algorithm1) {
    List<Start> starts = new ArrayList<>(List.of(paper));
    if (settings.regularization() == null && graph.hasSmallCluster(paper.labels())) {
      int k = paper.partition().clusterCount();
      Start regularized =
          embed(graph.graph(), k, REGULARIZATION, settings, algorithm1, graph.job());
      if (regularized.didConverge()) {
        starts.add(regularized);
      }
    }
    return starts;
  }

  private static Start embed(
      Graph graph,
      int k,
      double regularization,
      Settings settings,
      Algorithm1 algorithm1,
      Job job) {
    return algorithm1.run(
        graph, () -> Spectral.embed(graph, k, regularization, settings.solver(), job));
  }

  /** A start's labels, with a cluster that spans several components counted once in each. */
  static int[] withinComponents(Start start, Components components) {
    return components.count() == 1
        ? start.labels()
        : Groups.intersection(start.labels(), components.of());
  }
}
