package elli.source;

import elli.graph.Graph;

/**
 * How large a graph is, as far as memory goes.
 *
 * @param weighted whether any edge has a weight other than 1, as a sum of parallel ones has
 */
public record Size(long nodes, long relationships, boolean weighted) {
  public static Size of(Graph graph) {
    // Merging parallel relationships leaves the graph's arrays at their first length.
    return new Size(graph.nodeCount(), (graph.targets().length + 1L) / 2, graph.weights() != null);
  }

  /** Entries in the graph's rows. */
  public long entries() {
    return 2 * relationships;
  }

  public long graphBytes() {
    return Graph.bytes(nodes, entries(), weighted);
  }
}
