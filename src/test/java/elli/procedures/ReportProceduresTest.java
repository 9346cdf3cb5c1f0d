package elli.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import elli.report.Pages;
import elli.testing.TestDatabase;
import elli.testing.User;
import java.util.List;
import java.util.Map;
import org.assertj.core.groups.Tuple;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.configuration.Config;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;
import org.neo4j.io.ByteUnit;
import org.neo4j.token.TokenHolders;

class ReportProceduresTest {
  private TestDatabase database;

  /** A triangle and a square with a diagonal, joined by one edge, and a node on its own. */
  @BeforeEach
  void storeGraph() {
    database = TestDatabase.empty();
    database.query(
        """
        CREATE (a:Town {name: 'a', side: 'left'}), (b:Town {name: 'b', side: 'left'}),
          (c:Town {name: 'c', side: 'left', code: 7}), (d:Town {name: 'd', side: 'right'}),
          (e:Town {name: 'e', side: 'right'}), (f:Town {name: 'f', side: 'right'}),
          (g:Town {name: 'g', side: 'right'}), (:Town {name: 'alone'}),
          (a)-[:ROAD]->(b)-[:ROAD]->(c)-[:ROAD]->(a), (c)-[:ROAD {lanes: 3}]->(d)-[:ROAD]->(f),
          (d)-[:ROAD]->(e)-[:ROAD]->(f)-[:ROAD]->(g)-[:ROAD]->(d)
        """);
  }

  @Test
  void summaryRepeatsWhatWriteReported() {
    Object written =
        database
            .row("CALL elli.write({k: 2, writeProperty: 'region'}) YIELD clusters RETURN clusters")
            .get("clusters");

    assertThat(
            database.query(
                """
                CALL elli.summary({communityProperty: 'region'})
                YIELD communityId, size, volume, conductance, representative
                RETURN communityId, size, volume, conductance, elementId(representative) AS representative
                """))
        .hasSize(2)
        .isEqualTo(written);
  }

  @Test
  void summarizesAnyPropertyWithTheWeightsGiven() {
    assertThat(summary("relationshipWeightProperty: 'lanes', defaultWeight: 1"))
        .containsExactly(
            tuple("left", 3L, 9.0, 3 / 9.0, "c"), tuple("right", 4L, 13.0, 3 / 13.0, "d"));
  }

  /** Two rings of 20 shops. Those of the first are in one city and large; the others are not. */
  private void storeShops() {
    database.query(
        """
        CREATE (city:City {cityName: 'Porto'})
        WITH city UNWIND range(0, 39) AS i
        CREATE (s:Shop {shopName: 'shop ' + i, i: i, ring: i / 20, tier: ['large', 'small'][i / 20]})
        FOREACH (_ IN CASE WHEN i < 20 THEN [1] ELSE [] END | CREATE (s)-[:IN]->(city))
        WITH count(*) AS done
        MATCH (a:Shop), (b:Shop {ring: a.ring}) WHERE b.i % 20 = (a.i + 1) % 20
        CREATE (a)-[:NEAR]->(b)
        """);
  }

  private Map<String, Object> firstShops(String keys) {
    return database
        .query("CALL elli.summary({communityProperty: 'ring', nodeLabels: 'Shop'" + keys + "})")
        .get(0);
  }

  private static Map<String, Object> trait(String key, String value) {
    return Map.of("key", key, "value", value, "share", 1.0, "lift", 2.0);
  }

  @Test
  void summaryNamesAClusterByItsNeighboursAndProperties() {
    storeShops();

    assertThat(firstShops(""))
        .containsEntry("name", "Porto · large")
        .containsEntry("labels", Map.of("Shop", 20L))
        .containsEntry("traits", List.of(trait("IN", "Porto"), trait("tier", "large")));
    assertThat(firstShops(", traitProperties: []")).containsEntry("traits", List.of());
    assertThat(firstShops(", traitProperties: [], traitTypes: '*'")).containsEntry("name", "Porto");
    assertThat(firstShops(", traitTypes: 'IN'")).containsEntry("name", "Porto · large");
    assertThat(firstShops(", traitTypes: 'NEAR'")).containsEntry("name", "large");
    assertThat(firstShops(", traitTypes: []")).containsEntry("name", "large");
    assertThat(database.error("CALL elli.summary({communityProperty: 'ring', traitTypes: 'NAER'})"))
        .contains("`traitTypes`", "`NEAR`");
    assertThat(
            database.error(
                "CALL elli.summary({communityProperty: 'ring', traitProperties: 'tierr'})"))
        .contains("`traitProperties`", "`tier`");
  }

  @Test
  void traitsComeOnlyFromWhatTheCallerMayRead() {
    storeShops();
    TokenHolders tokens = database.dependency(TokenHolders.class);

    assertThat(nameFor(User.deniedLabel(tokens.labelTokens().getIdByName("City"))))
        .isEqualTo("large");
    assertThat(nameFor(User.deniedType(tokens.relationshipTypeTokens().getIdByName("IN"))))
        .isEqualTo("large");
  }

  private Object nameFor(User user) {
    try (Transaction transaction = user.begin(database);
        Result rows =
            transaction.execute(
                "CALL elli.summary({communityProperty: 'ring', nodeLabels: 'Shop'})")) {
      return rows.next().get("name");
    }
  }

  @Test
  void conductanceIsNullWhereTheSelectionHasNoRelationships() {
    storeShops();

    assertThat(firstShops(", relationshipTypes: 'IN'"))
        .containsEntry("conductance", null)
        .containsEntry("name", "Porto · large");
    JsonObject page =
        report(
            Map.of("communityProperty", "ring", "nodeLabels", "Shop", "relationshipTypes", "IN"));
    assertThat(page.getAsJsonObject("totals").has("maxConductance")).isFalse();
    assertThat(page.get("outsideLabels")).hasToString("[\"City\"]");
  }

  @Test
  void minusOneIsNoCluster() {
    database.query("MATCH (n:Town {name: 'alone'}) SET n.side = -1");

    assertThat(summary("concurrency: 1"))
        .extracting(row -> row.toList().get(0))
        .containsExactly("left", "right");
    assertThat(report(Map.of("communityProperty", "side")).get("leftovers").toString())
        .contains("\"isolated\":1");
  }

  @Test
  void aPathGivesAnyLevelAndTheReportFindsItBesideTheIds() {
    storeShops();
    database.query(
        "MATCH (s:Shop) SET s.area = s.i / 10, s.areaPath = [s.ring, s.i / 10],"
            + " s.areaRepresentative = s.i % 10 = 7");

    assertThat(
            database.query(
                """
                CALL elli.summary({communityProperty: 'areaPath', level: 0, nodeLabels: 'Shop'})
                YIELD size, representative, traits
                RETURN size, representative.i AS i, 'area' IN [t IN traits | t.key] AS own
                """))
        .containsExactly(
            Map.of("size", 20L, "i", 7L, "own", false),
            Map.of("size", 20L, "i", 27L, "own", false));
    for (String property : List.of("area", "areaPath")) {
      JsonObject page = report(Map.of("communityProperty", property, "nodeLabels", "Shop"));
      assertThat(page.getAsJsonArray("coarser")).hasSize(1);
      assertThat(database.query(firstQuery(page.getAsJsonArray("coarser").get(0)))).hasSize(20);
      assertThat(database.query(firstQuery(page.get("clusters")))).hasSize(10);
    }
    JsonObject top =
        report(Map.of("communityProperty", "areaPath", "level", 0, "nodeLabels", "Shop"));
    assertThat(database.query(firstQuery(top.get("clusters")))).hasSize(20);
  }

  @Test
  void aLevelOfAnIdComesFromThePathBesideIt() {
    storeShops();
    database.query(
        "MATCH (s:Shop) SET s.area = s.i / 10, s.areaPath = [s.ring, s.i / 10],"
            + " s.areaRepresentative = s.i % 10 = 7, s.was = 9 - s.i / 10,"
            + " s.wasPath = [s.ring, 9 - s.i / 10]");
    Map<String, Object> top =
        Map.of(
            "communityProperty",
            "area",
            "level",
            0,
            "previousProperty",
            "was",
            "nodeLabels",
            "Shop");

    assertThat(database.query("CALL elli.summary({communityProperty: 'area', level: 0})"))
        .extracting(row -> row.get("size"), row -> row.get("warnings"))
        .containsExactly(tuple(20L, List.of()), tuple(20L, List.of()));
    JsonObject page = report(top);
    assertThat(database.query(firstQuery(page.get("clusters")))).hasSize(20);
    assertThat(page.getAsJsonObject("moves").get("moved").getAsInt()).isZero();
    assertThat(page.getAsJsonObject("moves").get("otherId").getAsInt()).isZero();
  }

  @Test
  void anIdWithTwoFlaggedRepresentativesIsPointedOut() {
    database.query("MATCH (n) SET n.sideRepresentative = n.name IN ['a', 'd', 'g']");

    List<Map<String, Object>> rows =
        database.query("CALL elli.summary({communityProperty: 'side'})");
    JsonObject page = report(Map.of("communityProperty", "side"));

    assertThat(rows.get(0)).containsEntry("warnings", List.of());
    assertThat(rows.get(1).get("warnings").toString()).contains("2 flagged representatives");
    assertThat(page.get("warnings").toString()).contains("Cluster right has several flagged");
    assertThat(page.getAsJsonArray("clusters").asList())
        .extracting(cluster -> cluster.getAsJsonObject().getAsJsonArray("warnings").size())
        .containsExactly(1, 0);
  }

  @Test
  void nodesWithoutANameAreShownByLabelAndIdWithAdvice() {
    database.query(
        "MATCH (n:Town) SET n.pwd = 'hunter ' + n.name, n.motto = 'ever ' + n.name REMOVE n.name");

    Map<String, Object> row =
        database.query("CALL elli.summary({communityProperty: 'side'})").get(0);
    JsonObject page = report(Map.of("communityProperty", "side"));

    assertThat((String) row.get("name")).matches("Around Town \\d+");
    assertThat(row.get("warnings").toString()).contains("(Town)", "`captionProperty");
    assertThat(page.get("warnings").toString()).contains("(Town)", "`captionProperty");
    assertThat(page.toString()).doesNotContain("hunter", "ever ");
  }

  private static String firstQuery(JsonElement clusters) {
    return clusters.getAsJsonArray().get(0).getAsJsonObject().get("cypher").getAsString();
  }

  @Test
  void reportShowsWhoMoved() {
    database.query("MATCH (n:Town) SET n.was = CASE n.name WHEN 'd' THEN 'left' ELSE n.side END");

    JsonObject page = report(Map.of("communityProperty", "side", "previousProperty", "was"));

    JsonObject flow =
        page.getAsJsonObject("moves").getAsJsonArray("flows").get(2).getAsJsonObject();
    assertThat(flow.toString()).contains("\"fromId\":\"left\"", "\"toId\":\"right\"");
    assertThat(page.getAsJsonArray("nodes").asList())
        .filteredOn(node -> node.getAsJsonArray().get(Pages.FLOW).getAsInt() == 2)
        .extracting(node -> node.getAsJsonArray().get(0).getAsString())
        .containsExactly("d");
  }

  @Test
  void prefersAFlaggedMemberToTheHighestDegree() {
    database.query(
        "MATCH (n) SET n.sideRepresentative = n.name = 'a', n.chief = CASE n.name WHEN 'g' THEN 1"
            + " ELSE 0 END");

    assertThat(summary("concurrency: 1"))
        .extracting(row -> row.toList().get(4))
        .containsExactly("a", "d");
    assertThat(summary("representativeProperty: 'chief'"))
        .extracting(row -> row.toList().get(4))
        .containsExactly("c", "g");
  }

  @Test
  void reportNamesNodesByTheCaptionAndCountsThoseWithoutACluster() {
    JsonObject plain = report(Map.of("communityProperty", "side"));
    JsonObject coded =
        report(Map.of("communityProperty", "side", "captionProperty", "code", "title", "Roads"));

    assertThat(names(plain)).containsExactlyInAnyOrder("a", "b", "c", "d", "e", "f", "g");
    assertThat(names(report(Map.of("communityProperty", "side", "listMembers", true))))
        .hasSize(8)
        .contains("alone");
    assertThat(names(coded)).filteredOn(name -> !name.startsWith("Town ")).containsExactly("7");
    assertThat(coded.get("title").getAsString()).isEqualTo("Roads");
    assertThat(plain.get("totals").toString())
        .contains("\"assigned\":7", "\"nodes\":8", "\"relationships\":9");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"-3", "2.5", "true", "\"it's \\\\u0027 \\\\\"", "[1, 2]", "date('2024-02-29')"})
  void theQueryOnThePageFetchesTheCluster(String id) {
    String property = "odd `key` \\u0060";
    database.query(
        "MATCH (n {side: 'left'}) SET n:`Old town`, n[$key] = " + id, Map.of("key", property));

    JsonObject page =
        report(Map.of("communityProperty", property, "nodeLabels", List.of("Old town", "Town")));

    String query = firstQuery(page.get("clusters"));
    assertThat(database.query(query + ".name AS name"))
        .extracting(row -> row.get("name"))
        .containsExactlyInAnyOrder("a", "b", "c");
  }

  @Test
  void refusesPropertiesThatAreNotThere() {
    database.query("CREATE (:Lake)");

    assertThat(database.error("CALL elli.summary({})")).contains("`communityProperty` is required");
    assertThat(database.error("CALL elli.summary({communityProperty: 'sidde'})"))
        .contains("`sidde`", "`side`");
    assertThat(
            database.error(
                "CALL elli.report({communityProperty: 'side', captionProperty: 'nmae'})"))
        .contains("`captionProperty`", "`nmae`");
    assertThat(database.error("CALL elli.report({communityProperty: 'side', nodeLabels: 'Lake'})"))
        .contains("no selected node has");
  }

  @Test
  void aReportThatDoesNotFitIsRefusedWhereASummaryFits() {
    Config settings = database.dependency(Config.class);
    settings.setDynamic(
        GraphDatabaseSettings.memory_transaction_max_size, ByteUnit.mebiBytes(3), "test");
    try {
      assertThat(summary("concurrency: 1")).hasSize(2);
      assertThat(database.error("CALL elli.report({communityProperty: 'side'})"))
          .contains("This job needs", "db.memory.transaction.max");
    } finally {
      settings.setDynamic(GraphDatabaseSettings.memory_transaction_max_size, 0L, "test");
    }
  }

  private List<Tuple> summary(String keys) {
    return database
        .query(
            "CALL elli.summary({communityProperty: 'side', "
                + keys
                + "}) YIELD communityId, size, volume, conductance, representative RETURN"
                + " [communityId, size, volume, conductance, representative.name] AS row")
        .stream()
        .map(row -> tuple(((List<?>) row.get("row")).toArray()))
        .toList();
  }

  private JsonObject report(Map<String, Object> config) {
    return Pages.data(
        (String) database.row("CALL elli.report($config)", Map.of("config", config)).get("html"));
  }

  private static List<String> names(JsonObject page) {
    return page.getAsJsonArray("nodes").asList().stream()
        .map(JsonElement::getAsJsonArray)
        .map(node -> node.get(0).getAsString())
        .toList();
  }
}
