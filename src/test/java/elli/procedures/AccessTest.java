package elli.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import elli.testing.Graphs;
import elli.testing.TestDatabase;
import elli.testing.User;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.NullSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.driver.Session;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Transaction;
import org.neo4j.storageengine.api.TransactionIdStore;

class AccessTest {
  private TestDatabase database;
  private Calls ring;

  @BeforeEach
  void store() {
    database = TestDatabase.empty();
    ring = new Calls(database, database.store(Graphs.ringOfCliques(4, 5)));
  }

  @Test
  void readingModesWorkInAReadTransactionAndWritingDoesNot() {
    TransactionIdStore commits = database.dependency(TransactionIdStore.class);
    long before = commits.getLastCommittedTransactionId();

    try (Session session = database.driver().session()) {
      for (String call :
          List.of(
              "stream({k: 4})",
              "stats({k: 4})",
              "spectrum()",
              "evaluate({communityProperty: 'index'})",
              "write.estimate({k: 4, writeProperty: 'neverWritten'})")) {
        int rows = session.executeRead(tx -> tx.run("CALL elli." + call).list().size());
        assertThat(rows).as(call).isPositive();
      }
      for (String batching : List.of("null", "5")) {
        String write = "CALL elli.write({k: 4, writeProperty: 'c', batchSize: " + batching + "})";
        assertThatThrownBy(() -> session.executeRead(tx -> tx.run(write).consume()))
            .hasMessageContaining("read access mode");
      }
    }

    assertThat(commits.getLastCommittedTransactionId()).isEqualTo(before);
  }

  @ParameterizedTest
  @NullSource
  @ValueSource(ints = 5)
  void writesNeedTheCallersPermission(Integer batchSize) {
    try (Transaction transaction = User.without("allowsSetProperty").begin(database)) {
      Map<String, Object> config = ring.with("k", 4, "writeProperty", "c", "batchSize", batchSize);
      assertThatThrownBy(() -> transaction.execute("CALL elli.write($config)", config).next())
          .hasMessageContaining("not allowed");
    }

    assertThat(ring.stored("c")).containsOnlyNulls();
  }

  /** Many relationships are read on several threads. */
  @ParameterizedTest
  @ValueSource(ints = {0, 400})
  void relationshipsThatTheCallerMayNotSeeAreNotRead(int copies) {
    database.query(
        "MATCH (a)-->(b) UNWIND range(1, $n) AS i CREATE (a)-[:LINK]->(b)", Map.of("n", copies));

    try (Transaction transaction =
        User.without("allowsTraverseAllRelTypes", "allowsTraverseRelType").begin(database)) {
      Map<String, Object> row =
          transaction.execute("CALL elli.evaluate({communityProperty: 'index'})").next();

      assertThat(row).containsEntry("nodeCount", 20L).containsEntry("maxConductance", 0.0);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"a`b", "it's \"x\"", "two words", "图 граф", "`) DELETE n //", "100%s"})
  void oddNamesStayNames(String name) {
    try (Transaction transaction = database.service().beginTx()) {
      Node a = transaction.createNode(Label.label(name));
      Node b = transaction.createNode(Label.label(name));
      a.createRelationshipTo(b, RelationshipType.withName(name)).setProperty(name + "w", 2);
      transaction.commit();
    }
    Calls odd = new Calls(database, name);

    odd.row(
        "elli.write",
        "k",
        2,
        "relationshipTypes",
        name,
        "relationshipWeightProperty",
        name + "w",
        "writeProperty",
        name,
        "jobId",
        name,
        "batchSize",
        1);

    assertThat(odd.stored(name)).containsExactlyInAnyOrder(0L, 1L);
    assertThat(odd.error("elli.stats", "k", 2, "nodeLabels", name + "?")).contains(name + "?");
  }
}
