package elli.gds;

import static org.assertj.core.api.Assertions.assertThat;

import elli.testing.Tenants;
import elli.testing.TestDatabase;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CatalogTenantsTest {
  @Test
  void onlyWhatTheListedNodesReachIsRead() {
    TestDatabase.empty();
    TestDatabase database = Catalog.withGds();
    Tenants.storeCatalogue(database);
    Tenants.store(database, "our", 24);
    Tenants.store(database, "their", 24);
    database.query(
        "CALL gds.graph.project('tenants', ['Buyer', 'Order', 'Product'], ['PLACED', 'HAS'])");
    try {
      Map<String, Object> row =
          database.row(
              """
              CALL gds.elli.stats('tenants', {k: 2, through: ['Order', 'Product'],
                nodes: COLLECT { MATCH (n:Buyer {tenant: 'our'}) RETURN n }})
              YIELD relationshipCount, modularity RETURN *
              """);

      assertThat(row).isEqualTo(Map.of("relationshipCount", 24L * 4, "modularity", 0.5));
    } finally {
      database.query("CALL gds.graph.drop('tenants') YIELD graphName");
    }
  }
}
