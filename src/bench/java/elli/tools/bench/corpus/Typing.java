package elli.tools.bench.corpus;

import elli.graph.Graph;
import elli.graph.GraphBuilder;
import elli.graph.PropertyGraph;
import elli.runtime.Job;
import java.util.SplittableRandom;

/** Relationship types that say nothing, to be given to a plain graph. */
enum Typing {
  NONE,
  /** One more type, with twice as many relationships between random nodes. */
  NOISE,
  /** One of 2,000 types for each edge, at random. */
  MANY;

  private static final int MANY_TYPES = 2000;

  LabelledSet of(LabelledSet set, boolean areSeparate, Job job) {
    if (this == NONE || !set.input().isPlain() || set.ofVectors()) {
      return set;
    }
    Graph graph = set.input().graph();
    int nodes = graph.nodeCount();
    SplittableRandom random = new SplittableRandom(1);
    GraphBuilder builder = new GraphBuilder(nodes);
    for (int node = 0; node < nodes; node++) {
      for (int at = graph.offsets()[node]; at < graph.offsets()[node + 1]; at++) {
        if (graph.targets()[at] > node) {
          String type = this == MANY ? "T" + random.nextInt(MANY_TYPES) : "LINK";
          builder.add(node, graph.targets()[at], graph.weight(at), type);
        }
      }
    }
    for (int edge = 0; this == NOISE && edge < graph.entryCount(); edge++) {
      builder.add(random.nextInt(nodes), random.nextInt(nodes), 1, "NOISE");
    }
    Graph typed = builder.build(job);
    return new LabelledSet(
        PropertyGraph.of(areSeparate ? typed : typed.withTypesAddedUp(job)), false, set.truth());
  }
}
