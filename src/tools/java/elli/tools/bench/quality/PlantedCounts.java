package elli.tools.bench.quality;

import static elli.tools.bench.common.Table.format;

import elli.graph.Graph;
import elli.model.Effort;
import elli.pipeline.Options;
import elli.runtime.Job;
import elli.tools.bench.common.Table;
import elli.tools.bench.common.TimedRun;
import elli.tools.data.PlantedGraph;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;

/** What {@code k: 'auto'} and {@code 'fast'} find in planted graphs, from plain to faint ones. */
final class PlantedCounts {
  private static final List<PlantedGraph> GRAPHS =
      List.of(
          new PlantedGraph(1_000, 5, 16, 0.1, 7),
          new PlantedGraph(5_000, 10, 16, 0.2, 7),
          new PlantedGraph(20_000, 2, 32, 0.02, 7),
          new PlantedGraph(20_000, 20, 20, 0.2, 7),
          new PlantedGraph(100_000, 4, 20, 0.05, 7),
          new PlantedGraph(400_000, 25, 20, 0.2, 7),
          new PlantedGraph(20_000, 8, 6, 0.3, 7),
          new PlantedGraph(20_000, 4, 10, 0.5, 7),
          new PlantedGraph(20_000, 45, 16, 0.6, 7),
          new PlantedGraph(100_000, 10, 16, 0.6, 7));

  private PlantedCounts() {}

  static void print(Path output, int repeats, PrintWriter out, Job job) throws IOException {
    Table table =
        new Table(
            output,
            "planted",
            out,
            "nodes",
            "degree",
            "noise",
            "k",
            "'auto' takes",
            "its time over that k's",
            "its NMI",
            "NMI of 'fast'");
    for (PlantedGraph planted : GRAPHS) {
      Graph graph = planted.toGraph(job);
      AutoRun auto = AutoRun.of(graph, repeats, job);
      TimedRun fast =
          TimedRun.of(graph, Options.clusters(planted.blocks()).effort(Effort.FAST), 1, job);
      table.add(
          planted.nodes(),
          planted.degree(),
          planted.noise(),
          planted.blocks(),
          auto.k(),
          format(auto.slower(), 2),
          format(auto.run().nmi(planted.truth(), job), 3),
          format(fast.nmi(planted.truth(), job), 3));
    }
  }
}
