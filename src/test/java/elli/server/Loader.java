package elli.server;

import elli.tools.data.PlantedGraph;
import elli.tools.data.PublishedGraph;
import elli.tools.data.PublishedGraph.Edge;
import elli.tools.server.Neo4jServer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.neo4j.driver.Value;

/** Stores graphs in a server through the driver: nodes with an {@code index}, joined by LINK. */
final class Loader {
  /** Small enough for a heap of 512 MB. */
  private static final int BATCH = 20_000;

  private Loader() {}

  static void store(Neo4jServer server, String label, PlantedGraph graph) {
    List<Edge> edges = new ArrayList<>();
    graph.forEachEdge((source, target) -> edges.add(new Edge(source, target, 1)));
    store(server, label, new PublishedGraph(graph.nodes(), edges, List.of()));
  }

  static void store(Neo4jServer server, String label, PublishedGraph graph) {
    String create =
        "UNWIND range($from, $to - 1) AS i CREATE (n:%s {index: i}) RETURN collect(id(n))"
            .formatted(label);
    List<Long> ids = new ArrayList<>();
    for (int from = 0; from < graph.nodeCount(); from += BATCH) {
      Map<String, Object> range =
          Map.of("from", from, "to", Math.min(graph.nodeCount(), from + BATCH));
      ids.addAll(server.query(create, range).get(0).get(0).asList(Value::asLong));
    }
    List<Edge> edges = graph.edges();
    for (int from = 0; from < edges.size(); from += BATCH) {
      List<List<Long>> pairs =
          edges.subList(from, Math.min(edges.size(), from + BATCH)).stream()
              .map(edge -> List.of(ids.get(edge.source()), ids.get(edge.target())))
              .toList();
      server.query(
          """
          UNWIND $pairs AS pair
          MATCH (a) WHERE id(a) = pair[0]
          MATCH (b) WHERE id(b) = pair[1]
          CREATE (a)-[:LINK]->(b)
          """,
          Map.of("pairs", pairs));
    }
  }
}
