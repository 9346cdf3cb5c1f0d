package elli.tools.bench.speed;

import static elli.tools.bench.common.Table.format;

import elli.tools.bench.common.Table;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** The default against igraph's Leiden and {@code 'fast'} against NetworKit's PLM, by graph. */
record GraphRace(Contenders contenders, Path graphs, Path folder, PrintWriter out) {
  private record Row(Workload workload, int k) {
    Row(Workload workload) {
      this(workload, workload.k());
    }
  }

  /** The seconds of those that take no k. */
  private record Rivals(double leiden, double plm, double auto) {}

  /** The rows of the means. */
  private static final List<Row> LARGE =
      List.of(
          new Row(Workload.COM_DBLP),
          new Row(Workload.COM_DBLP, 200),
          new Row(Workload.MDUAL),
          new Row(Workload.WALMART),
          new Row(Workload.PLANTED_400K),
          new Row(Workload.COPTER2, 300));

  /** How the time grows with k, and the corpus's graphs of 10,000 nodes or more. */
  private static final List<Row> OTHERS =
      List.of(
          new Row(Workload.COM_DBLP, 1000),
          new Row(Workload.PUBMED),
          new Row(Workload.COAUTHOR_CS),
          new Row(Workload.DBLP_CITATION),
          new Row(Workload.GITHUB),
          new Row(Workload.INTERNET_AS));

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
            "default (s)",
            "times as fast",
            "PLM (s)",
            "'fast' (s)",
            "times as fast",
            "'auto' (s)");
    Map<Workload, Rivals> known = new EnumMap<>(Workload.class);
    double usualLogs = 0;
    double fastLogs = 0;
    for (Row row : LARGE) {
      double[] ratios = race(row, known, table);
      usualLogs += Math.log(ratios[0]) / LARGE.size();
      fastLogs += Math.log(ratios[1]) / LARGE.size();
    }
    String usual = format(Math.exp(usualLogs), 2);
    table.add("geometric mean", "", "", "", usual, "", "", format(Math.exp(fastLogs), 2), "");
    for (Row row : OTHERS) {
      race(row, known, table);
    }
  }

  /** Adds the row, and returns how many times as fast as their peers the two efforts are. */
  private double[] race(Row row, Map<Workload, Rivals> known, Table table) throws IOException {
    Rivals rivals = known.get(row.workload());
    if (rivals == null) {
      Path file = row.workload().file(folder, graphs);
      rivals =
          new Rivals(
              contenders.leiden(file).seconds(),
              contenders.plm(file).seconds(),
              seconds(ArpackRace.simd(), Runner.Mode.FILE_AUTO, row));
      known.put(row.workload(), rivals);
    }
    double usual = seconds(ArpackRace.simd(), Runner.Mode.FILE_DEFAULT, row);
    double fast = seconds(ArpackRace.simd(), Runner.Mode.FILE_FAST, row);
    table.add(
        row.workload().title(),
        row.k(),
        format(rivals.leiden(), 3),
        format(usual, 3),
        format(rivals.leiden() / usual, 2),
        format(rivals.plm(), 3),
        format(fast, 3),
        format(rivals.plm() / fast, 2),
        format(rivals.auto(), 3));
    return new double[] {rivals.leiden() / usual, rivals.plm() / fast};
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
    for (Row row : List.of(new Row(Workload.COM_DBLP), new Row(Workload.PLANTED))) {
      double one = seconds(onProcessors(1), Runner.Mode.FILE_DEFAULT, row);
      double two = seconds(onProcessors(2), Runner.Mode.FILE_DEFAULT, row);
      table.add(
          row.workload().title(), format(one, 2), format(two, 2), format(2 * two / one - 1, 2));
    }
  }

  private static List<String> onProcessors(int count) {
    List<String> options = ArpackRace.simd();
    options.add("-XX:ActiveProcessorCount=" + count);
    return options;
  }

  private double seconds(List<String> jvmOptions, Runner.Mode mode, Row row) throws IOException {
    Path file = row.workload().file(folder, graphs);
    return contenders.elli(jvmOptions, mode, file, row.k()).seconds();
  }
}
