package elli.procedures;

import static org.assertj.core.api.Assertions.assertThat;

import elli.testing.FirstRelease;
import elli.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Properties as the first release wrote them. */
class ReleasedPropertiesTest {
  private Calls stored;

  @BeforeEach
  void store() throws IOException {
    stored = new Calls(TestDatabase.empty(), "Stored");
    stored.database().query(Files.readString(FirstRelease.FOLDER.resolve("stored.cypher")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"topic", "mutated"})
  void theSummaryHasTheirClustersFlagsAndConductances(String property) {
    String summary =
        """
        CALL elli.summary($config) YIELD communityId, size, conductance, representative
        RETURN [communityId, size, representative.index, conductance = representative.topicConductance] AS row
        """;

    assertThat(stored.database().query(summary, stored.with("communityProperty", property)))
        .extracting(row -> row.get("row"))
        .containsExactly(
            List.of(0L, 5L, 0L, true), List.of(1L, 4L, 6L, true), List.of(2L, 3L, 10L, true));
  }

  @ParameterizedTest
  @ValueSource(strings = {"topic", "mutated"})
  void evaluateScoresThem(String property) {
    assertThat(stored.row("elli.evaluate", "communityProperty", property))
        .containsAllEntriesOf(
            Map.of("communityCount", 3L, "unassignedCount", 1L, "maxConductance", 1.0 / 7));
  }

  @ParameterizedTest
  @ValueSource(strings = {"topic", "mutated"})
  void aWriteSeededByThemReplacesThemWithTheSameIds(String property) {
    List<Object> ids = stored.stored("topic");

    stored.row("elli.write", "k", 3, "writeProperty", property, "seedProperty", property);

    assertThat(stored.stored(property)).isEqualTo(ids);
    assertThat(stored.stored(property + "Representative")).containsOnly(true, false, null);
  }
}
