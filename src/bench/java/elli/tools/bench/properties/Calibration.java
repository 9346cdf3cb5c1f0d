package elli.tools.bench.properties;

import elli.graph.PropertyGraph;
import elli.model.Certainty;
import elli.model.Model;
import elli.neighbors.Metric;
import elli.neighbors.NearestNeighbors;
import elli.neighbors.SearchMethod;
import elli.neighbors.SearchOptions;
import elli.pipeline.Cluster;
import elli.pipeline.Clustering;
import elli.pipeline.Elli;
import elli.pipeline.Options;
import elli.quality.Overlaps;
import elli.runtime.Job;
import elli.tools.bench.common.Table;
import elli.tools.data.LabelledGraph;
import elli.tools.data.PlantedMembers;
import java.io.PrintWriter;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** How often a node of some {@code confidence} is right on planted data, and what asking costs. */
record Calibration(Path output, PrintWriter out, Job job) {
  private static final int MEMBERS = 4000;
  private static final int TIMED_MEMBERS = 100_000;
  private static final int BINS = 10;
  private static final int ROUNDS = 3;

  /** What is planted. Its noise runs from easy to faint. */
  private enum Kind {
    GRAPH(0.4, 0.5, 0.55, 0.6),
    ITEMS(0.45, 0.55, 0.65, 0.7),
    FEATURES(0.3, 0.4, 0.5, 0.6),
    VECTORS(0.3, 0.4, 0.5, 0.6);

    @SuppressWarnings("ImmutableEnumChecker")
    private final double[] noises;

    Kind(double... noises) {
      this.noises = noises;
    }

    LabelledGraph of(int members, int k, double noise) {
      IntUnaryOperator same = IntUnaryOperator.identity();
      PlantedMembers planted = PlantedMembers.even(members, k, members + k);
      return switch (this) {
        case GRAPH -> planted.addRelationships(6, noise, same).build();
        case ITEMS -> planted.addPurchases(members / 8, 10, noise, same).build();
        case FEATURES, VECTORS -> planted.addFeature(40, 1 / noise, same).build();
      };
    }
  }

  private PropertyGraph input(Kind kind, LabelledGraph graph) {
    SearchOptions search = new SearchOptions(10, Metric.COSINE, SearchMethod.AUTO, false);
    return kind == Kind.VECTORS
        ? NearestNeighbors.search(graph.features().get(0).values().clone(), search, job).graph()
        : graph.toPropertyGraph(job);
  }

  private Clustering cluster(Kind kind, PropertyGraph input, int k, boolean asks) {
    Options.Builder options = Options.clusters(k).ofVectors(kind == Kind.VECTORS);
    return Elli.clusterMembers(() -> input, options.includeConfidence(asks).build(), job);
  }

  void run() {
    Table table =
        new Table(output, "confidence", out, "data", "k", "noise", "right", "confidence", "error");
    for (Kind kind : Kind.values()) {
      for (int k : new int[] {3, 10}) {
        for (double noise : kind.noises) {
          LabelledGraph graph = kind.of(MEMBERS, k, noise);
          double[] figures = judge(cluster(kind, input(kind, graph), k, true), graph.classes());
          table.add(kind, k, Table.format(noise, 2), figures[0], figures[1], figures[2]);
        }
      }
    }
  }

  /** The share that is right, the mean confidence, and their mean distance within each tenth. */
  private double[] judge(Clustering result, int[] classes) {
    int[] nodes =
        IntStream.range(0, classes.length).filter(v -> result.clusterOf(v) != null).toArray();
    int[] ids =
        Arrays.stream(nodes)
            .mapToObj(node -> Objects.requireNonNull(result.clusterOf(node)))
            .mapToLong(Cluster::id)
            .mapToInt(Math::toIntExact)
            .toArray();
    Overlaps table = Overlaps.of(ids, Arrays.stream(nodes).map(v -> classes[v]).toArray(), job);
    double[] errors = new double[BINS + 1];
    double right = 0;
    double sure = 0;
    for (int i = 0; i < nodes.length; i++) {
      int isRight = table.columns()[table.largestCell(ids[i])] == classes[nodes[i]] ? 1 : 0;
      double confidence = result.confidence(nodes[i]);
      errors[(int) (BINS * confidence)] += confidence - isRight;
      right += isRight;
      sure += confidence;
    }
    double error = Arrays.stream(errors).map(Math::abs).sum();
    return Arrays.stream(new double[] {right, sure, error}).map(x -> x / nodes.length).toArray();
  }

  /** In this thread's processor time, so the job must have no other. */
  void time() {
    Table table =
        new Table(output, "confidence-time", out, "data", "seconds", "for the columns", "share");
    for (Kind kind : Kind.values()) {
      double[] seconds = seconds(kind, TIMED_MEMBERS);
      for (int round = 1; round < ROUNDS; round++) {
        double[] again = seconds(kind, TIMED_MEMBERS);
        Arrays.setAll(seconds, at -> Math.min(seconds[at], again[at]));
      }
      table.add(
          kind,
          Table.format(seconds[0], 2),
          Table.format(seconds[1], 2),
          Table.format(seconds[1] / seconds[0], 2));
    }
  }

  /** Those of clustering without the columns, and those of the columns. */
  private double[] seconds(Kind kind, int members) {
    LabelledGraph graph = kind.of(members, 10, kind.noises[0]);
    ThreadMXBean clock = ManagementFactory.getThreadMXBean();
    long start = clock.getCurrentThreadCpuTime();
    PropertyGraph input = input(kind, graph);
    Clustering result = cluster(kind, input, 10, false);
    long clustering = clock.getCurrentThreadCpuTime() - start;
    int[] labels =
        IntStream.range(0, members)
            .mapToObj(result::clusterOf)
            .mapToInt(cluster -> cluster == null ? 0 : Math.toIntExact(cluster.id()))
            .toArray();
    double[] ones = Arrays.stream(labels).mapToDouble(label -> 1).toArray();
    Model model = Model.of(input, ones, false, null, kind == Kind.VECTORS, job);
    start = clock.getCurrentThreadCpuTime();
    Certainty.of(model, labels);
    return new double[] {clustering / 1e9, (clock.getCurrentThreadCpuTime() - start) / 1e9};
  }
}
