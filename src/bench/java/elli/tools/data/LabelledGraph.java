package elli.tools.data;

import elli.graph.Feature;
import elli.graph.GraphBuilder;
import elli.graph.PropertyGraph;
import elli.runtime.Job;
import elli.tools.data.PublishedGraph.Edge;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A property graph whose members have known classes, and copies of it that are spoilt on purpose.
 *
 * @param classes each member's class, from 0
 * @param kinds each connecting node's kind; they are numbered after the members
 */
public record LabelledGraph(int[] classes, int[] kinds, List<Edge> edges, List<Feature> features) {
  /**
   * Reads {@code edges.csv.gz} and {@code labels.csv.gz}, and if they exist {@code kinds.csv}
   * ({@code kind,first,last}, the members first) and {@code vectors.csv.gz}.
   */
  public static LabelledGraph read(Path folder) {
    Map<String, Integer> numbers = new HashMap<>();
    Map<Integer, Integer> classes = new TreeMap<>();
    PublishedGraph.forEachRow(
        folder.resolve("labels.csv.gz"),
        row ->
            classes.put(
                Integer.parseInt(row.getField("node")),
                numbers.computeIfAbsent(row.getField("label"), label -> numbers.size())));
    List<Edge> edges = new ArrayList<>();
    PublishedGraph.forEachRow(
        folder.resolve("edges.csv.gz"),
        row ->
            edges.add(
                new Edge(
                    Integer.parseInt(row.getField("source")),
                    Integer.parseInt(row.getField("target")),
                    Double.parseDouble(row.getField("weight")))));
    Path vectors = folder.resolve("vectors.csv.gz");
    return new LabelledGraph(
        classes.values().stream().mapToInt(Integer::intValue).toArray(),
        readKinds(folder.resolve("kinds.csv")),
        edges,
        Files.exists(vectors) ? List.of(readVectors(vectors, classes.size())) : List.of());
  }

  private static int[] readKinds(Path file) {
    try {
      List<String> lines = Files.exists(file) ? Files.readAllLines(file) : List.of();
      IntStream.Builder kinds = IntStream.builder();
      for (int line = 2; line < lines.size(); line++) {
        String[] cells = lines.get(line).split(",", -1);
        for (int node = Integer.parseInt(cells[1]); node <= Integer.parseInt(cells[2]); node++) {
          kinds.add(line - 2);
        }
      }
      return kinds.build().toArray();
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read " + file, e);
    }
  }

  /** A file of `node` and then its coordinates. */
  public static Feature readVectors(Path file, int members) {
    float[][] vectors = new float[members][];
    PublishedGraph.forEachRow(
        file,
        row -> {
          float[] vector = new float[row.getFieldCount() - 1];
          for (int i = 0; i < vector.length; i++) {
            vector[i] = Float.parseFloat(row.getField(i + 1));
          }
          vectors[Integer.parseInt(row.getField("node"))] = vector;
        });
    return new Feature("vector", vectors);
  }

  public int classCount() {
    return Arrays.stream(classes).max().orElse(-1) + 1;
  }

  public PropertyGraph toPropertyGraph(Job job) {
    GraphBuilder builder = new GraphBuilder(classes.length + kinds.length);
    edges.forEach(edge -> builder.add(edge.source(), edge.target(), edge.weight()));
    return PropertyGraph.through(builder.build(job), kinds).withFeatures(features);
  }

  public LabelledGraph withFeatures(Feature... others) {
    return new LabelledGraph(classes, kinds, edges, List.of(others));
  }

  public LabelledGraph withEdges(List<Edge> others) {
    return new LabelledGraph(classes, kinds, others, features);
  }

  /** A feature of independent Gaussian numbers for these members. */
  public Feature noise(int length, long seed) {
    Random random = new Random(seed);
    float[][] vectors = new float[classes.length][length];
    for (float[] vector : vectors) {
      for (int i = 0; i < length; i++) {
        vector[i] = (float) random.nextGaussian();
      }
    }
    return new Feature("noise", vectors);
  }

  /** Shuffles the far ends of a share of the edges among those of one kind, which keeps degrees. */
  public LabelledGraph rewired(double share, long seed) {
    Random random = new Random(seed);
    Map<Integer, List<Integer>> byKind = new TreeMap<>();
    for (int i = 0; i < edges.size(); i++) {
      int target = edges.get(i).target() - classes.length;
      if (random.nextDouble() < share) {
        byKind.computeIfAbsent(target < 0 ? -1 : kinds[target], kind -> new ArrayList<>()).add(i);
      }
    }
    List<Edge> rewired = new ArrayList<>(edges);
    for (List<Integer> chosen : byKind.values()) {
      List<Integer> shuffled = new ArrayList<>(chosen);
      Collections.shuffle(shuffled, random);
      for (int i = 0; i < chosen.size(); i++) {
        Edge edge = edges.get(chosen.get(i));
        int target = edges.get(shuffled.get(i)).target();
        rewired.set(chosen.get(i), new Edge(edge.source(), target, edge.weight()));
      }
    }
    return withEdges(rewired);
  }
}
