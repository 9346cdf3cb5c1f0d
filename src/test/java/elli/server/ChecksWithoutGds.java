package elli.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import elli.tools.server.Release;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neo4j.driver.exceptions.ClientException;

/** What must hold on a server whose only plugin is ELLI. */
abstract class ChecksWithoutGds extends ServerChecks {
  ChecksWithoutGds(Release release, boolean simd) {
    super(release, simd);
  }

  @Test
  void isTestedWithNoOtherPluginAndNoProcedureSetting() {
    assertThat(server.home().resolve("plugins").toFile().list()).containsExactly("elli.jar");
    assertThat(server.home().resolve("conf/neo4j.conf")).content().doesNotContain("procedures");
  }

  @ParameterizedTest
  @CsvSource({
    "stream, elli.stream",
    "stats, elli.stats",
    "write, elli.write",
    "mutate, elli.write",
    "spectrum, elli.spectrum",
    "mutate.estimate, elli.write"
  })
  void saysThatGdsIsMissingAndWhatToCallInstead(String mode, String instead) {
    assertThatThrownBy(() -> server.query("CALL gds.elli." + mode + "('g', {k: 2})"))
        .isInstanceOf(ClientException.class)
        .hasMessageContainingAll("(GDS) is not installed", "call " + instead + "(");
  }
}
