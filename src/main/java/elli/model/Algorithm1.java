package elli.model;

import elli.spectral.Embedding;
import java.util.function.Supplier;

/** The paper's algorithm, for which a model supplies Step 1. */
@FunctionalInterface
public interface Algorithm1 {
  /**
   * Embeds, and groups the points into as many clusters as they have coordinates. The points must
   * span their space. The pipeline keeps account of every embedding's passes and convergence.
   */
  Start run(Supplier<Embedding> step1);
}
