package elli.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import elli.tools.data.PlantedGraph;
import elli.tools.server.Neo4jServer;
import elli.tools.server.Release;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.neo4j.driver.AuthTokens;
import org.neo4j.driver.Driver;
import org.neo4j.driver.Session;
import org.neo4j.driver.Value;
import org.neo4j.driver.exceptions.ClientException;
import org.neo4j.driver.exceptions.Neo4jException;

/** Neo4j 5.26 without GDS or the SIMD flag, on a heap of 512 MB that no call may exhaust. */
class SmallHeapIT extends ChecksWithoutGds {
  private static final PlantedGraph LARGE = new PlantedGraph(60_000, 12, 8, 0.1, 4);
  private static final String KEYS = "k: 12, nodeLabels: 'Large'";

  SmallHeapIT() {
    super(Release.NEO4J_5_26, false);
  }

  @Override
  void configure() {
    setup.heap("512m").jvmOption("-XX:+ExitOnOutOfMemoryError").jvmOption("-Xlog:gc");
  }

  @BeforeAll
  void storeLargeGraph() {
    Loader.store(server, "Large", LARGE);
  }

  @AfterEach
  void keepsAnswering() {
    assertThat(value("MATCH (n:Large) RETURN count(n)").asInt()).isEqualTo(LARGE.nodes());
  }

  @Test
  void refusesAnOversizedJobBeforeReadingAnything() {
    assertThatThrownBy(
            () ->
                row(
                    "CALL elli.stats({k: 1000, effort: 'strong', nodeLabels: 'Large', jobId:"
                        + " 'oversized'})"))
        .isInstanceOf(ClientException.class)
        .hasMessageMatching("This job needs \\d+ [MG]iB of memory.* 512 MiB heap.* lower `k`.*");

    row("CALL elli.stats({k: 2, nodeLabels: 'Small', jobId: 'modest'})");
    patiently().until(() -> server.log().contains("[modest] projection"));
    assertThat(server.log()).doesNotContain("[oversized] projection");
  }

  /** What a large transaction held stays in the old generation long after its commit. */
  @Test
  void takesNoGarbageForLiveDataAndForcesNoCollection() {
    for (int count : new int[] {180_000, 190_000, 200_000}) {
      server.query(
          "UNWIND range(1, $count) AS i CREATE (:Bulk {i: i, name: 'node ' + i})",
          Map.of("count", count));
      assertThat(value("CALL elli.stats({k: 2, nodeLabels: 'Small'}) YIELD communityCount").asInt())
          .isEqualTo(2);
    }
    assertThat(server.log())
        .contains("Pause Young")
        .doesNotContain("Diagnostic Command", "System.gc()");
  }

  @Test
  void eightJobsBesideOtherWritersEndRightOrRefused() {
    Value expected = value("CALL elli.stats({" + KEYS + "}) YIELD clusters");
    AtomicBoolean done = new AtomicBoolean();
    List<CompletableFuture<Integer>> writers =
        IntStream.range(0, 2).mapToObj(i -> inBackground(() -> writeUntil(done))).toList();

    List<CompletableFuture<Boolean>> jobs =
        IntStream.range(0, 8).mapToObj(i -> inBackground(() -> runs(i, expected))).toList();
    CompletableFuture.allOf(jobs.toArray(CompletableFuture[]::new))
        .whenComplete((nothing, failure) -> done.set(true))
        .join();

    assertThat(jobs).anyMatch(CompletableFuture::join);
    for (int job = 1; job < jobs.size(); job += 2) {
      assertThat(writtenSizes(job))
          .isEqualTo(
              jobs.get(job).join() ? expected.asList(c -> c.get("size").asLong()) : List.of());
    }
    int commits = writers.stream().mapToInt(CompletableFuture::join).sum();
    assertThat(value("MATCH (n:Large) RETURN sum(n.visits)").asInt())
        .isPositive()
        .isEqualTo(commits);
    assertThat(runs(9, expected)).as("a job once the others have given their memory back").isTrue();
  }

  /** Runs a job, a write if its number is odd, and checks the result or the refusal. */
  private boolean runs(int job, Value expected) {
    String call =
        job % 2 == 1
            ? "elli.write({%s, writeProperty: 'job%d'})".formatted(KEYS, job)
            : "elli.stats({%s})".formatted(KEYS);
    try {
      assertThat(value("CALL " + call + " YIELD clusters")).isEqualTo(expected);
      return true;
    } catch (Neo4jException refusal) {
      // In ELLI's words, or in Neo4j's if its limit is reached outside the procedure.
      assertThat(refusal).hasMessageFindingMatch("^This job needs|threshold reached");
      return false;
    }
  }

  private List<Object> writtenSizes(int job) {
    return value(
            """
            MATCH (n:Large) WHERE n.job%d IS NOT NULL
            WITH n.job%1$d AS id, count(*) AS size ORDER BY id RETURN collect(size)
            """
                .formatted(job))
        .asList();
  }

  /** Changes the nodes that the jobs write to, and adds others. Returns how often it committed. */
  private int writeUntil(AtomicBoolean done) {
    String visit =
        """
        MATCH (n:Large) WITH n SKIP $skip LIMIT 1
        SET n.visits = coalesce(n.visits, 0) + 1
        CREATE (n)<-[:SAW]-(:Visitor)
        """;
    int commits = 0;
    try (Session session = server.driver().session()) {
      while (!done.get()) {
        Map<String, Object> skip = Map.of("skip", commits * 79L % 1000);
        session.executeWriteWithoutResult(writing -> writing.run(visit, skip).consume());
        commits++;
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(50));
      }
    }
    return commits;
  }

  /** Left alone, ten thousand restarts of k-means would take many minutes. */
  @Test
  void stopsTheJobOfAClientThatHasGone() {
    String endless =
        "CALL elli.stats({%s, objective: 'paper', grouping: 'kmeans', restarts: 10000, jobId: 'dropped'})"
            .formatted(KEYS);
    CompletableFuture<?> job;
    try (Driver client = server.connect(AuthTokens.basic(Neo4jServer.USER, PASSWORD))) {
      job = inBackground(() -> client.session().run(endless).list());
      patiently().until(() -> job.isDone() || server.log().contains("[dropped] grouping"));
      assertThat(runningJobs()).isOne();
    }

    patiently().until(() -> runningJobs() == 0);
    assertThatThrownBy(job::join).isInstanceOf(CompletionException.class);
    assertThat(server.log()).doesNotContain("[dropped] grouping 100%");
  }

  private int runningJobs() {
    return server.query("SHOW TRANSACTIONS WHERE currentQuery STARTS WITH 'CALL elli.'").size();
  }
}
