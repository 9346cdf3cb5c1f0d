package elli.tools.bench.speed;

import static elli.tools.bench.common.Table.format;

import elli.tools.bench.common.Table;
import elli.tools.data.PlantedGraph;
import elli.tools.server.Neo4jServer;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import org.neo4j.driver.Record;

/** {@code elli.write} against a GDS projection and {@code gds.leiden.write}, on one real server. */
record LeidenRace(Contenders contenders, Path folder, PrintWriter out) {
  private static final int NODES = 1_000_000;
  private static final int K = 20;

  /** The first round meets a cold JIT and page cache. */
  private static final int ROUNDS = 2;

  void run() throws IOException {
    PlantedGraph graph = Workload.planted(NODES, 20, K);
    int[] truth = graph.truth();
    Importer importer = new Importer(contenders);
    importer.nodes(
        "N",
        ":ID,block:int",
        rows -> IntStream.range(0, NODES).forEach(node -> rows.println(node + "," + truth[node])));
    importer.relationships("E", graph);
    try (Neo4jServer server = importer.load().gds(true).start()) {
      Table table =
          new Table(
              folder, "leiden", out, "round", "call", "seconds", "clusters", "NMI", "of which");
      for (int round = 1; round <= ROUNDS; round++) {
        leiden(server, round, table);
        elli(server, round, table);
      }
    } finally {
      importer.delete();
    }
  }

  private static void leiden(Neo4jServer server, int round, Table table) {
    String property = "leiden" + round;
    long start = System.nanoTime();
    Record projection =
        server.query("CALL gds.graph.project('g', 'N', {E: {orientation: 'UNDIRECTED'}})").get(0);
    Record row =
        server
            .query("CALL gds.leiden.write('g', {writeProperty: $p})", Map.of("p", property))
            .get(0);
    double seconds = (System.nanoTime() - start) / 1e9;
    server.query("CALL gds.graph.drop('g') YIELD graphName RETURN graphName");
    table.add(
        round,
        "gds.graph.project, gds.leiden.write",
        format(seconds, 1),
        row.get("communityCount").asLong(),
        nmi(server, property),
        stages(projection.get("projectMillis").asLong(), row));
  }

  private static void elli(Neo4jServer server, int round, Table table) {
    String property = "elli" + round;
    long start = System.nanoTime();
    Record row =
        server
            .query("CALL elli.write({k: $k, writeProperty: $p})", Map.of("k", K, "p", property))
            .get(0);
    double seconds = (System.nanoTime() - start) / 1e9;
    table.add(
        round,
        "elli.write",
        format(seconds, 1),
        row.get("communityCount").asLong(),
        nmi(server, property),
        stages(row.get("preProcessingMillis").asLong(), row));
  }

  private static String stages(long readMillis, Record row) {
    return "read "
        + format(readMillis / 1e3, 1)
        + ", compute "
        + format(row.get("computeMillis").asLong() / 1e3, 1);
  }

  private static String nmi(Neo4jServer server, String property) {
    String query = "CALL elli.evaluate({communityProperty: $p, truthProperty: 'block'})";
    return format(server.query(query, Map.of("p", property)).get(0).get("nmi").asDouble(), 3);
  }
}
