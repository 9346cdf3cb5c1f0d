package elli.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import elli.graph.Graph;
import elli.pipeline.Clustering;
import elli.pipeline.Elli;
import elli.pipeline.Options;
import elli.runtime.Job;
import elli.testing.Needs;
import elli.testing.QuickStart;
import elli.tools.data.PlantedGraph;
import elli.tools.server.JavaHomes;
import elli.tools.server.Neo4jServer;
import elli.tools.server.Release;
import elli.tools.server.ServerSetup;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.neo4j.driver.AuthTokens;
import org.neo4j.driver.Driver;
import org.neo4j.driver.Record;
import org.neo4j.driver.Session;
import org.neo4j.driver.Value;
import org.neo4j.driver.exceptions.ClientException;

/**
 * What must hold on every supported server, with the packaged jar in {@code plugins}, behind
 * authentication and through the official driver. A start is dear, so each subclass starts one
 * server and adds the checks that suit it.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Timeout(600)
abstract class ServerChecks {
  static final String PASSWORD = "correct horse";

  /**
   * Stored under the label {@code Small}, and large enough for the sparse solver and a parallel
   * scan.
   */
  static final PlantedGraph SMALL = new PlantedGraph(3000, 5, 12, 0.2, 3);

  private final Release release;
  private final boolean simd;
  ServerSetup setup;
  Neo4jServer server;

  ServerChecks(Release release, boolean simd) {
    this.release = release;
    this.simd = simd;
  }

  /** Adjusts {@link #setup} before the start. */
  void configure() throws IOException {}

  @BeforeAll
  void startServer(@TempDir Path folder) throws IOException {
    Needs.require(
        JavaHomes.atLeast(release.oldestJava()).isPresent(),
        "Java %d or later, as named by JAVA_HOME_%1$d".formatted(release.oldestJava()));
    setup = new ServerSetup(folder.resolve("a home with spaces"));
    setup.release(release).simd(simd).password(PASSWORD);
    if (!simd) {
      setup.jvmOption(QuickStart.JVM_OPTION);
    }
    configure();
    server = setup.start();
    Loader.store(server, "Small", SMALL);
  }

  @AfterAll
  void stopServer() {
    if (server != null) {
      server.close();
      assertThat(server.process().isAlive()).isFalse();
    }
  }

  @Test
  void isTheReleaseAskedForWithAuthenticationAndThePlugin() {
    assertThat(
            value(
                    "CALL dbms.components() YIELD name, versions WHERE name = 'Neo4j Kernel' RETURN"
                        + " versions[0]")
                .asString())
        .isEqualTo(release.version());
    try (Driver stranger = server.connect(AuthTokens.none())) {
      assertThatThrownBy(stranger::verifyConnectivity).hasMessageContaining("auth");
    }
    assertThat(value("RETURN elli.version()").asString()).matches("\\d+\\.\\d+\\.\\d+.*");
  }

  @Test
  void writesTheClustersThatPlainJavaFinds() {
    Record summary = row("CALL elli.write({k: 5, nodeLabels: 'Small', writeProperty: 'c'})");

    assertThat(value("MATCH (n:Small) WITH n ORDER BY n.index RETURN collect(n.c)").asList())
        .isEqualTo(expectedIds());
    assertThat(summary.get("nodePropertiesWritten").asInt()).isEqualTo(3 * SMALL.nodes());
    assertThat(summary.get("diagnostics").asMap())
        .containsEntry("kernel", simd ? "simd" : "plain")
        .containsEntry("reader", "kernel");
  }

  @Test
  void streamsNodesAndWritesInBatches() {
    row("CALL elli.write({k: 5, nodeLabels: 'Small', writeProperty: 'b', batchSize: 700})");

    assertThat(server.query("CALL elli.stream({k: 5, nodeLabels: 'Small'})"))
        .hasSize(SMALL.nodes())
        .allMatch(row -> row.get("communityId").equals(row.get("node").get("b")));
  }

  /** Remembering rests on Neo4j's internal API. Old centres give the other tier. */
  @Test
  void answersForOneNodeAndRemembersTheClusters() {
    server.query(
        "UNWIND range(0, 39) AS i CREATE (:Payer {i: i, tier: i % 2, paid: i % 2 + i / 400.0})");
    String assign =
        """
        MATCH (p:Payer {i: 0}) CALL elli.assign({targetNodes: p, nodeLabels: 'Payer',
          featureProperties: 'paid', communityProperty: 'tier'}) YIELD communityId RETURN communityId\
        """;
    assertThat(value(assign).asInt()).isZero();
    server.query("MATCH (p:Payer) SET p.paid = 1.1 - p.paid");
    assertThat(value(assign).asInt()).isOne();
    server.query("MATCH (p:Payer) DELETE p");

    assertThat(
            server.query(
                "MATCH (n:Small {index: 0}) CALL elli.around({sourceNodes: n, nodeLabels: 'Small',"
                    + " maxClusterSize: 5, topK: 9}) YIELD node RETURN node"))
        .hasSize(9);
  }

  @Test
  void refusesInItsOwnWords() {
    assertThatThrownBy(() -> server.query("CALL elli.stats({k: 2, nodeLabel: 'Small'})"))
        .isInstanceOf(ClientException.class)
        .hasMessageContaining("Did you mean `nodeLabels`?")
        .message()
        .doesNotContain("Exception");
    assertThatThrownBy(() -> server.query("CALL elli.stats({k: 2, nodeLabels: '100%s'})"))
        .hasMessageContaining("`100%s`");
  }

  @Test
  void logsOnceWhichKernelRunsAndWhy() {
    for (String job : List.of("first", "second")) {
      row("CALL elli.stats({k: 2, nodeLabels: 'Small', jobId: $job})", Map.of("job", job));
    }
    patiently().until(() -> server.log().contains("[second] projection"));

    assertThat(server.log())
        .containsOnlyOnce(
            simd ? "Vector API kernel" : "without --add-modules=jdk.incubator.vector");
  }

  @Test
  void refusesToWriteInAReadTransaction() {
    String write = "CALL elli.write({k: 2, nodeLabels: 'Small', writeProperty: 'never'})";
    try (Session session = server.driver().session()) {
      assertThatThrownBy(() -> session.executeRead(reading -> reading.run(write).consume()))
          .isInstanceOf(ClientException.class);
    }
    assertThat(value("MATCH (n:Small) RETURN count(n.never)").asInt()).isZero();
  }

  @Test
  void describesEveryProcedure() {
    List<Record> procedures =
        server.query(
            "SHOW PROCEDURES YIELD name, description WHERE name =~ '(gds[.])?elli[.].*' RETURN *");

    assertThat(procedures)
        .allSatisfy(
            row ->
                assertThat(row.get("description").asString()).hasSizeGreaterThan(50).endsWith("."))
        .extracting(row -> row.get("description"))
        .doesNotHaveDuplicates();
    List<String> names = procedures.stream().map(row -> row.get("name").asString()).toList();
    for (String mode : List.of("stream", "stats", "write", "spectrum")) {
      assertThat(names).contains("elli." + mode, "elli." + mode + ".estimate");
      assertThat(names).contains("gds.elli." + mode, "gds.elli." + mode + ".estimate");
    }
    assertThat(names)
        .contains(
            "gds.elli.mutate",
            "gds.elli.mutate.estimate",
            "elli.evaluate",
            "elli.summary",
            "elli.report",
            "elli.generate");
  }

  /** The cluster ids of {@link #SMALL} for k = 5, computed in this JVM. */
  static List<Long> expectedIds() {
    try (Job job = Job.of(1)) {
      Graph graph = SMALL.toGraph(job);
      Clustering clustering = Elli.cluster(graph, Options.clusters(5).build(), job);
      return IntStream.range(0, SMALL.nodes()).mapToObj(i -> clustering.clusterOf(i).id()).toList();
    }
  }

  Record row(String cypher) {
    return row(cypher, Map.of());
  }

  Record row(String cypher, Map<String, Object> parameters) {
    List<Record> rows = server.query(cypher, parameters);
    assertThat(rows).as(cypher).hasSize(1);
    return rows.get(0);
  }

  Value value(String cypher) {
    return row(cypher).get(0);
  }

  /** Its limit only keeps a failing test from hanging. */
  static ConditionFactory patiently() {
    return Awaitility.await().pollInSameThread().atMost(Duration.ofMinutes(2));
  }

  /** On a thread of its own: the common pool may have only one. */
  static <T> CompletableFuture<T> inBackground(Supplier<T> work) {
    return CompletableFuture.supplyAsync(work, task -> new Thread(task).start());
  }
}
