package elli.procedures;

import static org.assertj.core.api.Assertions.assertThat;

import elli.testing.Released;
import elli.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Properties as earlier releases wrote them. */
class ReleasedPropertiesTest {
  static Stream<Arguments> properties() {
    return Stream.of(Released.values())
        .flatMap(release -> Stream.of("topic", "mutated").map(key -> Arguments.of(release, key)));
  }

  private static Calls store(Released release) throws IOException {
    Calls stored = new Calls(TestDatabase.empty(), "Stored");
    stored.database().query(Files.readString(release.file("stored.cypher")));
    return stored;
  }

  @ParameterizedTest
  @MethodSource("properties")
  void theSummaryHasTheirClustersFlagsAndConductances(Released release, String property)
      throws IOException {
    Calls stored = store(release);
    String summary =
        """
        CALL elli.summary($config) YIELD communityId, size, conductance, representative AS n
        RETURN [communityId, size, n.topicRepresentative, conductance = n.topicConductance] AS row
        """;

    assertThat(stored.database().query(summary, stored.with("communityProperty", property)))
        .extracting(row -> row.get("row"))
        .containsExactly(
            List.of(0L, 5L, true, true), List.of(1L, 4L, true, true), List.of(2L, 3L, true, true));
  }

  @ParameterizedTest
  @MethodSource("properties")
  void evaluateScoresThem(Released release, String property) throws IOException {
    assertThat(store(release).row("elli.evaluate", "communityProperty", property))
        .containsAllEntriesOf(
            Map.of("communityCount", 3L, "unassignedCount", 1L, "maxConductance", 1.0 / 7));
  }

  @ParameterizedTest
  @MethodSource("properties")
  void aWriteSeededByThemReplacesThemWithTheSameIds(Released release, String property)
      throws IOException {
    Calls stored = store(release);
    List<Object> ids = stored.stored("topic");

    stored.row("elli.write", "k", 3, "writeProperty", property, "seedProperty", property);

    assertThat(stored.stored(property)).isEqualTo(ids);
    assertThat(stored.stored(property + "Representative")).containsOnly(true, false, null);
    assertThat(stored.stored(property + "Path")).containsOnlyNulls();
  }

  @ParameterizedTest
  @ValueSource(strings = {"topicPath", "mutatedPath"})
  void aPathGivesTheCoarseLevel(String path) throws IOException {
    Calls stored = store(Released.FC44998);
    String summary =
        "CALL elli.summary($config) YIELD communityId, size RETURN [communityId, size] AS row";

    assertThat(stored.database().query(summary, stored.with("communityProperty", path, "level", 0)))
        .extracting(row -> row.get("row"))
        .containsExactly(List.of(0L, 7L), List.of(1L, 5L));
  }

  @ParameterizedTest
  @ValueSource(strings = {"topic", "mutated"})
  void aRerunWithLevelsKeepsTheirPaths(String property) throws IOException {
    Calls stored = store(Released.FC44998);
    // No fresh run gives these ids, so they can only come from the stored paths.
    stored
        .database()
        .query(
            "MATCH (n:Stored) WHERE n.index < 12 SET n.%1$sPath = [n.%1$sPath[0] + 70, n.%1$s]"
                .formatted(property));
    Object[] paths = stored.stored(property + "Path").subList(0, 12).toArray();

    stored.row(
        "elli.write",
        "k",
        List.of(2, 3),
        "writeProperty",
        property,
        "seedProperty",
        property,
        "keep",
        "all");

    assertThat(stored.stored(property + "Path")).startsWith(paths).last().isNull();
  }
}
