package elli.tools.bench.speed;

import static elli.tools.bench.common.Table.format;

import elli.runtime.ElliException;
import elli.tools.bench.common.Table;
import elli.tools.data.PlantedGraph;
import elli.tools.server.Neo4jServer;
import elli.tools.server.ServerSetup;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.FileUtils;
import org.neo4j.driver.Record;

/** {@code elli.write} against a GDS projection and {@code gds.leiden.write}, on one real server. */
record LeidenRace(Contenders contenders, Path folder, PrintWriter out) {
  static final String SERVER = "server";

  private static final int NODES = 1_000_000;
  private static final int K = 20;

  /** The first round meets a cold JIT and page cache. */
  private static final int ROUNDS = 2;

  void run() throws IOException {
    Path home = folder.resolve(SERVER);
    FileUtils.deleteDirectory(home.toFile());
    store(Workload.planted(NODES, 20, K), Files.createDirectories(home));
    ServerSetup setup =
        new ServerSetup(home)
            .gds(true)
            .simd(true)
            .heap("6g")
            .jvmOption("-Xms6g")
            .jvmOption("-XX:+AlwaysPreTouch")
            .setting("server.memory.pagecache.size", "2g");
    try (Neo4jServer server = setup.start()) {
      Table table =
          new Table(
              folder, "leiden", out, "round", "call", "seconds", "clusters", "NMI", "of which");
      for (int round = 1; round <= ROUNDS; round++) {
        leiden(server, round, table);
        elli(server, round, table);
      }
    } finally {
      FileUtils.deleteDirectory(home.toFile());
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

  /** Loads the graph with Neo4j's offline importer. */
  private void store(PlantedGraph graph, Path home) throws IOException {
    Path nodes = home.resolve("nodes.csv");
    Path edges = home.resolve("edges.csv");
    try (PrintWriter nodeRows = new PrintWriter(Files.newBufferedWriter(nodes));
        PrintWriter edgeRows = new PrintWriter(Files.newBufferedWriter(edges))) {
      nodeRows.println(":ID,block:int");
      int[] truth = graph.truth();
      for (int node = 0; node < truth.length; node++) {
        nodeRows.println(node + "," + truth[node]);
      }
      edgeRows.println(":START_ID,:END_ID");
      graph.forEachEdge((source, target) -> edgeRows.println(source + "," + target));
      if (nodeRows.checkError() || edgeRows.checkError()) {
        throw new ElliException("Cannot write the graph to " + home + ". Is the disk full?");
      }
    }
    Files.writeString(
        Files.createDirectories(home.resolve("conf")).resolve("neo4j.conf"),
        "dbms.usage_report.enabled=false\ndb.tx_log.preallocate=false\n");
    contenders.java(
        List.of(
            "-Xmx2g",
            "--add-opens=java.base/java.nio=ALL-UNNAMED",
            "--add-opens=java.base/java.io=ALL-UNNAMED",
            "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED"),
        "org.neo4j.cli.AdminTool",
        "database",
        "import",
        "full",
        "--id-type=integer",
        "--max-off-heap-memory=2g",
        "--report-file=" + home.resolve("import.report"),
        "--nodes=N=" + nodes,
        "--relationships=E=" + edges);
    // The server writes a configuration of its own, and replaces nobody else's.
    FileUtils.deleteDirectory(home.resolve("conf").toFile());
  }
}
