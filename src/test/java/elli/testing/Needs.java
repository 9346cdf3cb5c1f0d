package elli.testing;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.util.Map;

/** What a test needs beyond Java and Maven. CI has all of it, so there nothing may be skipped. */
public final class Needs {
  private Needs() {}

  /** Unless {@code present}, skips the test, or fails it under {@code CI=true}. */
  public static void require(boolean present, String what) {
    require(present, what, System.getenv());
  }

  static void require(boolean present, String what, Map<String, String> environment) {
    if (present) {
      return;
    }
    if (Boolean.parseBoolean(environment.get("CI"))) {
      fail("This test needs " + what + ", and with CI=true it may not be skipped.");
    }
    abort("Skipped: this test needs " + what + ".");
  }
}
