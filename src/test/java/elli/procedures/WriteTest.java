package elli.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import elli.memory.HeapGuard;
import elli.testing.Graphs;
import elli.testing.TestDatabase;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.NullSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.dbms.api.DatabaseManagementService;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.QueryExecutionException;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.event.TransactionData;
import org.neo4j.graphdb.event.TransactionEventListener;
import org.neo4j.graphdb.event.TransactionEventListenerAdapter;
import org.neo4j.storageengine.api.TransactionIdStore;

@Timeout(60)
class WriteTest {
  private static final String WRITE = "CALL elli.write($config)";

  private TestDatabase database;
  private Calls ring;

  @BeforeEach
  void store() {
    database = TestDatabase.empty().register(WatchedProcedures.class);
    ring = new Calls(database, database.store(Graphs.ringOfCliques(4, 5)));
  }

  @ParameterizedTest
  @NullSource
  @ValueSource(ints = {1, 7, 1000})
  void writesThreePropertiesOnTheSelectedNodesOnly(Integer batchSize) {
    Calls other = new Calls(database, database.store(Graphs.cycle(4)));

    Map<String, Object> row =
        ring.row("elli.write", "k", 4, "writeProperty", "c", "batchSize", batchSize);

    assertThat(row).containsEntry("nodePropertiesWritten", 60L);
    assertThat(ring.stored("c")).isEqualTo(ring.streamed("k", 4));
    assertThat(ring.stored("cRepresentative")).filteredOn(Boolean.TRUE::equals).hasSize(4);
    assertThat(ring.stored("cConductance")).containsOnly(2.0 / 22);
    assertThat(other.stored("c")).containsOnlyNulls();
    assertThat(HeapGuard.SHARED.claimedBytes()).isZero();
  }

  @Test
  void aSecondWriteLeavesNothingStale() {
    Object[] keys = {
      "k",
      8,
      "writeProperty",
      "c",
      "representativeProperty",
      "lead",
      "conductanceProperty",
      "phi",
      "seedProperty",
      "c"
    };
    ring.row("elli.write", keys);
    database.query("MATCH (n {lead: true}) WITH n LIMIT 1 MATCH (n)-[r]-() DELETE r");
    keys[1] = 2;

    assertThat(ring.row("elli.write", keys)).containsEntry("nodePropertiesWritten", 57L);

    assertThat(ring.stored("lead")).filteredOn(Boolean.TRUE::equals).hasSize(2);
    assertThat(database.row("MATCH (n) WHERE NOT (n)--() RETURN size(keys(n)) AS keys"))
        .containsEntry("keys", 1L);
  }

  @ParameterizedTest
  @NullSource
  @ValueSource(ints = 7)
  void anUnchangedGraphWritesNothingToTheTransactionLog(Integer batchSize) {
    database.query("CREATE (:" + ring.label() + " {isolated: true})");
    Object[] keys = {"k", 4, "writeProperty", "c", "batchSize", batchSize};
    ring.row("elli.write", keys);
    long committed = lastCommitted();

    assertThat(ring.row("elli.write", keys)).containsEntry("nodePropertiesWritten", 60L);

    assertThat(lastCommitted()).isEqualTo(committed);
  }

  @Test
  void changesOnlyTheValuesThatAreWrongInValueOrType() throws Exception {
    ring.row("elli.write", "k", 4, "writeProperty", "c");
    database.query("MATCH (n {index: 3}) SET n.c = toFloat(n.c)");
    database.query("MATCH (n {index: 9}) SET n.cConductance = 0.5");
    List<String> assigned = new ArrayList<>();
    TransactionEventListener<Object> listener =
        new TransactionEventListenerAdapter<>() {
          @Override
          public Object beforeCommit(
              TransactionData data, Transaction tx, GraphDatabaseService db) {
            data.assignedNodeProperties().forEach(entry -> assigned.add(entry.key()));
            return null;
          }
        };
    DatabaseManagementService server = database.dependency(DatabaseManagementService.class);
    server.registerTransactionEventListener("neo4j", listener);
    try {
      ring.row("elli.write", "k", 4, "writeProperty", "c", "overwrite", true);
    } finally {
      server.unregisterTransactionEventListener("neo4j", listener);
    }

    assertThat(assigned).containsExactlyInAnyOrder("c", "cConductance");
    assertThat(ring.stored("c")).isEqualTo(ring.streamed("k", 4));
  }

  @Test
  void falseLeavesAPropertyUnwritten() {
    Map<String, Object> row =
        ring.row(
            "elli.write",
            "k",
            4,
            "writeProperty",
            "c",
            "representativeProperty",
            false,
            "conductanceProperty",
            false);

    assertThat(row).containsEntry("nodePropertiesWritten", 20L);
    assertThat(Calls.<Map<String, Object>>get(row, "configuration"))
        .containsEntry("conductanceProperty", false);
    assertThat(database.query("MATCH (n) UNWIND keys(n) AS key RETURN DISTINCT key"))
        .extracting(key -> key.get("key"))
        .containsExactlyInAnyOrder("index", "c");
    assertThat(ring.error("elli.write", "k", 4, "writeProperty", "c", "conductanceProperty", true))
        .contains("a string, or false");
  }

  private long lastCommitted() {
    return database.dependency(TransactionIdStore.class).getLastCommittedTransactionId();
  }

  @Test
  void aRollbackKeepsTheOldProperties() {
    ring.row("elli.write", "k", 4, "writeProperty", "c");

    try (Transaction transaction = database.service().beginTx()) {
      transaction.execute(WRITE, ring.with("k", 1, "writeProperty", "c")).resultAsString();
      assertThat(transaction.execute("MATCH (n) RETURN max(n.c) AS c").next())
          .containsEntry("c", 0L);
      assertThat(HeapGuard.SHARED.claimedBytes()).as("held for the commit").isPositive();
    }

    assertThat(ring.stored("c")).isEqualTo(ring.streamed("k", 4));
    assertThat(HeapGuard.SHARED.claimedBytes()).isZero();
  }

  @Test
  void aConstraintViolationIsExplainedAndWritesNothing() {
    database.query("CREATE CONSTRAINT FOR (n:" + ring.label() + ") REQUIRE n.c IS UNIQUE");

    QueryExecutionException failure =
        catchThrowableOfType(
            QueryExecutionException.class,
            () -> ring.row("elli.write", "k", 4, "writeProperty", "c"));

    assertThat(failure.getStatusCode()).endsWith("ConstraintValidationFailed");
    assertThat(failure).hasMessageContainingAll("violates a constraint", "`c`");
    assertThat(ring.stored("cRepresentative")).containsOnlyNulls();
  }

  @Test
  void aFailedBatchedWriteSaysHowFarItGotAndARerunCompletesIt() {
    database.query("CREATE CONSTRAINT late FOR (n:Late) REQUIRE (n.c, n.rank) IS UNIQUE");
    database.query("MATCH (n) WHERE n.index IN [12, 13] SET n:Late, n.rank = 1");
    Object[] keys = {"k", 4, "writeProperty", "c", "batchSize", 5, "writeConcurrency", 1};

    assertThat(ring.error("elli.write", keys)).contains("committing 10 of 20 nodes", "constraint");
    assertThat(ring.stored("c")).filteredOn(id -> id != null).hasSize(10);

    database.query("DROP CONSTRAINT late");
    ring.row("elli.write", keys);
    assertThat(ring.stored("c")).isEqualTo(ring.streamed("k", 4));
  }

  @Test
  void batchesAreRefusedBesideUncommittedChanges() {
    String query =
        "MATCH (n {index: 3}) SET n.touched = true WITH n " + WRITE + " YIELD writeMillis RETURN 1";

    assertThat(database.error(query, ring.with("k", 4, "writeProperty", "c", "batchSize", 5)))
        .contains("uncommitted changes");
    assertThat(ring.stored("c")).containsOnlyNulls();
  }

  @ParameterizedTest
  @CsvSource({
    "representativeProperty, c",
    "conductanceProperty, cRepresentative",
    "relationshipWeightProperty, c",
    "vectorProperty, cConductance",
    "seedProperty, cRepresentative"
  })
  void collidingKeysAreRefused(String key, String property) {
    assertThat(ring.error("elli.write", "k", 4, "writeProperty", "c", key, property))
        .contains("`" + key + "`", "both name the property `" + property + "`");
  }

  @ParameterizedTest
  @CsvSource({"embedding,", "embedding, 4", "projection,"})
  void writesEveryNodeThatOthersHaveNotDeletedDuringTheRun(String stage, Integer batchSize) {
    WatchedProcedures.Hook hook =
        WatchedProcedures.at(
            stage,
            stage.equals("projection") ? 22 : 1,
            () -> {
              database.query("MATCH (n) WHERE n.index < 5 DETACH DELETE n");
              database.query(
                  "MATCH (a {index: 6}), (b {index: 16}) CREATE (a)-[:LINK {weight: 1}]->(b)");
            });

    Map<String, Object> row =
        ring.row(
            "test.write",
            "k",
            3,
            "writeProperty",
            "c",
            "batchSize",
            batchSize,
            "relationshipWeightProperty",
            "weight");

    assertThat(hook.hasFired()).isTrue();
    assertThat(row).containsEntry("nodePropertiesWritten", 45L);
    assertThat(ring.stored("c")).hasSize(15).doesNotContainNull();
  }
}
