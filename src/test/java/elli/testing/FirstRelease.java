package elli.testing;

import java.nio.file.Path;

/** What release 1.0.0 offered and wrote. Users depend on it, so these files never change. */
public final class FirstRelease {
  public static final Path FOLDER = Path.of("src/test/resources/elli/release-1.0.0");

  private FirstRelease() {}
}
