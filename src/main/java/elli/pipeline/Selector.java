package elli.pipeline;

import elli.graph.Graph;
import elli.graph.PropertyGraph;
import elli.runtime.Job;

/** The caller's graph, taken over, from which members are selected for one k after another. */
record Selector(HeldGraph graph, Census census, Job job) {
  static Selector of(PropertyGraph input, Options options, Job job) {
    Combinations.check(input, options);
    Census census = Census.of(input, options, job);
    Graph graph = input.graph();
    graph = options.objective() == Objective.COMMUNITIES ? graph : graph.withTypesAddedUp(job);
    return new Selector(new HeldGraph(graph, census.components(), job), census, job);
  }

  Selection select(int k) {
    return Selection.of(graph, census, k, job);
  }
}
