package elli.sink;

import elli.config.CypherValues;
import elli.config.NodeColumn;
import elli.config.OutputKeys;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What a write does to the values of one node, and which of them it may not touch. */
final class NodeRules {
  /** A value that ELLI could not have written, for its type or else for the constraint. */
  record Foreign(NodeColumn column, String property, Target.@Nullable Uniqueness constraint) {}

  private final OutputKeys keys;
  private final boolean overwrites;
  private final String idProperty;
  private final List<String> properties;
  private final List<Target.Uniqueness> constraints;

  NodeRules(OutputKeys keys, boolean overwrites, List<Target.Uniqueness> constraints) {
    this.keys = keys;
    this.overwrites = overwrites;
    this.idProperty = Objects.requireNonNull(keys.names().get(NodeColumn.COMMUNITY));
    this.properties = new ArrayList<>(keys.all());
    if (keys.stalePath() != null) {
      properties.add(keys.stalePath());
    }
    this.constraints =
        constraints.stream()
            .filter(each -> each.properties().stream().anyMatch(properties::contains))
            .toList();
  }

  String idProperty() {
    return idProperty;
  }

  /** All that a write may set or remove. */
  List<String> properties() {
    return properties;
  }

  /** How many values a node with a cluster has. */
  int columnCount() {
    return keys.names().size();
  }

  /** The constraints that forbid two nodes to share a value that is written. */
  List<Target.Uniqueness> forbiddingConstraints() {
    return constraints.stream().filter(each -> keys.all().containsAll(each.properties())).toList();
  }

  /** The first value that stands in the way of a write to the node, or null. */
  @Nullable Foreign foreign(NodeState node, boolean getsCluster) {
    if (overwrites || node.values().isEmpty()) {
      return null;
    }
    for (Map.Entry<NodeColumn, String> column : touched(node, getsCluster).entrySet()) {
      String property = column.getValue();
      Object value = node.values().get(property);
      if (value == null) {
        continue;
      }
      for (Target.Uniqueness constraint : constraints) {
        if (node.labels().contains(constraint.label())
            && constraint.properties().contains(property)) {
          return new Foreign(column.getKey(), property, constraint);
        }
      }
      if (!column.getKey().type().covers(value)) {
        return new Foreign(column.getKey(), property, null);
      }
    }
    return null;
  }

  /**
   * The properties that are not right yet, each with its new value or with null to remove it.
   *
   * @param values gives each column's value
   */
  Map<String, @Nullable Object> changes(
      NodeState node, boolean getsCluster, Function<NodeColumn, @Nullable Object> values) {
    Map<String, @Nullable Object> changes = new LinkedHashMap<>();
    touched(node, getsCluster)
        .forEach(
            (column, property) -> {
              Object value = keys.names().containsKey(column) ? values.apply(column) : null;
              if (!isSame(value, node.values().get(property))) {
                changes.put(property, value);
              }
            });
    return changes;
  }

  /** A path that gets no new value is removed only where it ends in the id. Else it is not ours. */
  private Map<NodeColumn, String> touched(NodeState node, boolean getsCluster) {
    String written = keys.names().get(NodeColumn.PATH);
    String path = written == null ? keys.stalePath() : written;
    if (path == null || (written != null && getsCluster)) {
      return keys.names();
    }
    Map<NodeColumn, String> touched = new EnumMap<>(keys.names());
    touched.remove(NodeColumn.PATH);
    if (NodeColumn.isPathOf(node.values().get(path), node.values().get(idProperty))) {
      touched.put(NodeColumn.PATH, path);
    }
    return touched;
  }

  /** A list is an array in the server, and a List in the driver. */
  private static boolean isSame(@Nullable Object value, @Nullable Object stored) {
    return value != null && stored != null && CypherValues.isList(value)
        ? CypherValues.isList(stored)
            && CypherValues.asList(value).equals(CypherValues.asList(stored))
        : Objects.equals(value, stored);
  }
}
