package elli.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;

import elli.testing.Graphs;
import elli.testing.Shared;
import elli.testing.TestDatabase;
import elli.tools.cli.BothWays.Found;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Inputs with few, many, tiny or no groups, under the defaults of Cypher and the command line. */
class DefaultCountTest {
  private static final String EDGES =
      "MERGE (a:N {name: row[0]}) MERGE (b:N {name: row[1]}) CREATE (a)-[e:E]->(b)";
  private static final String VECTORS =
      "CREATE (:N {name: row[0], v: [x IN split(row[1], ';') | toFloat(x)]})";

  private final TestDatabase database = TestDatabase.empty();
  private final BothWays both = new BothWays(database);

  /** Each cluster is one whole group. */
  private static void assertGroups(Found found, int count) {
    assertThat(found.mixes()).doesNotHaveDuplicates().noneMatch(mix -> mix.contains("+"));
    assertThat(found.mixes()).hasSize(count);
  }

  private void name(String label, String group) {
    database.query("MATCH (n:%s) SET n.name = 'g' + (%s) + '-' + id(n)".formatted(label, group));
  }

  @Test
  void matchedRecordsGetAClusterForEachGroup() throws IOException {
    both.table("record-matches.csv", EDGES + " SET e.score = toFloat(row[2])");
    for (Found found :
        List.of(
            both.cluster("relationshipWeightProperty", "score"),
            BothWays.file("record-matches.csv"))) {
      assertThat(found.mixes()).hasSizeBetween(80, 95);
      assertThat(found.warnings()).doesNotContain("Set aside", "no clear", "not connected");
    }
  }

  @Test
  void ringsAmongLonersStayWholeAndTheAdviceOnFewerClustersLeadsToThem() throws IOException {
    both.script("shared-ip.cypher", 1);
    name("C1bAcct", "COLLECT { MATCH (n)-->(ip) RETURN ip.name }[0]");
    Found found = both.cluster("nodeLabels", "C1bAcct", "through", "C1bIp");
    assertGroups(found, 40);
    assertThat(found.ids()).hasSize(120);
    assertThat(found.structure()).isEqualTo("clear");
    assertThat(found.warnings()).contains("366 isolated nodes").doesNotContain("minComponentSize");
    assertThat(both.cluster("nodeLabels", "C1bAcct", "through", "C1bIp", "k", 2).warnings())
        .contains("leave out `k`");
    assertThat(both.cluster("nodeLabels", "C1bAcct", "through", "C1bIp", "maxK", 9).warnings())
        .contains("`maxK` was the limit: the data has 40 clusters");
  }

  @Test
  void aClosedRingIsACluster() throws IOException {
    both.script("closed-ring.cypher", 3);
    name("C3", "n.i / 600");
    Found found = both.cluster();
    assertGroups(found, 3);
    assertThat(found.warnings()).isEqualTo("[]");
    assertThat(both.cluster("k", 2).warnings())
        .contains("Set aside 8 nodes in 1 component", "To give each its own, leave out `k`");
  }

  @Test
  void eightyCliquesInARingAreEightyClusters() {
    name(database.store(Graphs.ringOfCliques(80, 6)), "n.index / 6");
    Found found = both.cluster();
    assertGroups(found, 80);
    assertThat(found.structure()).isEqualTo("clear");
    assertThat(both.cluster("objective", "paper", "maxK", 80).warnings())
        .contains("`maxK` was the limit");
    assertThat(both.cluster("objective", "paper", "maxK", 90).warnings()).isEqualTo("[]");
  }

  @Test
  void membersOfFiveCategoriesAreFiveClusters() {
    database.query(
        """
        UNWIND range(0, 199) AS i MERGE (c:Category {name: 'c' + i % 5})
        CREATE (:Member {name: c.name + '-' + i})-[:IN]->(c)
        """);
    Found found = both.cluster("nodeLabels", "Member", "through", "Category");
    assertGroups(found, 5);
    assertThat(found.structure()).isEqualTo("clear");
  }

  @ParameterizedTest
  @CsvSource({
    "rare-groups.csv, auto, 4, COSINE",
    "rare-groups.csv, 4, 4, COSINE",
    "three-towns.csv, auto, 3, EUCLIDEAN",
    "plain-coordinates.csv, auto, 4, EUCLIDEAN",
    "plain-coordinates.csv, 4, 4, EUCLIDEAN",
    "stock-answers.csv, auto, 5, COSINE"
  })
  void vectorsGetTheirGroupsAndTheMetricThatSuitsThem(
      String file, String k, int groups, String metric) throws IOException {
    both.table(file, VECTORS);
    Found found = both.cluster("vectorProperty", "v", "k", k.equals("auto") ? k : groups);
    assertGroups(found, groups);
    assertThat(found.structure()).isEqualTo("clear");
    assertThat(found.warnings()).isEqualTo("[]");
    assertGroups(
        BothWays.file(file, "--format", "nodes", "--vector-property", "v", "--k", k), groups);
    assertThat(
            database.row(
                """
                CALL elli.stats({vectorProperty: 'v'}) YIELD diagnostics, configuration
                RETURN diagnostics.similarityMetric AS used, configuration.similarityMetric AS given
                """))
        .containsEntry("used", metric)
        .containsEntry("given", null);
  }

  @Test
  void danglingCliquesLeaveTheClustersToTheBlocks() {
    name(database.store(Graphs.faintBlocksWithDanglingCliques()), "n.index / 1500");

    Found found = both.cluster("k", 4);

    // Each cluster has most of one block, and of no other.
    assertThat(found.groups())
        .map(
            cluster ->
                Stream.of("g0", "g1", "g2", "g3")
                    .filter(block -> Collections.frequency(cluster, block) > 750)
                    .toList())
        .hasSize(4)
        .allMatch(blocks -> blocks.size() == 1);
  }

  @Test
  void heavyRatersDoNotMakeClustersOfTheirHistories() throws IOException {
    both.script("heavy-rater.cypher", 1);
    name("C4Film", "CASE WHEN n.i < 90 THEN n.i / 30 ELSE 'once' END");
    Found found = both.cluster("nodeLabels", "C4Film", "through", "C4User");
    assertThat(found.mixes().stream().map(mix -> mix.replace("+gonce", "")))
        .containsExactlyInAnyOrder("g0", "g1", "g2");
  }

  @Test
  void sparseTopicsAreNotCalledChance() throws IOException {
    both.script("sparse-topics.cypher", 1);
    name("C6", "n.topic");
    Found found = both.cluster();
    assertThat(found.mixes()).hasSizeGreaterThan(3);
    assertThat(found.structure()).isIn("weak", "clear");
    assertThat(found.warnings()).isEqualTo("[]");
  }

  @Test
  void theTopicsOfAKnowledgeGraphAreNotCalledChance() {
    TestDatabase.with("graphrag");
    name("Entity", "0");
    Found found = both.cluster("nodeLabels", "Entity");
    assertThat(found.mixes()).hasSizeGreaterThan(3);
    assertThat(found.structure()).isIn("weak", "clear");
    Found weighted =
        both.cluster(
            "nodeLabels",
            "Entity",
            "relationshipTypes",
            "RELATED",
            "relationshipWeightProperty",
            "weight");
    assertThat(weighted.structure()).isIn("weak", "clear");
  }

  @Test
  void aGraphWithoutGroupsIsOneCluster() throws IOException {
    both.table("no-groups.csv", EDGES);
    assertThat(both.cluster().structure()).isEqualTo("none");
    for (Found found : List.of(both.cluster(), BothWays.file("no-groups.csv"))) {
      assertGroups(found, 1);
      assertThat(found.warnings()).contains("No clusters were found").doesNotContain("auto");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"all", "most"})
  void aNewGroupGetsANewIdAndMovesNobody(String keep) throws IOException {
    both.table("new-group.csv", EDGES);
    both.table("new-group-nodes.csv", "MATCH (n {name: row[0]}) SET n.earlier = toInteger(row[1])");
    String nodes = Shared.path("cases/new-group-nodes.csv").toString();
    for (Found found :
        List.of(
            both.cluster("seedProperty", "earlier", "keep", keep),
            BothWays.file(
                "new-group.csv",
                "--node-table",
                nodes,
                "--seed-property",
                "earlier",
                "--keep",
                keep))) {
      assertGroups(found, 4);
      assertThat(Stream.of("old0-1", "old1-1", "old2-1", "fresh-1").map(found.ids()::get))
          .containsExactly(0L, 1L, 2L, 3L);
    }
  }

  @Test
  void anIdleMemberChangesNothingForTheOthers() throws IOException {
    both.script("idle-member-collapses.cypher", 2);
    Object[] keys = {"keep", "most", "seedProperty", "team", "relationshipWeightProperty", "w"};
    Found with = both.cluster(keys);
    database.query("MATCH (n) WHERE NOT (n)--() DELETE n");
    Found without = both.cluster(keys);
    assertThat(without.mixes()).hasSizeBetween(5, 8);
    assertThat(with.ids()).containsAllEntriesOf(without.ids());
  }

  @ParameterizedTest
  @ValueSource(strings = {"all", "most"})
  void aFirstWriteThatStoppedHalfwayIsCompletedByTheSameCall(String keep) {
    name(database.store(Graphs.ringOfCliques(6, 20)), "n.index / 20");
    database.query(
        "CALL elli.write({writeProperty: 'c', seedProperty: 'c', keep: $keep, batchSize: 20})",
        Map.of("keep", keep));
    database.query("MATCH (n) WHERE n.index >= 40 SET n = {name: n.name}");
    Found found = both.cluster("seedProperty", "c", "keep", keep);
    assertGroups(found, 6);
    assertThat(found.moved()).isEqualTo(0L);
  }

  @Test
  void aSplitByHandMovesNoMemberOfAnotherCluster() throws IOException {
    both.script("hand-split-undone.cypher", 4);
    Found found = both.cluster("seedProperty", "team", "keep", "most");
    assertThat(database.query("MATCH (n) WHERE n.g <> 'ash' RETURN n.name AS name, n.team AS id"))
        .hasSize(16)
        .allSatisfy(row -> assertThat(found.ids().get(row.get("name"))).isEqualTo(row.get("id")));
  }
}
