package elli.tools.bench.sizes;

import static elli.tools.bench.common.Table.format;

import elli.graph.Graph;
import elli.graph.Groups;
import elli.graph.PropertyGraph;
import elli.model.Model;
import elli.pipeline.Elli;
import elli.pipeline.Objective;
import elli.pipeline.Options;
import elli.quality.Scores;
import elli.runtime.ElliException;
import elli.runtime.Job;
import elli.search.Clusters;
import elli.search.Problem;
import elli.tools.bench.common.Children;
import elli.tools.bench.common.Table;
import elli.tools.bench.common.TimedRun;
import elli.tools.data.MetisGraph;
import elli.tools.data.PublishedGraph;
import elli.tools.data.Reference;
import elli.tools.server.Checkout;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.apache.commons.io.IOUtils;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code ./elli bench sizes}. */
@Command(
    name = "sizes",
    description = "Compares even parts with METIS's, and capped levels with recursive Leiden's.")
public final class SizesCommand implements Callable<Integer> {

  /** METIS's default for k-way partitions, in thousandths. */
  private static final int IMBALANCE = 30;

  private static final int MIN_NODES = 1000;
  private static final int MESH_K = 32;
  private static final int TOP_K = 16;
  private static final int CAP = 100;

  @Spec private CommandSpec spec;

  @Option(
      names = "--graphs",
      description = "Holds reference.json and the graphs. Default: ../shared/graphs.")
  private Path graphs = Checkout.HOME.resolve("../shared/graphs");

  @Option(names = "--parts", split = ",", description = "Any of metis, levels. Default: all.")
  private List<Part> parts = List.of(Part.values());

  @Option(names = "--python", description = "A Python with igraph. Default: ${DEFAULT-VALUE}.")
  private String python = "python3";

  @Option(names = "--output", description = "The folder for tables. Default: .elli/bench/sizes.")
  private Path output = Checkout.HOME.resolve(".elli/bench/sizes");

  enum Part {
    METIS,
    LEVELS
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    Files.createDirectories(output);
    try (Job job = Job.of(Integer.MAX_VALUE)) {
      if (parts.contains(Part.METIS)) {
        metis(job);
      }
      if (parts.contains(Part.LEVELS)) {
        levels(job);
      }
    }
    return 0;
  }

  private Graph published(String name) {
    return PublishedGraph.read(graphs.resolve(name)).prepared().toGraph();
  }

  private void metis(Job job) throws IOException, InterruptedException {
    Table table =
        new Table(
            output,
            "metis",
            spec.commandLine().getOut(),
            "graph",
            "k",
            "limit",
            "METIS",
            "its largest",
            "ELLI",
            "ratio");
    DoubleSummaryStatistics logs = new DoubleSummaryStatistics();
    for (Map.Entry<String, Reference> entry : Reference.readAll(graphs).entrySet()) {
      if (entry.getValue().nodes() >= MIN_NODES) {
        logs.accept(
            Math.log(
                metis(
                    entry.getKey(), published(entry.getKey()), entry.getValue().k(), table, job)));
      }
    }
    logs.accept(Math.log(metis("copter2", MetisGraph.example("copter2", job), MESH_K, table, job)));
    table.add("geometric mean", "", "", "", "", "", format(Math.exp(logs.getAverage()), 3));
  }

  private double metis(String name, Graph graph, int k, Table table, Job job)
      throws IOException, InterruptedException {
    int limit = (int) ((1 + IMBALANCE / 1e3) * graph.nodeCount() / k);
    Path file = output.resolve("peer.graph");
    List<String> command =
        List.of("gpmetis", "-ufactor=" + IMBALANCE, file.toString(), Integer.toString(k));
    Scores peer =
        Scores.of(graph, peerLabels(graph, file, command, Path.of(file + ".part." + k)), k, job);
    Options.Builder options =
        Options.clusters(k).objective(Objective.CONDUCTANCE).maxClusterSize(limit);
    double ours = Elli.cluster(graph, options.build(), job).maxConductance();
    table.add(
        name,
        k,
        limit,
        peer.maxConductance(),
        Arrays.stream(peer.sizes()).max().orElseThrow(),
        ours,
        format(ours / peer.maxConductance(), 2));
    return ours / peer.maxConductance();
  }

  private void levels(Job job) throws IOException, InterruptedException {
    Table table =
        new Table(
            output,
            "levels",
            spec.commandLine().getOut(),
            "com-dblp",
            "seconds",
            "levels",
            "clusters",
            "largest",
            "of one node",
            "evidence (nats)");
    Graph graph = published("com-dblp");
    double[] ones = IntStream.range(0, graph.nodeCount()).mapToDouble(node -> 1).toArray();
    Problem problem =
        Problem.free(Model.of(PropertyGraph.of(graph), ones, false, null, false, job).level(), job);
    Map<String, Options.Builder> calls = new LinkedHashMap<>();
    calls.put("flat", Options.clusters(TOP_K));
    calls.put("hierarchy", Options.clusters(TOP_K).hierarchy(true).maxClusterSize(CAP));
    calls.forEach(
        (name, options) -> {
          TimedRun run = TimedRun.of(graph, options, 2, job);
          int[] labels = Arrays.stream(run.ids()).mapToInt(Math::toIntExact).toArray();
          add(
              table,
              name,
              format(run.seconds(), 1),
              Integer.toString(run.result().levelCount()),
              labels,
              problem);
        });
    Path file = output.resolve("peer.graph");
    Path leaves = output.resolve("peer.leaves");
    String script =
        IOUtils.resourceToString("/elli/tools/bench/sizes/leiden.py", StandardCharsets.UTF_8);
    List<String> command =
        List.of(python, "-c", script, file.toString(), Integer.toString(CAP), leaves.toString());
    add(table, "recursive Leiden", "", "", peerLabels(graph, file, command, leaves), problem);
  }

  private static void add(
      Table table, String name, String seconds, String levels, int[] labels, Problem problem) {
    Groups clusters = Groups.of(labels, Groups.count(labels));
    int[] sizes = IntStream.range(0, clusters.count()).map(clusters::size).toArray();
    table.add(
        name,
        seconds,
        levels,
        sizes.length,
        Arrays.stream(sizes).max().orElseThrow(),
        Arrays.stream(sizes).filter(size -> size == 1).count(),
        format(Clusters.of(problem, labels).evidence(), 0));
  }

  /** Runs a peer that reads the graph from {@code file}, and writes a label a line. */
  private int[] peerLabels(Graph graph, Path file, List<String> command, Path labels)
      throws IOException, InterruptedException {
    MetisGraph.write(graph, file);
    Path log = output.resolve("peer.log");
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
    if (Children.start(builder).waitFor() != 0) {
      throw new ElliException("Running " + command.get(0) + " failed:\n" + Files.readString(log));
    }
    return Files.readAllLines(labels).stream().mapToInt(Integer::parseInt).toArray();
  }
}
