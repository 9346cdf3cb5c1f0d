package elli.traits;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The properties in which traits are sought.
 *
 * @param only null for all that hold no clustering and no secret
 * @param own the properties of the clustering that is described
 */
public record TraitKeys(@Nullable Set<String> only, Set<String> own) {
  /** Every property. */
  public static final TraitKeys ALL = new TraitKeys(null, Set.of());

  /** What a write adds to the name of its property, for the others that it writes. */
  private static final List<String> SUFFIXES = List.of("Representative", "Conductance", "Path");

  Set<String> requested() {
    return only == null ? Set.of() : only;
  }

  /** Whether to look at this key of a node that has {@code present}. */
  boolean allows(String key, Set<String> present) {
    if (own.contains(key)) {
      return false;
    }
    return only == null
        ? !isWritten(key, present) && !Values.namesASecret(key)
        : only.contains(key);
  }

  /** Whether an earlier write left the key, as its companions show. */
  private static boolean isWritten(String key, Set<String> present) {
    for (String suffix : SUFFIXES) {
      if (key.endsWith(suffix)
          && present.contains(key.substring(0, key.length() - suffix.length()))) {
        return true;
      }
    }
    return present.contains(key + SUFFIXES.get(0)) || present.contains(key + SUFFIXES.get(1));
  }
}
