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

  /** Takes what {@link #scan} finds: a member, and then its properties. */
  interface MemberVisitor {
    void member(int member, List<String> labels);

    void property(String key, Object value);
  }

  List<String> labels(long node);

  /** Strings, numbers, booleans, {@code java.time} values, and lists or arrays of those. */
  Map<String, Object> properties(long node);

  /**
   * Visits the members {@code [from, to)} in order, with at least their properties of these keys.
   */
  default void scan(int from, int to, List<String> keys, MemberVisitor visitor) {
    for (int member = from; member < to; member++) {
      visitor.member(member, labels(member));
      if (!keys.isEmpty()) {
        properties(member).forEach(visitor::property);
      }
    }
  }

  /**
   * Visits the node's relationships in both directions, in any order and perhaps repeatedly. Those
   * between two members may be left out, and so may those of a type beyond its first {@code limit}.
   */
  void relationships(long node, int limit, Visitor visitor);

  /** False for a node that no name, trait or page may mention. A member always may be. */
  boolean mayShow(long node);

  /** The number to show for a node that has no caption. */
  default long id(long node) {
    return node;
  }
}
