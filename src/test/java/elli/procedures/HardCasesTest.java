package elli.procedures;

import static org.assertj.core.api.Assertions.assertThat;

import elli.graph.GraphBuilder;
import elli.testing.Graphs;
import elli.testing.TestDatabase;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Inputs on which other tools have failed, as far as they concern the database. */
class HardCasesTest {
  private static final String WEIGHT = "relationshipWeightProperty";

  private TestDatabase database;
  private Calls barbell;

  @BeforeEach
  void store() {
    database = TestDatabase.empty();
    barbell = new Calls(database, database.store(Graphs.build(Graphs.cliqueEdges(2, 3).add(2, 3))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "-2 | has weight -2. Weights must be finite and non-negative.",
        "0.0 / 0.0 | has weight NaN",
        "1.0 / 0.0 | has weight Infinity",
        "\"2.5\" | toFloat",
        "[1, 2] | the list [1, 2]",
        "null | defaultWeight"
      })
  void aBadWeightNamesItsRelationship(String weight, String advice) {
    String set = "MATCH ({index: 2})-[r]->({index: 3}) SET r.weight = %s RETURN elementId(r) AS id";
    String id = (String) database.row(set.formatted(weight)).get("id");

    assertThat(barbell.error("elli.stats", "k", 2, WEIGHT, "weight"))
        .startsWith("Relationship " + id + " (:LINK) ")
        .contains(advice);
  }

  @Test
  void aDefaultWeightStandsInForAMissingOne() {
    database.query("MATCH ({index: 2})-[r]->({index: 3}) REMOVE r.weight");

    assertThat(barbell.row("elli.stats", "k", 2, WEIGHT, "weight", "defaultWeight", 2))
        .containsEntry("maxConductance", 0.25);
  }

  @ParameterizedTest
  @CsvSource({"1e-12", "1", "1e12"})
  void aBarbellSplitsIntoItsHalvesAtAnyScale(double weight) {
    database.query("MATCH ()-[r]->() SET r.weight = $weight", Map.of("weight", weight));

    assertThat(barbell.streamed("k", 2, WEIGHT, "weight")).containsExactly(0L, 0L, 0L, 1L, 1L, 1L);
  }

  @Test
  void directionsSourcesAndConcurrencyDoNotChangeAGraphFullOfTies() {
    Calls torus = new Calls(database, database.store(Graphs.torus(12)));
    List<Object> expected = torus.streamed("k", 5, "concurrency", 1);

    database.query(
        """
        MATCH (a)-[r]->(b) WHERE (a.index + b.index) % 3 = 0 DELETE r CREATE (b)-[:LINK]->(a)
        """);
    String read =
        """
        MATCH (a:%s)-->(b) WITH a, b ORDER BY b.index DESC
        WITH collect({source: a, target: b}) AS pairs, collect(a) + collect(b) AS nodes
        CALL elli.stream({k: 5, %s}) YIELD node, communityId
        WITH communityId ORDER BY node.index RETURN collect(communityId) AS ids
        """;

    assertThat(torus.streamed("k", 5, "concurrency", 4)).isEqualTo(expected);
    for (String source : List.of("pairs: pairs", "nodes: nodes")) {
      assertThat(database.row(read.formatted(torus.label(), source)))
          .containsEntry("ids", expected);
    }
  }

  @Test
  void isolatedNodesAndGapsInTheIdsChangeNothing() {
    GraphBuilder spread = new GraphBuilder(60);
    for (int[] edge : new int[][] {{0, 1}, {0, 2}, {1, 2}, {2, 3}, {3, 4}, {3, 5}, {4, 5}}) {
      spread.add(10 * edge[0], 10 * edge[1]);
    }
    Calls calls = new Calls(database, database.store(Graphs.build(spread)));
    List<Object> first = calls.streamed("k", 2);
    for (int run = 0; run < 10; run++) {
      assertThat(calls.streamed("k", 2)).isEqualTo(first);
    }

    database.query("MATCH (n) WHERE NOT (n)--() DELETE n");

    assertThat(first).filteredOn(id -> id != null).containsExactly(0L, 0L, 0L, 1L, 1L, 1L);
    assertThat(calls.streamed("k", 2)).containsExactly(0L, 0L, 0L, 1L, 1L, 1L);
  }

  @Test
  void kRunsFromOneToTheNumberOfNodes() {
    assertThat(barbell.streamed("k", 1)).containsOnly(0L);
    assertThat(barbell.streamed("k", 6)).doesNotHaveDuplicates();
    assertThat(barbell.error("elli.stream", "k", 7)).contains("`k`", "7", "6");
  }

  @Test
  void graphsWithOneEdgeOrNoneGetAnAnswer() {
    database.query("MATCH (a)-[r]->(b) WHERE a.index + b.index > 1 DELETE r");
    assertThat(barbell.streamed("k", 2)).containsExactly(0L, 1L, null, null, null, null);

    database.query("MATCH ()-[r]->() DELETE r");
    assertThat(barbell.error("elli.stats", "k", 2)).contains("relationship").doesNotContain("java");

    database.query("MATCH (n) DELETE n");
    assertThat(database.error("CALL elli.stats({k: 2})")).contains("no nodes");
    assertThat(database.row("CALL elli.stats.estimate({k: 2})")).containsEntry("nodeCount", 0L);
  }
}
