package elli.model;

import elli.graph.Components;
import elli.graph.Graph;
import elli.refine.CoarseStart;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Algorithm 1 on a coarsened graph, where that takes only a moment. */
final class CoarseEmbedding implements CoarseStart {
  /** The most work, as the nodes times k squared plus the entries times k. */
  private static final long AFFORDABLE = 10_000_000;

  private final SizedGraph graph;
  private final int k;
  private final Settings settings;
  private final Algorithm1 algorithm1;
  private @Nullable Start result;

  CoarseEmbedding(SizedGraph graph, int k, Settings settings, Algorithm1 algorithm1) {
    this.graph = graph;
    this.k = k;
    this.settings = settings;
    this.algorithm1 = algorithm1;
  }

  @Override
  public int @Nullable [] labels(Graph coarse, int[] parents) {
    long cost = ((long) coarse.nodeCount() * k + coarse.entryCount()) * k;
    boolean hasIsolated =
        IntStream.range(0, coarse.nodeCount()).anyMatch(v -> coarse.degree(v) == 0);
    if (hasIsolated || k > Settings.MAX_COARSELY_EMBEDDED || cost > AFFORDABLE) {
      return null;
    }
    Components components = Components.find(coarse, graph.job());
    Start start = Starts.paper(coarse, components, k, settings, algorithm1, graph.job());
    result = start.seenFrom(parents);
    return start.labels();
  }

  /** The embedding as the original nodes see it; null if there was none. */
  @Nullable Start result() {
    return result;
  }
}
