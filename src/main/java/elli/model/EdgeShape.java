package elli.model;

import elli.graph.EdgeTypes;
import elli.graph.Graph;
import elli.graph.PropertyGraph;
import java.util.stream.IntStream;

/**
 * What a graph's edges are like, as far as memory goes.
 *
 * @param types the relationship types that they have
 * @param pathsGoOn whether any joins two connecting nodes, so that paths can multiply
 */
public record EdgeShape(int types, boolean pathsGoOn) {
  public static final EdgeShape SIMPLEST = new EdgeShape(1, false);

  public static EdgeShape of(PropertyGraph input) {
    Graph graph = input.graph();
    int members = input.memberCount();
    return new EdgeShape(
        graph.types().count(),
        IntStream.range(graph.offsets()[members], graph.entryCount())
            .anyMatch(entry -> graph.targets()[entry] >= members));
  }

  /** The heap that the types of so many entries take. */
  public long bytes(long entries) {
    return types > 1 ? EdgeTypes.bytes(entries) : 0;
  }
}
