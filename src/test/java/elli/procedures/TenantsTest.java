package elli.procedures;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import elli.report.Pages;
import elli.testing.Tenants;
import elli.testing.TestDatabase;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** One tenant's results neither depend on the others nor show them. */
class TenantsTest {
  private static final String OURS = "nodes: COLLECT { MATCH (n:Buyer {tenant: 'our'}) RETURN n }";

  private TestDatabase database;

  /** What a tenant's graph has beside buyers, orders and products. */
  private enum Schema {
    PLAIN("['Order', 'Product']", ""),
    ALL_OTHER_NODES("'*'", ""),
    // Every product is one step from another tenant's buyer, and some are from ours too.
    LIKES(
        "['Order', 'Product']",
        """
        MATCH (b:Buyer {tenant: $tenant}), (p:Product)
        WHERE p.i = b.i % 8 AND ($tenant <> 'our' OR p.i % 4 = 0) CREATE (b)-[:LIKES]->(p)
        """),
    LINES(
        "['Order', 'Line', 'Product']",
        """
        MATCH (o:Order {tenant: $tenant})-[has:HAS]->(p) DELETE has
        CREATE (o)-[:HAS]->(:Line {name: $tenant + ' line'})-[:OF]->(p)
        """),
    REVIEWS_ONLY_BY_OTHERS(
        "'*'",
        """
        MATCH (b:Buyer {tenant: $tenant}), (p:Product) WHERE p.i = b.i % 8 AND $tenant <> 'our'
        CREATE (b)-[:WROTE]->(:Review {title: $tenant + ' review'})-[:ABOUT]->(p)
        """),
    ORDERS_OF_SEVERAL_BUYERS(
        "['Order', 'Product']",
        """
        MATCH (b:Buyer {tenant: $tenant}), (o:Order {tenant: $tenant})
        WHERE o.i = (b.i + 2) % 24 CREATE (b)-[:PLACED]->(o)
        """),
    CATEGORIES_WITH_PRODUCTS_OF_ONE_TENANT(
        "['Order', 'Product', 'Category']",
        """
        MATCH (o:Order {tenant: $tenant}), (c:Category) WHERE o.i < 4 AND c.i = o.i % 2
        CREATE (o)-[:HAS]->(:Product {name: $tenant + ' special'})-[:IN]->(c)
        """);

    final String through;
    final String additions;

    Schema(String through, String additions) {
      this.through = through;
      this.additions = additions;
    }
  }

  @BeforeEach
  void storeCatalogue() {
    database = TestDatabase.empty();
    Tenants.storeCatalogue(database);
  }

  private void store(String tenant, Schema schema) {
    Tenants.store(database, tenant, 24);
    if (!schema.additions.isEmpty()) {
      database.query(schema.additions, Map.of("tenant", tenant));
    }
  }

  private JsonObject report(String keys) {
    return Pages.data(
        (String)
            database
                .row("CALL elli.report({communityProperty: 'taste', " + keys + "})")
                .get("html"));
  }

  private List<Object> results(String keys) {
    return List.of(
        database.query(
            "CALL elli.stats({k: 2, %s}) YIELD modularity, relationshipCount, componentCount, clusters RETURN *"
                .formatted(keys)),
        database.query("CALL elli.evaluate({communityProperty: 'taste', " + keys + "})"),
        database.query("CALL elli.summary({communityProperty: 'taste', " + keys + "})"),
        report(keys));
  }

  @ParameterizedTest
  @EnumSource
  void otherTenantsChangeNothing(Schema schema) {
    String keys = OURS + ", through: " + schema.through;
    store("our", schema);
    List<Object> alone = results(keys);

    store("their", schema);

    assertThat(results(keys)).isEqualTo(alone);
    assertThat(alone.toString()).contains("product 3", "category 1");
  }

  @Test
  void aLargeTenantAndNodesThatNoMemberReachesChangeNothing() {
    String keys = OURS + ", through: ['Order', 'Product']";
    store("our", Schema.PLAIN);
    List<Object> alone = results(keys);

    Tenants.store(database, "their", 2500);
    database.query("UNWIND range(1, 100) AS i CREATE (:Order)-[:HAS]->(:Product)");

    assertThat(results(keys)).isEqualTo(alone);
  }

  @Test
  void pairsReachAsRelationshipsDo() {
    store("our", Schema.PLAIN);
    store("their", Schema.PLAIN);
    String call =
        "CALL elli.evaluate({communityProperty: 'taste', through: ['Order', 'Product'], " + OURS;

    assertThat(
            database.row(
                call + ", pairs: COLLECT { MATCH (a)-->(b) RETURN {source: a, target: b} }})"))
        .isEqualTo(database.row(call + "})"));
  }

  @Test
  void aTenantSelectedByLabelIsShownAlone() {
    store("our", Schema.PLAIN);
    store("their", Schema.LIKES);
    database.query("MATCH (b:Buyer {tenant: 'our'}) SET b:Ours");

    for (String through : List.of("['Order', 'Product']", "'*'")) {
      assertThat(report("nodeLabels: 'Ours', through: " + through).toString())
          .contains("our order", "product 3")
          .doesNotContain("their");
    }
  }

  @Test
  void anUnselectedNeighbourWithAMembersLabelIsNoTrait() {
    store("our", Schema.PLAIN);
    database.query(
        """
        CREATE (boss:Buyer {name: 'their boss'}), (town:Town {name: 'Porto'})
        WITH boss, town MATCH (b:Buyer {taste: 0}) CREATE (b)-[:KNOWS]->(boss), (b)-[:IN]->(town)
        """);

    assertThat(report(OURS).toString()).contains("Porto").doesNotContain("their");
    assertThat(report(OURS + ", through: ['Buyer', 'Town']").toString())
        .contains("Porto")
        .doesNotContain("their");
  }

  @Test
  void longWaysThatBelongToNobodyAreFollowed() {
    database.query(
        """
        CREATE (:Buyer {tenant: 'their'})
        CREATE (:Buyer {tenant: 'our', taste: 0})-[:TO]->(:Track)-[:TO]->(:Switch)-[:TO]->(:Track)
          -[:TO]->(:Switch)-[:TO]->(:Track)-[:TO]->(:Switch)-[:TO]->(:Track)
          -[:TO]->(:Buyer {tenant: 'our', taste: 1})
        """);

    assertThat(report(OURS + ", through: ['Track', 'Switch']").get("totals").toString())
        .contains("\"connecting\":7");
  }

  @Test
  void theQueryOnThePageFetchesOnlySelectedNodes() {
    store("our", Schema.PLAIN);
    store("their", Schema.PLAIN);

    for (JsonElement cluster : report(OURS).getAsJsonArray("clusters")) {
      assertThat(
              database.query(
                  cluster.getAsJsonObject().get("cypher").getAsString() + ".tenant AS t"))
          .hasSize(12)
          .containsOnly(Map.of("t", "our"));
    }
  }

  @Test
  void theQueryForALargeSelectionTakesItAsAParameter() {
    database.query(
        "UNWIND range(0, 20010) AS i CREATE (:Buyer {taste: 0, tenant: CASE WHEN i > 5 THEN 'our'"
            + " END})");
    Object ids = database.row("MATCH (n {tenant: 'our'}) RETURN collect(id(n)) AS ids").get("ids");

    String query =
        report(OURS)
            .getAsJsonArray("clusters")
            .get(0)
            .getAsJsonObject()
            .get("cypher")
            .getAsString();

    assertThat(query).hasSizeLessThan(200);
    assertThat(database.query(query, Map.of("nodes", ids))).hasSize(20_005);
  }
}
