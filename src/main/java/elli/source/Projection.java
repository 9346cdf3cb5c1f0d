package elli.source;

import elli.graph.Graph;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A graph that was read, and the database nodes that its nodes stand for. */
public final class Projection {
  private final NodeIds nodes;
  private final long relationshipCount;
  private final String reader;
  private @Nullable Graph graph;

  public Projection(Graph graph, NodeIds nodes, long relationshipCount, String reader) {
    this.graph = graph;
    this.nodes = nodes;
    this.relationshipCount = relationshipCount;
    this.reader = reader;
  }

  public Graph graph() {
    return Objects.requireNonNull(graph, "The graph has been taken.");
  }

  /** The graph, for the last time: this no longer keeps it on the heap. */
  public Graph takeGraph() {
    Graph taken = graph();
    graph = null;
    return taken;
  }

  public NodeIds nodes() {
    return nodes;
  }

  /** Each relationship that was read, once, those of weight zero included. */
  public long relationshipCount() {
    return relationshipCount;
  }

  /** What read it, for the diagnostics. */
  public String reader() {
    return reader;
  }
}
