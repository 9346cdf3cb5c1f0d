package elli.tools.bench.speed;

import static elli.tools.bench.common.Table.format;

import elli.tools.bench.common.Table;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** {@code effort: 'fast'} against igraph's Leiden, graph by graph. */
record FastRace(Contenders contenders, Path graphs, Path folder, PrintWriter out) {
  record Row(Workload workload, int k) {}

  static final List<Row> ROWS =
      List.of(
          new Row(Workload.COM_DBLP, 16),
          new Row(Workload.COM_DBLP, 200),
          new Row(Workload.MDUAL, 12),
          new Row(Workload.WALMART, 11),
          new Row(Workload.PLANTED_400K, 25),
          new Row(Workload.COPTER2, 300));

  /** Shows how the time grows with k, and is in no mean. */
  private static final Row MANY = new Row(Workload.COM_DBLP, 1000);

  private static final int GROWTH_K = 500;

  void run() throws IOException {
    Table table =
        new Table(
            folder,
            "igraph",
            out,
            "graph",
            "k",
            "Leiden (s)",
            "SIMD (s)",
            "times as fast",
            "plain (s)",
            "times as fast");
    Map<Workload, Double> peers = new EnumMap<>(Workload.class);
    double simdLogs = 0;
    double plainLogs = 0;
    for (Row row : ROWS) {
      Path file = row.workload().file(folder, graphs);
      if (!peers.containsKey(row.workload())) {
        peers.put(row.workload(), contenders.leiden(file).seconds());
      }
      double peer = Objects.requireNonNull(peers.get(row.workload()));
      double simd = seconds(ArpackRace.simd(), row);
      double plain = seconds(ArpackRace.PLAIN, row);
      simdLogs += Math.log(peer / simd);
      plainLogs += Math.log(peer / plain);
      table.add(
          row.workload().title(),
          row.k(),
          format(peer, 2),
          format(simd, 2),
          format(peer / simd, 1),
          format(plain, 2),
          format(peer / plain, 1));
    }
    table.add(
        "geometric mean",
        "",
        "",
        "",
        format(Math.exp(simdLogs / ROWS.size()), 2),
        "",
        format(Math.exp(plainLogs / ROWS.size()), 2));
    table.add(
        MANY.workload().title(),
        MANY.k(),
        "",
        format(seconds(ArpackRace.simd(), MANY), 2),
        "",
        "",
        "");
  }

  /** Planted graphs of one and of ten million nodes, with ten relationships to a node. */
  void growth() throws IOException {
    Table table = new Table(folder, "fast-growth", out, "nodes", "k", "heap", "time (s)");
    List<String> jvm = ArpackRace.simd();
    jvm.addAll(List.of("-Xms16g", "-Xmx16g"));
    for (int nodes : new int[] {1_000_000, 10_000_000}) {
      Measurement run = contenders.elli(jvm, Runner.Mode.PLANTED_FAST, nodes + ",20", GROWTH_K);
      table.add(ArpackRace.count(nodes), GROWTH_K, "16g", format(run.seconds(), 1));
    }
  }

  /** By Amdahl's law, the share of the time that a second thread does not shorten. */
  void threads() throws IOException {
    Table table =
        new Table(folder, "threads", out, "graph", "one thread (s)", "two (s)", "serial share");
    for (Row row : List.of(new Row(Workload.COM_DBLP, 16), new Row(Workload.PLANTED, 20))) {
      double one = seconds(onProcessors(1), row);
      double two = seconds(onProcessors(2), row);
      table.add(
          row.workload().title(), format(one, 2), format(two, 2), format(2 * two / one - 1, 2));
    }
  }

  private static List<String> onProcessors(int count) {
    List<String> options = ArpackRace.simd();
    options.add("-XX:ActiveProcessorCount=" + count);
    return options;
  }

  private double seconds(List<String> jvmOptions, Row row) throws IOException {
    Path file = row.workload().file(folder, graphs);
    return contenders.elli(jvmOptions, Runner.Mode.FILE_FAST, file, row.k()).seconds();
  }
}
