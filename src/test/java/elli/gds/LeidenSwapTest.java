package elli.gds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.list;

import elli.graph.GraphBuilder;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Queries written for {@code gds.leiden} run with the name swapped and {@code k} added. */
class LeidenSwapTest {
  private static Catalog graph;

  @BeforeAll
  static void project() {
    graph = Catalog.untidy().project(Catalog.UNDIRECTED);
  }

  @Test
  void takesTheKeysAndColumnsOfALeidenQuery() {
    String query =
        """
        CALL gds.leiden.stream($name, {
          nodeLabels: [$label], relationshipTypes: ['*'], relationshipWeightProperty: 'weight',
          randomSeed: 19, concurrency: 1, tolerance: 0.0001, maxLevels: 5, gamma: 1.0, theta: 0.01,
          consecutiveIds: true, includeIntermediateCommunities: false, minCommunitySize: 2,
          sudo: true, jobId: 'swap', logProgress: false})
        YIELD nodeId, communityId
        RETURN count(gds.util.asNode(nodeId).index) AS nodes, count(DISTINCT communityId) AS k
        """;

    assertThat(graph.row(query)).containsKeys("nodes", "k");
    assertThat(graph.row(query.replace("leiden.stream($name, {", "elli.stream($name, {k: 4,")))
        .isEqualTo(Map.of("nodes", Catalog.NODES - 1L, "k", 4L));
  }

  @Test
  void warnsOfKeysThatOnlyTuneLeiden() {
    assertThat(graph.row("CALL gds.elli.stats($name, {k: 4, gamma: 2})").get("warnings"))
        .asInstanceOf(list(String.class))
        .anyMatch(warning -> warning.startsWith("`gamma` has no effect"));
  }

  @Test
  void leavesOutClustersUnderTheMinimumSize() {
    long largest =
        (Long)
            graph
                .row(
                    "CALL gds.elli.stats($name, {k: 7}) YIELD clusters RETURN clusters[0].size AS"
                        + " size")
                .get("size");
    String keys = "k: 7, minCommunitySize: " + largest;
    graph.query("CALL gds.elli.write($name, {writeProperty: 'big', " + keys + "})");

    List<Map<String, Object>> rows =
        graph.query("CALL gds.elli.stream($name, {" + keys + "}) YIELD nodeId, communityId");

    assertThat(rows)
        .hasSizeBetween((int) largest, Catalog.NODES - 2)
        .containsExactlyInAnyOrderElementsOf(
            graph.query(
                "MATCH (n:Own) WHERE n.big IS NOT NULL RETURN id(n) AS nodeId, n.big AS"
                    + " communityId"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          stream   | k: 4
          stats    | k: 4, relationshipWeightProperty: 'weight'
          write    | k: 4, writeProperty: 'c'
          spectrum | maxK: 9
          """)
  void estimatesACatalogGraphAndOneOfTheSameCounts(String form, String keys) {
    String columns = " YIELD nodeCount, relationshipCount, bytesMin, bytesMax";
    Map<String, Object> estimate =
        graph.row("CALL gds.elli.%s.estimate($name, {%s})%s".formatted(form, keys, columns));
    long links = (Long) graph.row("MATCH (:Own)-[r]->() RETURN count(r) AS n").get("n");
    String counts = "nodeCount: " + Catalog.NODES + ", relationshipCount: " + links;

    Map<String, Object> planned =
        graph.row("CALL gds.elli.%s.estimate({%s}, {%s})%s".formatted(form, counts, keys, columns));

    assertThat(planned)
        .isEqualTo(
            graph.row("CALL elli.%s.estimate({%s, %s})%s".formatted(form, keys, counts, columns)));
    assertThat(estimate)
        .containsEntry("nodeCount", (long) Catalog.NODES)
        .containsEntry("relationshipCount", links);
    // Reading the catalog takes the same builder as reading the store, and no scan buffers.
    assertThat((Long) estimate.get("bytesMax"))
        .isBetween(
            GraphBuilder.peakBytes(Catalog.NODES, links, false), (Long) planned.get("bytesMax"));
  }

  @Test
  void estimatesMoreForWritingToNodesThatHoldMuch() {
    Catalog heavy = Catalog.untidy().project("'LINK'");
    String estimate = "CALL gds.elli.write.estimate($name, {k: 2, writeProperty: 'c'})";
    long before = (Long) heavy.row(estimate).get("bytesMax");

    heavy.query("MATCH (n:Own) SET n.vector = [i IN range(1, 2000) | i / 7.0]");

    assertThat((Long) heavy.row(estimate).get("bytesMax")).isGreaterThan(before);
  }

  @Test
  void estimatesInTheColumnsOfGds() {
    assertThat(graph.row("CALL gds.elli.mutate.estimate($name, {k: 4, mutateProperty: 'c'})"))
        .containsOnlyKeys(graph.row("CALL gds.leiden.stream.estimate($name, {})").keySet());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{nodeProjection: $label, relationshipProjection: 'LINK'}",
        "{nodeProjection: {A: {label: $label}}, relationshipProjection: {R: {type: 'LINK'}}}",
        "{nodeProjection: '*', relationshipProjection: '*', nodeCount: 241, relationshipCount: 9}"
      })
  void estimatesAGraphThatIsNotProjectedYet(String planned) {
    assertThat(
            graph.row(
                "CALL gds.elli.mutate.estimate("
                    + planned
                    + ", {k: 4, mutateProperty: 'c', nodeLabels: 'A'})"))
        .containsEntry("nodeCount", (long) Catalog.NODES);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        """
        nodeProjection: {A: {label: $label, properties: {early: {property: 'index'}}}},
        relationshipProjection: {R: {type: 'LINK', properties: {cost: {property: 'weight'}}}}
        """,
        """
        nodeProjection: $label, nodeProperties: [{early: 'index'}], relationshipProjection: 'LINK',
        relationshipProperties: {cost: {property: '*', aggregation: 'COUNT'}}
        """
      })
  void estimatesAPlannedGraphByTheAliasesOfItsProperties(String planned) {
    String keys = "relationshipWeightProperty: 'cost', seedProperty: 'early'";
    graph.row("CALL gds.leiden.stream.estimate({%s}, {%s})".formatted(planned, keys));

    assertThat(
            graph.row("CALL gds.elli.stream.estimate({%s}, {k: 4, %s})".formatted(planned, keys)))
        .isEqualTo(
            graph.row(
                """
                CALL elli.stream.estimate({k: 4, nodeLabels: $label, relationshipTypes: 'LINK',
                  relationshipWeightProperty: 'weight', seedProperty: 'index'})
                """));
  }

  @Test
  void estimatesAWeightedGraphThatIsNotEvenStored() {
    assertThat(
            graph.row(
                """
                CALL gds.elli.stats.estimate({nodeCount: 1000000, relationshipCount: 5000000},
                  {k: 8, relationshipWeightProperty: 'unheardOf', seedProperty: 'nor this'})
                """))
        .containsEntry("relationshipCount", 5_000_000L);
  }

  @Test
  void refusesToEstimateWhatIsNoGraph() {
    assertThat(graph.error("CALL gds.elli.stats.estimate(7, {k: 2})")).contains("name or a map");
    assertThat(graph.error("CALL gds.elli.stats.estimate({}, {k: 2})")).contains("`nodeCount`");
  }
}
