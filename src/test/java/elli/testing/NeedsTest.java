package elli.testing;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.opentest4j.TestAbortedException;

class NeedsTest {
  @Test
  void whatIsMissingFailsATestInCi() {
    assertThatThrownBy(() -> Needs.require(false, "Chromium", Map.of("CI", "true")))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("needs Chromium");
  }

  @Test
  void whatIsMissingSkipsATestElsewhere() {
    assertThatThrownBy(() -> Needs.require(false, "Chromium", Map.of()))
        .isInstanceOf(TestAbortedException.class)
        .hasMessageContaining("needs Chromium");
  }
}
