package elli.tools.bench.speed;

import static elli.tools.bench.common.Table.format;

import elli.tools.bench.common.Table;
import elli.tools.server.Checkout;
import elli.tools.server.Neo4jServer;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** {@code elli cluster} over Bolt against {@code elli.write}, on one real server. */
record BoltRace(Contenders contenders, Path folder, PrintWriter out) {
  private static final int NODES = 1_000_000;
  private static final int K = 20;

  private static final String ZIP_OPTIONS = "src/cli/package/bin/jvm.options";

  /** The first round meets a cold JIT and page cache. */
  private static final int ROUNDS = 2;

  void run() throws IOException {
    Importer importer = new Importer(contenders);
    importer.nodes("N", ":ID", rows -> IntStream.range(0, NODES).forEach(rows::println));
    importer.relationships("E", Workload.planted(NODES, 20, K));
    // The garbage of one round's transactions counts against the next, until it is collected.
    try (Neo4jServer server = importer.load().heap("10g").start()) {
      Table table =
          new Table(
              folder,
              "bolt",
              out,
              "round",
              "elli.write, s",
              "elli cluster, s",
              "ratio",
              "nodes that differ");
      for (int round = 1; round <= ROUNDS; round++) {
        long start = System.nanoTime();
        server.query(
            "CALL elli.write({k: $k, writeProperty: $p})", Map.of("k", K, "p", "plugin" + round));
        long middle = System.nanoTime();
        overBolt(server, "bolt" + round);
        double plugin = (middle - start) / 1e9;
        double bolt = (System.nanoTime() - middle) / 1e9;
        table.add(
            round,
            format(plugin, 1),
            format(bolt, 1),
            format(bolt / plugin, 2),
            differences(server, round));
      }
    } finally {
      importer.delete();
    }
  }

  /** The whole command in a new JVM, its CSV and its report included. */
  private void overBolt(Neo4jServer server, String property) throws IOException {
    contenders.java(
        List.of("@" + Checkout.HOME.resolve(ZIP_OPTIONS), "-Xmx4g", Contenders.SIMD),
        "elli.tools.cli.Main",
        "cluster",
        server.boltUri().toString(),
        "--k=" + K,
        "--write=" + property,
        "--out=" + server.home().resolve("nodes.csv"),
        "--report=" + server.home().resolve("report.html"));
  }

  private static long differences(Neo4jServer server, int round) {
    String query =
        "MATCH (n) WHERE any(end IN ['', 'Representative', 'Conductance'] WHERE NOT coalesce(n[$a +"
            + " end] = n[$b + end], n[$a + end] IS NULL AND n[$b + end] IS NULL)) RETURN count(n)";
    return server
        .query(query, Map.of("a", "plugin" + round, "b", "bolt" + round))
        .get(0)
        .get(0)
        .asLong();
  }
}
