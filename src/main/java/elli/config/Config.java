package elli.config;

import elli.runtime.ElliException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A call's configuration map, parsed as GDS does: keys ignore case, and null means absent. */
public final class Config {
  private final List<Key<?>> keys;
  private final Map<String, Object> values = new HashMap<>();

  private Config(List<Key<?>> keys) {
    this.keys = keys;
  }

  /** Checks every entry of {@code map} against {@code keys}, which are all that the call takes. */
  public static Config parse(@Nullable Map<String, ?> map, List<Key<?>> keys) {
    Config config = new Config(keys);
    if (map != null) {
      // In sorted order, so that a map with two mistakes always gives the same error.
      new TreeMap<>(map).forEach(config::put);
    }
    if (config.has(Keys.CLUSTER_LABEL)) {
      // Such a write goes on from the clusters that it replaces, and describes the new ones.
      String written = config.get(Keys.WRITE_PROPERTY);
      config.values.putIfAbsent(Keys.SEED_PROPERTY.name(), written);
      config.values.putIfAbsent(Keys.COMMUNITY_PROPERTY.name(), written);
    }
    return config;
  }

  private void put(String name, @Nullable Object value) {
    Key<?> key =
        keys.stream()
            .filter(known -> known.name().equalsIgnoreCase(name))
            .findFirst()
            .orElseThrow(() -> unknown(name));
    if (value != null && values.put(key.name(), key.parser().apply(value)) != null) {
      throw new ElliException("`" + key.name() + "` is given twice. Keys ignore case.");
    }
  }

  private ElliException unknown(String name) {
    List<String> names = keys.stream().map(Key::name).toList();
    String suggestion = Spelling.suggestion(name, names);
    return new ElliException(
        "Unknown configuration key `"
            + name
            + "`."
            + suggestion
            + " This procedure takes: "
            + String.join(", ", names)
            + ".");
  }

  /** Whether the caller gave the key. */
  public boolean has(Key<?> key) {
    return values.containsKey(key.name());
  }

  /** The given value, or else the default, or else null. */
  @SuppressWarnings("unchecked") // The key's own parser made the value.
  public <T> @Nullable T find(Key<T> key) {
    return has(key) ? (T) values.get(key.name()) : key.fallback();
  }

  /** The given value, or else the default, or else an error that asks for the key. */
  public <T> T get(Key<T> key) {
    T value = find(key);
    if (value == null) {
      throw new ElliException("`" + key.name() + "` is required. Add it to the configuration map.");
    }
    return value;
  }

  /** Every key that the call takes, with its value or default as a Cypher value. */
  public Map<String, @Nullable Object> toMap() {
    Map<String, @Nullable Object> map = new TreeMap<>();
    keys.forEach(key -> map.put(key.name(), display(key)));
    return map;
  }

  private <T> @Nullable Object display(Key<T> key) {
    T value = find(key);
    return value == null ? null : key.display().apply(value);
  }
}
