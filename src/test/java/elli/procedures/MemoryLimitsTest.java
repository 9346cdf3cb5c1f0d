package elli.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import elli.memory.HeapGuard;
import elli.testing.Graphs;
import elli.testing.TestDatabase;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.configuration.Config;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.graphdb.QueryExecutionException;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.config.Setting;
import org.neo4j.io.ByteUnit;

class MemoryLimitsTest {
  private static final Setting<Long> EACH = GraphDatabaseSettings.memory_transaction_max_size;
  private static final Setting<Long> ALL =
      GraphDatabaseSettings.memory_transaction_database_max_size;

  private static TestDatabase database;
  private static Calls cliques;

  @BeforeAll
  static void store() {
    database = TestDatabase.empty().register(WatchedProcedures.class);
    cliques = new Calls(database, database.store(Graphs.separateCliques(10_000, 2)));
  }

  @AfterEach
  void liftLimits() {
    limit(EACH, 0);
    limit(ALL, 0);
    assertThat(HeapGuard.SHARED.claimedBytes()).isZero();
  }

  @Test
  void aLargeKIsRefusedBeforeReadingWithTheNeedAndTheLimit() {
    WatchedProcedures.Hook hook = WatchedProcedures.at("projection", 1, () -> {});
    limit(ALL, ByteUnit.mebiBytes(64));

    QueryExecutionException failure =
        failure("test.write", "k", 300, "effort", "strong", "writeProperty", "c");

    assertThat(failure.getStatusCode()).isEqualTo("Neo.ClientError.Procedure.ProcedureCallFailed");
    assertThat(failure.getMessage())
        .matches("This job needs \\d+ MiB of memory, .*")
        .contains("db.memory.transaction.total.max (64.0 MiB)", "lower `k`");
    assertThat(hook.hasFired()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"elli.stats", "elli.stream", "elli.spectrum"})
  void aRefusalAdvisesNoLowerKWhereNoneWasGiven(String procedure) {
    limit(ALL, ByteUnit.mebiBytes(10));

    assertThat(cliques.error(procedure)).contains("select a smaller graph").doesNotContain("`k`");
  }

  @Test
  void aRefusalAdvisesNoLowerKWhereThatSavesNothing() {
    limit(ALL, ByteUnit.mebiBytes(10));

    assertThat(cliques.error("elli.stats", "k", 6))
        .contains("select a smaller graph")
        .doesNotContain("`k`");
  }

  @Test
  void anEstimateCountsTheTypesThatJoinTheSelectedNodes() {
    database.query(
        """
        UNWIND range(1, 500) AS i
        CREATE (a:OneType)-[:CALLS]->(:OneType)-[:CALLS]->(a)
        CREATE (b:TwoTypes)-[:CALLS]->(:TwoTypes)-[:MAILS]->(b)
        """);

    long one = most("nodeLabels: 'OneType'");

    assertThat(one).isEqualTo(most("nodeLabels: 'OneType', relationshipTypes: 'CALLS'"));
    assertThat(most("nodeLabels: 'TwoTypes'")).isGreaterThan(one);
  }

  @Test
  void pathsThatCannotGoOnAreNotEstimatedToMultiply() {
    database.query(
        """
        UNWIND range(0, 299) AS i CREATE (item:Ware) WITH collect(item) AS items
        UNWIND range(0, 999) AS i CREATE (buyer:Buyer) WITH buyer, i, items
        UNWIND range(0, 9) AS j WITH buyer, items[(i + 7 * j) % 300] AS item
        CREATE (buyer)-[:TAKES]->(item)
        """);
    String keys = "nodeLabels: 'Buyer', through: 'Ware', relationshipTypes: 'TAKES'";
    long oneStep = most(keys);

    database.query("MATCH (a:Ware) WITH a LIMIT 1 CREATE (a)-[:TAKES]->(:Ware)");

    assertThat(oneStep).isLessThan(most(keys) / 5);
  }

  @Test
  void aCategoryIsEstimatedByItsValues() {
    database.query("UNWIND range(1, 3000) AS i CREATE (:Row {few: '' + i % 3, many: '' + i % 90})");

    assertThat(most("nodeLabels: 'Row', featureProperties: 'few'"))
        .isLessThan(most("nodeLabels: 'Row', featureProperties: 'many'"));
  }

  private static long most(String keys) {
    return Calls.get(database.row("CALL elli.stats.estimate({k: 4, " + keys + "})"), "bytesMax");
  }

  @Test
  void aWriteThatDoesNotFitIsPointedToBatchesWhichDo() {
    Object[] keys = {"k", 2, "writeProperty", "c", "batchSize", null};
    long need = Calls.get(cliques.row("elli.write.estimate", keys), "bytesMin");
    limit(EACH, need * 9 / 10);

    assertThat(cliques.error("elli.write", keys))
        .contains("db.memory.transaction.max", "`batchSize`");

    keys[5] = 1000;
    assertThat(cliques.row("elli.write", keys)).containsEntry("nodePropertiesWritten", 60_000L);
  }

  /** One record each: with assertions on, Neo4j loads and counts further ones several times. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "n.vector = [i IN range(1, 300) | rand()]",
        "n.text = reduce(text = '', i IN range(1, 40) | text + 'Of no interest. ')",
        "n.index = null",
        "n += {a: 0.1, b: 1, c: 'Some name', d: 0.2, e: 0.3, f: 2, g: 'Another name', h: 0.4}"
      })
  void aWriteFitsWithinItsEstimateWhateverTheNodesHold(String properties) {
    Calls pairs = new Calls(database, database.store(Graphs.separateCliques(2500, 2)));
    database.query("MATCH (n:" + pairs.label() + ") SET " + properties);

    long first = writeWithinItsEstimate(pairs);
    limit(EACH, 0);
    database.query(
        "MATCH (n:"
            + pairs.label()
            + ") SET n.fresh = 9, n.freshConductance = 0.5, n.freshRepresentative = true");

    assertThat(writeWithinItsEstimate(pairs)).as("replacing a result").isLessThanOrEqualTo(first);
  }

  @Test
  void aWriteOfClusterNodesCommitsWithinItsEstimate() {
    database.query(
        """
        UNWIND range(0, 9999) AS i CREATE (n:Seated {table: i / 200}) WITH collect(n) AS all
        UNWIND range(0, 9999) AS i UNWIND [i / 200 * 200 + (i + 1) % 200, (i * 37 + 11) % 10000] AS j
        WITH all[i] AS a, all[j] AS b CREATE (a)-[:KNOWS]->(b)
        """);
    String keys =
        "({nodeLabels: 'Seated', writeProperty: 'table', clusterLabel: 'Table', k: 50, keep:"
            + " 'all'})";
    long need = Calls.get(database.row("CALL elli.write.estimate" + keys), "bytesMax");

    limit(EACH, need + ByteUnit.mebiBytes(2));
    database.query("CALL elli.write" + keys);

    assertThat(database.row("RETURN COUNT { (:Seated)-->(:Table) } AS n"))
        .containsEntry("n", 10_000L);
  }

  private static long writeWithinItsEstimate(Calls pairs) {
    Object[] keys = {"k", 2, "writeProperty", "fresh"};
    long need = Calls.get(pairs.row("elli.write.estimate", keys), "bytesMax");
    // Neo4j takes memory from its pools in steps of 2 MiB.
    limit(EACH, need + ByteUnit.mebiBytes(2));
    assertThat(pairs.row("elli.write", keys)).containsEntry("nodePropertiesWritten", 15_000L);
    return need;
  }

  @Test
  void aJobThatFitsOnceOthersFinishGetsATransientError() {
    Object other = new Object();
    try {
      assertThat(
              HeapGuard.SHARED.claim(
                  other, "its transaction", HeapGuard.SHARED.maxBytes() * 6 / 10))
          .isNull();

      QueryExecutionException failure = failure("elli.stats", "k", 2);

      assertThat(failure.getStatusCode()).startsWith("Neo.TransientError");
      assertThat(failure).hasMessageContaining("other ELLI jobs hold");
    } finally {
      HeapGuard.SHARED.release(other);
    }
  }

  @Test
  void memoryComesBackWhenAStreamIsAbandonedOrRepeated() {
    long need = Calls.get(cliques.row("elli.stream.estimate", "k", 2), "bytesMax");
    limit(ALL, need + ByteUnit.mebiBytes(8));
    String firstRow = "CALL elli.stream($config) YIELD communityId RETURN communityId LIMIT 1";

    try (Transaction transaction = database.service().beginTx()) {
      for (int run = 0; run < 4; run++) {
        assertThat(transaction.execute(firstRow, cliques.with("k", 2)).stream()).hasSize(1);
        assertThat(HeapGuard.SHARED.claimedBytes()).isZero();
      }
      assertThat(cliques.row("elli.stats", "k", 2)).containsEntry("communityCount", 2L);
    }
  }

  private static QueryExecutionException failure(String procedure, Object... entries) {
    return catchThrowableOfType(
        QueryExecutionException.class, () -> cliques.row(procedure, entries));
  }

  private static void limit(Setting<Long> setting, long bytes) {
    database.dependency(Config.class).setDynamic(setting, bytes, "test");
  }
}
