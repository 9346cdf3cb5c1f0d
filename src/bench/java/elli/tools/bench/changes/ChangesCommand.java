package elli.tools.bench.changes;

import static elli.tools.bench.common.Table.format;

import elli.graph.Graph;
import elli.pipeline.Keep;
import elli.pipeline.Options;
import elli.runtime.Job;
import elli.tools.bench.common.Table;
import elli.tools.bench.common.TimedRun;
import elli.tools.data.Night;
import elli.tools.data.PlantedGraph;
import elli.tools.data.PublishedGraph;
import elli.tools.data.Reference;
import elli.tools.server.Checkout;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code ./elli bench changes}: what {@code keep} does from one {@link Night} to the next. */
@Command(name = "changes", description = "Measures how still the clusters hold as graphs change.")
public final class ChangesCommand implements Callable<Integer> {
  private static final int NIGHTS = 30;
  private static final int LARGE_K = 16;

  @Spec private CommandSpec spec;

  @Option(
      names = "--graphs",
      description = "Holds reference.json and the graphs. Default: ../shared/graphs.")
  private Path graphs = Checkout.HOME.resolve("../shared/graphs");

  @Option(names = "--parts", split = ",", description = "Any of nights, time. Default: all.")
  private List<Part> parts = List.of(Part.values());

  @Option(names = "--output", description = "The folder for tables. Default: .elli/bench/changes.")
  private Path output = Checkout.HOME.resolve(".elli/bench/changes");

  enum Part {
    NIGHTS,
    TIME
  }

  @Override
  public Integer call() {
    try (Job job = Job.of(Integer.MAX_VALUE)) {
      if (parts.contains(Part.NIGHTS)) {
        nights(job);
      }
      if (parts.contains(Part.TIME)) {
        time(job);
      }
    }
    return 0;
  }

  private static TimedRun keep(Keep keep, Graph graph, long[] seeds, int repeats, Job job) {
    return TimedRun.of(
        graph, Options.earlierCount(Options.DEFAULT_MAX_K).keep(keep).seeds(seeds), repeats, job);
  }

  private static double movedPercent(TimedRun run) {
    return 100.0 * Objects.requireNonNull(run.result().movedCount()) / run.result().nodeCount();
  }

  private void nights(Job job) {
    Table table =
        new Table(
            output,
            "nights",
            spec.commandLine().getOut(),
            "graph",
            "moved, unchanged (%)",
            "moved a night, mean (%)",
            "most (%)",
            "NMI kept",
            "NMI afresh",
            "hidden tenth as before (%)");
    Reference.readAll(graphs).forEach((name, reference) -> nights(name, reference.k(), table, job));
  }

  private void nights(String name, int k, Table table, Job job) {
    PublishedGraph published = PublishedGraph.read(graphs.resolve(name)).prepared();
    Graph graph = published.toGraph();
    int[] classes = published.classes();
    TimedRun run = TimedRun.of(graph, Options.clusters(k), 1, job);
    double unchanged = movedPercent(keep(Keep.MOST, graph, run.ids(), 1, job));
    double placed = placedPercent(graph, run.ids(), job);
    SplittableRandom random = new SplittableRandom(1);
    DoubleSummaryStatistics moved = new DoubleSummaryStatistics();
    for (int night = 0; night < NIGHTS; night++) {
      Night next = Night.after(graph, random, job);
      graph = next.graph();
      classes = classes.length == 0 ? classes : next.inherit(classes);
      run = keep(Keep.MOST, graph, next.carry(run.ids()), 1, job);
      moved.accept(movedPercent(run));
    }
    boolean labelled = classes.length > 0;
    table.add(
        name,
        format(unchanged, 2),
        format(moved.getAverage(), 2),
        format(moved.getMax(), 2),
        labelled ? format(run.nmi(classes, job), 3) : "",
        labelled
            ? format(TimedRun.of(graph, Options.clusters(k), 1, job).nmi(classes, job), 3)
            : "",
        format(placed, 1));
  }

  /** How many of a tenth of the nodes get their id back when all others keep theirs. */
  private static double placedPercent(Graph graph, long[] ids, Job job) {
    SplittableRandom random = new SplittableRandom(2);
    long[] seeds = Arrays.stream(ids).map(id -> random.nextInt(10) == 0 ? -1 : id).toArray();
    long[] placed = keep(Keep.ALL, graph, seeds, 1, job).ids();
    return IntStream.range(0, ids.length)
        .filter(node -> seeds[node] < 0)
        .map(node -> placed[node] == ids[node] ? 100 : 0)
        .average()
        .orElse(Double.NaN);
  }

  private void time(Job job) {
    Table table =
        new Table(
            output,
            "time",
            spec.commandLine().getOut(),
            "graph",
            "afresh (s)",
            "kept (s)",
            "times as fast",
            "moved (%)");
    Map<String, Graph> large = new LinkedHashMap<>();
    large.put("com-dblp", PublishedGraph.read(graphs.resolve("com-dblp")).prepared().toGraph());
    large.put("planted", new PlantedGraph(400_000, LARGE_K, 20, 0.2, 1).toGraph(job));
    large.forEach(
        (name, graph) -> {
          TimedRun fresh = TimedRun.of(graph, Options.clusters(LARGE_K), 2, job);
          Night night = Night.after(graph, new SplittableRandom(1), job);
          TimedRun kept = keep(Keep.MOST, night.graph(), night.carry(fresh.ids()), 3, job);
          table.add(
              name,
              format(fresh.seconds(), 2),
              format(kept.seconds(), 2),
              format(fresh.seconds() / kept.seconds(), 1),
              format(movedPercent(kept), 2));
        });
  }
}
