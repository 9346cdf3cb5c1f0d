package elli.procedures;

import static elli.procedures.Calls.get;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import elli.testing.Graphs;
import elli.testing.TestDatabase;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class ReadingModesTest {
  /** A clique of five in a ring has a volume of 22, of which 2 leave it. */
  private static final double CONDUCTANCE = 2.0 / 22;

  private static TestDatabase database;
  private static Calls ring;

  @BeforeAll
  static void storeFourCliquesAndAnIsolatedNode() {
    database = TestDatabase.empty();
    ring = new Calls(database, database.store(Graphs.ringOfCliques(4, 5)));
    database.query("MATCH (n) SET n.clique = n.index / 5, n.half = toString(n.index / 10)");
    database.query("CREATE (:" + ring.label() + " {index: 20})");
  }

  @Test
  void streamGivesARowPerNode() {
    List<Map<String, Object>> rows =
        database.query(
            """
            CALL elli.stream({k: 4, includeEmbedding: true})
            YIELD node, communityId, representative, conductance, affinity, embedding
            RETURN * ORDER BY node.index
            """);

    assertThat(rows).hasSize(21).filteredOn(row -> (boolean) row.get("representative")).hasSize(4);
    for (int index = 0; index < 20; index++) {
      Map<String, Object> row = rows.get(index);
      assertThat(row).containsEntry("communityId", index / 5L);
      assertThat((double) row.get("conductance")).isCloseTo(CONDUCTANCE, within(1e-12));
      assertThat((double) row.get("affinity")).isBetween(0.8, 1 + 1e-9);
      assertThat(Calls.<List<Double>>get(row, "embedding")).hasSize(4);
    }
    assertThat(rows.get(20))
        .containsEntry("communityId", null)
        .containsEntry("representative", false)
        .containsEntry("conductance", null)
        .containsEntry("affinity", null)
        .containsEntry("embedding", null);
  }

  @Test
  void statsSumsTheClustersUp() {
    Map<String, Object> row = ring.row("elli.stats", "K", "Auto", "jobId", "mine", "maxK", 8);

    assertThat(row)
        .containsEntry("communityCount", 4L)
        .containsEntry("nodeCount", 21L)
        .containsEntry("relationshipCount", 44L)
        .containsEntry("componentCount", 2L)
        .containsEntry("unassignedCount", 1L)
        .containsEntry("didConverge", true);
    assertThat(Calls.<Map<String, Object>>get(row, "communityDistribution"))
        .containsEntry("p50", 5L)
        .containsEntry("p999", 5L)
        .containsEntry("mean", 5.0);
    assertThat(Calls.<Map<String, Object>>get(row, "diagnostics"))
        .containsEntry("reader", "kernel")
        .containsKeys("kernel", "regularization", "stageMillis");
    assertThat(Calls.<Map<String, Object>>get(row, "configuration"))
        .containsEntry("k", "auto")
        .containsEntry("objective", "communities")
        .containsEntry("jobId", "mine");
    for (Map<String, Object> cluster : Calls.<List<Map<String, Object>>>get(row, "clusters")) {
      String clique = "MATCH (n) WHERE elementId(n) = $representative RETURN n.clique AS id";
      assertThat(database.row(clique, cluster)).containsEntry("id", cluster.get("communityId"));
    }
  }

  @Test
  void theReturnedConfigurationRunsAgain() {
    Map<String, Object> first = ring.row("elli.stats", "k", 4, "grouping", "SPA");

    Map<String, Object> second =
        database.row(
            "CALL elli.stats($configuration)", Map.of("configuration", first.get("configuration")));

    assertThat(second.get("configuration")).isEqualTo(first.get("configuration"));
  }

  @Test
  void spectrumSuggestsThePlantedK() {
    List<Map<String, Object>> rows = database.query("CALL elli.spectrum({maxK: 8})");

    assertThat(rows).last().satisfies(row -> assertThat(row).containsEntry("k", 8L));
    assertThat(rows)
        .filteredOn(row -> (boolean) row.get("suggested"))
        .extracting(row -> row.get("k"))
        .containsExactly(4L);
  }

  @Test
  void evaluateScoresAnyPropertyAgainstAnother() {
    Map<String, Object> alone = ring.row("elli.evaluate", "communityProperty", "clique");
    Map<String, Object> compared =
        ring.row("elli.evaluate", "communityProperty", "half", "truthProperty", "clique");

    assertThat(alone)
        .containsEntry("communityCount", 4L)
        .containsEntry("unassignedCount", 1L)
        .containsEntry("maxConductance", CONDUCTANCE)
        .containsEntry("nmi", null);
    assertThat((double) alone.get("modularity")).isCloseTo(0.75 - CONDUCTANCE, within(1e-12));
    assertThat(compared).containsEntry("communityCount", 2L).containsEntry("accuracy", 0.5);
  }

  @Test
  void seedsDecideTheIds() {
    database.query("MATCH (n) SET n.earlier = 40 - 10 * n.clique");

    assertThat(ring.streamed("k", 4, "seedProperty", "earlier"))
        .startsWith(40L, 40L, 40L, 40L, 40L, 30L)
        .endsWith(10L, (Object) null);
    assertThat(ring.error("elli.stats", "k", 4, "seedProperty", "half")).contains("toInteger");
  }

  @Test
  void estimatesGrowWithTheGraphAndWithWriting() {
    Map<String, Object> stored = ring.row("elli.stats.estimate", "k", 4);
    long stats = planned("elli.stats.estimate", "k", 4);
    long write = planned("elli.write.estimate", "k", 4, "writeProperty", "c");

    assertThat(stored).containsEntry("nodeCount", 21L).containsEntry("relationshipCount", 44L);
    assertThat((String) stored.get("treeView")).contains("reading", "computing");
    assertThat(stats).isGreaterThan(get(stored, "bytesMax")).isLessThan(write);
    assertThat(planned("elli.stream.estimate", "k", 100)).isGreaterThan(stats);
    assertThat(planned("elli.spectrum.estimate", "maxK", 100)).isGreaterThan(stats);
    assertThat(planned("elli.evaluate.estimate", "communityProperty", "c")).isLessThan(stats);
    assertThat(planned("elli.write.estimate", "k", 4, "writeProperty", "c", "batchSize", 1000))
        .as("batches add only what a write remembers of each node")
        .isBetween(stats, stats + 40 * 1_000_000);
  }

  private static long planned(String procedure, Object... entries) {
    Map<String, Object> config = get(ring.with(entries), "config");
    config.putAll(Map.of("nodeCount", 1_000_000, "relationshipCount", 2_000_000));
    return get(
        database.row("CALL " + procedure + "($config)", Map.of("config", config)), "bytesMax");
  }

  @Test
  void aMissedToleranceIsNeverHidden() {
    Calls path = new Calls(database, database.store(Graphs.path(3000)));
    try {
      Map<String, Object> row =
          path.row("elli.write", "k", 4, "maxIterations", 2, "writeProperty", "c");

      assertThat(row)
          .containsEntry("didConverge", false)
          .containsEntry("nodePropertiesWritten", 0L);
      assertThat(Calls.<List<String>>get(row, "warnings"))
          .anyMatch(text -> text.contains("converge"));
      assertThat(path.stored("c")).containsOnlyNulls();
      assertThat(path.error("elli.stream", "k", 4, "maxIterations", 2))
          .contains("did not converge");
    } finally {
      database.query("MATCH (n:" + path.label() + ") DETACH DELETE n");
    }
  }
}
