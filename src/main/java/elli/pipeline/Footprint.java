package elli.pipeline;

import elli.dense.Block;
import elli.ellipsoid.Ellipsoid;
import elli.graph.Graph;
import elli.grouping.CosineAssignment;
import elli.grouping.KMeans;
import elli.grouping.Snpa;
import elli.grouping.Spa;
import elli.refine.Refinement;
import elli.spectral.Spectral;

/** The pipeline's peak heap: what it holds throughout, and the largest of its stages. */
final class Footprint {
  /** Components, the selection, and the labels and active points of the solutions in hand. */
  private static final long HELD_PER_NODE = 32;

  /** Scoring, seeds and the result. */
  private static final long FINISH_PER_NODE = 48;

  /** The lists of nodes that splitting a graph takes. */
  private static final long SPLIT_PER_NODE = 16;

  private Footprint() {}

  static long peakBytes(long nodes, long entries, boolean weighted, Options options) {
    int k = (int) Math.max(1, Math.min(options.k(), nodes));
    long points = Block.bytes(nodes, k) + HeldPoints.copyBytes(nodes, k);
    long afterEmbedding = points + Math.max(grouping(nodes, k, options), FINISH_PER_NODE * nodes);
    long stage = Math.max(Spectral.peakBytes(nodes, entries, k), afterEmbedding);
    if (options.objective() != Objective.PAPER) {
      long held = HeldPoints.bytes(nodes, k);
      long earlier = options.regularization() == null ? held : 0;
      stage = earlier + Math.max(stage, held + Refinement.peakBytes(nodes, entries, weighted));
    }
    // Setting nodes aside splits the graph into a new one, and for a moment both are needed.
    long graph = Graph.bytes(nodes, entries, weighted);
    return HELD_PER_NODE * nodes + graph + Math.max(stage, graph + SPLIT_PER_NODE * nodes);
  }

  private static long grouping(long nodes, int k, Options options) {
    long choosing =
        switch (options.grouping()) {
          case ELLIPSOID -> Math.max(Ellipsoid.peakBytes(nodes, k), Spa.peakBytes(nodes, k));
          case SPA -> Spa.peakBytes(nodes, k);
          case SNPA -> Snpa.peakBytes(nodes, k);
          case KMEANS -> KMeans.peakBytes(nodes, k);
        };
    return Math.max(choosing, CosineAssignment.peakBytes(nodes, k));
  }
}
