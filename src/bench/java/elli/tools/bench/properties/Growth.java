package elli.tools.bench.properties;

import elli.graph.PropertyGraph;
import elli.pipeline.Elli;
import elli.pipeline.Keep;
import elli.pipeline.Options;
import elli.runtime.ElliException;
import elli.runtime.Job;
import elli.tools.bench.common.Children;
import elli.tools.bench.common.PeakHeap;
import elli.tools.bench.common.Table;
import elli.tools.data.LabelledGraph;
import elli.tools.data.PlantedMembers;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** Time and heap on planted graphs of ten times the size. Each figure has a JVM of its own. */
public final class Growth {
  private static final int K = 10;
  private static final int HEAP_STEPS = 30;

  /** What is clustered. */
  enum Shape {
    /** Customers with ten purchases each, one of them of a product that all buy. */
    PURCHASES,
    /** Members with ten relationships each, and a vector of 32 numbers. */
    FEATURES,
    /** The same with a vector of 320 numbers. */
    LONG_FEATURES;

    LabelledGraph of(int members) {
      IntUnaryOperator same = IntUnaryOperator.identity();
      PlantedMembers planted = PlantedMembers.even(members, K, 1);
      return this == PURCHASES
          ? planted.addPurchases(members / 10, 10, 0.3, same).build()
          : planted
              .addRelationships(5, 0.3, same)
              .addFeature(this == FEATURES ? 32 : 320, 3, same)
              .build();
    }
  }

  private Growth() {}

  static void run(int members, int concurrency, Path output, PrintWriter out)
      throws IOException, InterruptedException {
    Table table =
        new Table(
            output, "growth", out, "shape", "members", "NMI", "seconds", "keep: 'most'", "MiB");
    for (Shape shape : Shape.values()) {
      int most = shape == Shape.PURCHASES ? members : members / 5;
      for (int size :
          shape == Shape.LONG_FEATURES ? List.of(most / 10) : List.of(most / 10, most)) {
        List<Object> cells = new ArrayList<>(List.of(shape, size));
        cells.addAll(child(List.of(), "time", shape, size, concurrency));
        cells.addAll(child(PeakHeap.JVM_OPTIONS, "heap", shape, size, concurrency));
        table.add(cells.toArray());
      }
    }
  }

  private static List<String> child(
      List<String> options, String what, Shape shape, int size, int concurrency)
      throws IOException, InterruptedException {
    List<String> jvm = new ArrayList<>(options);
    jvm.addAll(List.of("-Xmx8g", "--add-modules=jdk.incubator.vector"));
    List<String> command =
        Children.java(jvm, Growth.class.getName(), what, shape.name(), "" + size, "" + concurrency);
    Process process = Children.start(new ProcessBuilder(command).redirectErrorStream(true));
    String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new ElliException(
          "The run of " + shape + " with " + size + " members failed:\n" + printed);
    }
    List<String> lines = printed.lines().toList();
    return List.of(lines.get(lines.size() - 1).split(" ", -1));
  }

  /** Prints the figures of one measurement: "time" or "heap", the shape, members and threads. */
  public static void main(String[] arguments) {
    Shape shape = Shape.valueOf(arguments[1]);
    int members = Integer.parseInt(arguments[2]);
    try (Job job = Job.of(Integer.parseInt(arguments[3]))) {
      System.out.println(
          arguments[0].equals("time") ? time(shape, members, job) : heap(shape, members, job));
    }
  }

  private static String time(Shape shape, int members, Job job) {
    // A first run gives the compiler its start.
    Outcome.of(shape.of(Math.min(members, 20_000)), job);
    LabelledGraph graph = shape.of(members);
    Outcome fresh = Outcome.of(graph, job);
    Outcome kept =
        Outcome.of(
            graph.rewired(0.01, 1), Options.clusters(K).seeds(fresh.ids()).keep(Keep.MOST), job);
    return String.join(
        " ",
        Table.format(fresh.nmi(), 3),
        Table.format(fresh.seconds(), 1),
        Table.format(kept.seconds(), 1));
  }

  /** The most live heap beyond the property graph. */
  private static String heap(Shape shape, int members, Job job) {
    PropertyGraph input = shape.of(members).toPropertyGraph(job);
    long peak =
        PeakHeap.of(
            () -> Elli.clusterMembers(() -> input, Options.clusters(K).build(), job),
            1000L * members / HEAP_STEPS);
    return Long.toString(peak >> 20);
  }
}
