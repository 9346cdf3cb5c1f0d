package elli.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.MAP;

import elli.memory.Bytes;
import elli.testing.TestDatabase;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VectorProceduresTest {
  private static final String COSINES = "vectorProperty: 'e', similarityMetric: 'COSINE'";

  private final TestDatabase database = TestDatabase.empty();

  /** The distinct names in each cluster, as "a b". */
  private List<Object> groups(String keys) {
    return database
        .query(
            """
            CALL elli.stream({vectorProperty: 'e', %s}) YIELD node, communityId
            WITH DISTINCT communityId, node.name AS name ORDER BY name
            WITH communityId, collect(name) AS names
            RETURN trim(reduce(text = '', name IN names | text + ' ' + name)) AS names
            """
                .formatted(keys))
        .stream()
        .map(row -> row.get("names"))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"neighborSearch: 'exact'", "neighborSearch: 'approximate'"})
  void copiesDoNotCrowdOutSimilarTexts(String search) {
    database.query(
        """
        UNWIND [['a1', [1, 0]], ['a2', [1.0, 0.1]], ['b1', [0, 1]], ['b2', [0.1, 1.0]]] AS text
        UNWIND range(1, 11) AS copy CREATE ({name: text[0], e: text[1]})
        """);
    assertThat(groups("k: 2, " + search)).containsExactlyInAnyOrder("a1 a2", "b1 b2");
    assertThat(database.row("CALL elli.stats({k: 2, vectorProperty: 'e', " + search + "})"))
        .containsEntry("unassignedCount", 0L);
  }

  @Test
  void copiesOfVectorsWithNothingElseNearThemAreClusters() {
    database.query(
        """
        UNWIND [['x', [1, 0, 0]], ['y', [0, 1, 0]], ['z', [0, 0, 1]]] AS kind
        UNWIND range(1, 30) AS copy CREATE ({name: kind[0], e: kind[1]})
        """);
    assertThat(groups("k: 3")).containsExactlyInAnyOrder("x", "y", "z");
  }

  @ParameterizedTest
  @ValueSource(strings = {"communities", "conductance", "paper"})
  void distancesTellConcentricRingsApart(String objective) {
    database.query(
        """
        UNWIND [1.0, 2.5] AS r UNWIND range(0, 59) AS i
        CREATE ({name: toString(r), e: [r * cos(i * pi() / 30 + r), r * sin(i * pi() / 30 + r)]})
        """);
    assertThat(groups("k: 2, similarityMetric: 'euclidean', objective: '" + objective + "'"))
        .containsExactlyInAnyOrder("1.0", "2.5");
  }

  @Test
  void copiesCountInTheSizeOfTheirClusterAndScoreAsWritten() {
    database.query(
        """
        UNWIND [[9, 0], [9, 1], [0, 9], [1, 9]] + [copy IN range(1, 2) | [18, 2]] AS e
        CREATE ({e: e})
        """);
    Map<String, Object> written =
        database.row("CALL elli.write({k: 2, writeProperty: 'c', " + COSINES + "})");
    String keys = "({communityProperty: 'c', " + COSINES + "})";
    assertThat(database.query("CALL elli.summary" + keys))
        .extracting(row -> row.get("size"))
        .containsExactlyInAnyOrder(4L, 2L);
    assertThat(database.row("CALL elli.evaluate" + keys))
        .containsEntry("maxConductance", written.get("maxConductance"));
  }

  @Test
  void missingAndZeroVectorsAreSetAsideWithAWarning() {
    database.query(
        "UNWIND [null, [], [0, 0], [9, 0], [9, 1], [0, 9], [1, 9]] AS e CREATE ({e: e})");
    Map<String, Object> row = database.row("CALL elli.stats({k: 2, " + COSINES + "})");
    assertThat(row).containsEntry("unassignedCount", 3L).containsEntry("communityCount", 2L);
    assertThat(row.get("warnings").toString()).contains("`e` is missing or zero on 3 of 7 nodes");
    assertThat(row.get("diagnostics"))
        .asInstanceOf(MAP)
        .containsEntry("neighborSearch", "exact")
        .containsEntry("neighborRecall", 1.0);
    assertThat(database.row("CALL elli.stats({k: 2, vectorProperty: 'e'})"))
        .containsEntry("unassignedCount", 2L);
  }

  @Test
  void thePaperTakesCosinesWhateverTheData() {
    database.query("UNWIND [[9, 0], [9, 1], [0, 9], [1, 9]] AS e CREATE ({e: e})");
    assertThat(
            database
                .row("CALL elli.stats({k: 2, vectorProperty: 'e', objective: 'paper'})")
                .get("diagnostics"))
        .asInstanceOf(MAP)
        .containsEntry("similarityMetric", "COSINE");
  }

  @Test
  void theEstimateCountsTheVectorsWhileComputing() {
    database.query("UNWIND range(1, 256) AS n CREATE ({short: [n, 1], long: range(n, n + 4097)})");
    String computing =
        """
        CALL elli.stats.estimate({vectorProperty: $key}) YIELD mapView
        RETURN mapView.components[1].memoryUsage AS text
        """;
    Function<String, Double> mebibytes =
        key -> {
          String[] words =
              database.row(computing, Map.of("key", key)).get("text").toString().split(" ");
          return Bytes.parse(words[0], words[1]) / (1 << 20);
        };
    assertThat(mebibytes.apply("long") - mebibytes.apply("short")).isBetween(3.0, 5.0);
  }

  @Test
  void saysWhatIsWrongWithTheVectorsOrTheirKeys() {
    database.query("CREATE (:Zero {e: [0, 0]}), (:Huge {e: [1e300, 0]})");
    assertThat(database.error("CALL elli.stats({k: 1, nodeLabels: 'Zero', " + COSINES + "})"))
        .contains("missing or zero on every selected node");
    assertThat(
            database.error(
                "CALL elli.stats({k: 1, vectorProperty: 'e', similarityMetric: 'EUCLIDEAN'})"))
        .contains("(:Huge)", "below 3e38");
    assertThat(database.error("CALL elli.stats({k: 1, neighborSearch: 'exact'})"))
        .contains("`neighborSearch` needs a `vectorProperty`");
  }
}
