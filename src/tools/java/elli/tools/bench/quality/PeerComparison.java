package elli.tools.bench.quality;

import static elli.tools.bench.common.Table.format;

import com.google.gson.Gson;
import elli.graph.Graph;
import elli.model.Effort;
import elli.pipeline.Options;
import elli.runtime.Job;
import elli.tools.bench.common.Table;
import elli.tools.bench.common.TimedRun;
import elli.tools.data.PublishedGraph;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * The default objective's NMI on the {@code plain} graphs of a {@code peers.json}, beside theirs.
 */
final class PeerComparison {
  /** The file's own runs of ELLI, which is no other tool. */
  private static final String OWN = "elli";

  private record Recorded(int k, Map<String, Double> nmi) {}

  private record Peers(Map<String, Recorded> plain) {}

  private PeerComparison() {}

  /** The graphs lie beside the file, in {@code graphs} or {@code attributed}. */
  static void print(Path file, Path output, int repeats, PrintWriter out, Job job)
      throws IOException {
    Map<String, Recorded> plain = new Gson().fromJson(Files.readString(file), Peers.class).plain();
    List<String> tools =
        plain.values().stream()
            .flatMap(each -> each.nmi().keySet().stream())
            .distinct()
            .filter(tool -> !tool.startsWith(OWN))
            .toList();
    List<String> header = new ArrayList<>(List.of("graph", "k", "k given", "'fast'", "'auto'"));
    header.addAll(tools);
    header.addAll(List.of("'auto' takes", "its time over that k's", "structure"));
    Table table = new Table(output, "plain", out, header.toArray(String[]::new));
    double[] sums = new double[3 + tools.size()];
    plain.forEach(
        (name, recorded) -> {
          Path folder = file.resolveSibling("graphs").resolve(name);
          PublishedGraph published =
              PublishedGraph.read(
                      Files.exists(folder)
                          ? folder
                          : file.resolveSibling("attributed").resolve(name))
                  .prepared();
          Graph graph = published.toGraph();
          TimedRun given = TimedRun.of(graph, Options.clusters(recorded.k()), 1, job);
          TimedRun fast =
              TimedRun.of(graph, Options.clusters(recorded.k()).effort(Effort.FAST), 1, job);
          AutoRun auto = AutoRun.of(graph, repeats, job);
          List<Double> nmis = new ArrayList<>();
          List.of(given, fast, auto.run())
              .forEach(run -> nmis.add(run.nmi(published.classes(), job)));
          tools.forEach(tool -> nmis.add(recorded.nmi().getOrDefault(tool, Double.NaN)));
          Arrays.setAll(sums, i -> sums[i] + nmis.get(i));
          add(
              table,
              List.of(name, recorded.k()),
              nmis,
              List.of(
                  auto.k(), format(auto.slower(), 2), String.valueOf(given.result().structure())));
        });
    add(
        table,
        List.of("mean", ""),
        Arrays.stream(sums).mapToObj(sum -> sum / plain.size()).toList(),
        List.of("", "", ""));
  }

  private static void add(Table table, List<Object> first, List<Double> nmis, List<Object> last) {
    List<Object> cells = new ArrayList<>(first);
    nmis.forEach(nmi -> cells.add(nmi.isNaN() ? "" : format(nmi, 3)));
    cells.addAll(last);
    table.add(cells.toArray());
  }
}
