package elli.tools.bench.properties;

import com.google.gson.Gson;
import com.google.gson.reflect.TypeToken;
import elli.pipeline.Keep;
import elli.pipeline.Options;
import elli.runtime.ElliException;
import elli.runtime.Job;
import elli.tools.bench.common.Table;
import elli.tools.data.LabelledGraph;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The tables on published graphs. Each has a row for each graph, and a last one of means. */
final class PublishedTables {
  private static final int NIGHTS = 30;
  private static final double NIGHTLY_CHANGE = 0.01;

  private final Path shared;
  private final Path output;
  private final PrintWriter out;
  private final Job job;
  private final Map<String, Map<String, Object>> families;

  PublishedTables(Path shared, Path output, PrintWriter out, Job job) {
    this.shared = shared;
    this.output = output;
    this.out = out;
    this.job = job;
    Path file = shared.resolve("peers.json");
    try {
      families =
          new Gson()
              .fromJson(
                  Files.readString(file), new TypeToken<Map<String, Map<String, Object>>>() {});
    } catch (IOException e) {
      throw new ElliException("Cannot read " + file + ". Name its folder with --data.", e);
    }
  }

  /** What a side of pure noise costs, against the other side alone. */
  void noise() {
    tabulate(
        "noise",
        List.of("attributed"),
        graph -> {
          int length = graph.features().get(0).length();
          Map<String, Double> row = new LinkedHashMap<>();
          row.put("no features", Outcome.of(graph.withFeatures(), job).nmi());
          row.put("featureWeight 0", weighted(graph, 0));
          row.put(
              "noise vector", Outcome.of(graph.withFeatures(graph.noise(length, 1)), job).nmi());
          row.put("noise number", Outcome.of(graph.withFeatures(graph.noise(1, 1)), job).nmi());
          row.put("featureWeight 1", weighted(graph, 1));
          row.put("random relationships", Outcome.of(graph.rewired(1, 1), job).nmi());
          return row;
        });
  }

  private double weighted(LabelledGraph graph, double featureWeight) {
    return Outcome.of(graph, Options.clusters(graph.classCount()).featureWeight(featureWeight), job)
        .nmi();
  }

  /** Each night, 1% of the edges are rewired, and 1% of the members have lost their id. */
  void nights() {
    tabulate("nights", List.of("typed", "attributed"), this::nights);
  }

  private Map<String, Double> nights(LabelledGraph first) {
    Random random = new Random(1);
    LabelledGraph graph = first;
    Outcome last = Outcome.of(graph, job);
    Map<String, Double> row = new LinkedHashMap<>();
    row.put("moved, unchanged", moved(last.ids(), resume(graph, last.ids())));
    double[] moved = new double[NIGHTS];
    for (int night = 0; night < NIGHTS; night++) {
      graph = graph.rewired(NIGHTLY_CHANGE, night);
      long[] earlier =
          Arrays.stream(last.ids())
              .map(id -> random.nextDouble() < NIGHTLY_CHANGE ? -1 : id)
              .toArray();
      last = resume(graph, earlier);
      moved[night] = moved(earlier, last);
    }
    row.put("moved, first night", moved[0]);
    row.put("moved, worst night", Arrays.stream(moved).max().orElseThrow());
    row.put("NMI, kept", last.nmi());
    row.put("NMI, fresh", Outcome.of(graph, job).nmi());
    return row;
  }

  private Outcome resume(LabelledGraph graph, long[] earlier) {
    return Outcome.of(
        graph, Options.clusters(graph.classCount()).seeds(earlier).keep(Keep.MOST), job);
  }

  private static double moved(long[] earlier, Outcome later) {
    return IntStream.range(0, earlier.length)
        .filter(member -> earlier[member] >= 0)
        .mapToDouble(member -> earlier[member] == later.ids()[member] ? 0 : 1)
        .average()
        .orElseThrow();
  }

  /**
   * The first graph's row names the columns. A mean is given only where every graph has a value.
   */
  private void tabulate(
      String name, List<String> chosen, Function<LabelledGraph, Map<String, Double>> measure) {
    Table table = null;
    List<String> columns = new ArrayList<>();
    List<Map<String, Double>> rows = new ArrayList<>();
    for (String family : chosen) {
      for (String graph : families.getOrDefault(family, Map.of()).keySet()) {
        Path folder = shared.resolve(family).resolve(graph);
        Map<String, Double> row = measure.apply(LabelledGraph.read(folder));
        if (table == null) {
          columns.addAll(row.keySet());
          table =
              new Table(
                  output,
                  name,
                  out,
                  Stream.concat(Stream.of("graph"), columns.stream()).toArray(String[]::new));
        }
        rows.add(row);
        table.add(cells(graph, columns, List.of(row)));
      }
    }
    if (table == null) {
      throw new ElliException("peers.json lists no graphs under " + chosen + ".");
    }
    table.add(cells("mean", columns, rows));
  }

  private static Object[] cells(String name, List<String> columns, List<Map<String, Double>> rows) {
    List<Object> cells = new ArrayList<>(List.of(name));
    for (String column : columns) {
      double mean =
          rows.stream()
              .mapToDouble(row -> row.getOrDefault(column, Double.NaN))
              .average()
              .orElseThrow();
      cells.add(Double.isNaN(mean) ? "" : Table.format(mean, mean == Math.rint(mean) ? 0 : 3));
    }
    return cells.toArray();
  }
}
