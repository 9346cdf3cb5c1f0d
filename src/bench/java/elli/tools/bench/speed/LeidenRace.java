package elli.tools.bench.speed;

import static elli.tools.bench.common.Table.format;

import elli.tools.bench.common.Table;
import elli.tools.bench.speed.RaceServer.Timed;
import elli.tools.data.PlantedGraph;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;

/** {@code elli.write} against a GDS projection and {@code gds.leiden.write}, on one real server. */
record LeidenRace(Contenders contenders, Path folder, PrintWriter out) {
  private static final int NODES = 1_000_000;
  private static final int K = 20;

  /** The first round meets a cold JIT and page cache. */
  private static final int ROUNDS = 2;

  private static final String CLEAR =
      """
      MATCH (n) CALL (n) { SET n = {block: n.block} } IN TRANSACTIONS OF 50000 ROWS
      RETURN count(*)
      """;

  void run() throws IOException {
    PlantedGraph graph = Workload.planted(NODES, 20, K);
    int[] blocks = graph.truth();
    Importer importer = new Importer(contenders);
    importer.nodes(
        "N",
        RaceServer.WITH_BLOCK,
        rows -> IntStream.range(0, NODES).forEach(node -> rows.println(node + "," + blocks[node])));
    importer.relationships("E", graph);
    RaceServer.run(importer, "6g", this::race);
  }

  private void race(RaceServer server) {
    Table table =
        new Table(folder, "leiden", out, "round", "call", "seconds", "clusters", "NMI", "of which");
    for (int round = 1; round <= ROUNDS; round++) {
      Timed projection =
          server.time(
              "CALL gds.graph.project('g', 'N', {E: {orientation: 'UNDIRECTED'}})", Map.of());
      Timed leiden =
          server.time(
              "CALL gds.leiden.write('g', {writeProperty: $p})", Map.of("p", "leiden" + round));
      server.time("CALL gds.graph.drop('g') YIELD graphName RETURN graphName", Map.of());
      table.add(
          round,
          "gds.graph.project, gds.leiden.write",
          format(projection.seconds() + leiden.seconds(), 1),
          leiden.clusters(),
          server.nmi("leiden" + round),
          leiden.stages(projection.seconds("projectMillis")));
      write(server, table, round, "elli.write", Map.of("k", K));
      write(server, table, round, "'fast'", Map.of("k", K, "effort", "fast"));
      write(
          server,
          table,
          round,
          "'fast', the id alone",
          Map.of(
              "k",
              K,
              "effort",
              "fast",
              "representativeProperty",
              false,
              "conductanceProperty",
              false));
      server.time(CLEAR, Map.of());
    }
  }

  /** Each call meets the nodes as Leiden did, without the properties of earlier calls. */
  private static void write(
      RaceServer server, Table table, int round, String name, Map<String, Object> keys) {
    server.time(CLEAR, Map.of());
    Timed elli = server.write(keys, "elli");
    table.add(
        round,
        name,
        format(elli.seconds(), 1),
        elli.clusters(),
        server.nmi("elli"),
        elli.stages(elli.seconds("preProcessingMillis"))
            + ", set "
            + format(elli.seconds("writeMillis"), 1));
  }
}
