package elli.gds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import elli.config.Config;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is refused, and what happens when the catalog and the database have drifted apart. */
class CatalogRulesTest {
  private static Catalog shared;

  @BeforeAll
  static void project() {
    shared = Catalog.untidy();
    shared.query("MATCH (n:Own) SET n.share = n.index / 2.0");
    shared.query("MATCH (a:Own {index: 1}), (b:Own {index: 2}) CREATE (a)-[:BARE]->(b)");
    shared.project(
        "{LINK: {properties: 'weight'}, BARE: {}}", "{nodeProperties: ['index', 'share']}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          'absent', {k: 2}                                | Graph with name `absent` does not exist
          null, {k: 2}                                    | `graphName` is empty
          $name, {k: 2, nodeLabels: 'Nobody'}             | `nodeLabels` names `Nobody`, which is not in graph
          $name, {k: 2, relationshipTypes: 'LINKS'}       | Did you mean `LINK`?
          $name, {k: 2, relationshipWeightProperty: 'weight'} | which is not in type `BARE`
          $name, {k: 2, relationshipWeightProperty: 'w', defaultWeight: 1} | names `w`
          $name, {k: 2, seedProperty: 'indx'}             | Did you mean `index`?
          $name, {k: 2, seedProperty: 'share'}            | A `seedProperty` holds integers
          $name, {k: 2, vectorProperty: 'share'}          | A vector is a list of numbers
          $name, {k: 2, vectorProperty: 'share', relationshipTypes: 'LINK'} | has no effect beside `vectorProperty`
          $name, {k: 2, neighbors: 3}                     | `neighbors` needs a `vectorProperty`
          $name, {k: 2, nodes: [-1]}                      | lists node -1, which is not in graph
          $name, {k: 2, nodes: ['x']}                     | must list nodes or node ids
          $name, {k: 2, pairs: []}                        | Unknown configuration key `pairs`
          $name, {k: 2, username: 'other'}                | Only an administrator
          $name, {k: 2, includeIntermediateCommunities: true} | give `hierarchy: true`
          $name, {k: 2, seedProperty: 'index', consecutiveIds: true} | both decide the ids
          """)
  void refusesInWordsThatAUserCanActOn(String arguments, String message) {
    assertThat(shared.error("CALL gds.elli.stream(" + arguments + ")"))
        .contains(message)
        .doesNotContain("Exception");
  }

  @Test
  void aDefaultWeightServesATypeWithoutTheProperty() {
    String keys = "k: 4, relationshipWeightProperty: 'weight', defaultWeight: 5";

    assertThat(shared.row("CALL gds.elli.stats($name, {" + keys + "}) YIELD clusters"))
        .isEqualTo(
            shared.row("CALL elli.stats({nodeLabels: $label, " + keys + "}) YIELD clusters"));
  }

  @ParameterizedTest
  @CsvSource({"-2, has weight -2.0", "1.0/0, has weight Infinity", "null, has no `weight`"})
  void namesTheRelationshipOfABadWeight(String weight, String message) {
    Catalog graph = Catalog.untidy();
    Map<String, Object> ends =
        graph.row(
            "MATCH (a:Own)-[r]->(b) WITH * LIMIT 1 SET r.weight = %s RETURN id(a) AS a, id(b) AS b"
                .formatted(weight));
    graph.project("{LINK: {properties: 'weight'}}");

    assertThat(
            graph.error("CALL gds.elli.stats($name, {k: 2, relationshipWeightProperty: 'weight'})"))
        .contains("(:LINK) between nodes " + ends.get("a") + " and " + ends.get("b"), message);
  }

  @Test
  void onlyAnAdministratorSeesTheGraphsOfOthers() {
    Config none = Config.parse(Map.of(), GdsKeys.STATS);
    Config ofNobody = Config.parse(Map.of("username", "nobody"), GdsKeys.STATS);
    Caller user = new Caller("eve", false, "neo4j");
    Caller admin = new Caller("root", true, "neo4j");

    assertThatThrownBy(() -> CatalogGraph.find(user, shared.name(), none))
        .hasMessageContaining("does not exist");
    assertThat(CatalogGraph.find(admin, shared.name(), none).store().nodeCount())
        .isEqualTo(Catalog.NODES);
    assertThatThrownBy(() -> CatalogGraph.find(admin, shared.name(), ofNobody))
        .hasMessageContaining("does not exist");
  }

  @ParameterizedTest
  @CsvSource({"null", "50"})
  void writesPastNodesDeletedSinceTheProjection(String batchSize) {
    Catalog graph = Catalog.untidy().project(Catalog.UNDIRECTED);
    graph.query(
        """
        CALL gds.elli.stream($name, {k: 4}) YIELD nodeId, representative, communityId
        WITH gds.util.asNode(nodeId) AS n, representative, communityId
        SET n.expected = communityId
        WITH n WHERE representative OR n.index < 20
        DETACH DELETE n
        """);

    Map<String, Object> summary =
        graph.row(
            "CALL gds.elli.write($name, {k: 4, writeProperty: 'c', batchSize: " + batchSize + "})");

    List<Map<String, Object>> left =
        graph.query("MATCH (n:Own) WHERE n.expected IS NOT NULL RETURN n.c = n.expected AS right");
    assertThat(left).hasSizeBetween(216, 220).containsOnly(Map.of("right", true));
    assertThat(summary).containsEntry("nodePropertiesWritten", 3L * left.size());
  }

  @Test
  void clustersButDoesNotWriteAGraphOfPlainNumbers() {
    Catalog graph = Catalog.untidy();
    graph.query(
        """
        UNWIND [[1, 2], [2, 3], [3, 1], [3, 10], [10, 20], [20, 5000000000], [5000000000, 10]] AS e
        RETURN gds.graph.project($name, e[0], e[1])
        """);

    List<Map<String, Object>> named =
        graph.query(
            """
            CALL gds.elli.mutate($name, {k: 2, mutateProperty: 'c'}) YIELD clusters
            UNWIND clusters AS cluster RETURN cluster.representative AS id
            """);

    assertThat(named)
        .hasSize(2)
        .isEqualTo(
            graph.query(
                """
                CALL gds.elli.stream($name, {k: 2}) YIELD nodeId, representative
                WHERE representative RETURN toString(nodeId) AS id
                """));
    assertThat(graph.property("c")).containsEntry(1L, 0L).containsEntry(5_000_000_000L, 1L);
    assertThat(graph.error("CALL gds.elli.write($name, {k: 2, writeProperty: 'c'})"))
        .contains("are not nodes of this database");
  }
}
