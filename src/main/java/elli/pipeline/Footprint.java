package elli.pipeline;

import elli.dense.Block;
import elli.ellipsoid.Ellipsoid;
import elli.graph.Graph;
import elli.grouping.CosineAssignment;
import elli.grouping.KMeans;
import elli.grouping.Snpa;
import elli.grouping.Spa;
import elli.model.Certainty;
import elli.model.Communities;
import elli.model.Effort;
import elli.model.HeldPoints;
import elli.model.ModelBytes;
import elli.spectral.Spectral;

/** The pipeline's peak heap: what it holds throughout, and the largest of its stages. */
public final class Footprint {
  /** Components, the selection, and the labels and active points of the solutions in hand. */
  private static final long HELD_PER_NODE = 36;

  /** Scoring, seeds and the result. */
  private static final long FINISH_PER_NODE = 48;

  /** The lists of nodes that splitting a graph takes. */
  private static final long SPLIT_PER_NODE = 16;

  /** The labels of a hierarchy's levels, and the lists of its parts. */
  private static final long LEVELS_PER_NODE = 64;

  private Footprint() {}

  /** As {@link Elli#peakBytes(long, long, boolean, Options)}. */
  public static long peakBytes(ModelBytes model, Options options) {
    long nodes = model.nodes();
    long graph = Graph.bytes(nodes, model.entries(), model.weighted());
    int k = embeddedK(model.members(), options);
    boolean embedsGraph =
        options.objective() != Objective.COMMUNITIES && options.effort() != Effort.FAST;
    long rows =
        embedsGraph || options.embedsWhole()
            ? model.members()
            : Math.min(model.members(), Communities.mostEmbedded(k));
    long embedding =
        model.isPlain() || embedsGraph
            ? ofGraph(model.isPlain() ? rows : nodes, model, k, options)
            : 0;
    long stage;
    if (options.objective() == Objective.PAPER) {
      stage = Math.max(embedding, HeldPoints.bytes(nodes, k) + model.judging(options.k()));
    } else {
      // A start is held while another is made.
      long starts = model.startCount() * HeldPoints.bytes(rows, k);
      embedding = Math.max(embedding, model.embedding(rows, k) + grouping(rows, k, options));
      long search = model.search(options.k());
      search += options.objective() == Objective.CONDUCTANCE ? model.conductance() : 0;
      search += options.hierarchy() ? LEVELS_PER_NODE * nodes : 0;
      stage = starts + Math.max(embedding, search);
    }
    if (options.ks().length > 1) {
      stage += HeldPoints.bytes(rows, k) + (long) Integer.BYTES * 2 * options.ks().length * nodes;
    }
    if (options.includeConfidence() || options.outliers() == Outliers.SET_ASIDE) {
      stage =
          Math.max(stage, model.judging(options.k()) + Certainty.WORK_BYTES_PER_MEMBER * model.members())
              + Certainty.BYTES_PER_MEMBER * model.members();
    }
    if (options.outliers() == Outliers.SET_ASIDE) {
      // The whole graph and its result are held while the rest is clustered.
      stage += 2 * graph + FINISH_PER_NODE * nodes;
    }
    // Setting nodes aside splits the graph into a new one, and for a moment both are needed.
    return HELD_PER_NODE * nodes
        + graph
        + Math.max(model.held() + stage, graph + SPLIT_PER_NODE * nodes);
  }

  /** The most eigenvectors that are solved for. */
  private static int embeddedK(long nodes, Options options) {
    int k = options.k();
    if (options.isAuto()) {
      // A spectrum needs one more for its last gap.
      k = 1 + (k == Integer.MAX_VALUE ? Communities.MAX_FREELY_EMBEDDED : k);
    }
    return (int) Math.max(1, Math.min(Math.min(k, Options.MAX_K + 1), nodes));
  }

  /** Algorithm 1 on so many of the graph's nodes. */
  private static long ofGraph(long nodes, ModelBytes model, int k, Options options) {
    long entries =
        nodes == model.nodes()
            ? model.entries()
            : Math.min(model.entries(), Communities.MOST_EMBEDDED_ENTRIES);
    int columns = (int) Math.max(1, Math.min(k, nodes));
    return Math.max(Spectral.peakBytes(nodes, entries, columns), grouping(nodes, columns, options));
  }

  private static long grouping(long nodes, int k, Options options) {
    long choosing =
        switch (options.grouping()) {
          case ELLIPSOID -> Math.max(Ellipsoid.peakBytes(nodes, k), Spa.peakBytes(nodes, k));
          case SPA -> Spa.peakBytes(nodes, k);
          case SNPA -> Snpa.peakBytes(nodes, k);
          case KMEANS -> KMeans.peakBytes(nodes, k);
        };
    long after = Math.max(CosineAssignment.peakBytes(nodes, k), FINISH_PER_NODE * nodes);
    return Block.bytes(nodes, k) + HeldPoints.copyBytes(nodes, k) + Math.max(choosing, after);
  }
}
