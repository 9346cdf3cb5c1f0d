package elli.refine;

import elli.graph.Graph;
import org.jspecify.annotations.Nullable;

/** A start for the search that is found on a coarsened graph. */
@FunctionalInterface
public interface CoarseStart {
  /** The most nodes of a coarse graph that is offered. */
  int MAX_NODES = 10_000;

  /** The most entries of one. */
  int MAX_ENTRIES = 500_000;

  /**
   * Labels for k clusters of the coarse nodes, or null to do without.
   *
   * @param coarse has the weight inside each of its nodes as a loop
   * @param parents each original node's coarse node
   */
  int @Nullable [] labels(Graph coarse, int[] parents);
}
