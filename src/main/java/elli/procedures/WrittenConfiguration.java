package elli.procedures;

import elli.config.CatalogKeys;
import elli.config.Config;
import elli.config.Key;
import elli.config.Keys;
import elli.config.NodeColumn;
import elli.config.OutputKeys;
import elli.report.ReportKeys;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Lets a procedure that reads stored clusters take the {@code configuration} of their write. */
final class WrittenConfiguration {
  private static final List<Key<?>> OF_WRITE =
      Keys.join(Keys.STORED_WRITE, ReportKeys.NAMING, CatalogKeys.ALL);

  /** What still counts afterwards: how vectors became a graph, and which properties are ELLI's. */
  private static final List<Key<?>> LASTING =
      Keys.join(List.of(Keys.OBJECTIVE), OutputKeys.RENAMING);

  private WrittenConfiguration() {}

  /**
   * Parses a map for a procedure that takes {@code keys}. If those name stored clusters and the map
   * has a {@code writeProperty}, that names them, and the keys that only a write takes are let be.
   */
  static Config parse(@Nullable Map<String, Object> map, List<Key<?>> keys) {
    Object written = map == null ? null : value(map, Keys.WRITE_PROPERTY);
    if (map == null || written == null || !keys.contains(Keys.COMMUNITY_PROPERTY)) {
      return Config.parse(map, keys);
    }
    List<Key<?>> taken =
        Keys.join(keys, LASTING.stream().filter(key -> !has(keys, key.name())).toList());
    Map<String, Object> kept = new HashMap<>(map);
    kept.keySet().removeIf(name -> has(OF_WRITE, name) && !has(taken, name));

    Object given = value(map, Keys.COMMUNITY_PROPERTY);
    boolean isOther = given != null && !given.equals(written);
    if (isOther || Boolean.FALSE.equals(value(map, Keys.REPRESENTATIVE_PROPERTY))) {
      kept.keySet().removeIf(Keys.REPRESENTATIVE_PROPERTY.name()::equalsIgnoreCase);
    }
    if (given == null) {
      kept.put(Keys.COMMUNITY_PROPERTY.name(), clusters(map, written));
    }
    return Config.parse(kept, taken);
  }

  /** A level is looked for in the path beside the id, so a path of another name is read itself. */
  private static Object clusters(Map<String, Object> map, Object written) {
    Object id = Keys.WRITE_PROPERTY.parser().apply(written);
    return value(map, Keys.LEVEL) != null
            && value(map, OutputKeys.key(NodeColumn.PATH, Keys.WRITE_PROPERTY))
                instanceof String path
            && !path.equals(id + NodeColumn.PATH.suffix())
        ? path
        : id;
  }

  private static boolean has(List<Key<?>> keys, String name) {
    return keys.stream().anyMatch(key -> key.name().equalsIgnoreCase(name));
  }

  private static @Nullable Object value(Map<String, Object> map, Key<?> key) {
    return map.entrySet().stream()
        .filter(entry -> entry.getKey().equalsIgnoreCase(key.name()) && entry.getValue() != null)
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse(null);
  }
}
