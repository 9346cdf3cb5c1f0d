package elli.procedures;

import static org.assertj.core.api.Assertions.assertThat;

import elli.testing.Graphs;
import elli.testing.TestDatabase;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.storageengine.api.TransactionIdStore;

/** Earlier clusters, size limits and levels, on a ring of eight cliques of six. */
class KeepAndLevelsTest {
  private static final String KEEP = "writeProperty: 'c', seedProperty: 'c', keep: 'most'";

  private TestDatabase database;
  private Calls ring;

  @BeforeEach
  void store() {
    database = TestDatabase.empty();
    ring = new Calls(database, database.store(Graphs.ringOfCliques(8, 6)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        ", k: 8",
        ", k: [2, 8]",
        ", k: [2, 4, 8], pathProperty: 'p'",
        ", hierarchy: true, maxClusterSize: 6, maxK: 2"
      })
  void aRerunThatKeepsMostMovesNobodyAndCommitsNothing(String keys) {
    write(KEEP + keys);
    TransactionIdStore log = database.dependency(TransactionIdStore.class);
    long committed = log.getLastCommittedTransactionId();

    assertThat(write(KEEP + keys))
        .containsEntry("movedCount", 0L)
        .containsEntry("communityCount", 8L);

    assertThat(log.getLastCommittedTransactionId()).isEqualTo(committed);
  }

  @Test
  void mostMovesAMisplacedNodeAndAllLeavesIt() {
    database.query("MATCH (n) SET n.old = 10 + CASE n.index WHEN 2 THEN 4 ELSE n.index / 6 END");
    database.query("MATCH (n {index: 9}) REMOVE n.old");

    assertThat(write("writeProperty: 'all', seedProperty: 'old', keep: 'all'"))
        .containsEntry("movedCount", 0L);
    assertThat(write("writeProperty: 'most', seedProperty: 'old', keep: 'most'"))
        .containsEntry("movedCount", 1L);

    assertThat(ring.stored("all")).startsWith(10L, 10L, 14L).element(9).isEqualTo(11L);
    assertThat(ring.stored("most")).startsWith(10L, 10L, 10L).element(9).isEqualTo(11L);
  }

  @Test
  void aFairRepresentativeStaysUnderItsOwnName() {
    database.query("MATCH (n) SET n.c = n.index / 6, n.lead = n.index % 6 = 3");
    List<Object> flags = ring.stored("lead");

    write(KEEP + ", representativeProperty: 'lead'");

    assertThat(ring.stored("lead")).isEqualTo(flags);
  }

  @Test
  void whereNothingIsEmbeddedThereIsNoAffinityOrSpectrum() {
    assertThat(write("k: 8, writeProperty: 'c'")).containsEntry("movedCount", null);

    assertThat(write(KEEP)).containsEntry("eigenvalues", List.of()).containsEntry("gapRatio", null);
    assertThat(database.query("CALL elli.stream({seedProperty: 'c', keep: 'all'})"))
        .hasSize(48)
        .allSatisfy(
            row ->
                assertThat(row)
                    .containsEntry("affinity", null)
                    .containsEntry("communityPath", List.of(row.get("communityId"))));
  }

  @Test
  void theIdsOfEveryLevelComeFromTheEarlierPath() {
    database.query("MATCH (n) SET n.c = n.index / 6, n.cPath = [70 + n.index / 24, n.index / 6]");
    List<Object> paths = ring.stored("cPath");

    write(KEEP + ", k: [2, 8]");

    assertThat(ring.stored("cPath")).containsExactlyElementsOf(paths);
  }

  @Test
  void writesTheStreamedPathAndRemovesItWhenLevelsAreNoLongerAskedFor() {
    assertThat(write("k: [2, 8], writeProperty: 'c'"))
        .containsEntry("nodePropertiesWritten", 4 * 48L);
    assertThat(
            database.row(
                """
                CALL elli.stream({k: [2, 8]}) YIELD node, communityId, communityPath
                WHERE node.cPath = communityPath AND communityPath[1] = communityId
                RETURN count(*) AS nodes, count(DISTINCT communityPath[0]) AS top
                """))
        .isEqualTo(Map.of("nodes", 48L, "top", 2L));
    database.query("MATCH (n {index: 0}) SET n.cPath = '/the/users/own'");

    write("k: 8, writeProperty: 'c'");

    assertThat(ring.stored("cPath"))
        .startsWith("/the/users/own")
        .containsOnly("/the/users/own", null);
  }

  @Test
  void aFlatWriteLeavesAnInputThatIsNamedLikeAPath() {
    database.query("MATCH (n) SET n.cPath = [1 + n.index / 24 * 9, 5]");

    write("k: 2, writeProperty: 'c', vectorProperty: 'cPath', neighbors: 1");

    assertThat(ring.stored("cPath")).doesNotContainNull();
  }

  @Test
  void sizesStayWithinTheLimits() {
    assertThat(
            Calls.<Map<String, Object>>get(
                write("k: 3, minClusterSize: 16, writeProperty: 'c'"), "communityDistribution"))
        .containsEntry("min", 16L);
    assertThat(
            Calls.<Map<String, Object>>get(
                write("k: 3, maxClusterSize: 16, writeProperty: 'c'"), "communityDistribution"))
        .containsEntry("max", 16L);
  }

  @Test
  void saysHowClearTheStructureIsAndWhatSpeaksForEachK() {
    database.query("MATCH (n) SET n.mixed = n.index % 2");

    assertThat(write("k: 8, writeProperty: 'c'")).containsEntry("structure", "clear");
    assertThat(ring.row("elli.evaluate", "communityProperty", "c"))
        .containsEntry("structure", "clear");
    assertThat(ring.row("elli.evaluate", "communityProperty", "mixed"))
        .containsEntry("structure", "none");
    assertThat(
            database.row(
                "CALL elli.spectrum({maxK: 12}) YIELD k, evidence WHERE evidence > 0 RETURN k ORDER"
                    + " BY evidence DESC LIMIT 1"))
        .containsEntry("k", 8L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"fast", "normal", "strong"})
  void everyEffortFindsTheCliquesAndOnlyFastHasNoBounds(String effort) {
    Map<String, Object> row = write("k: 8, writeProperty: 'c', effort: '" + effort + "'");

    assertThat(ring.stored("c"))
        .isEqualTo(LongStream.range(0, 48).map(node -> node / 6).boxed().toList());
    assertThat(row.get("conductanceLowerBound") == null).isEqualTo(effort.equals("fast"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          keep: 'most'                            | needs a `seedProperty`
          k: []                                   | empty list
          k: [8, 2]                               | must rise
          k: [2, 'auto']                          | rising list of integers
          k: [2, null]                            | rising list of integers
          k: [2, 99999999999]                     | from 1 to 40000
          k: 2, maxClusterSize: 10                | `k`
          k: [2, 4], pathProperty: 'c'            | both name the property `c`
          k: 2, hierarchy: true, objective: 'paper' | cannot build a `hierarchy`
          k: 2, effort: 'fast', objective: 'paper' | cannot coarsen the graph
          """)
  void refusesWhatHasNoMeaningAndWritesNothing(String keys, String message) {
    assertThat(database.error("CALL elli.write({writeProperty: 'c', " + keys + "})"))
        .contains(message);
    assertThat(ring.stored("c")).containsOnlyNulls();
  }

  private Map<String, Object> write(String keys) {
    return database.row("CALL elli.write({" + keys + "})");
  }
}
