package elli.tools.bench.speed;

import static elli.tools.bench.common.Table.format;

import elli.tools.bench.common.Table;
import elli.tools.bench.speed.RaceServer.Timed;
import elli.tools.data.PlantedGraph;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** {@code elli.links} beside {@code elli.summary} on a server, for graphs that differ tenfold. */
record LinkScaling(Contenders contenders, Path folder, PrintWriter out) {
  private static final int CLUSTERS = 1000;
  private static final int DEGREE = 10;
  private static final List<Integer> SIZES = List.of(100_000, 1_000_000);

  /** The first meets a cold JIT and page cache. */
  private static final int ROUNDS = 3;

  void run() throws IOException {
    Importer importer = new Importer(contenders);
    for (int size : SIZES) {
      PlantedGraph graph = Workload.planted(size, DEGREE, CLUSTERS);
      int[] blocks = graph.truth();
      // The ids of each graph start at its size.
      importer.nodes(
          "N" + size,
          RaceServer.WITH_BLOCK,
          rows -> IntStream.range(0, size).forEach(v -> rows.println(size + v + "," + blocks[v])));
      importer.relationships(
          "E" + size,
          rows -> graph.forEachEdge((from, to) -> rows.println(size + from + "," + (size + to))));
    }
    RaceServer.run(importer, "6g", this::measure);
  }

  private void measure(RaceServer server) {
    Table table =
        new Table(
            folder, "links", out, "round", "members", "call", "rows", "seconds", "of processor");
    for (int round = 1; round <= ROUNDS; round++) {
      for (int size : SIZES) {
        for (String call :
            List.of("elli.summary($keys) YIELD size", "elli.links($keys) YIELD lift")) {
          Map<String, Object> keys = Map.of("nodeLabels", "N" + size, "communityProperty", "block");
          Timed timed = server.time("CALL " + call + " RETURN count(*)", Map.of("keys", keys));
          table.add(
              round,
              size,
              call.substring(0, call.indexOf('(')),
              timed.row().get(0).asLong(),
              format(timed.seconds(), 1),
              format(timed.processorSeconds(), 1));
        }
      }
    }
  }
}
