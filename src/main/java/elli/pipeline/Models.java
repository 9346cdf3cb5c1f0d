package elli.pipeline;

import elli.eigen.Route;
import elli.graph.Graph;
import elli.graph.PropertyGraph;
import elli.graph.SharedNeighbors;
import elli.mixture.Mixture;
import elli.model.ConductanceModel;
import elli.model.Effort;
import elli.model.GraphModel;
import elli.model.Model;
import elli.model.PaperModel;
import elli.model.Settings;
import elli.refine.SizeLimits;
import elli.runtime.Job;
import java.util.Arrays;

/**
 * The models of a selection.
 *
 * @param communities the one that suits the data
 * @param objective the one that clusters it as the options ask
 */
record Models(Model communities, Model objective) {
  static Models of(Selection selection, Options options, Job job) {
    PropertyGraph input = selection.input();
    // Copies say nothing about clusters, so they count only where sizes are limited.
    int[] sizes =
        options.limits().equals(SizeLimits.NONE)
            ? Arrays.stream(selection.sizes()).map(size -> 1).toArray()
            : selection.sizes();
    Model communities = communities(input, sizes, options, job);
    Settings settings = new Settings(options.solver(), options.regularization(), options.effort());
    return new Models(
        communities,
        switch (options.objective()) {
          case COMMUNITIES -> communities;
          case PAPER -> new PaperModel(input, communities, settings, job);
          case CONDUCTANCE -> new ConductanceModel(input, sizes, communities, settings, job);
        });
  }

  static Model communities(PropertyGraph input, int[] sizes, Options options, Job job) {
    // Where the communities are only a start, the longer search goes to the objective itself.
    boolean isStart = options.objective() != Objective.COMMUNITIES;
    Effort effort = isStart && options.effort() == Effort.STRONG ? Effort.NORMAL : options.effort();
    Settings settings =
        new Settings(options.solver().on(Route.QUICKEST), options.regularization(), effort);
    if (!input.isPlain()) {
      return Mixture.of(input, options.featureWeight(), settings, job);
    }
    Graph graph = input.graph();
    Graph judged =
        options.ofVectors() && options.objective() != Objective.PAPER
            ? job.stage("refinement", () -> SharedNeighbors.weigh(graph, job))
            : graph;
    return new GraphModel(graph, judged, sizes, settings, job);
  }
}
