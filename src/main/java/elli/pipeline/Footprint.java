package elli.pipeline;

import elli.dense.Block;
import elli.graph.Graph;
import elli.grouping.CosineAssignment;
import elli.grouping.Ellipsoid;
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

  private Footprint() {}

  static long peakBytes(long nodes, long entries, boolean weighted, Options options) {
    int k = (int) Math.max(1, Math.min(options.k(), nodes));
    long points = Block.bytes(nodes, k);
    long afterEmbedding = points + Math.max(grouping(nodes, k, options), FINISH_PER_NODE * nodes);
    long algorithm1 = Math.max(Spectral.peakBytes(nodes, entries, k), afterEmbedding);
    boolean embedsTwice =
        options.objective() != Objective.PAPER && options.regularization() == null;
    long embeddings = embedsTwice ? 2 * points : points;
    long refinement =
        options.objective() == Objective.PAPER
            ? 0
            : embeddings + Refinement.peakBytes(nodes, entries, weighted);
    long subgraph = Graph.bytes(nodes, entries, weighted);
    return HELD_PER_NODE * nodes
        + subgraph
        + Math.max(algorithm1 + embeddings - points, refinement);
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
