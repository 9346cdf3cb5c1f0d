package elli.model;

import elli.graph.Graph;
import elli.spectral.Embedding;
import java.util.function.Supplier;

/** The paper's algorithm, for which a model supplies Step 1. */
@FunctionalInterface
public interface Algorithm1 {
  /**
   * Embeds, and groups the points into as many clusters as they have coordinates. The points must
   * span their space. The pipeline keeps account of every embedding's passes.
   */
  Start run(Supplier<Embedding> step1);

  /** The same for the first nodes of a graph, whose degrees some groupings divide by. */
  default Start run(Graph graph, Supplier<Embedding> step1) {
    return run(step1);
  }
}
