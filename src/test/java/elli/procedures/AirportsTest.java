package elli.procedures;

import static org.assertj.core.api.Assertions.assertThat;

import elli.testing.TestDatabase;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The world's airports, clustered by their routes alone. */
class AirportsTest {
  private static TestDatabase database;

  @BeforeAll
  static void cluster() {
    database = TestDatabase.with("airports");
    database.query("CALL elli.write({k: 8, nodeLabels: 'Airport', writeProperty: 'region'})");
  }

  @Test
  void theClustersAreNamedByAllSixContinentsAndByAlaska() {
    assertThat(
            database.query(
                "CALL elli.summary({nodeLabels: 'Airport', communityProperty: 'region'})"
                    + " YIELD name RETURN split(name, ' · ')[0] AS place"))
        .hasSize(8)
        .extracting(row -> row.get("place"))
        .containsOnly(
            "Continent AF",
            "Continent AS",
            "Continent EU",
            "Continent NA",
            "Continent OC",
            "Continent SA",
            "Region US-AK");
  }

  @Test
  void alaskaDoesNotJoinSiberiaThroughTheOneRouteBetweenThem() {
    assertThat(
            database.row(
                "MATCH (nome {iata: 'OME'}), (novosibirsk {iata: 'OVB'})"
                    + " RETURN nome.region = novosibirsk.region AS together"))
        .containsEntry("together", false);
  }
}
