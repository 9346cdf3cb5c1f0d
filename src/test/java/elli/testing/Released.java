package elli.testing;

import java.nio.file.Path;
import java.util.Locale;

/**
 * What earlier releases offered and wrote. Users depend on it, so these files never change. Both
 * call themselves 1.0.0, so they go by their commits.
 */
public enum Released {
  A4AFCDF,
  FC44998;

  /** {@code examples}, {@code interface.txt} or {@code stored.cypher}. */
  public Path file(String name) {
    return Path.of(
        "src/test/resources/elli/release-1.0.0-" + name().toLowerCase(Locale.ROOT), name);
  }
}
