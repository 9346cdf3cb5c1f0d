package elli.gds;

import elli.config.Config;
import elli.config.CypherValues;
import elli.config.Key;
import elli.config.Keys;
import elli.runtime.ElliException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The map that a GDS estimate takes in place of the name of a graph that is not projected yet. */
final class PlannedGraph {
  private static final Key<List<?>> NODE_PROJECTION = Key.list("nodeProjection");
  private static final Key<List<?>> RELATIONSHIP_PROJECTION = Key.list("relationshipProjection");
  private static final Key<List<?>> NODE_PROPERTIES = Key.list("nodeProperties");

  /** The last two shape only GDS's own memory. */
  private static final List<Key<?>> KEYS =
      Keys.join(
          Keys.PLANNED_COUNTS,
          List.of(NODE_PROJECTION, RELATIONSHIP_PROJECTION, NODE_PROPERTIES),
          List.of(
              Key.list("relationshipProperties"),
              Key.count("readConcurrency", 1, Integer.MAX_VALUE)));

  private final Config planned;
  private final Map<String, Object> merged = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  private PlannedGraph(Map<?, ?> graph, @Nullable Map<String, Object> configuration) {
    Map<String, Object> given = new TreeMap<>();
    graph.forEach((key, value) -> given.put(String.valueOf(key), value));
    planned = Config.parse(given, KEYS);
    if (configuration != null) {
      merged.putAll(configuration);
    }
  }

  /** The configuration under which the stored graph's estimate is that of the planned graph. */
  static Map<String, Object> asStored(
      Map<?, ?> graph, @Nullable Map<String, Object> configuration) {
    return new PlannedGraph(graph, configuration).translate();
  }

  private Map<String, Object> translate() {
    // These name a part of a graph that does not exist, and can only make it smaller.
    merged.remove(Keys.RELATIONSHIP_TYPES.name());
    // Weights take the same memory wherever they come from, be it an alias or a count.
    if (merged.computeIfPresent(Keys.WEIGHT_PROPERTY.name(), (key, any) -> Map.of(Keys.ALL, 2L))
        != null) {
      merged.remove(Keys.NEGATIVE_WEIGHTS.name());
    }
    if (planned.has(Keys.NODE_COUNT) || planned.has(Keys.RELATIONSHIP_COUNT)) {
      merged.remove(Keys.NODE_LABELS.name());
      for (Key<Long> count : List.of(Keys.NODE_COUNT, Keys.RELATIONSHIP_COUNT)) {
        merged.put(count.name(), planned.get(count));
      }
    } else if (planned.has(NODE_PROJECTION)) {
      translateProjection();
    } else {
      throw new ElliException(
          "A graph to estimate needs `nodeCount` and `relationshipCount`, or `nodeProjection` and"
              + " `relationshipProjection`. Add them, or give the name of a catalog graph.");
    }
    return merged;
  }

  private void translateProjection() {
    Map<Object, Object> labels = aliases(planned.get(NODE_PROJECTION), "label");
    if (merged.get(Keys.THROUGH.name()) == null) {
      merged.put(Keys.NODE_LABELS.name(), storedNames(NODE_PROJECTION, labels));
    } else {
      rename(Keys.NODE_LABELS, labels);
      rename(Keys.THROUGH, labels);
    }
    if (merged.get(Keys.VECTOR_PROPERTY.name()) == null) {
      Map<Object, Object> types = aliases(planned.get(RELATIONSHIP_PROJECTION), "type");
      merged.put(Keys.RELATIONSHIP_TYPES.name(), storedNames(RELATIONSHIP_PROJECTION, types));
    }
    Map<Object, Object> properties = nodeProperties();
    for (Key<?> key : List.of(Keys.SEED_PROPERTY, Keys.VECTOR_PROPERTY, Keys.FEATURE_PROPERTIES)) {
      rename(key, properties);
    }
  }

  /** The aliases of the properties of all nodes, and of those of each label. */
  private Map<Object, Object> nodeProperties() {
    Map<Object, Object> properties = aliases(planned.find(NODE_PROPERTIES), "property");
    for (Object item : planned.get(NODE_PROJECTION)) {
      if (item instanceof Map<?, ?> labels) {
        for (Object read : labels.values()) {
          if (read instanceof Map<?, ?> details) {
            properties.putAll(aliases(details.get("properties"), "property"));
          }
        }
      }
    }
    return properties;
  }

  private void rename(Key<?> key, Map<Object, Object> aliases) {
    merged.computeIfPresent(
        key.name(),
        (name, value) ->
            value instanceof List<?> items
                ? items.stream().map(item -> aliases.getOrDefault(item, item)).toList()
                : aliases.getOrDefault(value, value));
  }

  private static List<String> storedNames(Key<?> key, Map<Object, Object> aliases) {
    return Key.names(key.name()).parser().apply(aliases.values());
  }

  /** The stored name behind each name of a native projection; {@code field} gives it in a map. */
  private static Map<Object, Object> aliases(@Nullable Object projection, String field) {
    Map<Object, Object> aliases = new LinkedHashMap<>();
    for (Object item : projection == null ? List.of() : CypherValues.asList(projection)) {
      if (item instanceof Map<?, ?> named) {
        named.forEach(
            (alias, read) ->
                aliases.put(
                    alias,
                    read instanceof Map<?, ?> details
                        ? Objects.requireNonNullElse(details.get(field), alias)
                        : read));
      } else {
        aliases.put(item, item);
      }
    }
    return aliases;
  }
}
