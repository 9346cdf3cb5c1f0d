package elli.config;

import java.util.List;

/** The keys that only calls on a GDS catalog graph take. */
public final class CatalogKeys {
  public static final Key<String> USERNAME = Key.text("username");
  public static final Key<Boolean> SUDO = Key.flag("sudo");
  public static final Key<Boolean> CONSECUTIVE_IDS = Key.flag("consecutiveIds");
  public static final Key<Boolean> INTERMEDIATE = Key.flag("includeIntermediateCommunities");

  /** With these Leiden and Louvain steer their number of clusters, which here {@code k} does. */
  public static final List<Key<?>> LEIDEN_TUNING =
      List.of(
          Key.number("gamma"), Key.number("theta"), Key.count("maxLevels", 1, Integer.MAX_VALUE));

  public static final List<Key<?>> ALL =
      Keys.join(
          List.of(USERNAME, SUDO, CONSECUTIVE_IDS, INTERMEDIATE, Keys.MIN_COMMUNITY_SIZE),
          LEIDEN_TUNING);

  private CatalogKeys() {}
}
