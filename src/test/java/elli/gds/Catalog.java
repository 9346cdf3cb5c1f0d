package elli.gds;

import elli.testing.TestDatabase;
import elli.tools.data.PlantedGraph;
import elli.tools.data.PublishedGraph;
import elli.tools.data.PublishedGraph.Edge;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.stream.IntStream;
import org.neo4j.gds.ListProgressProc;
import org.neo4j.gds.catalog.GraphDropProc;
import org.neo4j.gds.catalog.GraphListProc;
import org.neo4j.gds.catalog.GraphProjectProc;
import org.neo4j.gds.catalog.GraphStreamNodePropertiesProc;
import org.neo4j.gds.catalog.GraphWriteNodePropertiesProc;
import org.neo4j.gds.catalog.GraphWriteRelationshipProc;
import org.neo4j.gds.conductance.ConductanceStreamProc;
import org.neo4j.gds.embeddings.fastrp.FastRPMutateProc;
import org.neo4j.gds.functions.AsNodeFunc;
import org.neo4j.gds.leiden.LeidenStreamProc;
import org.neo4j.gds.modularity.ModularityStatsProc;
import org.neo4j.gds.similarity.knn.KnnMutateProc;

/** A stored graph under a label of its own, and the name of a catalog graph to project it to. */
record Catalog(TestDatabase database, String label, String name) {
  static final String UNDIRECTED = "{LINK: {orientation: 'UNDIRECTED', properties: 'weight'}}";

  /** The nodes of {@link #untidy()}, the last of which is isolated. */
  static final int NODES = 241;

  static TestDatabase withGds() {
    return TestDatabase.get()
        .register(
            GdsProcedures.class,
            AsNodeFunc.class,
            ConductanceStreamProc.class,
            FastRPMutateProc.class,
            GraphDropProc.class,
            GraphListProc.class,
            GraphProjectProc.class,
            GraphStreamNodePropertiesProc.class,
            GraphWriteNodePropertiesProc.class,
            GraphWriteRelationshipProc.class,
            KnnMutateProc.class,
            LeidenStreamProc.class,
            ListProgressProc.class,
            ModularityStatsProc.class);
  }

  static Catalog of(PublishedGraph graph) {
    TestDatabase database = withGds();
    return new Catalog(database, database.store(graph), UUID.randomUUID().toString());
  }

  /** Four noisy blocks, with weights, loops, parallel and opposite relationships. */
  static Catalog untidy() {
    SplittableRandom random = new SplittableRandom(1);
    List<Edge> edges = new ArrayList<>();
    new PlantedGraph(NODES - 1, 4, 10, 0.25, 1)
        .forEachEdge(
            (source, target) -> {
              // Eighths, so that sums are exact in any order.
              edges.add(new Edge(source, target, random.nextInt(1, 25) / 8.0));
              if (random.nextInt(5) == 0) {
                edges.add(new Edge(target, source, random.nextInt(1, 25) / 8.0));
              }
              if (random.nextInt(10) == 0) {
                edges.add(new Edge(source, source, random.nextInt(1, 25) / 8.0));
              }
            });
    return of(new PublishedGraph(NODES, edges, List.of()));
  }

  /** A graph on which the eigensolver needs many iterations. */
  static PublishedGraph longPath() {
    int nodes = 5000;
    List<Edge> edges = IntStream.range(1, nodes).mapToObj(i -> new Edge(i - 1, i, 1)).toList();
    return new PublishedGraph(nodes, edges, List.of());
  }

  /** Projects the label natively, with these relationships. */
  Catalog project(String relationships) {
    return project(relationships, "{}");
  }

  Catalog project(String relationships, String configuration) {
    query("CALL gds.graph.project($name, $label, " + relationships + ", " + configuration + ")");
    return this;
  }

  /** Runs a query with {@code $name} and {@code $label}, in which {@code :Own} is the label. */
  List<Map<String, Object>> query(String cypher) {
    return database.query(labelled(cypher), parameters());
  }

  Map<String, Object> row(String cypher) {
    return database.row(labelled(cypher), parameters());
  }

  String error(String cypher) {
    return database.error(labelled(cypher), parameters());
  }

  /** The catalog graph's values of a node property, by node id. */
  Map<Object, Object> property(String key) {
    Map<Object, Object> values = new HashMap<>();
    query("CALL gds.graph.nodeProperty.stream($name, '" + key + "')")
        .forEach(row -> values.put(row.get("nodeId"), row.get("propertyValue")));
    return values;
  }

  private String labelled(String cypher) {
    return cypher.replace(":Own", ":" + label);
  }

  private Map<String, Object> parameters() {
    return Map.of("name", name, "label", label);
  }
}
