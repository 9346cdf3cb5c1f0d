package elli.traits;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Node data held in memory, for a graph that comes from no database. */
public final class ListedNodeData implements NodeData {
  private record Node(List<String> labels, Map<String, Object> properties) {}

  private final List<Node> nodes = new ArrayList<>();
  private final Map<Long, Map<String, List<Long>>> neighbors = new HashMap<>();

  /** Adds the next node and returns its number. The graph's nodes come first, in its order. */
  public int add(List<String> labels, Map<String, Object> properties) {
    nodes.add(new Node(labels, properties));
    return nodes.size() - 1;
  }

  /** Adds a relationship. One between two members is not needed. */
  public void relate(long one, String type, long other) {
    neighbors(one, type).add(other);
    neighbors(other, type).add(one);
  }

  private List<Long> neighbors(long node, String type) {
    return neighbors
        .computeIfAbsent(node, absent -> new HashMap<>())
        .computeIfAbsent(type, absent -> new ArrayList<>());
  }

  @Override
  public List<String> labels(long node) {
    return nodes.get((int) node).labels();
  }

  @Override
  public Map<String, Object> properties(long node) {
    return nodes.get((int) node).properties();
  }

  @Override
  public boolean mayShow(long node) {
    return true;
  }

  @Override
  public void relationships(long node, int limit, Visitor visitor) {
    neighbors
        .getOrDefault(node, Map.of())
        .forEach(
            (type, others) ->
                others.stream().limit(limit).forEach(other -> visitor.visit(type, other)));
  }
}
