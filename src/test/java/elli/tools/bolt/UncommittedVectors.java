package elli.tools.bolt;

import static org.assertj.core.api.Assertions.assertThat;

import elli.config.CypherValues;
import elli.tools.store.DescribedStore.Wanted;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.neo4j.driver.Driver;
import org.neo4j.driver.Record;
import org.neo4j.driver.Session;
import org.neo4j.driver.Transaction;

/**
 * Stands in for stored {@code VECTOR} values. Only Enterprise Edition stores them, but Community
 * holds them on a node until the commit.
 */
public final class UncommittedVectors {
  private UncommittedVectors() {}

  /** Asserts that a vector of this coordinate type is read as its numbers, and not for naming. */
  public static void check(Driver driver, String type) {
    Map<String, Object> parameters =
        BoltValues.parameters(new Wanted(List.of("v", "side"), List.of(), List.of(), List.of()));
    try (Session session = driver.session();
        Transaction transaction = session.beginTransaction()) {
      transaction
          .run("CYPHER 25 CREATE (:Held {side: 'left', v: vector([1, -2, 3], 3, " + type + ")})")
          .consume();
      for (String language : List.of("CYPHER 5", "CYPHER 25")) {
        Record row =
            transaction
                .run(language + " MATCH (n:Held) RETURN n.v, " + BoltValues.NAMING, parameters)
                .single();

        assertThat(row.get(0).type().name()).isEqualTo("VECTOR");
        assertThat(CypherValues.numbers(BoltValues.stored(row.get(0)))).containsExactly(1, -2, 3);
        assertThat(row.get(1).asList())
            .containsExactlyInAnyOrder(List.of("side", "left"), Arrays.asList("v", null));
      }
    }
  }
}
