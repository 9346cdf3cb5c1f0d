package elli.config;

import elli.runtime.ElliException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The node properties that hold a clustering.
 *
 * @param names the name of each column that is stored, in the order of {@link NodeColumn}
 * @param stalePath without levels, the path that an earlier write may have left
 */
public record OutputKeys(Map<NodeColumn, String> names, @Nullable String stalePath) {
  /** The keys that rename the properties beside the id. */
  public static final List<Key<?>> RENAMING =
      Stream.of(NodeColumn.values())
          .<Key<?>>flatMap(column -> Stream.ofNullable(column.key()))
          .toList();

  /** The names that follow from the key {@code main}, such as {@code writeProperty}. */
  public static OutputKeys of(Config config, Key<String> main) {
    Map<NodeColumn, String> names = new EnumMap<>(NodeColumn.class);
    for (NodeColumn column : NodeColumn.values()) {
      Object given = config.find(key(column, main));
      if ((given == null ? column.defaultName(config.get(main)) : given) instanceof String name) {
        names.put(column, name);
      }
    }
    return new OutputKeys(
        names, ShapeKeys.hasLevels(config) ? null : names.remove(NodeColumn.PATH));
  }

  /** As {@link #of}, but refuses names that collide with each other or with an input. */
  public static OutputKeys checked(Config config, Key<String> main) {
    OutputKeys keys = of(config, main);
    Map<String, Key<?>> taken = new HashMap<>();
    Keys.weightProperties(config).forEach(name -> taken.put(name, Keys.WEIGHT_PROPERTY));
    for (Key<?> input :
        List.of(
            Keys.VECTOR_PROPERTY,
            Keys.FEATURE_PROPERTIES,
            Keys.TEXT_PROPERTIES,
            ShapeKeys.PINNED_PROPERTY,
            ShapeKeys.NODE_WEIGHT_PROPERTY)) {
      if (config.has(input)) {
        CypherValues.asList(config.get(input)).forEach(name -> taken.put((String) name, input));
      }
    }
    keys.names.forEach(
        (column, name) -> {
          claim(taken, name, key(column, main));
          // New ids may replace the ids that seeded them, but the later columns may not.
          if (config.has(Keys.SEED_PROPERTY)) {
            taken.putIfAbsent(config.get(Keys.SEED_PROPERTY), Keys.SEED_PROPERTY);
          }
        });
    // A name that the call uses for something else is no path.
    return taken.containsKey(keys.stalePath) ? new OutputKeys(keys.names, null) : keys;
  }

  /**
   * The property that holds a column of the clustering in {@code seedProperty}, or null. If that is
   * also the {@code writeProperty}, it is the one that the call writes.
   */
  public static @Nullable String ofSeeds(Config config, NodeColumn column) {
    String seeds = config.get(Keys.SEED_PROPERTY);
    return seeds.equals(config.find(Keys.WRITE_PROPERTY))
        ? of(config, Keys.WRITE_PROPERTY).names.get(column)
        : seeds + column.suffix();
  }

  /** The key that names a column's property, where {@code main} names the id's. */
  public static Key<?> key(NodeColumn column, Key<String> main) {
    Key<?> own = column.key();
    return own == null ? main : own;
  }

  private static void claim(Map<String, Key<?>> taken, String property, Key<?> key) {
    Key<?> other = taken.put(property, key);
    if (other != null) {
      throw new ElliException(
          "`%s` and `%s` both name the property `%s`. Give `%s` another name."
              .formatted(key.name(), other.name(), property, key.name()));
    }
  }

  public List<String> all() {
    return new ArrayList<>(names.values());
  }

  /** Puts the names that follow from defaults into a {@code configuration} column. */
  public void show(Map<String, @Nullable Object> configuration, Key<String> main) {
    names.forEach((column, name) -> configuration.put(key(column, main).name(), name));
  }
}
