package elli.gds;

import static elli.config.CatalogKeys.CONSECUTIVE_IDS;
import static elli.config.CatalogKeys.INTERMEDIATE;
import static elli.config.CatalogKeys.LEIDEN_TUNING;
import static elli.config.CatalogKeys.SUDO;
import static elli.config.CatalogKeys.USERNAME;

import elli.config.Config;
import elli.config.Key;
import elli.config.Keys;
import elli.config.OutputKeys;
import elli.config.VectorKeys;
import elli.report.ReportKeys;
import elli.run.Run;
import elli.runtime.ElliException;
import java.util.List;

/** The keys of {@code gds.elli.*}: those of {@code elli.*}, and what a GDS query brings along. */
final class GdsKeys {
  static final Key<String> MUTATE_PROPERTY = Key.text("mutateProperty");

  private static final List<Key<?>> GRAPH =
      Keys.join(
          Keys.SUBGRAPH,
          List.of(Keys.NODES, Keys.VECTOR_PROPERTY),
          VectorKeys.ALL,
          List.of(USERNAME, SUDO));

  static final List<Key<?>> SPECTRUM = Keys.join(Keys.SPECTRUM, GRAPH);
  static final List<Key<?>> STATS =
      Keys.join(Keys.CLUSTERING, GRAPH, List.of(CONSECUTIVE_IDS, INTERMEDIATE), LEIDEN_TUNING);
  static final List<Key<?>> STREAM = Keys.join(STATS, List.of(Keys.MIN_COMMUNITY_SIZE));
  static final List<Key<?>> WRITE = Keys.join(STREAM, Keys.WRITE, ReportKeys.NAMING);
  static final List<Key<?>> MUTATE =
      Keys.join(STATS, List.of(MUTATE_PROPERTY), OutputKeys.RENAMING);

  private GdsKeys() {}

  /** Refuses what would change the shape of a result, and warns of what changes nothing. */
  static void check(Run run) {
    Config config = run.config();
    if (isOn(config, INTERMEDIATE)) {
      throw new ElliException(
          "`includeIntermediateCommunities` cannot be true. For levels, give `hierarchy: true` or a"
              + " list as `k`. They come as `communityPath`, and in a property of their own.");
    }
    if (isOn(config, CONSECUTIVE_IDS) && config.has(Keys.SEED_PROPERTY)) {
      throw new ElliException(
          "`consecutiveIds` and `%s` both decide the ids. Remove one of them."
              .formatted(
                  (config.has(Keys.CLUSTER_LABEL) ? Keys.CLUSTER_LABEL : Keys.SEED_PROPERTY)
                      .name()));
    }
    for (Key<?> key : LEIDEN_TUNING) {
      if (config.has(key)) {
        run.warn("`" + key.name() + "` has no effect. For more or fewer clusters, give `k`.");
      }
    }
  }

  private static boolean isOn(Config config, Key<Boolean> flag) {
    return config.has(flag) && config.get(flag);
  }
}
