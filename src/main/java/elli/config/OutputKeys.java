package elli.config;

import elli.runtime.ElliException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The names of the three node properties that hold a clustering. */
public record OutputKeys(String community, String representative, String conductance) {
  /** The names that follow from the key {@code main}, such as {@code writeProperty}. */
  public static OutputKeys of(Config config, Key<String> main) {
    String community = config.get(main);
    return new OutputKeys(
        community,
        Objects.requireNonNullElse(
            config.find(Keys.REPRESENTATIVE_PROPERTY), community + "Representative"),
        Objects.requireNonNullElse(
            config.find(Keys.CONDUCTANCE_PROPERTY), community + "Conductance"));
  }

  /** As {@link #of}, but refuses names that collide with each other or with an input. */
  public static OutputKeys checked(Config config, Key<String> main) {
    OutputKeys names = of(config, main);
    Map<String, Key<?>> taken = new HashMap<>();
    Keys.weightProperties(config).forEach(name -> taken.put(name, Keys.WEIGHT_PROPERTY));
    for (Key<?> input : List.of(Keys.VECTOR_PROPERTY, Keys.FEATURE_PROPERTIES)) {
      if (config.has(input)) {
        CypherValues.asList(config.get(input)).forEach(name -> taken.put((String) name, input));
      }
    }
    claim(taken, names.community, main);
    // New ids may replace the ids that seeded them, but a flag or a conductance may not.
    if (config.has(Keys.SEED_PROPERTY)) {
      taken.putIfAbsent(config.get(Keys.SEED_PROPERTY), Keys.SEED_PROPERTY);
    }
    claim(taken, names.representative, Keys.REPRESENTATIVE_PROPERTY);
    claim(taken, names.conductance, Keys.CONDUCTANCE_PROPERTY);
    return names;
  }

  private static void claim(Map<String, Key<?>> taken, String property, Key<String> key) {
    Key<?> other = taken.put(property, key);
    if (other != null) {
      throw new ElliException(
          "`%s` and `%s` both name the property `%s`. Give `%s` another name."
              .formatted(key.name(), other.name(), property, key.name()));
    }
  }

  public List<String> all() {
    return List.of(community, representative, conductance);
  }
}
