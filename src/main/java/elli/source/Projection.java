package elli.source;

import elli.graph.PropertyGraph;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A graph that was read, and the stored nodes that its nodes stand for. */
public final class Projection {
  private final NodeIds nodes;
  private final NodeIds connecting;
  private final long relationshipCount;
  private final Map<String, Object> diagnostics;
  private final List<String> warnings;
  private @Nullable PropertyGraph graph;

  Projection(
      PropertyGraph graph,
      NodeIds nodes,
      NodeIds connecting,
      long relationshipCount,
      Map<String, Object> diagnostics,
      List<String> warnings) {
    this.graph = graph;
    this.nodes = nodes;
    this.connecting = connecting;
    this.relationshipCount = relationshipCount;
    this.diagnostics = diagnostics;
    this.warnings = warnings;
  }

  public PropertyGraph graph() {
    return Objects.requireNonNull(graph, "The graph has been taken.");
  }

  /** The graph, for the last time: this no longer keeps it on the heap. */
  public PropertyGraph takeGraph() {
    PropertyGraph taken = graph();
    graph = null;
    return taken;
  }

  /** The members, which are the graph's first nodes. */
  public NodeIds nodes() {
    return nodes;
  }

  /** The connecting nodes, which follow the members in the graph. */
  public NodeIds connecting() {
    return connecting;
  }

  /** The store's id of a node of the graph. */
  public long id(int node) {
    return node < nodes.count() ? nodes.id(node) : connecting.id(node - nodes.count());
  }

  /** Each relationship that was read, once: those of weight zero, and negative ones that repel. */
  public long relationshipCount() {
    return relationshipCount;
  }

  /** What read it and how, for the summary. */
  public Map<String, Object> diagnostics() {
    return diagnostics;
  }

  /** Sentences on what was left out, or found missing. */
  public List<String> warnings() {
    return warnings;
  }
}
