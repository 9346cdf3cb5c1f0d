package elli.tools.bench.corpus;

import static elli.tools.data.PublishedGraph.forEachRow;

import elli.graph.GraphBuilder;
import elli.graph.PropertyGraph;
import elli.neighbors.Metric;
import elli.neighbors.NearestNeighbors;
import elli.neighbors.SearchMethod;
import elli.neighbors.SearchOptions;
import elli.runtime.Job;
import elli.tools.data.LabelledGraph;
import elli.tools.data.PublishedGraph;
import elli.tools.data.PublishedGraph.Edge;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;

/** A set of the corpus as the pipeline takes it, with its published groups. */
public record LabelledSet(PropertyGraph input, boolean ofVectors, Truth truth) {
  private static final String NOISE = "-1";
  private static final int NEIGHBORS = 10;

  /** A graph, whole, of which only the positive edges count. */
  public static LabelledSet ofGraph(Path folder, Job job) {
    Map<String, Integer> index = new HashMap<>();
    ToIntFunction<String> number = name -> index.computeIfAbsent(name, unseen -> index.size());
    Map<String, List<Integer>> groups = groups(folder, number);
    List<Edge> edges = new ArrayList<>();
    forEachRow(
        folder.resolve("edges.csv.gz"),
        row ->
            edges.add(
                new Edge(
                    number.applyAsInt(row.getField("source")),
                    number.applyAsInt(row.getField("target")),
                    Math.max(0, Double.parseDouble(row.getField("weight"))))));
    GraphBuilder builder = new GraphBuilder(index.size());
    edges.forEach(edge -> builder.add(edge.source(), edge.target(), edge.weight()));
    return new LabelledSet(
        PropertyGraph.of(builder.build(job)), false, truth(groups, index.size()));
  }

  /** A graph's largest component, without loops or repeated pairs. */
  public static LabelledSet ofLargestComponent(Path folder) {
    PublishedGraph graph = PublishedGraph.read(folder).prepared();
    return new LabelledSet(PropertyGraph.of(graph.toGraph()), false, truth(graph.classes()));
  }

  /** A graph with connecting nodes or features. */
  public static LabelledSet ofPropertyGraph(Path folder, Job job) {
    LabelledGraph graph = LabelledGraph.read(folder);
    return new LabelledSet(graph.toPropertyGraph(job), false, truth(graph.classes()));
  }

  /** A table with a column that says nothing, some texts, or a graph whose negative edges repel. */
  public static LabelledSet ofStored(Path folder, StoredSet.Extra extra, Job job) {
    PropertyGraph input = StoredSet.read(folder, extra, job);
    return new LabelledSet(
        input, false, truth(groups(folder, Integer::parseInt), input.memberCount()));
  }

  /** The nearest-neighbour graph of embeddings. */
  public static LabelledSet ofEmbeddings(Path folder, Job job) {
    Map<String, List<Integer>> groups = groups(folder, Integer::parseInt);
    int count = groups.values().stream().mapToInt(List::size).sum();
    float[][] vectors = LabelledGraph.readVectors(folder.resolve("vectors.csv.gz"), count).values();
    SearchOptions options = new SearchOptions(NEIGHBORS, Metric.COSINE, SearchMethod.AUTO, false);
    return new LabelledSet(
        NearestNeighbors.search(vectors, options, job).graph(), true, truth(groups, count));
  }

  private static Map<String, List<Integer>> groups(Path folder, ToIntFunction<String> number) {
    Map<String, List<Integer>> groups = new LinkedHashMap<>();
    forEachRow(
        folder.resolve("labels.csv.gz"),
        row ->
            groups
                .computeIfAbsent(row.getField("label"), label -> new ArrayList<>())
                .add(number.applyAsInt(row.getField("node"))));
    return groups;
  }

  private static Truth truth(int[] classes) {
    Map<String, List<Integer>> groups = new LinkedHashMap<>();
    for (int node = 0; node < classes.length; node++) {
      groups.computeIfAbsent("" + classes[node], label -> new ArrayList<>()).add(node);
    }
    return truth(groups, classes.length);
  }

  private static Truth truth(Map<String, List<Integer>> groups, int nodeCount) {
    return new Truth(
        groups.entrySet().stream()
            .sorted(Comparator.comparing(each -> each.getKey().equals(NOISE)))
            .map(each -> each.getValue().stream().mapToInt(v -> v).toArray())
            .toList(),
        nodeCount,
        groups.containsKey(NOISE));
  }
}
