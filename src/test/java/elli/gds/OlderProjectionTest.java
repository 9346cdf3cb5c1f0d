package elli.gds;

import static org.assertj.core.api.Assertions.assertThat;

import elli.testing.Graphs;
import elli.testing.TestDatabase;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A write from a catalog graph to a database that has changed since. */
class OlderProjectionTest {
  private final TestDatabase database = Catalog.withGds();
  private final Catalog graph =
      new Catalog(
          database, database.store(Graphs.ringOfCliques(4, 5)), UUID.randomUUID().toString());

  private Map<String, Object> write(String keys) {
    return graph.row("CALL gds.elli.write($name, {writeProperty: 'c', " + keys + "})");
  }

  /** To GDS, a node that changes its label is the same as a stranger with a reused id. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "CALL gds.graph.project($name, $label, 'LINK')",
        "CALL gds.graph.project($name, {Renamed: {label: $label}}, 'LINK')",
        "MATCH (a:Own)-->(b) RETURN gds.graph.project($name, a, b, {sourceNodeLabels: labels(a),"
            + " targetNodeLabels: labels(b)})"
      })
  void skipsAndCountsNodesThatLackTheirLabelAndFindsOtherRepresentatives(String projection) {
    graph.query("CALL elli.write({nodeLabels: $label, k: 4, writeProperty: 'earlier'})");
    graph.query(projection);
    graph.query(
        "MATCH (n:Own {earlierRepresentative: true}) REMOVE n:Own SET n:OwnStranger, n.c = 'mine'");
    graph.query("MATCH (n:Own) WITH n LIMIT 1 DETACH DELETE n");

    Map<String, Object> row = write("k: 4");

    assertThat(row).containsEntry("skippedCount", 5L).containsEntry("nodePropertiesWritten", 45L);
    assertThat(row.get("warnings").toString()).contains("5 nodes", "Project the graph");
    assertThat(
            graph.query("MATCH (n:OwnStranger {c: 'mine'}) WHERE n.cConductance IS NULL RETURN n"))
        .hasSize(4);
    assertThat(graph.query("MATCH (n:Own {cRepresentative: true}) RETURN n.c AS c"))
        .hasSize(4)
        .doesNotHaveDuplicates();
  }

  @Test
  void aLabelThatTheProjectionMadeUpIsNotAskedFor() {
    graph.query("CREATE (:OwnElsewhere)");
    graph.query(
        "MATCH (a:Own)-->(b) WITH a, b, $label + 'Elsewhere' AS label RETURN"
            + " gds.graph.project($name, a, b, {sourceNodeLabels: label, targetNodeLabels:"
            + " label})");

    assertThat(write("k: 4")).containsEntry("skippedCount", 0L);
  }

  @Test
  void nodesOfAnotherKindKeepTheirValuesAndForeignValuesRefuseTheWrite() {
    graph.query("CREATE (:OwnTicket {c: 'billing'})");
    graph.query("CALL gds.graph.project($name, [$label, $label + 'Ticket'], 'LINK')");

    write("k: 4");

    assertThat(graph.row("MATCH (n:OwnTicket) RETURN n.c")).containsValue("billing");
    graph.query("MATCH (n:Own {index: 3}) SET n.c = 'mine'");
    assertThat(graph.error("CALL gds.elli.write($name, {k: 4, writeProperty: 'c'})"))
        .contains("'mine'", "`overwrite`");
    assertThat(write("k: 4, overwrite: true")).containsEntry("nodePropertiesWritten", 60L);
  }

  @Test
  void anIdThatChangedSinceItWasProjectedIsNotSetBack() {
    graph.query("MATCH (n:Own) WHERE n.index > 0 SET n.c = n.index / 5");
    graph.project("'LINK'", "{nodeProperties: {c: {defaultValue: -1}}}");
    graph.query("MATCH (n:Own {index: 7}) SET n.c = 3");

    for (int run = 0; run < 2; run++) {
      assertThat(write("seedProperty: 'c', keep: 'all'")).containsEntry("skippedCount", 1L);
    }

    assertThat(graph.row("MATCH (n:Own {index: 7}) RETURN n.c")).containsValue(3L);
    assertThat(graph.row("MATCH (n:Own {index: 0}) RETURN n.c")).containsValue(0L);
  }

  @Test
  void idsThatWereMutatedReplaceTheStoredOnes() {
    graph.query("MATCH (n:Own) SET n.c = 9");
    graph.project("'LINK'").query("CALL gds.elli.mutate($name, {k: 4, mutateProperty: 'c'})");

    assertThat(write("seedProperty: 'c', keep: 'all'")).containsEntry("skippedCount", 0L);
  }

  @Test
  void keepingAllIsRefusedWhereOnlyUnselectedNodesHaveIds() {
    graph.query("MATCH (n:Own) WHERE n.index < 10 SET n.c = n.index / 5");
    graph.query("MATCH (n:Own) WHERE n.index >= 10 SET n:OwnNew");
    String keys = "{k: 2, seedProperty: 'c', keep: 'all', %s}";
    graph.query(
        "CALL gds.graph.project($name, [$label, $label + 'New'], 'LINK', {nodeProperties: 'c'})");

    assertThat(
            graph.error(
                "CALL gds.elli.stats($name, " + keys.formatted("nodeLabels: $label + 'New'") + ")"))
        .contains("is not selected");

    graph.query("CALL gds.graph.drop($name)");
    graph.query(
        "CALL gds.graph.project($name, $label + 'New', 'LINK', {nodeProperties: {c: {defaultValue:"
            + " -1}}})");
    assertThat(
            graph.error("CALL gds.elli.write($name, " + keys.formatted("writeProperty: 'c'") + ")"))
        .contains("is not selected");
  }

  @ParameterizedTest
  @ValueSource(strings = {"stats($name, {k: 4})", "write($name, {k: [2, 4], writeProperty: 'c'})"})
  void aReturnedConfigurationGivesTheSameResult(String call) {
    graph.project("'LINK'");

    assertThat(
            graph.row(
                ("CALL gds.elli.%s YIELD clusters AS first, configuration CALL gds.elli.%s($name,"
                        + " configuration) YIELD clusters RETURN clusters = first")
                    .formatted(call, call.substring(0, 5))))
        .containsValue(true);
  }
}
