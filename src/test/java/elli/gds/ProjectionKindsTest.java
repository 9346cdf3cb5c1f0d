package elli.gds;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** However a graph gets into the catalog, its result is the stored graph's, bit for bit. */
class ProjectionKindsTest {
  private static final String WEIGHTED = "relationshipWeightProperty: 'weight'";
  private static final String LINKS = "nodeLabels: $label, relationshipTypes: 'LINK'";
  private static final String COLUMNS = "communityId, representative, conductance, affinity";

  private final Catalog graph = Catalog.untidy();

  @ParameterizedTest
  @ValueSource(strings = {"NATURAL", "REVERSE", "UNDIRECTED"})
  void agreesOnANativeProjection(String orientation) {
    graph.project("{LINK: {orientation: '" + orientation + "', properties: 'weight'}}");

    for (String keys :
        List.of(
            "objective: 'paper'",
            WEIGHTED,
            WEIGHTED + ", aggregation: 'MAX'",
            WEIGHTED + ", aggregation: 'MIN', objective: 'conductance'")) {
      assertAgrees(keys, keys + ", " + LINKS);
    }
  }

  @ParameterizedTest
  @CsvSource({"UNDIRECTED, SUM", "UNDIRECTED, MAX", "NATURAL, SUM", "NATURAL, MIN"})
  void agreesWhereTheProjectionHasMergedRelationships(String orientation, String aggregation) {
    graph.project(
        "{LINK: {orientation: '%s', properties: {weight: {aggregation: '%s'}}}}"
            .formatted(orientation, aggregation));
    String keys = WEIGHTED + ", aggregation: '" + aggregation + "'";

    assertAgrees(keys, keys + ", " + LINKS);
  }

  /** The rows come in a scrambled order, so GDS numbers the nodes its own way. */
  @ParameterizedTest
  @ValueSource(strings = {"{}", "{undirectedRelationshipTypes: ['*']}"})
  void agreesOnACypherProjection(String configuration) {
    graph.query(
        """
        MATCH (a:Own) OPTIONAL MATCH (a)-[r:LINK]->(b)
        WITH a, r, b ORDER BY a.index * 97 %% 241
        RETURN gds.graph.project($name, a, b, {relationshipProperties: {weight: r.weight}}, %s)
        """
            .formatted(configuration));

    assertAgrees(WEIGHTED, WEIGHTED + ", " + LINKS);
  }

  @Test
  void agreesOnALegacyCypherProjection() {
    graph.query(
        """
        CALL gds.graph.project.cypher($name,
          'MATCH (n:Own) RETURN id(n) AS id ORDER BY id DESC',
          'MATCH (a:Own)-[r:LINK]->(b) RETURN id(a) AS source, id(b) AS target, r.weight AS weight')
        """);

    assertAgrees(WEIGHTED, WEIGHTED + ", " + LINKS);
  }

  @Test
  void agreesWhenFilteredByLabelsAndTypes() {
    String kept = graph.label() + "Kept";
    String other = graph.label() + "Other";
    graph.query("MATCH (n:Own) WHERE n.index % 4 = 0 SET n:OwnOther");
    graph.query("MATCH (n:Own) WHERE n.index % 3 > 0 SET n:OwnKept");
    graph.query("MATCH (a:Own), (b:Own {index: a.index + 7}) CREATE (a)-[:NOISE]->(b)");
    graph.query(
        "CALL gds.graph.project($name, [$label, '%s', '%s'], {LINK: {orientation: 'UNDIRECTED'}, NOISE: {}})"
            .formatted(kept, other));

    for (String filter :
        List.of(
            "nodeLabels: '%s', relationshipTypes: 'LINK'".formatted(kept),
            "nodeLabels: ['%s', '%s'], relationshipTypes: ['NOISE', 'LINK']".formatted(kept, other),
            "nodeLabels: $label, nodes: COLLECT { MATCH (n:Own) WHERE n.index > 30 RETURN n }")) {
      assertAgrees(filter, filter);
    }
  }

  @Test
  void agreesOnWhatEachTypeSays() {
    graph.query(
        "MATCH (a:Own), (b:Own) WHERE toInteger(abs(sin(a.index * 241 + b.index)) * 1e6) % 9 = 0"
            + " CREATE (a)-[:NOISE]->(b)");
    graph.project("{LINK: {orientation: 'UNDIRECTED'}, NOISE: {}}");
    String shares =
        " YIELD contributions RETURN [c IN contributions | [c.name, c.share]] AS shares";

    assertAgrees("separateTypes: true", "nodeLabels: $label");
    assertThat(graph.row("CALL gds.elli.stats($name, {k: 4})" + shares).get("shares"))
        .isEqualTo(List.of(List.of("LINK", 1.0), List.of("NOISE", 0.0)));
  }

  @Test
  void agreesOnFiltersAndDistances() {
    graph.query("MATCH (n:Own)-[r:LINK]->() SET r.age = n.index % 5");
    graph.query(
        "MATCH (a:Own) OPTIONAL MATCH (a)-[r:LINK]->(b) RETURN gds.graph.project($name, a, b,"
            + " {sourceNodeProperties: a{.index}, targetNodeProperties: b{.index},"
            + " relationshipType: 'LINK', relationshipProperties: r{.age, .weight}})");
    String keys =
        WEIGHTED
            + ", weightMeaning: 'distance', relationshipFilter: {LINK: {age: [0, 1, 2, 4]}},"
            + " nodeFilter: {`*`: {index: {from: 20}}}";

    assertAgrees(keys, keys + ", " + LINKS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"NATURAL", "UNDIRECTED"})
  void agreesOnWeightsByTypeAndOnNegativeOnes(String orientation) {
    graph.query("MATCH (n:Own)-[r]->() WHERE n.index % 7 = 0 SET r.weight = -r.weight");
    graph.query("MATCH (a:Own), (b:Own {index: a.index + 7}) CREATE (a)-[:NOISE]->(b)");
    graph.project("{LINK: {orientation: '" + orientation + "', properties: 'weight'}, NOISE: {}}");
    String keys =
        "relationshipWeightProperty: {LINK: 'weight', NOISE: 0.25}, negativeWeights: 'ignore'";

    assertAgrees(keys, keys + ", nodeLabels: $label");
    assertThat(graph.row("CALL gds.elli.stats($name, {k: 4, " + keys + "}) YIELD warnings"))
        .isEqualTo(
            graph.row("CALL elli.stats({k: 4, nodeLabels: $label, " + keys + "}) YIELD warnings"))
        .asString()
        .contains("whose weight is negative");
  }

  @Test
  void agreesOnTheOutputOfKnn() {
    graph.project(Catalog.UNDIRECTED);
    graph.query(
        "CALL gds.fastRP.mutate($name, {embeddingDimension: 16, randomSeed: 1, mutateProperty:"
            + " 'v'})");
    graph.query(
        """
        CALL gds.knn.mutate($name, {nodeProperties: 'v', topK: 8, randomSeed: 1, concurrency: 1,
          mutateRelationshipType: 'SIMILAR', mutateProperty: 'score'})
        """);
    graph.query("CALL gds.graph.relationship.write($name, 'SIMILAR', 'score')");
    String keys =
        "relationshipTypes: 'SIMILAR', relationshipWeightProperty: 'score', aggregation: 'MAX'";

    assertAgrees(keys, keys + ", nodeLabels: $label");
  }

  @Test
  void agreesOnTheNeighboursOfAnEmbeddingInTheCatalog() {
    graph.query("MATCH (n:Own {index: 240}) DELETE n");
    graph.project(Catalog.UNDIRECTED);
    graph.query(
        "CALL gds.fastRP.mutate($name, {embeddingDimension: 16, randomSeed: 1, mutateProperty:"
            + " 'v'})");
    graph.query("CALL gds.graph.nodeProperties.write($name, 'v')");
    String keys = "vectorProperty: 'v', neighbors: 12";

    assertAgrees(keys, keys + ", nodeLabels: $label");
  }

  @Test
  void agreesOnSeedsAndOnDefaultWeights() {
    graph.query("CALL elli.write({k: 3, nodeLabels: $label, writeProperty: 'earlier'})");
    graph.query("MATCH (n:Own) SET n.earlier = CASE WHEN n.index > 9 THEN 50 - n.earlier END");
    graph.query("MATCH (n:Own)-[r]->() WHERE n.index % 5 = 0 REMOVE r.weight");
    graph.project(Catalog.UNDIRECTED, "{nodeProperties: 'earlier'}");
    String keys = WEIGHTED + ", defaultWeight: 2, seedProperty: 'earlier'";

    List<Map<String, Object>> rows = assertAgrees(keys, keys + ", " + LINKS);

    assertThat(rows).extracting(row -> row.get("communityId")).contains(48L, 49L, 50L);
  }

  @Test
  void countsAnUndirectedTypeOnceInSummariesAndSpectra() {
    graph.project(Catalog.UNDIRECTED);
    String summary =
        " YIELD nodeCount, relationshipCount, clusters, eigenvalues, modularity RETURN *";

    assertThat(graph.row("CALL gds.elli.stats($name, {k: 4})" + summary))
        .isEqualTo(graph.row("CALL elli.stats({k: 4, " + LINKS + "})" + summary));
    assertThat(graph.query("CALL gds.elli.spectrum($name, {maxK: 8})"))
        .isNotEmpty()
        .isEqualTo(graph.query("CALL elli.spectrum({maxK: 8, " + LINKS + "})"));
  }

  private List<Map<String, Object>> assertAgrees(String catalogKeys, String storedKeys) {
    List<Map<String, Object>> rows =
        graph.query(
            "CALL gds.elli.stream($name, {k: 4, %s}) YIELD nodeId, %s RETURN nodeId, %2$s"
                .formatted(catalogKeys, COLUMNS));
    assertThat(rows)
        .as(catalogKeys)
        .hasSizeGreaterThan(Catalog.NODES / 2)
        .isEqualTo(
            graph.query(
                "CALL elli.stream({k: 4, %s}) YIELD node, %s RETURN id(node) AS nodeId, %2$s"
                    .formatted(storedKeys, COLUMNS)));
    return rows;
  }
}
