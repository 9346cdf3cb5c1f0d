package elli.config;

import elli.pipeline.Keep;
import elli.pipeline.Options;
import elli.runtime.ElliException;
import java.util.BitSet;
import java.util.List;

/** The keys that say how many clusters there are, how large and how nested, and what stays. */
public final class ShapeKeys {
  static final String AUTO = "auto";

  public static final Key<Keep> KEEP = Key.choice("keep", Keep.class).withDefault(Keep.IDS);
  public static final Key<Integer> MIN_CLUSTER_SIZE =
      Key.count("minClusterSize", 1, Integer.MAX_VALUE);
  public static final Key<Integer> MAX_CLUSTER_SIZE =
      Key.count("maxClusterSize", 1, Integer.MAX_VALUE);
  public static final Key<String> NODE_WEIGHT_PROPERTY = Key.text("nodeWeightProperty");
  public static final Key<Boolean> HIERARCHY = Key.flag("hierarchy").withDefault(false);

  public static final Key<String> PINNED_PROPERTY = Key.text("pinnedProperty");

  static final List<Key<?>> ALL =
      List.of(
          KEEP,
          PINNED_PROPERTY,
          MIN_CLUSTER_SIZE,
          MAX_CLUSTER_SIZE,
          NODE_WEIGHT_PROPERTY,
          HIERARCHY);

  private ShapeKeys() {}

  /** Whether the call asks for nested levels, and so for a path. */
  public static boolean hasLevels(Config config) {
    return config.get(HIERARCHY) || (config.find(Keys.K) instanceof List<?> ks && ks.size() > 1);
  }

  private static boolean limitsSizes(Config config) {
    return config.has(MIN_CLUSTER_SIZE) || config.has(MAX_CLUSTER_SIZE);
  }

  /** Starts the options from these keys and {@link Keys#K}. */
  static Options.Builder options(Config config) {
    if (config.has(PINNED_PROPERTY) && !config.has(Keys.SEED_PROPERTY)) {
      throw new ElliException(
          "`pinnedProperty` needs a `seedProperty` with the ids that pinned nodes keep. It may be"
              + " the `writeProperty`.");
    }
    Keep keep = config.get(KEEP);
    if (keep != Keep.IDS && !config.has(Keys.SEED_PROPERTY)) {
      throw new ElliException(
          ("`keep` '%s' needs a `seedProperty` with the earlier cluster ids. It may be the"
                  + " `writeProperty`, also on the first run.")
              .formatted(KEEP.display().apply(keep)));
    }
    if (config.has(NODE_WEIGHT_PROPERTY) && !limitsSizes(config)) {
      throw new ElliException(
          "`nodeWeightProperty` is what `minClusterSize` and `maxClusterSize` add up, so it needs"
              + " one of them.");
    }
    Options.Builder builder = count(config).keep(keep).hierarchy(config.get(HIERARCHY));
    Keys.ifGiven(config, PINNED_PROPERTY, property -> builder.pins(new BitSet()));
    Keys.ifGiven(config, MIN_CLUSTER_SIZE, builder::minClusterSize);
    Keys.ifGiven(config, MAX_CLUSTER_SIZE, builder::maxClusterSize);
    return builder;
  }

  private static Options.Builder count(Config config) {
    Object k = config.get(Keys.K);
    return k.equals(AUTO)
        ? config.has(Keys.MAX_K) ? Options.auto(config.get(Keys.MAX_K)) : Options.auto()
        : Options.levels(
            CypherValues.asList(k).stream().mapToInt(count -> ((Long) count).intValue()).toArray());
  }

  static Object parseK(Object value) {
    if (value instanceof String text && text.equalsIgnoreCase(AUTO)) {
      return AUTO;
    }
    List<?> counts = CypherValues.asList(value);
    if (!counts.stream().allMatch(CypherValues::isInteger)) {
      String expected =
          CypherValues.isList(value) ? "a rising list of integers" : "an integer or 'auto'";
      throw Key.mismatch("k", expected, value);
    }
    return CypherValues.isList(value)
        ? counts.stream().map(k -> Key.parseInteger("k", k, 1, Options.MAX_LEVEL_K)).toList()
        : Key.parseInteger("k", value, 1, Options.MAX_K);
  }
}
