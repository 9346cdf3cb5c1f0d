package elli.tools.bench.speed;

import elli.eigen.FusedOperator;
import elli.graph.Graph;
import elli.kernel.Panel;
import elli.kernel.Recurrence;
import elli.runtime.Job;
import elli.spectral.NormalizedLaplacian;
import java.util.Arrays;
import java.util.Map;

/**
 * The speed of the eigensolver's block product, beside that of copying memory on the same threads.
 */
final class Bandwidth {
  /** Half a gigabyte an array, so that no cache holds it. */
  private static final int COPIED = 1 << 26;

  private static final int PIECE = 1 << 16;
  private static final long NANOS = 2_000_000_000L;

  private Bandwidth() {}

  /**
   * Seconds of one step; the bytes it must move if every operand is fetched once; the copy rate.
   */
  static Map<String, Double> measure(Graph graph, Job job) {
    double[] from = new double[COPIED];
    double[] to = new double[COPIED];
    double copy =
        best(
            () ->
                job.forRanges(
                    COPIED,
                    PIECE,
                    (start, end, worker) -> System.arraycopy(from, start, to, start, end - start)));
    int n = graph.nodeCount();
    FusedOperator operator = NormalizedLaplacian.inLocalOrder(graph, job);
    float[] source = Panel.ofFloats(n);
    float[] first = Panel.ofFloats(n);
    float[] second = Panel.ofFloats(n);
    Arrays.fill(first, 1);
    Recurrence power = new Recurrence(1, 0, 0, new float[Panel.WIDTH]);
    double twoSteps =
        best(
            () -> {
              operator.step(power, first, source, second);
              operator.step(power, second, source, first);
            });
    // A column and a value for each entry; two panels read and one written.
    double bytes = 8.0 * graph.entryCount() + 3.0 * n * Panel.WIDTH * Float.BYTES;
    return Map.of(
        "seconds", twoSteps / 2, "bytes", bytes, "copyRate", 2.0 * COPIED * Double.BYTES / copy);
  }

  private static double best(Runnable work) {
    long best = Long.MAX_VALUE;
    long began = System.nanoTime();
    for (int run = 0; run < Contenders.RUNS || System.nanoTime() - began < NANOS; run++) {
      long start = System.nanoTime();
      work.run();
      best = Math.min(best, System.nanoTime() - start);
    }
    return best / 1e9;
  }
}
