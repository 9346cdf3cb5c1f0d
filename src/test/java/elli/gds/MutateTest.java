package elli.gds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import elli.testing.Shared;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MutateTest {
  @Test
  void gdsGivesOurScoresOnEmailEuCoreAsPublished() {
    Catalog graph = Catalog.of(Shared.graph("email-eu-core")).project(Catalog.UNDIRECTED);

    assertGdsAgrees(graph, 42, ", objective: 'paper'", "");
  }

  @Test
  void gdsGivesOurScoresOnEmailEuCoreWithTheDefaultObjectiveAndEveryNodeInACluster() {
    Catalog graph = Catalog.of(Shared.graph("email-eu-core")).project(Catalog.UNDIRECTED);

    assertGdsAgrees(graph, 42, ", minComponentSize: 1", "");
  }

  @Test
  void gdsGivesOurScoresOnEmailEuCoreWithItsLoopOnlyNodesSetAside() {
    Catalog graph = Catalog.of(Shared.graph("email-eu-core")).project(Catalog.UNDIRECTED);

    assertGdsAgrees(graph, 42, "", "");

    assertThat(graph.property("c")).containsValue(Long.MIN_VALUE);
  }

  @Test
  void gdsGivesOurScoresOnAWeightedGraphWithLoops() {
    Catalog graph = Catalog.untidy().project(Catalog.UNDIRECTED);

    assertGdsAgrees(graph, 4, "", ", relationshipWeightProperty: 'weight'");
  }

  @Test
  void gdsGivesOurScoresWhereTheProjectionListsALoopOnce() {
    Catalog graph =
        Catalog.untidy().project("{LINK: {orientation: 'UNDIRECTED', aggregation: 'SINGLE'}}");

    assertGdsAgrees(graph, 4, "", "");
  }

  private static void assertGdsAgrees(Catalog graph, int k, String ourKeys, String sharedKeys) {
    Map<String, Object> summary =
        graph.row(
            "CALL gds.elli.mutate($name, {k: %d, mutateProperty: 'c'%s%s})"
                .formatted(k, ourKeys, sharedKeys));

    assertSameConductances(graph, summary, sharedKeys);
    assertSameModularity(graph, summary, sharedKeys);
  }

  @SuppressWarnings("unchecked")
  private static void assertSameConductances(
      Catalog graph, Map<String, Object> summary, String keys) {
    Map<Object, Double> theirs = new HashMap<>();
    graph
        .query("CALL gds.conductance.stream($name, {communityProperty: 'c'" + keys + "})")
        .forEach(row -> theirs.put(row.get("community"), (Double) row.get("conductance")));

    assertThat((List<Map<String, Object>>) summary.get("clusters"))
        .hasSize(theirs.size())
        .allSatisfy(
            cluster ->
                assertThat((Double) cluster.get("conductance"))
                    .isCloseTo(theirs.get(cluster.get("communityId")), within(1e-9)));
  }

  private static void assertSameModularity(
      Catalog graph, Map<String, Object> summary, String keys) {
    Map<String, Object> theirs =
        graph.row("CALL gds.modularity.stats($name, {communityProperty: 'c'" + keys + "})");

    assertThat((Double) summary.get("modularity"))
        .isCloseTo((Double) theirs.get("modularity"), within(1e-9));
  }

  @Test
  void carriesHowSureEachNodeIsAsTheStreamHasIt() {
    Catalog graph = Catalog.untidy().project("'LINK'");
    graph.query(
        "CALL gds.elli.mutate($name, {k: 4, mutateProperty: 'c', confidenceProperty: 'sure',"
            + " membershipsProperty: 'homes', outlierProperty: 'odd'})");
    graph.query("CALL gds.graph.nodeProperties.write($name, ['sure', 'homes', 'odd'])");

    Map<String, Object> row =
        graph.row(
            """
            CALL gds.elli.stream($name, {k: 4}) YIELD nodeId, confidence, memberships, outlierScore
            WITH *, gds.util.asNode(nodeId) AS n
            WHERE n.sure = confidence AND n.odd = outlierScore
              AND n.homes = [m IN memberships | m.communityId]
            RETURN count(*) AS same, min(confidence) AS least
            """);
    assertThat(row).containsEntry("same", Catalog.NODES - 1L);
    assertThat((Double) row.get("least")).isLessThan(0.9);
    assertThat(graph.property("sure")).containsValue(Double.NaN);
  }

  @Test
  void levelsAddAPathThatALaterCallKeeps() {
    Catalog graph = Catalog.untidy().project("'LINK'");
    graph.query("CALL gds.elli.mutate($name, {k: [2, 4], mutateProperty: 'c'})");

    assertThat(
            graph.row(
                "CALL gds.elli.write($name, {k: [2, 4], seedProperty: 'c', keep: 'most',"
                    + " writeProperty: 'w'})"))
        .containsEntry("movedCount", 0L);

    graph.query("CALL gds.graph.nodeProperties.write($name, 'cPath')");
    assertThat(
            graph.query(
                "MATCH (n:Own) WHERE coalesce(n.cPath, []) <> coalesce(n.wPath, []) RETURN n"))
        .isEmpty();
    assertThat(
            graph.row(
                "CALL elli.evaluate({nodeLabels: $label, communityProperty: 'cPath', level: 0})"))
        .containsEntry("communityCount", 2L)
        .containsEntry("unassignedCount", 1L);
    assertThat((Long) graph.row("CALL gds.graph.list($name) YIELD sizeInBytes").get("sizeInBytes"))
        .isPositive();
  }

  @Test
  void falseLeavesAPropertyOut() {
    Catalog graph = Catalog.untidy().project("'LINK'");

    assertThat(
            graph.row(
                "CALL gds.elli.mutate($name, {k: 4, mutateProperty: 'c', representativeProperty:"
                    + " false})"))
        .containsEntry("nodePropertiesWritten", 2L * Catalog.NODES);

    assertThat(graph.property("cConductance")).hasSize(Catalog.NODES);
    assertThat(graph.error("CALL gds.graph.nodeProperty.stream($name, 'cRepresentative')"))
        .contains("cRepresentative");
  }

  @Test
  void nodesSetAsideSeedLeidenAndStayUnassignedOnceWritten() {
    Catalog graph = Catalog.untidy().project(Catalog.UNDIRECTED);
    graph.query("CALL gds.elli.mutate($name, {k: 9, mutateProperty: 'c'})");

    assertThat(graph.query("CALL gds.leiden.stream($name, {seedProperty: 'c'})"))
        .hasSize(Catalog.NODES);

    graph.query("CALL gds.graph.nodeProperties.write($name, 'c')");
    for (String none : List.of("n.c", "-1", "-9223372036854775808")) {
      graph.query("MATCH (n:Own {index: 240}) SET n.c = " + none);
      assertThat(graph.row("CALL elli.evaluate({nodeLabels: $label, communityProperty: 'c'})"))
          .containsEntry("communityCount", 9L)
          .containsEntry("unassignedCount", 1L);
      assertThat(graph.query("CALL elli.summary({nodeLabels: $label, communityProperty: 'c'})"))
          .hasSize(9);
      assertThat(graph.row("CALL elli.stats({nodeLabels: $label, seedProperty: 'c', keep: 'all'})"))
          .containsEntry("communityCount", 9L)
          .containsEntry("movedCount", 0L);
    }
  }

  @Test
  void addsWhatStreamReturnsToTheSelectedLabelOnly() {
    Catalog graph = Catalog.untidy();
    String part = graph.label() + "Part";
    graph.query("MATCH (n:Own) WHERE n.index % 3 = 0 OR n.index > 100 SET n:OwnPart");
    graph.query("CALL gds.graph.project($name, [$label, '" + part + "'], 'LINK')");
    String keys = "k: 4, nodeLabels: '" + part + "'";

    Map<String, Object> summary =
        graph.row(
            "CALL gds.elli.mutate($name, {%s, mutateProperty: 'c', conductanceProperty: 'phi'})"
                .formatted(keys));

    List<Map<String, Object>> rows = graph.query("CALL gds.elli.stream($name, {" + keys + "})");
    Map<Object, Object> ids = graph.property("c");
    Map<Object, Object> flags = graph.property("cRepresentative");
    Map<Object, Object> conductances = graph.property("phi");
    assertThat(summary).containsEntry("nodePropertiesWritten", 3L * rows.size());
    assertThat(ids).hasSameSizeAs(rows).containsValue(Long.MIN_VALUE);
    for (Map<String, Object> row : rows) {
      Object node = row.get("nodeId");
      boolean aside = row.get("communityId") == null;
      assertThat(ids.get(node)).isEqualTo(aside ? Long.MIN_VALUE : row.get("communityId"));
      assertThat(flags.get(node)).isEqualTo((Boolean) row.get("representative") ? 1L : 0L);
      assertThat(conductances.get(node)).isEqualTo(aside ? Double.NaN : row.get("conductance"));
    }
    assertThat(graph.query("MATCH (n:Own) WHERE n.c IS NOT NULL RETURN n")).isEmpty();
  }

  @Test
  void gdsCanMeasureItsPropertiesAndWriteThem() {
    Catalog graph = Catalog.untidy();
    graph.query("MATCH (n:Own {index: 240}) DELETE n");
    graph.project(Catalog.UNDIRECTED);
    graph.query("CALL gds.elli.mutate($name, {k: 4, mutateProperty: 'c'})");

    assertThat(graph.row("CALL gds.graph.list($name) YIELD sizeInBytes").get("sizeInBytes"))
        .satisfies(bytes -> assertThat((Long) bytes).isPositive());
    graph.query("CALL gds.graph.nodeProperties.write($name, ['c', 'cRepresentative'])");
    assertThat(
            graph.row(
                "MATCH (n:Own) RETURN count(DISTINCT n.c) AS k, sum(n.cRepresentative) AS flags"))
        .isEqualTo(Map.of("k", 4L, "flags", 4L));
  }

  @ParameterizedTest
  @ValueSource(strings = {"mutateProperty", "representativeProperty", "conductanceProperty"})
  void refusesAnExistingPropertyBeforeComputing(String key) {
    Catalog graph = Catalog.untidy().project("'LINK'", "{nodeProperties: 'index'}");
    String other = key.equals("mutateProperty") ? "" : ", mutateProperty: 'c'";

    // Computing would refuse this k instead.
    assertThat(
            graph.error(
                "CALL gds.elli.mutate($name, {k: 500, %s: 'index'%s})".formatted(key, other)))
        .contains("`index` already exists");
    assertThat(propertyKeys(graph)).containsExactly("index");
  }

  @Test
  void addsNothingIfTheSolverDoesNotConverge() {
    Catalog graph = Catalog.of(Catalog.longPath()).project("'LINK'");

    assertThat(
            graph.row(
                "CALL gds.elli.mutate($name, {k: 2, mutateProperty: 'c', maxIterations: 1,"
                    + " tolerance: 1e-12})"))
        .containsEntry("didConverge", false)
        .containsEntry("nodePropertiesWritten", 0L);
    assertThat(propertyKeys(graph)).isEmpty();
  }

  @Test
  void ofRacingCallsThatShareANameOneAddsAllAndTheOthersNothing() {
    Catalog graph = Catalog.untidy().project("'LINK'");
    List<CompletableFuture<String>> calls = new ArrayList<>();
    for (String key : List.of("a", "b", "c", "d")) {
      String call =
          "CALL gds.elli.mutate($name, {k: 4, mutateProperty: '%s', conductanceProperty: 'phi'})"
              .formatted(key);
      calls.add(
          CompletableFuture.runAsync(() -> graph.query(call), task -> new Thread(task).start())
              .handle((done, failure) -> failure == null ? key : failure.getMessage()));
    }
    List<String> ends = calls.stream().map(CompletableFuture::join).toList();

    List<String> winners = ends.stream().filter(end -> !end.contains("already exists")).toList();
    assertThat(winners).hasSize(1);
    assertThat(propertyKeys(graph))
        .containsExactlyInAnyOrder(winners.get(0), winners.get(0) + "Representative", "phi");
  }

  private static List<Object> propertyKeys(Catalog graph) {
    return graph
        .query(
            "CALL gds.graph.list($name) YIELD schema UNWIND keys(schema.nodes[$label]) AS key"
                + " RETURN key")
        .stream()
        .map(row -> row.get("key"))
        .toList();
  }
}
