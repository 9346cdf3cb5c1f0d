package elli.testing;

import java.util.Map;

/** Tenants that share a catalogue. The name of all that is a tenant's own starts with its name. */
public final class Tenants {
  private Tenants() {}

  /** Eight products in two categories. */
  public static void storeCatalogue(TestDatabase database) {
    database.query(
        """
        UNWIND [0, 1] AS c CREATE (category:Category {i: c, name: 'category ' + c})
        WITH c, category UNWIND range(c, 7, 2) AS i
        CREATE (:Product {i: i, name: 'product ' + i})-[:IN]->(category)
        """);
  }

  /** Buyers of two tastes, each with an order of three products from the category of its taste. */
  public static void store(TestDatabase database, String tenant, int buyers) {
    database.query(
        """
        UNWIND range(0, $buyers - 1) AS i
        CREATE (:Buyer {i: i, tenant: $tenant, name: $tenant + ' buyer ' + i, taste: i % 2})
          -[:PLACED]->(order:Order {i: i, tenant: $tenant, name: $tenant + ' order ' + i})
        WITH i, order MATCH (p:Product) WHERE p.i % 2 = i % 2 AND p.i <> i % 8
        CREATE (order)-[:HAS]->(p)
        """,
        Map.of("tenant", tenant, "buyers", buyers));
  }
}
