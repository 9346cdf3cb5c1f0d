package elli.tools.bench.speed;

import static elli.tools.bench.common.Table.format;

import elli.runtime.ElliException;
import elli.tools.bench.common.Table;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** The whole of {@code objective: 'paper'} against SciPy's eigensolve alone, graph by graph. */
record ArpackRace(
    Contenders contenders, List<Workload> workloads, Path graphs, Path folder, PrintWriter out) {
  /** A fixed heap that is touched in advance, as in Neo4j's stock configuration. */
  static final List<String> PLAIN =
      List.of("-XX:+UseG1GC", "-Xms3g", "-Xmx3g", "-XX:+AlwaysPreTouch");

  private static final double AGREEMENT = 1e-6;

  static List<String> simd() {
    List<String> options = new ArrayList<>(PLAIN);
    options.add(Contenders.SIMD);
    return options;
  }

  void run(Duration sklearnLimit) throws IOException {
    Table table =
        new Table(
            folder,
            "arpack",
            out,
            "graph",
            "nodes",
            "non-zeros",
            "k",
            "eigsh (s)",
            "SIMD (s)",
            "times as fast",
            "plain (s)",
            "times as fast",
            "scikit-learn (s)");
    double simdLogs = 0;
    double plainLogs = 0;
    for (Workload workload : workloads) {
      Path file = workload.file(folder, graphs);
      Measurement peer = contenders.eigsh(file, workload.k());
      Measurement simd = contenders.elli(simd(), Runner.Mode.FILE_TIME, file, workload.k());
      Measurement plain = contenders.elli(PLAIN, Runner.Mode.FILE_TIME, file, workload.k());
      requireSameEigenvalues(workload, peer, simd);
      requireSameEigenvalues(workload, peer, plain);
      simdLogs += Math.log(peer.seconds() / simd.seconds());
      plainLogs += Math.log(peer.seconds() / plain.seconds());
      table.add(
          workload.title(),
          count(simd.get("nodes")),
          count(simd.get("entries")),
          workload.k(),
          format(peer.seconds(), 2),
          format(simd.seconds(), 2),
          format(peer.seconds() / simd.seconds(), 1),
          format(plain.seconds(), 2),
          format(peer.seconds() / plain.seconds(), 1),
          sklearn(file, workload.k(), sklearnLimit));
    }
    String simdMean = format(Math.exp(simdLogs / workloads.size()), 2);
    String plainMean = format(Math.exp(plainLogs / workloads.size()), 2);
    table.add("geometric mean", "", "", "", "", "", simdMean, "", plainMean, "");
  }

  /** One step of the filter on sixteen vectors, against the rate at which memory is copied. */
  void product() throws IOException {
    Table table =
        new Table(folder, "product", out, "graph", "step (ms)", "GB/s", "copy (GB/s)", "share");
    for (Workload workload : workloads) {
      Measurement step =
          contenders.elli(
              simd(), Runner.Mode.FILE_PRODUCT, workload.file(folder, graphs), workload.k());
      double rate = step.get("bytes") / step.seconds();
      table.add(
          workload.title(),
          format(1e3 * step.seconds(), 2),
          format(rate / 1e9, 1),
          format(step.get("copyRate") / 1e9, 1),
          format(100 * rate / step.get("copyRate"), 0) + "%");
    }
  }

  static String count(double value) {
    return String.format(Locale.ROOT, "%,.0f", value);
  }

  private String sklearn(Path file, int k, Duration limit) throws IOException {
    if (limit.isZero()) {
      return "not run";
    }
    return contenders
        .peer("sklearn", file, k, limit)
        .map(run -> format(run.seconds(), 1))
        .orElse("over " + limit.toSeconds());
  }

  /** A race is only fair between right answers. */
  private static void requireSameEigenvalues(
      Workload workload, Measurement peer, Measurement ours) {
    double difference =
        IntStream.range(0, workload.k())
            .mapToDouble(i -> Math.abs(peer.eigenvalues()[i] - ours.eigenvalues()[i]))
            .max()
            .orElseThrow();
    if (!(difference <= AGREEMENT)) {
      throw new ElliException(
          "On "
              + workload.title()
              + " the eigenvalues of "
              + peer.version()
              + " and the "
              + ours.version()
              + " kernel differ by "
              + difference
              + ".");
    }
  }
}
