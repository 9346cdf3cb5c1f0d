package elli.database;

import static org.assertj.core.api.Assertions.assertThat;

import elli.testing.TestDatabase;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class NorthwindTest {
  private static TestDatabase database;

  @BeforeAll
  static void load() {
    database = TestDatabase.with("northwind");
  }

  @Test
  void holdsTheOrdersOfTheSample() {
    assertThat(
            database.row(
                """
                MATCH (c:Customer)-[:PURCHASED]->(:Order)-[line:ORDERS]->(:Product)
                RETURN count(DISTINCT c) AS buyers, sum(line.quantity) AS units
                """))
        .containsEntry("buyers", 89L)
        .containsEntry("units", 51_317L);
  }
}
