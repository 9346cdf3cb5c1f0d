package elli.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import elli.memory.HeapGuard;
import elli.testing.Graphs;
import elli.testing.TestDatabase;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neo4j.driver.Session;
import org.neo4j.driver.TransactionConfig;
import org.neo4j.driver.exceptions.Neo4jException;

@Timeout(60)
class TerminationTest {
  private static final String TERMINATE =
      """
      SHOW TRANSACTIONS YIELD transactionId AS id, statusDetails WHERE statusDetails CONTAINS $job
      TERMINATE TRANSACTIONS id YIELD message RETURN message
      """;

  private static TestDatabase database;
  private static Calls calls;

  @BeforeAll
  static void store() {
    database = TestDatabase.empty().register(WatchedProcedures.class);
    calls = new Calls(database, database.store(Graphs.torus(40)));
    database.query("MATCH (n) SET n.v = [2 + sin(n.index), 2 + cos(3 * n.index), 1]");
  }

  @BeforeEach
  void forgetEarlierResults() {
    database.query("MATCH (n) REMOVE n.c");
  }

  @ParameterizedTest
  @CsvSource({
    "projection, objective, paper",
    "projection, vectorProperty, v",
    "projection, featureProperties, v",
    "embedding, featureProperties, v",
    "refinement, featureProperties, v",
    "neighbors, vectorProperty, v",
    "embedding, objective, paper",
    "grouping, grouping, ellipsoid",
    "grouping, grouping, kmeans",
    "refinement, objective, conductance",
    "write, objective, paper"
  })
  void aTerminatedJobStopsInsideTheStageAndLeavesNothing(String stage, String key, String value) {
    // The stage's first check is the job's own; the third is well inside the stage's loops.
    WatchedProcedures.Hook hook =
        WatchedProcedures.at(
            stage, 3, () -> database.row(TERMINATE, Map.of("job", "[doomed] " + stage)));

    Neo4jException failure =
        failure(
            calls.with("k", 6, "writeProperty", "c", "jobId", "doomed", key, value),
            TransactionConfig.empty());

    assertThat(hook.hasFired()).isTrue();
    assertThat(hook.finished).isEmpty();
    assertThat(failure.code()).isEqualTo("Neo.ClientError.Transaction.Terminated");
    assertNothingIsLeft();
  }

  @Test
  void aTerminatedWriteInBatchesSaysHowFarItGot() {
    WatchedProcedures.at(
        "write", 2, () -> database.row(TERMINATE, Map.of("job", "[halved] write")));

    Neo4jException failure =
        failure(
            calls.with("k", 6, "writeProperty", "c", "jobId", "halved", "batchSize", 2),
            TransactionConfig.empty());

    long written = calls.stored("c").stream().filter(id -> id != null).count();
    assertThat(failure.code()).isEqualTo("Neo.ClientError.Transaction.Terminated");
    assertThat(failure)
        .hasMessageContaining(String.format(Locale.ROOT, "committing %,d of 1,600", written));
  }

  @Test
  void aTimeoutStopsTheJob() {
    String timedOut =
        "SHOW TRANSACTIONS YIELD status, statusDetails"
            + " WHERE statusDetails CONTAINS '[late]' AND status = 'Running' RETURN status";
    WatchedProcedures.at(
        "embedding",
        3,
        () -> {
          while (!database.query(timedOut).isEmpty()) {
            LockSupport.parkNanos(Duration.ofMillis(50).toNanos());
          }
        });

    Neo4jException failure =
        failure(
            calls.with("k", 6, "writeProperty", "c", "jobId", "late"),
            TransactionConfig.builder().withTimeout(Duration.ofMillis(500)).build());

    assertThat(failure.code()).contains("TransactionTimedOut");
    assertNothingIsLeft();
  }

  private static Neo4jException failure(Map<String, Object> parameters, TransactionConfig config) {
    try (Session session = database.driver().session()) {
      return catchThrowableOfType(
          Neo4jException.class,
          () -> session.run("CALL test.write($config)", parameters, config).consume());
    }
  }

  private static void assertNothingIsLeft() {
    assertThat(calls.stored("c")).containsOnlyNulls();
    assertThat(HeapGuard.SHARED.claimedBytes()).isZero();
    assertThat(Thread.getAllStackTraces().keySet())
        .noneMatch(thread -> thread.getName().startsWith("elli-worker"));
  }
}
