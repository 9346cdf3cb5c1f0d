package elli.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import elli.tools.server.Release;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.neo4j.driver.AuthTokens;
import org.neo4j.driver.Driver;
import org.neo4j.driver.Record;
import org.neo4j.driver.Session;
import org.neo4j.driver.Transaction;

/** What must hold beside GDS. Between them these checks make every call into GDS that we have. */
abstract class ChecksWithGds extends ServerChecks {
  private static final String PROJECT =
      "CALL gds.graph.project('%s', {Small: {properties: 'index'}}, {LINK: {orientation:"
          + " 'UNDIRECTED', properties: {w: {defaultValue: 2.0, property: 'weight'}}}})";

  ChecksWithGds(Release release, boolean simd) {
    super(release, simd);
  }

  @Override
  void configure() throws IOException {
    setup.gds(true);
  }

  @BeforeAll
  void project() {
    server.query("MATCH (:Small)-[r]->() SET r.weight = 2.0");
    server.query(
        "MATCH (n:Small) WHERE n.index < 500 SET n:Part, n.v = [1.0 + n.index % 2 * 9, 5.0, n.index"
            + " / 500.0]");
    server.query(PROJECT.formatted("small"));
  }

  @Test
  void streamsTheClustersThatPlainJavaFinds() {
    assertThat(
            value(
                    """
                    CALL gds.elli.stream('small', {k: 5}) YIELD nodeId, communityId
                    WITH communityId ORDER BY gds.util.asNode(nodeId).index
                    RETURN collect(communityId)
                    """)
                .asList())
        .isEqualTo(expectedIds());
  }

  @Test
  void mutatesWhatGdsCanScore() {
    Record ours =
        row(
            "CALL gds.elli.mutate('small', {k: 5, relationshipWeightProperty: 'w', mutateProperty:"
                + " 'm'})");

    assertThat(
            value(
                    "CALL gds.conductance.stream('small', {communityProperty: 'm'}) YIELD"
                        + " conductance RETURN max(conductance)")
                .asDouble())
        .isCloseTo(ours.get("maxConductance").asDouble(), within(1e-9));
    assertThat(
            value("CALL gds.modularity.stats('small', {communityProperty: 'm'}) YIELD modularity")
                .asDouble())
        .isCloseTo(ours.get("modularity").asDouble(), within(1e-9));
    assertThat(
            value(
                    "CALL gds.graph.nodeProperties.stream('small', 'mRepresentative') YIELD"
                        + " propertyValue RETURN sum(propertyValue)")
                .asInt())
        .isEqualTo(5);
    assertThat(
            value(
                    "CALL gds.elli.stats('small', {k: 5, seedProperty: 'm'}) YIELD clusters RETURN"
                        + " [c IN clusters | c.size]")
                .asList())
        .isEqualTo(ours.get("clusters").asList(cluster -> cluster.get("size").asLong()));
  }

  @Test
  void mutatesAPathThatGdsCanStream() {
    row("CALL gds.elli.mutate('small', {k: [2, 5], mutateProperty: 'nested'})");

    assertThat(
            value(
                    "CALL gds.graph.nodeProperty.stream('small', 'nestedPath') YIELD propertyValue"
                        + " AS path RETURN [count(DISTINCT path[0]), count(DISTINCT path)]")
                .asList())
        .containsExactly(2L, 5L);
  }

  @Test
  void clustersTheVectorsOfOneLabel() {
    server.query("CALL gds.graph.project('parts', {Small: {}, Part: {properties: 'v'}}, 'LINK')");
    String keys = "{k: 2, nodeLabels: 'Part', vectorProperty: 'v'}) YIELD clusters";

    assertThat(value("CALL gds.elli.stats('parts', " + keys))
        .isEqualTo(value("CALL elli.stats(" + keys));
  }

  @Test
  void estimatesAndSuggestsK() {
    assertThat(
            value(
                "CALL gds.elli.mutate.estimate('small', {k: 5, mutateProperty: 'e'}) YIELD"
                    + " relationshipCount"))
        .isEqualTo(value("MATCH (:Small)-[r]->() RETURN count(r)"));
    assertThat(
            value(
                    "CALL gds.elli.spectrum('small', {maxK: 8}) YIELD k, suggested WHERE suggested"
                        + " RETURN k")
                .asInt())
        .isEqualTo(SMALL.blocks());
  }

  @Test
  void showsAUserOnlyTheirOwnGraphs() {
    server.query("CREATE USER guest SET PASSWORD 'guest password' CHANGE NOT REQUIRED");
    try (Driver guest = server.connect(AuthTokens.basic("guest", "guest password"));
        Session session = guest.session()) {
      session.run(PROJECT.formatted("theirs")).consume();

      assertThat(session.run("CALL gds.elli.stream('theirs', {k: 2})").list())
          .hasSize(SMALL.nodes());
      assertThatThrownBy(() -> session.run("CALL gds.elli.stats('small', {k: 2})").consume())
          .hasMessageContaining("Graph with name `small` does not exist");
    }
  }

  @Test
  void knowsWhatAnOlderProjectionWasMadeOf() {
    server.query(
        """
        UNWIND range(0, 8) AS i CREATE (n:Old {i: i, c: i / 4}) WITH collect(n)[..8] AS all
        UNWIND all AS a UNWIND all AS b WITH a, b WHERE a.i < b.i AND a.c = b.c CREATE (a)-[:OLD]->(b)
        """);
    server.query(
        "CALL gds.graph.project('old', {Renamed: {label: 'Old', properties: 'c'}}, {OLD:"
            + " {orientation: 'UNDIRECTED'}})");
    server.query("MATCH (a:Old {i: 1}), (b:Old {i: 6}) SET a.c = 7, b:Other REMOVE b:Old");

    assertThat(
            value(
                    "CALL gds.elli.write('old', {seedProperty: 'c', keep: 'all', writeProperty:"
                        + " 'c'}) YIELD skippedCount")
                .asInt())
        .isEqualTo(2);

    row("CALL gds.elli.mutate('old', {k: [1, 2], mutateProperty: 'm'})");
    assertThat(server.query("CALL gds.graph.nodeProperties.stream('old', ['m', 'mPath'])"))
        .extracting(each -> each.get("propertyValue").asObject())
        .hasSize(18)
        .contains(Long.MIN_VALUE, (Object) null);
    server.query("CALL gds.graph.drop('old') YIELD graphName");
    server.query("MATCH (n:Old|Other) DETACH DELETE n");
  }

  /** A lock that the test holds keeps the job in its last stage for as long as it likes. */
  @Test
  void showsProgressInGdsAndInTheLog() {
    CompletableFuture<Record> job;
    try (Session session = server.driver().session();
        Transaction holder = session.beginTransaction()) {
      holder.run("MATCH (n:Small {index: 7}) SET n.held = true").consume();
      job =
          inBackground(
              () ->
                  row(
                      "CALL gds.elli.write('small', {k: 5, writeProperty: 'g', jobId:"
                          + " 'watched'})"));
      patiently().until(() -> job.isDone() || server.log().contains("ELLI [watched] write"));

      assertThat(tasks("CALL gds.listProgress('watched')"))
          .startsWith("ELLI RUNNING", "projection FINISHED")
          .contains("embedding FINISHED")
          .endsWith("write RUNNING");
    }

    assertThat(job.join().get("nodePropertiesWritten").asInt()).isEqualTo(3 * SMALL.nodes());
    assertThat(tasks("CALL gds.listProgress()")).isEmpty();
  }

  private List<String> tasks(String call) {
    return server.query(call).stream()
        .map(row -> row.get("taskName").asString() + " " + row.get("status").asString())
        .map(task -> task.replace("|--", "").strip())
        .toList();
  }
}
