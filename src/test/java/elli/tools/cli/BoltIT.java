package elli.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import elli.testing.Finished;
import elli.tools.server.Release;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class BoltIT extends BoltChecks {
  BoltIT() {
    super(Release.NEO4J_5_26);
  }

  @Test
  void thePackageClustersAServer() throws Exception {
    Path home = PackageIT.unpack(folder.resolve("my tools"));

    Finished run =
        PackageIT.run(
            home,
            folder,
            Map.of("NEO4J_PASSWORD", PASSWORD),
            "cluster",
            routed(),
            "--labels",
            "Customer",
            "--k",
            "4",
            "--write",
            "packaged");

    assertThat(run.exitCode()).as(run.err()).isZero();
    assertThat(count("MATCH (n) RETURN count(DISTINCT n.packaged)")).isEqualTo(4);
    assertThat(folder.resolve("neo4j-report.html")).exists();
  }

  @ParameterizedTest
  @CsvSource({"Written,' --write c',23", "Read,'',0"})
  void nodesCreatedMeanwhileAreNotTakenForDeletedOnes(String label, String write, int written)
      throws IOException {
    server.query(
        """
        UNWIND range(0, 29) AS i CREATE (n:%s {i: i, name: 'member ' + i}) WITH collect(n) AS all
        UNWIND all AS a UNWIND all AS b WITH a, b WHERE a.i < b.i AND a.i %% 2 = b.i %% 2
        CREATE (a)-[:NEAR]->(b)
        """
            .formatted(label));
    Map<String, Object> gone =
        server
            .query("MATCH (n:" + label + ") WHERE n.i < 7 RETURN collect(id(n)) AS ids")
            .get(0)
            .asMap();
    String strangers =
        "UNWIND range(1, 50) AS i CREATE (n:%s {name: 'stranger'}) WITH n WHERE id(n) IN $ids RETURN n"
            .formatted(label);
    Callable<Boolean> unused = () -> server.query(strangers, gone).isEmpty();
    Runnable churn =
        () -> {
          server.query("MATCH (n) WHERE id(n) IN $ids DETACH DELETE n", gone);
          await().during(Duration.ofSeconds(3)).atMost(Duration.ofSeconds(30)).until(unused);
        };

    Finished run = clusterWith("embedding", churn, "--no-report --k 2 --labels " + label + write);

    assertThat(run.exitCode()).as(run.err()).isZero();
    assertThat(count("MATCH (n:" + label + ") RETURN count(n.c)")).isEqualTo(written);
    assertThat(Files.readAllLines(folder.resolve("nodes.csv")).stream().skip(1))
        .hasSize(23)
        .allMatch(line -> line.startsWith("member "))
        .filteredOn(line -> line.contains(",true,"))
        .hasSize(2);
    await("the ids to be reused once the command has ended").until(() -> !unused.call());
  }

  @Test
  void aSecondWriteToTheSameNodesWaitsAndADisjointOneDoesNot() {
    String write = " --no-report --write shared --batch-size 100 --labels ";
    List<CompletableFuture<Finished>> second = new ArrayList<>();
    Runnable rivals =
        () -> {
          assertThat(cluster(routed(), "--k 2" + write + "Visitor").err()).doesNotContain("Wait");
          CompletableFuture<Void> waits = new CompletableFuture<>();
          second.add(
              CompletableFuture.supplyAsync(
                  () ->
                      clusterWith(
                          "waiting", () -> waits.complete(null), "--k 2" + write + "Customer"),
                  task -> new Thread(task).start()));
          CompletableFuture.anyOf(waits, second.get(0)).join();
        };

    Finished first = clusterWith("write", rivals, "--k 4" + write + "Customer");

    assertThat(first.exitCode()).as(first.err()).isZero();
    assertThat(second.get(0).join().err()).contains("Waiting for another").doesNotContain("alone");
    assertThat(count("MATCH (n:Customer) RETURN count(DISTINCT n.shared)")).isEqualTo(2);
    assertThat(count("MATCH (n:Visitor) RETURN count(DISTINCT n.shared)")).isEqualTo(2);
  }

  @Test
  void aFailureAfterTheWriteSaysThatItIsComplete() {
    Runnable exhaust =
        () -> {
          throw new OutOfMemoryError("Java heap space");
        };

    Finished run = clusterWith("naming", exhaust, "--labels Customer --k 4 --write named");

    assertFails(run, 9, "The write to the database was complete");
    assertThat(run.err()).contains("ran out of memory").doesNotContain("Nothing was written");
    assertThat(count("MATCH (n) RETURN count(DISTINCT n.named)")).isEqualTo(4);
  }

  @Test
  void memoryThatTheDriverLacksIsNoRefusalOfTheServer() throws Exception {
    // The list alone exceeds the heap. Many small values would keep the collector busy for minutes.
    server.query("CREATE (:Wide {v: [i IN range(1, 8500000) | true]})-[:NEAR]->(:Wide)");

    Finished run =
        PackageIT.run(
            PackageIT.unpack(folder.resolve("small tools")),
            folder,
            Map.of("NEO4J_PASSWORD", PASSWORD, "ELLI_JAVA_OPTS", "-Xmx32m"),
            ("cluster " + routed() + " --labels Wide --k 1 --features v").split(" "));

    assertFails(run, 1, "own Java ran out of memory");
  }

  @Test
  void aClusterWithoutALeaderIsReadAndNotCalledReadOnly() throws IOException {
    try (Relay relay = relay(false, "never sent").hidingWriters()) {
      String uri = relay.uri().replace("bolt:", "neo4j:");
      String options = "--labels Customer --k 4 --no-report --retry-seconds 0";

      Finished write = cluster(uri, options + " --write c");

      assertFails(write, 5, "no leader");
      assertThat(write.err()).doesNotContain("read-only", "neo4j://");
      assertThat(cluster(uri, options).exitCode()).isZero();
    }
  }

  @Test
  void aCutAtTheCommitIsReportedAsUnknown() throws IOException {
    try (Relay relay = relay(true, Relay.WRITE, Relay.WRITE, Relay.COMMIT)) {
      assertFails(writeVisitors(relay, "unsure", ""), 9, "either all");
    }
  }

  @Test
  void aCutWhileReadingIsRetriedWithoutCountingAnEdgeTwice() throws IOException {
    String options = "--labels Visitor --k 3 --no-report --concurrency 1";
    try (Relay relay = relay(false, "collect(id(m))", Relay.COMMIT)) {
      Finished retried = cluster(relay.uri(), options);
      assertThat(relay.hasCut()).isTrue();
      assertThat(retried.exitCode()).as(retried.err()).isZero();
      assertThat(retried).isEqualTo(cluster(routed(), options));
    }
  }

  @Test
  void aViolatedConstraintLeavesNothing() {
    server.query("CREATE CONSTRAINT FOR (n:Visitor) REQUIRE n.single IS UNIQUE");
    assertFails(
        cluster(routed(), "--labels Visitor --k 3 --no-report --write single"),
        8,
        "Nothing was written");
    assertThat(count("MATCH (n) RETURN count(n.single)")).isZero();
  }

  @Test
  @Order(Integer.MAX_VALUE)
  void aStoppedServerIsUnreachableAndAReadOnlyOneIsOnlyRead() {
    server.close();
    assertFails(cluster(routed(), "--k 2"), 5, "Cannot reach");

    server = setup.setting("server.databases.default_to_read_only", "true").start();
    for (String uri : new String[] {routed(), server.boltUri().toString()}) {
      assertFails(
          cluster(uri, "--labels Customer --no-report --retry-seconds 0 --write c"),
          8,
          "read-only");
    }
    assertThat(cluster(routed(), "--labels Customer --no-report").exitCode()).isZero();
  }
}
