package elli.pipeline;

import elli.dense.Block;
import elli.ellipsoid.Ellipsoid;
import elli.graph.Graph;
import elli.graph.GraphBuilder;
import elli.graph.SharedNeighbors;
import elli.grouping.CosineAssignment;
import elli.grouping.KMeans;
import elli.grouping.Snpa;
import elli.grouping.Spa;
import elli.mixture.Mixture;
import elli.model.Effort;
import elli.model.Settings;
import elli.refine.CoarseStart;
import elli.refine.Refinement;
import elli.spectral.Spectral;

/** The pipeline's peak heap: what it holds throughout, and the largest of its stages. */
final class Footprint {
  /** Components, the selection, and the labels and active points of the solutions in hand. */
  private static final long HELD_PER_NODE = 44;

  /** Scoring, seeds and the result. */
  private static final long FINISH_PER_NODE = 48;

  /** The lists of nodes that splitting a graph takes. */
  private static final long SPLIT_PER_NODE = 16;

  /** The labels of a hierarchy's levels, and the lists of its parts. */
  private static final long LEVELS_PER_NODE = 96;

  private Footprint() {}

  static long peakBytes(long nodes, long entries, boolean weighted, Options options) {
    long graph = Graph.bytes(nodes, entries, weighted);
    int k = embeddedK(nodes, options);
    long stage = embedding(nodes, entries, k, options);
    if (options.objective() != Objective.PAPER) {
      long refinement = Refinement.peakBytes(nodes, entries, weighted);
      long held = HeldPoints.bytes(nodes, k);
      if (options.effort() == Effort.FAST) {
        held = 0;
        stage = refinement + coarseEmbedding(nodes, entries, k, options);
      }
      long earlier = options.regularization() == null ? held : 0;
      // Where small components join others, the rest is clustered as a graph of its own.
      stage = graph + earlier + Math.max(stage, held + refinement);
      stage += options.ofVectors() ? SharedNeighbors.peakBytes(nodes, entries) : 0;
      stage += options.hierarchy() ? graph + LEVELS_PER_NODE * nodes : 0;
    }
    if (options.ks().length > 1) {
      stage +=
          2 * HeldPoints.bytes(nodes, k) + (long) Integer.BYTES * 2 * options.ks().length * nodes;
    }
    // Setting nodes aside splits the graph into a new one, and for a moment both are needed.
    return HELD_PER_NODE * nodes + graph + Math.max(stage, graph + SPLIT_PER_NODE * nodes);
  }

  /** As above, where there may be connecting nodes and features. */
  static long peakBytes(
      long members,
      long nodes,
      long entries,
      boolean weighted,
      int[] featureLengths,
      Options options) {
    long plain = peakBytes(nodes, entries, weighted, options);
    if (members == nodes && featureLengths.length == 0) {
      return plain;
    }
    long mixture =
        Mixture.peakBytes(
            members,
            nodes,
            entries,
            featureLengths,
            Math.max(options.k(), embeddedK(members, options)),
            (rows, counts) ->
                peakBytes(rows, counts, true, options) - Graph.bytes(rows, counts, true));
    return Math.max(plain, Graph.bytes(nodes, entries, weighted) + mixture);
  }

  /** The most eigenvectors that are solved for. */
  private static int embeddedK(long nodes, Options options) {
    int k = options.k();
    if (options.isAuto()) {
      // A spectrum needs one more for its last gap, and the size limits outrank maxK.
      k = Math.max(k + 1, options.hierarchy() ? 1 : options.limits().fewestClusters(nodes));
    }
    return (int) Math.max(1, Math.min(Math.min(k, Options.MAX_K + 1), nodes));
  }

  private static long embedding(long nodes, long entries, int k, Options options) {
    long points = Block.bytes(nodes, k) + HeldPoints.copyBytes(nodes, k);
    long afterEmbedding = points + Math.max(grouping(nodes, k, options), FINISH_PER_NODE * nodes);
    return Math.max(Spectral.peakBytes(nodes, entries, k), afterEmbedding);
  }

  private static long coarseEmbedding(long nodes, long entries, int k, Options options) {
    long coarseNodes = Math.min(nodes, CoarseStart.MAX_NODES);
    long coarseEntries = Math.min(entries, CoarseStart.MAX_ENTRIES);
    return GraphBuilder.peakBytes(coarseNodes, coarseNodes + coarseEntries / 2, true)
        + embedding(
            coarseNodes, coarseEntries, Math.min(k, Settings.MAX_COARSELY_EMBEDDED), options);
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
