package elli.database;

import static org.assertj.core.api.Assertions.assertThat;

import elli.testing.TestDatabase;
import elli.testing.User;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.neo4j.graphdb.Transaction;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;
import org.neo4j.token.TokenHolders;

/** Reading under imitated Enterprise access rules, from a store that is scanned in parallel. */
class RestrictedUserTest {
  private static final String VOLUME =
      """
      CALL elli.summary({communityProperty: 'side', nodeLabels: ['Open', 'Hidden'],
        relationshipWeightProperty: 'w', defaultWeight: 1, concurrency: $threads})
      YIELD volume RETURN sum(volume) AS volume
      """;

  private static TestDatabase database;

  @BeforeAll
  static void store() {
    database = TestDatabase.empty();
    database.query(
        """
        UNWIND range(1, 10000) AS i
        CREATE (a:Open {side: 0})-[:SEEN {w: 2}]->(:Open {side: 1}),
               (a)-[:SECRET {w: 3}]->(:Hidden {side: 1})
        """);
    database.query("UNWIND range(1, 15) AS i CREATE (:Few)-[:SEEN]->(:Few)");
  }

  static Stream<User> users() {
    TokenHolders tokens = database.dependency(TokenHolders.class);
    return Stream.of(
        User.deniedType(tokens.relationshipTypeTokens().getIdByName("SECRET")),
        User.deniedLabel(tokens.labelTokens().getIdByName("Hidden")),
        User.without("allowsReadPropertyAllRelTypes", "allowsReadRelationshipProperty"));
  }

  @ParameterizedTest
  @MethodSource("users")
  void aBoostedCallerReadsTheWholeGraphAtAnyConcurrency(User user) {
    assertThat(volume(user.boosted(), 1)).isEqualTo(100_000);
    assertThat(volume(user.boosted(), 2)).isEqualTo(100_000);
  }

  @ParameterizedTest
  @MethodSource("users")
  void aCallerWithoutBoostReadsOnlyWhatIsAllowedAtAnyConcurrency(User user) {
    assertThat(volume(user, 1)).isEqualTo(40_000);
    assertThat(volume(user, 2)).isEqualTo(40_000);
  }

  @ParameterizedTest
  @MethodSource("users")
  void aSmallSelectionIsEstimatedAndReadWithoutScanningTheStore(User user) {
    long scan = pageAccesses(user, "MATCH (n)-->() WHERE n.side = 7 RETURN count(*)");

    for (String procedure : new String[] {"stats.estimate", "stats"}) {
      assertThat(pageAccesses(user, "CALL elli." + procedure + "({k: 2, nodeLabels: 'Few'})"))
          .as(procedure)
          .isLessThan(scan / 10);
    }
  }

  @Test
  void anEstimateDoesNotCountWhatIsHidden() {
    try (Transaction transaction = users().toList().get(1).begin(database)) {
      assertThat(transaction.execute("CALL elli.stats.estimate({k: 2})").next())
          .containsEntry("nodeCount", 20_030L)
          .containsEntry("relationshipCount", 10_015L);
    }
  }

  private static double volume(User user, int threads) {
    try (Transaction transaction = user.begin(database)) {
      return (Double) transaction.execute(VOLUME, Map.of("threads", threads)).next().get("volume");
    }
  }

  private static long pageAccesses(User user, String query) {
    try (Transaction transaction = user.begin(database)) {
      // Planning reads the counts, and is done with after this.
      transaction.execute("EXPLAIN " + query).close();
      KernelTransaction kernel = ((InternalTransaction) transaction).kernelTransaction();
      long before = kernel.executionStatistics().pageHits();
      transaction.execute(query).next();
      return kernel.executionStatistics().pageHits() - before;
    }
  }
}
