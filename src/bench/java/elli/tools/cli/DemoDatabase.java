package elli.tools.cli;

import elli.runtime.ElliException;
import elli.tools.cli.Findings.Cluster;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.neo4j.graphdb.QueryExecutionException;

/** The demo's graph in an empty database, reached as any client would: through Cypher. */
record DemoDatabase(EmbeddedDatabase database) {
  /** {@code edges} are pairs of positions in {@code names}. */
  void store(List<String> names, List<List<Integer>> edges) {
    query(
        """
        UNWIND $names AS name CREATE (node:Node {name: name}) WITH collect(node) AS nodes
        UNWIND $edges AS edge WITH nodes[edge[0]] AS a, nodes[edge[1]] AS b CREATE (a)-[:LINK]->(b)
        """,
        Map.of("names", names, "edges", edges));
  }

  /** Runs {@code elli.write}, {@code elli.summary} and {@code elli.report}. */
  Findings cluster(int k, String title) {
    Map<String, Object> written =
        query("CALL elli.write({k: $k, writeProperty: 'cluster'})", Map.of("k", k)).get(0);
    List<?> warnings = column(written, "warnings", List.class);
    List<Cluster> clusters =
        query(
                "CALL elli.summary({communityProperty: 'cluster'}) YIELD communityId, size,"
                    + " conductance, representative, name RETURN *, representative.name AS caption",
                Map.of())
            .stream()
            .map(
                row ->
                    new Cluster(
                        column(row, "communityId", Long.class),
                        column(row, "size", Long.class),
                        column(row, "conductance", Double.class),
                        column(row, "caption", String.class),
                        column(row, "name", String.class)))
            .toList();
    String report =
        "CALL elli.report({communityProperty: 'cluster', nodeLabels: 'Node', title: $title})";
    return new Findings(
        clusters,
        List.of(),
        List.of(),
        column(written, "maxConductance", Double.class),
        column(written, "modularity", Double.class),
        warnings.stream().map(item -> ClusterOptions.inOptionTerms(item.toString())).toList(),
        column(query(report, Map.of("title", title)).get(0), "html", String.class));
  }

  List<String> members(long cluster) {
    return query(
            "MATCH (n {cluster: $id}) RETURN n.name AS name ORDER BY id(n)", Map.of("id", cluster))
        .stream()
        .map(row -> column(row, "name", String.class))
        .toList();
  }

  private List<Map<String, Object>> query(String cypher, Map<String, Object> parameters) {
    try {
      return database.query(cypher, parameters);
    } catch (QueryExecutionException e) {
      throw new ElliException(String.valueOf(e.getMessage()), e);
    }
  }

  private static <T> T column(Map<String, Object> row, String name, Class<T> type) {
    return type.cast(Objects.requireNonNull(row.get(name), name));
  }
}
