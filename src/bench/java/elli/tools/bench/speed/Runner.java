package elli.tools.bench.speed;

import com.google.gson.Gson;
import elli.graph.Graph;
import elli.kernel.Kernels;
import elli.model.Effort;
import elli.pipeline.Clustering;
import elli.pipeline.Elli;
import elli.pipeline.Objective;
import elli.pipeline.Options;
import elli.runtime.ElliException;
import elli.runtime.Job;
import elli.tools.bench.common.PeakHeap;
import elli.tools.data.PlantedGraph;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;

/** The process in which ELLI is measured: {@code Runner MODE GRAPH K}. */
final class Runner {
  /** As for the peer: once this much time is spent, no further run starts. */
  private static final double ENOUGH_SECONDS = 10;

  private static final int WARM_UPS = 6;

  /** What to measure. GRAPH is a {@link GraphFile}, or {@code NODES,DEGREE} of a planted graph. */
  enum Mode {
    FILE_TIME,
    FILE_FAST,
    FILE_DEFAULT,
    FILE_AUTO,
    FILE_PRODUCT,
    PLANTED_TIME,
    PLANTED_FAST,
    PLANTED_HEAP
  }

  private Runner() {}

  public static void main(String[] arguments) throws IOException {
    String graph = arguments[1];
    int k = Integer.parseInt(arguments[2]);
    try (Job job = Job.of(Integer.MAX_VALUE)) {
      Measurement measurement =
          switch (Mode.valueOf(arguments[0])) {
            case FILE_TIME -> time(GraphFile.read(Path.of(graph), job), k, Runner::paper);
            case FILE_FAST -> time(GraphFile.read(Path.of(graph), job), k, Runner::fast);
            case FILE_DEFAULT -> time(GraphFile.read(Path.of(graph), job), k, Runner::defaults);
            case FILE_AUTO ->
                time(GraphFile.read(Path.of(graph), job), k, any -> Options.auto().build());
            case FILE_PRODUCT ->
                figures(Bandwidth.measure(GraphFile.read(Path.of(graph), job), job));
            case PLANTED_TIME -> time(planted(graph, k).toGraph(job), k, Runner::paper);
            case PLANTED_FAST -> time(planted(graph, k).toGraph(job), k, Runner::fast);
            case PLANTED_HEAP -> heap(planted(graph, k), job);
          };
      System.out.println(new Gson().toJson(measurement));
    }
  }

  private static PlantedGraph planted(String shape, int k) {
    String[] numbers = shape.split(",", -1);
    return Workload.planted(Integer.parseInt(numbers[0]), Integer.parseInt(numbers[1]), k);
  }

  private static Measurement figures(Map<String, Double> figures) {
    return new Measurement(figures, new double[0], Kernels.best().name());
  }

  /** From building the graph to the result, to within a fiftieth of the estimate. */
  private static Measurement heap(PlantedGraph planted, Job job) {
    long entries = (long) planted.nodes() * planted.degree();
    long step = Elli.peakBytes(planted.nodes(), entries, true, paper(planted.blocks())) / 50;
    long peak = PeakHeap.of(() -> cluster(planted.toGraph(job), paper(planted.blocks())), step);
    return figures(Map.of("bytes", (double) peak));
  }

  /** What a procedure reports as {@code computeMillis}, and its stages. */
  private static Measurement time(Graph graph, int k, IntFunction<Options> options) {
    for (int run = 0; run < WARM_UPS; run++) {
      try (Job job = Job.of(1)) {
        cluster(Workload.planted(20_000, 20, 24).toGraph(job), options.apply(24));
      }
    }
    Measurement best = cluster(graph, options.apply(k));
    double spent = best.seconds();
    for (int run = 1; run < Contenders.RUNS && spent < ENOUGH_SECONDS; run++) {
      Measurement again = cluster(graph, options.apply(k));
      spent += again.seconds();
      best = again.seconds() < best.seconds() ? again : best;
    }
    return best;
  }

  private static Options defaults(int k) {
    return Options.clusters(k).build();
  }

  private static Options fast(int k) {
    return Options.clusters(k).effort(Effort.FAST).build();
  }

  private static Options paper(int k) {
    return Options.clusters(k).objective(Objective.PAPER).build();
  }

  private static Measurement cluster(Graph graph, Options options) {
    long start = System.nanoTime();
    try (Job job = Job.of(Integer.MAX_VALUE)) {
      Clustering result = Elli.cluster(graph, options, job);
      Map<String, Double> figures =
          new HashMap<>(Map.of("seconds", (System.nanoTime() - start) / 1e9));
      if (!result.didConverge()) {
        throw new ElliException("The run did not converge: " + result.warnings());
      }
      job.stageMillis().forEach((stage, millis) -> figures.put(stage, millis / 1e3));
      figures.put("nodes", (double) graph.nodeCount());
      figures.put("entries", (double) graph.entryCount());
      double[] eigenvalues = result.eigenvalues().stream().mapToDouble(value -> value).toArray();
      return new Measurement(figures, eigenvalues, job.kernel().name());
    }
  }
}
