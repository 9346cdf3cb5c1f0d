package elli.gds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import elli.testing.TestDatabase;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Segments Northwind's customers by the products in their orders. */
class NorthwindTest {
  private static final String THROUGH = "nodeLabels: 'Customer', through: ['Order', 'Product']";
  private static final String WEIGHTED =
      THROUGH + ", relationshipWeightProperty: {ORDERS: 'quantity'}";
  private static final String FEATURES = THROUGH + ", featureProperties: ['orders', 'mix']";
  private static final String FIGURES =
      "communityCount, nodeCount, unassignedCount, maxConductance, meanConductance, modularity";

  private static TestDatabase database;

  @BeforeAll
  static void loadAndProject() {
    TestDatabase.with("northwind");
    database = Catalog.withGds();
    // Two customers have no order, and so get neither feature.
    database.query(
        """
        MATCH (c:Customer)-->(o:Order)-[line]->(p:Product)
        WITH c, count(DISTINCT o) AS orders, collect(p.category) AS bought
        SET c.orders = orders, c.mix = [kind IN ['Beverages', 'Seafood', 'Confections'] |
          1.0 * size([category IN bought WHERE category = kind]) / size(bought)]
        """);
    database.query(
        """
        CALL gds.graph.project('northwind',
          {Customer: {properties: ['orders', 'mix']}, Order: {}, Product: {}, Category: {}},
          {PURCHASED: {orientation: 'UNDIRECTED'}, ORDERS: {properties: 'quantity'}, PART_OF: {}})
        """);
  }

  @AfterAll
  static void drop() {
    if (database != null) {
      database.query("CALL gds.graph.drop('northwind') YIELD graphName");
    }
  }

  @Test
  void oneCallWritesToCustomersAloneAndChoosesRepresentativesAmongThem() {
    Map<String, Object> row =
        database.row("CALL elli.write({k: 6, " + THROUGH + ", writeProperty: 'segment'})");

    assertThat(row)
        .containsEntry("nodeCount", 91L)
        .containsEntry("unassignedCount", 2L)
        .containsEntry("relationshipCount", 830L + 2155)
        .containsEntry("nodePropertiesWritten", 3L * 89);
    assertThat(
            database.row(
                """
                MATCH (n) WHERE n.segment IS NOT NULL
                RETURN labels(n) AS labels, count(*) AS nodes, count(DISTINCT n.segment) AS segments,
                  sum(toInteger(n.segmentRepresentative)) AS representatives
                """))
        .isEqualTo(
            Map.of(
                "labels",
                List.of("Customer"),
                "nodes",
                89L,
                "segments",
                6L,
                "representatives",
                6L));
  }

  @ParameterizedTest
  @ValueSource(strings = {THROUGH, WEIGHTED, FEATURES})
  void summaryEvaluateAndReportRepeatTheFigures(String keys) {
    Map<String, Object> written =
        database.row("CALL elli.write({k: 6, %s, writeProperty: 's'})".formatted(keys));
    String reading = "({communityProperty: 's', " + keys + "})";

    // Sums over the clusters are taken in another order.
    database
        .row("CALL elli.evaluate" + reading + " YIELD " + FIGURES)
        .forEach(
            (figure, value) ->
                assertThat(((Number) value).doubleValue())
                    .as(figure)
                    .isCloseTo(((Number) written.get(figure)).doubleValue(), within(1e-12)));
    List<Map<String, Object>> rows =
        database.query(
            "CALL elli.summary"
                + reading
                + " YIELD communityId, size, volume, conductance, representative RETURN"
                + " communityId, size, volume, conductance, elementId(representative) AS"
                + " representative");
    assertThat(rows).isEqualTo(written.get("clusters"));
    assertThat((String) database.row("CALL elli.report" + reading).get("html")).contains("<html");
  }

  @ParameterizedTest
  @ValueSource(strings = {THROUGH, WEIGHTED, FEATURES, THROUGH + ", objective: 'paper'"})
  void theCatalogGraphGivesTheStoresResult(String keys) {
    String columns = "communityId, representative, conductance, affinity";

    assertThat(
            database.query(
                "CALL gds.elli.stream('northwind', {k: 6, %s}) YIELD nodeId, %s"
                    .formatted(keys, columns)))
        .hasSize(91)
        .isEqualTo(
            database.query(
                "CALL elli.stream({k: 6, %s}) YIELD node, %s RETURN id(node) AS nodeId, %2$s"
                    .formatted(keys, columns)));
  }

  @Test
  void theSpectrumSuggestsTheKThatAutoTakes() {
    String keys = "{maxK: 8, " + THROUGH + "}";

    assertThat(database.query("CALL gds.elli.spectrum('northwind', " + keys + ")"))
        .isEqualTo(database.query("CALL elli.spectrum(" + keys + ")"))
        .filteredOn(row -> row.get("suggested").equals(true))
        .extracting(row -> row.get("k"))
        .containsExactly(
            database
                .row("CALL elli.stats({k: 'auto', maxK: 8, " + THROUGH + "})")
                .get("communityCount"));
  }

  @Test
  void mutateAddsToTheCustomersAlone() {
    database.row("CALL gds.elli.mutate('northwind', {k: 6, " + THROUGH + ", mutateProperty: 'm'})");

    assertThat(
            database.row(
                """
                CALL gds.graph.list('northwind') YIELD schemaWithOrientation AS schema
                RETURN [label IN keys(schema.nodes) WHERE 'm' IN keys(schema.nodes[label])] AS labels
                """))
        .containsEntry("labels", List.of("Customer"));
  }

  @Test
  void connectingNodesAndFeaturesCombineWithLevelsAndKeep() {
    String write =
        "CALL elli.write({k: [2, 6], %s, writeProperty: 'kept', seedProperty: 'kept', keep: '%s'})";
    database.row(write.formatted(FEATURES, "most"));

    assertThat(database.row(write.formatted(FEATURES, "all"))).containsEntry("movedCount", 0L);
    assertThat(
            database.row(
                """
                MATCH (n) WHERE n.keptPath IS NOT NULL
                RETURN count(*) AS nodes, count(DISTINCT n.keptPath[0]) AS coarse, count(DISTINCT n.keptPath) AS fine
                """))
        .isEqualTo(Map.of("nodes", 89L, "coarse", 2L, "fine", 6L));
  }

  @Test
  void theGivenFeatureWeightIsUsed() {
    assertThat(
            database.row(
                "CALL elli.stats({k: 6, %s, featureWeight: 0.25}) YIELD diagnostics"
                        .formatted(FEATURES)
                    + " RETURN diagnostics.featureWeight AS weight"))
        .containsEntry("weight", 0.25);
  }

  @Test
  void estimatesCountConnectingNodesAndFeatures() {
    String planned =
        "{nodeProjection: {C: {label: 'Customer'}, O: {label: 'Order'}, Product: {}},"
            + " relationshipProjection: '*'}";
    Map<String, Object> stored = database.row("CALL elli.stats.estimate({k: 6, " + THROUGH + "})");

    assertThat(stored).containsEntry("nodeCount", 91L + 830 + 77);
    assertThat(
            database.row(
                "CALL gds.elli.stats.estimate(%s, {k: 6, nodeLabels: 'C', through: ['O', 'Product']})"
                    .formatted(planned)))
        .isEqualTo(stored);
    assertThat(
            (Long)
                database.row("CALL elli.stats.estimate({k: 6, " + FEATURES + "})").get("bytesMax"))
        .isGreaterThan((Long) stored.get("bytesMax"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          elli.stats({k: 6, nodeLabels: 'Customer'}) | no relationships between the 91 selected nodes. They connect to `Order`. | through: ['Order', 'Product']})
          gds.elli.stats('northwind', {k: 6, nodeLabels: 'Customer'}) | They connect to `Order`. | through: ['Order', 'Product']})
          elli.spectrum({nodeLabels: 'Supplier'}) | They connect to `Product`. | through: ['Product', 'Category', 'Order']})
          gds.elli.stats('northwind', {k: 3, nodeLabels: 'Product'}) | They connect to `Category`, `Order`. | through: ['Category', 'Order']})
          elli.stats({k: 6, nodeLabels: 'Customer', through: 'Order'}) | are joined through `Order`. | through: ['Order', 'Product']})
          elli.stats({k: 6, nodeLabels: 'Customer', through: 'Product'}) | are joined through `Product`. | through: ['Order', 'Product']})
          """)
  void nodesThatNothingJoinsGetACallThatWorks(String call, String cause, String ending) {
    String error = database.error("CALL " + call);

    assertThat(error).contains(cause).endsWith(ending);
    assertThat(database.query(error.substring(error.indexOf("CALL "))))
        .anyMatch(row -> row.get("communityId") != null);
  }

  @Test
  void noCallIsShownWhereTheTypesLeadNowhere() {
    assertThat(
            database.error(
                "CALL elli.stats({k: 6, nodeLabels: 'Customer', relationshipTypes: 'SUPPLIES'})"))
        .contains("no relationships", "Check `relationshipTypes`")
        .doesNotContain("CALL");
  }
}
