package elli.tools.data;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import elli.graph.Components;
import elli.graph.Graph;
import elli.graph.GraphBuilder;
import elli.runtime.Job;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;

/**
 * A benchmark graph: a folder with {@code edges.csv.gz} ({@code source,target,weight}) and perhaps
 * {@code labels.csv.gz} ({@code node,label}). Nodes are numbered as they first appear.
 *
 * @param labels each node's published class, or empty if there are none
 */
public record PublishedGraph(int nodeCount, List<Edge> edges, List<String> labels) {
  /** One row of the edge file. */
  public record Edge(int source, int target, double weight) {}

  /** The graph as published, with its loops, repeats and small components. */
  public static PublishedGraph read(Path folder) {
    Map<String, Integer> index = new HashMap<>();
    List<String> labels = new ArrayList<>();
    if (Files.exists(folder.resolve("labels.csv.gz"))) {
      forEachRow(
          folder.resolve("labels.csv.gz"),
          row -> {
            index.put(row.getField("node"), index.size());
            labels.add(row.getField("label"));
          });
    }
    List<Edge> edges = new ArrayList<>();
    forEachRow(
        folder.resolve("edges.csv.gz"),
        row -> {
          int source = index.computeIfAbsent(row.getField("source"), name -> index.size());
          int target = index.computeIfAbsent(row.getField("target"), name -> index.size());
          edges.add(new Edge(source, target, Double.parseDouble(row.getField("weight"))));
        });
    return new PublishedGraph(index.size(), edges, labels);
  }

  /** The largest component, without loops, a repeated pair counted once with its first weight. */
  public PublishedGraph prepared() {
    Components components;
    try (Job job = Job.of(1)) {
      components = Components.find(toGraph(), job);
    }
    int largest = 0;
    for (int component = 1; component < components.count(); component++) {
      largest = components.sizes()[component] > components.sizes()[largest] ? component : largest;
    }
    int[] index = new int[nodeCount];
    List<String> keptLabels = new ArrayList<>();
    int kept = 0;
    for (int node = 0; node < nodeCount; node++) {
      index[node] = components.of()[node] == largest ? kept++ : -1;
      if (index[node] >= 0 && !labels.isEmpty()) {
        keptLabels.add(labels.get(node));
      }
    }
    Set<Long> seen = new HashSet<>();
    List<Edge> keptEdges = new ArrayList<>();
    for (Edge edge : edges) {
      int low = Math.min(index[edge.source()], index[edge.target()]);
      int high = Math.max(index[edge.source()], index[edge.target()]);
      if (low >= 0 && low != high && seen.add((long) low * kept + high)) {
        keptEdges.add(new Edge(low, high, edge.weight()));
      }
    }
    return new PublishedGraph(kept, keptEdges, keptLabels);
  }

  /** Each node's class as a number from 0; empty if there are none. */
  public int[] classes() {
    Map<String, Integer> numbers = new HashMap<>();
    return labels.stream()
        .mapToInt(label -> numbers.computeIfAbsent(label, unseen -> numbers.size()))
        .toArray();
  }

  public Graph toGraph() {
    GraphBuilder builder = new GraphBuilder(nodeCount);
    edges.forEach(edge -> builder.add(edge.source(), edge.target(), edge.weight()));
    try (Job job = Job.of(4)) {
      return builder.build(job);
    }
  }

  public static void forEachRow(Path file, Consumer<NamedCsvRecord> action) {
    try (Reader reader =
        new InputStreamReader(
            new GZIPInputStream(Files.newInputStream(file)), StandardCharsets.UTF_8)) {
      CsvReader.builder().ofNamedCsvRecord(reader).forEach(action);
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read " + file, e);
    }
  }
}
