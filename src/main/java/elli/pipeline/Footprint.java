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
import java.util.stream.IntStream;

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

  /** The share of the heap that advice must save. */
  private static final double NOTABLE = 0.1;

  private Footprint() {}

  /** As {@link Elli#peakBytes(long, long, boolean, Options)}. */
  public static long peakBytes(ModelBytes model, Options options) {
    return peakBytes(model, options.k(), options);
  }

  /** Whether fewer clusters would take notably less. */
  public static boolean growsWithK(ModelBytes model, Options options) {
    double less = (1 - NOTABLE) * peakBytes(model, options);
    return IntStream.iterate(Math.min(options.k() / 2, Options.MAX_K), k -> k > 1, k -> k / 2)
        .anyMatch(k -> peakBytes(model, k, options) < less);
  }

  private static long peakBytes(ModelBytes given, int clusters, Options options) {
    ModelBytes model = options.objective() == Objective.COMMUNITIES ? given : given.addedUp();
    long nodes = model.nodes();
    long graph = given.graph();
    int k = embeddedK(model.members(), clusters, options);
    boolean embedsGraph =
        options.objective() != Objective.COMMUNITIES && options.effort() != Effort.FAST;
    long rows =
        embedsGraph || options.embedsWhole()
            ? model.members()
            : Math.min(model.members(), Communities.mostEmbedded(k));
    long embedding = 0;
    if (embedsGraph || (model.isPlain() && options.embedsWhole())) {
      embedding = ofGraph(nodes, model.entries(), k, options);
    } else if (model.isPlain()) {
      embedding = model.part() + cheapStart(nodes, model.entries(), k, options);
    }
    long stage;
    if (options.objective() == Objective.PAPER) {
      stage = Math.max(embedding, HeldPoints.bytes(nodes, k) + model.judging(clusters));
    } else {
      // A start is held while another is made.
      long starts = model.startCount() * HeldPoints.bytes(rows, k);
      embedding = Math.max(embedding, model.embedding(rows, k) + grouping(rows, k, options));
      long search = model.search(clusters);
      search += options.objective() == Objective.CONDUCTANCE ? model.conductance() : 0;
      search += options.hierarchy() ? LEVELS_PER_NODE * nodes : 0;
      stage = starts + Math.max(embedding, search);
    }
    if (options.ks().length > 1) {
      stage += HeldPoints.bytes(rows, k) + (long) Integer.BYTES * 2 * options.ks().length * nodes;
    }
    if (options.includeConfidence() || options.outliers() == Outliers.SET_ASIDE) {
      stage =
          Math.max(
                  stage,
                  model.judging(clusters) + Certainty.WORK_BYTES_PER_MEMBER * model.members())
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
  private static int embeddedK(long nodes, int clusters, Options options) {
    int k = clusters;
    if (options.isAuto()) {
      // A spectrum needs one more for its last gap.
      k = 1 + (k == Integer.MAX_VALUE ? Communities.MAX_FREELY_EMBEDDED : k);
    }
    return (int) Math.max(1, Math.min(Math.min(k, Options.MAX_K + 1), nodes));
  }

  /**
   * Algorithm 1 on a copy of some level of a graph, which a search takes only if that is cheap. No
   * count tells beforehand how large that level is.
   */
  private static long cheapStart(long nodes, long entries, int k, Options options) {
    long rows = Math.min(nodes, Communities.mostEmbedded(k));
    long copied = Math.min(entries, Communities.cheapWork(k));
    return Graph.bytes(rows, copied, true) + ofGraph(rows, copied, k, options);
  }

  /** Algorithm 1 on a graph. */
  private static long ofGraph(long nodes, long entries, int k, Options options) {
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
