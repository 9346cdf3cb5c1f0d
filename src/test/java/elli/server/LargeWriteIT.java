package elli.server;

import static org.assertj.core.api.Assertions.assertThat;

import elli.testing.Shared;
import elli.tools.data.PlantedGraph;
import elli.tools.server.Release;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.neo4j.driver.Record;

/** Neo4j 5.26 without GDS, with the SIMD flag: a large write, and a crash during one. */
@Tag("long")
class LargeWriteIT extends ChecksWithoutGds {
  LargeWriteIT() {
    super(Release.NEO4J_5_26, true);
  }

  @Override
  void configure() {
    // With a small buffer a commit reaches the transaction log in many pieces.
    setup.heap("2g").setting("db.tx_log.buffer.size", "131072");
  }

  @Test
  void clustersAndWritesComDblp() {
    Loader.store(server, "Author", Shared.graph("com-dblp"));

    Record summary = row("CALL elli.write({k: 16, nodeLabels: 'Author', writeProperty: 'field'})");

    assertThat(summary.get("didConverge").asBoolean()).isTrue();
    assertThat(summary.get("diagnostics").asMap()).containsEntry("kernel", "simd");
    Record stored =
        row(
            """
            MATCH (n:Author)
            RETURN count(n.field) AS written, count(DISTINCT n.field) AS k,
              sum(toInteger(n.fieldRepresentative)) AS representatives,
              max(n.fieldConductance) AS maxConductance
            """);
    assertThat(stored.asMap())
        .containsEntry("written", 317_080L)
        .containsEntry("k", 16L)
        .containsEntry("representatives", 16L)
        .containsEntry("maxConductance", summary.get("maxConductance").asDouble());
  }

  @Test
  void restartsWithAllOrNothingWhenKilledWhileCommitting() {
    Loader.store(server, "Crashed", new PlantedGraph(80_000, 4, 6, 0.05, 5));
    String write = "CALL elli.write({k: %d, nodeLabels: 'Crashed', writeProperty: 'c'})";
    row(write.formatted(2));
    List<Object> before = properties();
    long logged = transactionLogBytes();

    CompletableFuture<Record> doomed = inBackground(() -> row(write.formatted(4)));
    patiently()
        .pollInterval(Duration.ofMillis(1))
        .until(() -> doomed.isDone() || transactionLogBytes() > logged + 200_000);
    server.kill();
    boolean acknowledged = doomed.handle((summary, failure) -> failure == null).join();
    assertThat(transactionLogBytes()).as("the log, once the commit began").isGreaterThan(logged);
    server = setup.start();

    List<Object> recovered = properties();
    row(write.formatted(4));
    List<Object> after = properties();
    assertThat(after.equals(before)).as("the write changes nothing").isFalse();
    assertThat(recovered.equals(after) || (!acknowledged && recovered.equals(before)))
        .as("the properties are all new, or all old and no success was reported")
        .isTrue();
  }

  private List<Object> properties() {
    return value(
            """
            MATCH (n:Crashed) WITH n ORDER BY n.index
            RETURN collect([n.c, n.cRepresentative, n.cConductance])
            """)
        .asList();
  }

  private long transactionLogBytes() {
    return FileUtils.sizeOfDirectory(server.home().resolve("data/transactions/neo4j").toFile());
  }
}
