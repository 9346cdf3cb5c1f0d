package elli.sink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import elli.config.Config;
import elli.config.Keys;
import elli.database.DatabaseStore;
import elli.pipeline.Clustering;
import elli.pipeline.Elli;
import elli.pipeline.Options;
import elli.runtime.Job;
import elli.runtime.Monitor;
import elli.source.Projection;
import elli.source.Source;
import elli.testing.Graphs;
import elli.testing.TestDatabase;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Transaction;

/** Batches that would wait for ever, because their caller holds what they need. */
@Timeout(60)
class BatchedSinkTest {
  private static final Config CONFIG =
      Config.parse(
          Map.of("writeProperty", "c", "batchSize", 4, "writeConcurrency", 1),
          Keys.join(Keys.WRITE, Keys.STORED_GRAPH));

  private TestDatabase database;
  private Label label;
  private Transaction caller;

  @BeforeEach
  void begin() {
    database = TestDatabase.empty();
    label = Label.label(database.store(Graphs.cycle(8)));
    caller = database.service().beginTx();
  }

  @AfterEach
  void leavesNoTransactionBehind() {
    caller.close();
    assertThat(database.query("SHOW TRANSACTIONS")).hasSize(1);
  }

  @Test
  void givesUpOnALockOfItsCaller() {
    caller.acquireWriteLock(caller.findNode(label, "index", 6));

    assertThatThrownBy(() -> write(Duration.ofSeconds(2), Monitor.NONE))
        .hasMessageContainingAll("committing 4 of 8 nodes", "stayed locked");
  }

  @Test
  void stopsWithItsCallerWhileWaitingForALock() {
    caller.acquireWriteLock(caller.findNode(label, "index", 6));

    Monitor stopOnceBlocked =
        new Monitor() {
          @Override
          public void checkStop() {
            if (aWriterAwaitsALock()) {
              throw new IllegalStateException("Stopped.");
            }
          }
        };

    assertThatThrownBy(() -> write(Duration.ofDays(1), stopOnceBlocked))
        .hasMessageContainingAll("committing 4 of 8 nodes", "Stopped.");
  }

  @Test
  void anErrorInTheCallerEndsTheWritersFirst() {
    caller.acquireWriteLock(caller.findNode(label, "index", 6));
    Monitor failOnceBlocked =
        new Monitor() {
          @Override
          public void checkStop() {
            if (aWriterAwaitsALock()) {
              throw new OutOfMemoryError("Java heap space");
            }
          }
        };

    assertThatThrownBy(() -> write(Duration.ofDays(1), failOnceBlocked))
        .isInstanceOf(OutOfMemoryError.class);

    assertThat(database.query("SHOW TRANSACTIONS")).as("the caller and this query").hasSize(2);
    assertThat(database.row("MATCH (n) RETURN count(n.c) AS written")).containsEntry("written", 4L);
  }

  @Test
  void doesNotTakeAnUncommittedNodeForADeletedOne() {
    caller.createNode(label);

    assertThatThrownBy(() -> write(Duration.ofDays(1), Monitor.NONE))
        .hasMessageContaining("uncommitted changes");
  }

  private static boolean aWriterAwaitsALock() {
    return Thread.getAllStackTraces().entrySet().stream()
        .filter(thread -> thread.getKey().getName().startsWith("elli-writer"))
        .flatMap(thread -> Arrays.stream(thread.getValue()))
        .anyMatch(
            frame ->
                frame.getClassName().endsWith("ForsetiClient")
                    && frame.getMethodName().equals("waitFor"));
  }

  private void write(Duration patience, Monitor monitor) {
    Claims claims = new ServerClaims(database.service(), caller, Duration.ZERO);
    try (Job computing = Job.of(1);
        Job writing = Job.of(1, monitor);
        Sink sink =
            new BatchedSink(
                database.service(), caller, CONFIG, Origin.database(CONFIG), claims, patience)) {
      Projection read = Source.of(new DatabaseStore(caller), CONFIG).read(computing, size -> {});
      sink.beforeReading(read.nodes(), computing);
      Clustering clustering =
          Elli.cluster(read.graph().graph(), Options.clusters(2).build(), computing);
      sink.write(read.nodes(), clustering, writing);
    }
  }
}
