package elli.config;

import elli.runtime.ElliException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The node properties that hold a clustering.
 *
 * @param names the name of each part that is stored, in the order of {@link Part}
 * @param stalePath without levels, the path that an earlier write may have left
 */
public record OutputKeys(Map<Part, String> names, @Nullable String stalePath) {
  /** A name, or false for none. */
  private static final Key<Object> REPRESENTATIVE = nameOrFalse("representativeProperty");

  private static final Key<Object> CONDUCTANCE = nameOrFalse("conductanceProperty");
  private static final Key<Object> PATH = nameOrFalse("pathProperty");

  /** The keys that rename the properties beside the id. */
  public static final List<Key<?>> RENAMING = List.of(REPRESENTATIVE, CONDUCTANCE, PATH);

  /** What a property holds. */
  public enum Part {
    COMMUNITY,
    REPRESENTATIVE,
    CONDUCTANCE,
    PATH
  }

  /** The names that follow from the key {@code main}, such as {@code writeProperty}. */
  public static OutputKeys of(Config config, Key<String> main) {
    Map<Part, String> names = new EnumMap<>(Part.class);
    for (Part part : Part.values()) {
      if (Objects.requireNonNullElse(config.find(key(part, main)), config.get(main) + suffix(part))
          instanceof String name) {
        names.put(part, name);
      }
    }
    return new OutputKeys(names, ShapeKeys.hasLevels(config) ? null : names.remove(Part.PATH));
  }

  /** As {@link #of}, but refuses names that collide with each other or with an input. */
  public static OutputKeys checked(Config config, Key<String> main) {
    OutputKeys keys = of(config, main);
    Map<String, Key<?>> taken = new HashMap<>();
    Keys.weightProperties(config).forEach(name -> taken.put(name, Keys.WEIGHT_PROPERTY));
    for (Key<?> input : List.of(Keys.VECTOR_PROPERTY, Keys.FEATURE_PROPERTIES)) {
      if (config.has(input)) {
        CypherValues.asList(config.get(input)).forEach(name -> taken.put((String) name, input));
      }
    }
    keys.names.forEach(
        (part, name) -> {
          claim(taken, name, key(part, main));
          // New ids may replace the ids that seeded them, but the later parts may not.
          if (config.has(Keys.SEED_PROPERTY)) {
            taken.putIfAbsent(config.get(Keys.SEED_PROPERTY), Keys.SEED_PROPERTY);
          }
        });
    // A name that the call uses for something else is no path.
    return taken.containsKey(keys.stalePath) ? new OutputKeys(keys.names, null) : keys;
  }

  /**
   * The property that holds a part of the clustering in {@code seedProperty}, or null. If that is
   * also the {@code writeProperty}, it is the one that the call writes.
   */
  public static @Nullable String ofSeeds(Config config, Part part) {
    String seeds = config.get(Keys.SEED_PROPERTY);
    return seeds.equals(config.find(Keys.WRITE_PROPERTY))
        ? of(config, Keys.WRITE_PROPERTY).names.get(part)
        : seeds + suffix(part);
  }

  private static Key<?> key(Part part, Key<String> main) {
    return switch (part) {
      case COMMUNITY -> main;
      case REPRESENTATIVE -> REPRESENTATIVE;
      case CONDUCTANCE -> CONDUCTANCE;
      case PATH -> PATH;
    };
  }

  private static String suffix(Part part) {
    return switch (part) {
      case COMMUNITY -> "";
      case REPRESENTATIVE -> "Representative";
      case CONDUCTANCE -> "Conductance";
      case PATH -> "Path";
    };
  }

  private static Key<Object> nameOrFalse(String name) {
    return Key.of(
        name,
        value -> {
          if (value instanceof String) {
            return Key.text(name).parser().apply(value);
          }
          if (!value.equals(false)) {
            throw Key.mismatch(name, "a string, or false to leave it unwritten", value);
          }
          return value;
        });
  }

  private static void claim(Map<String, Key<?>> taken, String property, Key<?> key) {
    Key<?> other = taken.put(property, key);
    if (other != null) {
      throw new ElliException(
          "`%s` and `%s` both name the property `%s`. Give `%s` another name."
              .formatted(key.name(), other.name(), property, key.name()));
    }
  }

  /** The flag's name, for a configuration that cannot leave it out. */
  public String representative() {
    return Objects.requireNonNull(names.get(Part.REPRESENTATIVE));
  }

  public List<String> all() {
    return new ArrayList<>(names.values());
  }

  /** Puts the names that follow from defaults into a {@code configuration} column. */
  public void show(Map<String, @Nullable Object> configuration, Key<String> main) {
    names.forEach((part, name) -> configuration.put(key(part, main).name(), name));
  }
}
