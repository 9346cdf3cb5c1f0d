package elli.procedures;

import static org.assertj.core.api.Assertions.assertThat;

import elli.testing.Graphs;
import elli.testing.TestDatabase;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.NullSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.graphdb.Transaction;

/** A write beside an application that changes its nodes, and beside other writes. */
@Timeout(60)
class ConcurrentWriteTest {
  private static final String WRITE = "CALL elli.write($config)";

  private TestDatabase database;
  private Calls ring;

  @BeforeEach
  void store() {
    database = TestDatabase.empty().register(WatchedProcedures.class);
    ring = new Calls(database, database.store(Graphs.ringOfCliques(4, 5)));
  }

  private Map<String, Object> writeWhile(String change, Object... keys) {
    WatchedProcedures.at("write", 1, () -> database.query(change));
    return ring.row("test.write", keys);
  }

  private CompletableFuture<Map<String, Object>> start(Object... keys) {
    return CompletableFuture.supplyAsync(
        () -> ring.row("elli.write", keys), task -> new Thread(task).start());
  }

  /** Returns once a transaction meets the condition, or the write has ended. */
  private void await(String condition, CompletableFuture<?> write) {
    while (!write.isDone()
        && database.query("SHOW TRANSACTIONS YIELD * WHERE " + condition).isEmpty()) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
    }
  }

  @ParameterizedTest
  @NullSource
  @ValueSource(ints = 3)
  void leavesAloneAndCountsWhatOthersChangedSinceItWasRead(Integer batchSize) {
    ring.row("elli.write", "k", 4, "writeProperty", "c");
    database.query("MATCH (n) REMOVE n.cConductance");

    Map<String, Object> row =
        writeWhile(
            """
            MATCH (a {index: 1}), (b {index: 6}), (c {index: 11}), (d {index: 16}), (e {index: 17})
            SET a.c = 77, e.cConductance = 'mine' REMOVE b.c, c:%s DETACH DELETE d
            """
                .formatted(ring.label()),
            "keep",
            "all",
            "seedProperty",
            "c",
            "writeProperty",
            "c",
            "batchSize",
            batchSize);

    assertThat(row).containsEntry("skippedCount", 5L).containsEntry("nodePropertiesWritten", 45L);
    assertThat(row.get("warnings").toString())
        .contains("2 nodes that had been deleted", "3 nodes on which someone else");
    assertThat(ring.stored("c").get(1)).isEqualTo(77L);
    assertThat(ring.stored("c").get(6)).isNull();
    assertThat(ring.stored("cConductance")).contains("mine");
    assertThat(database.row("MATCH (n) RETURN count(n.cConductance) AS n")).containsValue(16L);
  }

  @Test
  void leavesAloneAnIdThatIsCommittedWhileItWaitsForTheNode() {
    CompletableFuture<Map<String, Object>> write;
    try (Transaction application = database.service().beginTx()) {
      application.execute("MATCH (n {index: 7}) SET n.c = 77");
      write = start("k", 4, "writeProperty", "c");
      await("status STARTS WITH 'Blocked'", write);
      application.commit();
    }

    assertThat(write.join()).containsEntry("skippedCount", 1L);
    assertThat(ring.stored("c").get(7)).isEqualTo(77L);
  }

  @ParameterizedTest
  @NullSource
  @ValueSource(ints = 3)
  void aClusterWhoseRepresentativeHasGoneGetsAnother(Integer batchSize) {
    ring.row("elli.write", "k", 4, "writeProperty", "earlier");

    Map<String, Object> row =
        writeWhile(
            "MATCH (n {earlierRepresentative: true}) DETACH DELETE n",
            "k",
            4,
            "writeProperty",
            "c",
            "batchSize",
            batchSize);

    List<Map<String, Object>> flagged =
        database.query(
            "MATCH (n {cRepresentative: true}) RETURN elementId(n) AS node ORDER BY n.c");
    assertThat(Calls.<List<Map<String, Object>>>get(row, "clusters"))
        .extracting(cluster -> cluster.get("representative"))
        .hasSize(4)
        .isEqualTo(flagged.stream().map(each -> each.get("node")).toList());
  }

  @ParameterizedTest
  @NullSource
  @ValueSource(ints = 3)
  void locksOnlyTheNodesThatItChanges(Integer batchSize) throws Exception {
    ring.row("elli.write", "k", 4, "writeProperty", "c");
    database.query("MATCH (n {index: 3}) REMOVE n.c");

    try (Transaction application = database.service().beginTx()) {
      application.execute("MATCH (n) WHERE n.index <> 3 SET n.seen = true");
      start("k", 4, "writeProperty", "c", "batchSize", batchSize).get(8, TimeUnit.SECONDS);
    }

    assertThat(ring.stored("c")).doesNotContainNull();
  }

  @ParameterizedTest
  @CsvSource({",,c", "3,,c", ",3,c", "3,7,c", "3,7,other"})
  void ofTwoWritesThatShareAPropertyAndNodesOneWaitsBeforeItReads(
      Integer firstBatch, Integer secondBatch, String secondProperty) {
    AtomicReference<CompletableFuture<Map<String, Object>>> second = new AtomicReference<>();
    WatchedProcedures.at(
        "write",
        1,
        () -> {
          second.set(
              start(
                  "k",
                  2,
                  "writeProperty",
                  secondProperty,
                  "conductanceProperty",
                  "cConductance",
                  "batchSize",
                  secondBatch));
          await("statusDetails CONTAINS 'waiting'", second.get());
        });

    Map<String, Object> first =
        ring.row("test.write", "k", 4, "writeProperty", "c", "batchSize", firstBatch);

    assertThat(first).containsEntry("skippedCount", 0L);
    assertThat(second.get().join()).containsEntry("skippedCount", 0L);
    assertThat(ring.stored(secondProperty)).isEqualTo(ring.streamed("k", 2));
    assertThat(ring.stored("cConductance")).containsOnly(2.0 / 44);
  }

  @Test
  void aWriteKeepsItsTurnUntilItsCommitButNotFromItselfOrDisjointWrites() throws Exception {
    String part = "MATCH (n) WHERE n.index %% 2 = %d RETURN collect(elementId(n)) AS ids";
    Object even = database.row(part.formatted(0)).get("ids");
    Object odd = database.row(part.formatted(1)).get("ids");
    CompletableFuture<Map<String, Object>> overlapping;

    try (Transaction open = database.service().beginTx()) {
      open.execute("CALL tx.setMetaData({job: 'nightly'})");
      for (int k : List.of(2, 3)) {
        open.execute(WRITE, ring.with("k", k, "writeProperty", "c", "nodes", even))
            .resultAsString();
      }
      assertThat(open.execute("CALL tx.getMetaData()").resultAsString()).contains("nightly");
      start("k", 2, "writeProperty", "c", "nodes", odd).get(8, TimeUnit.SECONDS);
      overlapping = start("keep", "all", "seedProperty", "c", "writeProperty", "c");
      await("statusDetails CONTAINS 'waiting'", overlapping);
      assertThat(overlapping).isNotDone();
      open.commit();
    }

    assertThat(overlapping.join()).containsEntry("communityCount", 3L);
  }

  @Test
  void aWriteThatFailsGivesUpItsTurn() throws Exception {
    ring.error("elli.write", "k", 500, "writeProperty", "c");

    assertThat(start("k", 4, "writeProperty", "c").get(8, TimeUnit.SECONDS))
        .containsEntry("communityCount", 4L);
  }
}
