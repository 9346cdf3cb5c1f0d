package elli.tools.bench.speed;

import static elli.tools.bench.common.Table.format;
import static elli.tools.bench.speed.ArpackRace.count;

import elli.tools.bench.common.PeakHeap;
import elli.tools.bench.common.Table;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Time and peak heap of {@code objective: 'paper'} on planted graphs of growing size. */
record Scaling(Contenders contenders, Path folder, PrintWriter out) {
  /** A planted graph, and a heap in which it is timed. */
  private record Size(int nodes, int degree, int k, String heap) {}

  private static final List<Size> SIZES =
      List.of(
          new Size(100_000, 20, 20, "1g"),
          new Size(1_000_000, 20, 20, "3g"),
          new Size(500_000, 40, 20, "2g"),
          new Size(5_000_000, 40, 20, "12g"),
          new Size(100_000, 20, 500, "3g"));

  void run() throws IOException {
    Table table =
        new Table(
            folder,
            "scale",
            out,
            "nodes",
            "relationships",
            "k",
            "heap",
            "time (s)",
            "embedding (s)",
            "grouping (s)",
            "peak (MB)",
            "bound (MB)");
    for (Size size : SIZES) {
      String shape = size.nodes() + "," + size.degree();
      List<String> common = List.of(Contenders.SIMD, "-Xms" + size.heap(), "-Xmx" + size.heap());
      List<String> timed = new ArrayList<>(List.of("-XX:+UseG1GC", "-XX:+AlwaysPreTouch"));
      List<String> watched = new ArrayList<>(PeakHeap.JVM_OPTIONS);
      timed.addAll(common);
      watched.addAll(common);
      Measurement time = contenders.elli(timed, Runner.Mode.PLANTED_TIME, shape, size.k());
      Measurement heap = contenders.elli(watched, Runner.Mode.PLANTED_HEAP, shape, size.k());
      double relationships = size.nodes() * (size.degree() / 2.0);
      table.add(
          count(size.nodes()),
          count(relationships),
          size.k(),
          size.heap(),
          format(time.seconds(), 2),
          format(time.get("embedding"), 2),
          format(time.get("grouping"), 2),
          count(heap.get("bytes") / 1e6),
          count((48 * relationships + 8.0 * size.nodes() * (5 * size.k() + 64)) / 1e6));
    }
  }
}
