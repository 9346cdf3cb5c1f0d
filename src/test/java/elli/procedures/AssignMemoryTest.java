package elli.procedures;

import static org.assertj.core.api.Assertions.assertThat;

import elli.testing.Shoppers;
import elli.testing.TestDatabase;
import elli.testing.User;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.graphdb.Transaction;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;

/** Shoppers are placed by what they spend, so each answer rests wholly on what is remembered. */
class AssignMemoryTest {
  private static final double LONG = 600;

  private static TestDatabase database;

  private final String property = Shoppers.newProperty();
  private final Map<String, Object> key = Map.of("key", property);

  @BeforeAll
  static void store() {
    database = Shoppers.stored();
  }

  @BeforeEach
  void number() {
    database.query(set("s.g"), key);
  }

  private static String set(String value) {
    return "MATCH (s:Shopper) SET s[$key] = " + value.replace("ID", "s[$key]");
  }

  /** The clusters of one shopper of each group. */
  private List<Object> answers(Transaction transaction, double maxAge) {
    String query =
        """
        MATCH (s:Shopper) WHERE s.i < 4 WITH s ORDER BY s.i
        CALL elli.assign({targetNodes: s, nodeLabels: 'Shopper', featureProperties: 'spend',
          featureWeight: 1, communityProperty: $key, maxAge: $age}) YIELD communityId RETURN communityId\
        """;
    return transaction
        .execute(query, Map.of("key", property, "age", maxAge))
        .columnAs("communityId")
        .stream()
        .toList();
  }

  private List<Object> answers(double maxAge) {
    try (Transaction transaction = database.service().beginTx()) {
      return answers(transaction, maxAge);
    }
  }

  private List<Object> stored() {
    return Calls.get(
        database.row(
            "MATCH (s:Shopper) WHERE s.i < 4 WITH s ORDER BY s.i RETURN collect(s[$key]) AS ids",
            key),
        "ids");
  }

  @Test
  void theCentresStayUntilMaxAgeButATargetIsReadAfresh() {
    String mirror = "MATCH (s:Shopper) SET s.spend = 30 - s.spend";
    assertThat(answers(LONG)).containsExactly(0L, 1L, 2L, 3L);
    database.query(mirror);
    try {
      assertThat(answers(LONG)).containsExactly(3L, 2L, 1L, 0L);
      assertThat(answers(0)).containsExactly(0L, 1L, 2L, 3L);
      assertThat(answers(1e-9)).containsExactly(0L, 1L, 2L, 3L);
    } finally {
      database.query(mirror);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ID + 10",
        "3 - ID",
        "CASE ID WHEN 2 THEN 3 WHEN 3 THEN 2 ELSE ID END",
        "CASE ID WHEN 3 THEN 2 ELSE ID END",
        "toString(ID)"
      })
  void noIdIsGivenThatSetHasRenumberedOrMergedAway(String value) {
    List<Object> before = answers(LONG);
    database.query(set(value), key);

    assertThat(answers(LONG)).isEqualTo(stored()).isNotEqualTo(before);
  }

  @Test
  void noIdIsGivenThatNoNodeHasAnyMore() {
    assertThat(answers(LONG)).contains(3L);
    database.query(set("CASE WHEN ID < 3 THEN ID END"), key);

    assertThat(answers(LONG)).doesNotContain(3L);
  }

  @Test
  void noIdIsGivenThatAWriteHasRenumbered() {
    database.query(set("s.g + 10"), key);
    assertThat(answers(LONG)).containsExactly(10L, 11L, 12L, 13L);
    database.query(
        "CALL elli.write({k: 4, nodeLabels: 'Shopper', relationshipTypes: 'KNOWS', writeProperty: '%s'})"
            .formatted(property));

    assertThat(answers(LONG)).isEqualTo(stored()).containsExactlyInAnyOrder(0L, 1L, 2L, 3L);
  }

  @Test
  void aTransactionSeesItsOwnIdsAndLeavesNothingWhenRolledBack() {
    try (Transaction transaction = database.service().beginTx()) {
      transaction.execute(set("ID + 10"), key);
      assertThat(answers(transaction, LONG)).containsExactly(10L, 11L, 12L, 13L);
      assertThat(answers(LONG)).containsExactly(0L, 1L, 2L, 3L);
    }

    assertThat(answers(LONG)).containsExactly(0L, 1L, 2L, 3L);
  }

  /** No witness would show these centres to be wrong. */
  @Test
  void noCentreIsRememberedFromATransactionThatIsRolledBack() {
    try (Transaction transaction = database.service().beginTx()) {
      transaction.execute("MATCH (s:Shopper) SET s.spend = 30 - s.spend");
      assertThat(answers(transaction, LONG)).hasSize(4);
    }

    assertThat(answers(LONG)).containsExactly(0L, 1L, 2L, 3L);
  }

  /** Too few of the hidden shoppers are witnesses to be missed, but they move a centre. */
  @Test
  void nothingIsShownToAUserWhoMayReadLess() {
    database.query(
        "UNWIND range(1, 20) AS i CREATE (:Shopper:Secret {spend: 4.0, %s: 0})"
            .formatted(property));
    String query =
        """
        MATCH (s:Shopper {i: 0})
        CALL elli.assign({targetNodes: s, nodeLabels: 'Shopper', featureProperties: 'spend',
          communityProperty: '%s', maxAge: $age}) YIELD confidence, outlierScore
        RETURN confidence, outlierScore\
        """
            .formatted(property);
    int secret;
    try (Transaction all = database.service().beginTx()) {
      secret = ((InternalTransaction) all).kernelTransaction().tokenRead().nodeLabel("Secret");
    }
    Map<String, Object> ofAll = database.row(query, Map.of("age", LONG));

    try (Transaction fewer = User.deniedLabel(secret).begin(database)) {
      assertThat(fewer.execute(query, Map.of("age", LONG)).next())
          .isEqualTo(fewer.execute(query, Map.of("age", 0)).next())
          .isNotEqualTo(ofAll);
    } finally {
      database.query("MATCH (s:Secret) DELETE s");
    }
  }
}
