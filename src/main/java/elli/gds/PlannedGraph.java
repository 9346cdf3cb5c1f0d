package elli.gds;

import elli.config.Config;
import elli.config.CypherValues;
import elli.config.Key;
import elli.config.Keys;
import elli.runtime.ElliException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The map that a GDS estimate takes in place of the name of a graph that is not projected yet. */
final class PlannedGraph {
  private static final Key<List<String>> NODE_PROJECTION = projection("nodeProjection", "label");
  private static final Key<List<String>> RELATIONSHIP_PROJECTION =
      projection("relationshipProjection", "type");

  /** The last three shape only GDS's own memory. */
  private static final List<Key<?>> KEYS =
      Keys.join(
          Keys.IMAGINED_GRAPH,
          List.of(NODE_PROJECTION, RELATIONSHIP_PROJECTION),
          List.of(
              Key.list("nodeProperties"),
              Key.list("relationshipProperties"),
              Key.count("readConcurrency", 1, Integer.MAX_VALUE)));

  private PlannedGraph() {}

  /** The configuration under which the stored graph's estimate is that of the planned graph. */
  static Map<String, Object> asStored(
      Map<?, ?> graph, @Nullable Map<String, Object> configuration) {
    Map<String, Object> given = new TreeMap<>();
    graph.forEach((key, value) -> given.put(String.valueOf(key), value));
    Config planned = Config.parse(given, KEYS);
    Map<String, Object> merged = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    if (configuration != null) {
      merged.putAll(configuration);
    }
    // These name parts of a graph that does not exist, and can only make it smaller.
    merged.remove(Keys.NODE_LABELS.name());
    merged.remove(Keys.RELATIONSHIP_TYPES.name());
    if (planned.has(Keys.NODE_COUNT) || planned.has(Keys.RELATIONSHIP_COUNT)) {
      for (Key<Long> count : List.of(Keys.NODE_COUNT, Keys.RELATIONSHIP_COUNT)) {
        merged.put(count.name(), planned.get(count));
      }
    } else if (planned.has(NODE_PROJECTION)) {
      merged.put(Keys.NODE_LABELS.name(), planned.get(NODE_PROJECTION));
      if (merged.get(Keys.VECTOR_PROPERTY.name()) == null) {
        merged.put(Keys.RELATIONSHIP_TYPES.name(), planned.get(RELATIONSHIP_PROJECTION));
      }
    } else {
      throw new ElliException(
          "A graph to estimate needs `nodeCount` and `relationshipCount`, or `nodeProjection` and"
              + " `relationshipProjection`. Add them, or give the name of a catalog graph.");
    }
    return merged;
  }

  /** A native projection, as the labels or types that it reads; {@code field} renames one. */
  private static Key<List<String>> projection(String name, String field) {
    return Key.of(
        name,
        value -> {
          List<Object> names = new ArrayList<>();
          for (Object item : CypherValues.asList(value)) {
            if (item instanceof Map<?, ?> aliases) {
              aliases.forEach((alias, read) -> names.add(storedName(alias, read, field)));
            } else {
              names.add(item);
            }
          }
          return Key.names(name).parser().apply(names);
        });
  }

  private static Object storedName(Object alias, Object read, String field) {
    if (read instanceof Map<?, ?> details) {
      Object renamed = details.get(field);
      return renamed == null ? alias : renamed;
    }
    return read;
  }
}
