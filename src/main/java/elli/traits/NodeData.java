package elli.traits;

import java.util.List;
import java.util.Map;

/**
 * What a graph's nodes carry, and what they are related to. One thread reads it.
 *
 * <p>A node of the graph has its number there: the members first, then the connecting nodes. Any
 * other node has some larger number. A node that no longer exists has nothing.
 */
public interface NodeData {
  /** Takes the relationships that {@link #relationships} finds. */
  @FunctionalInterface
  interface Visitor {
    void visit(String type, long other);
  }

  List<String> labels(long node);

  /** Strings, numbers, booleans, {@code java.time} values, and lists or arrays of those. */
  Map<String, Object> properties(long node);

  /** At least those of the node's properties that have one of the keys. */
  default Map<String, Object> properties(long node, String[] keys) {
    return properties(node);
  }

  /**
   * Visits the node's relationships in both directions, in any order and perhaps repeatedly. Those
   * between two members may be left out, and so may those of a type beyond its first {@code limit}.
   */
  void relationships(long node, int limit, Visitor visitor);

  /** The number to show for a node that has no caption. */
  default long id(long node) {
    return node;
  }
}
