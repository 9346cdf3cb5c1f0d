package elli.spectral;

import static elli.kernel.Panel.WIDTH;

import elli.dense.Block;
import elli.graph.Graph;
import elli.kernel.Panel;
import elli.runtime.Job;
import java.util.stream.IntStream;

/**
 * A graph in which each set of {@link Twins} is one node.
 *
 * <p>An eigenvector that tells twins apart has an eigenvalue of at least 1. So below 1 the quotient
 * has the graph's own eigenvalues, and its vectors have the same residuals once they are spread.
 */
final class Quotient {
  private final Graph whole;

  /** The first node of each set. */
  private final int[] kept;

  private final int[] setOf;
  private final int[] sizes;
  private final Job job;

  Quotient(Graph whole, Job job) {
    int[] firsts = Twins.firsts(whole, job);
    this.whole = whole;
    this.job = job;
    kept = IntStream.range(0, firsts.length).filter(node -> firsts[node] == node).toArray();
    sizes = new int[kept.length];
    setOf = new int[firsts.length];
    for (int node = 0, sets = 0; node < firsts.length; node++) {
      setOf[node] = firsts[node] == node ? sets++ : setOf[firsts[node]];
      sizes[setOf[node]]++;
    }
  }

  int nodeCount() {
    return kept.length;
  }

  /** The most heap that this and its graph take. */
  long bytes() {
    long entries = 0;
    for (int node : kept) {
      entries += whole.offsets()[node + 1] - whole.offsets()[node];
    }
    return 4L * setOf.length + 8L * kept.length + Graph.bytes(kept.length, entries, true);
  }

  NormalizedLaplacian laplacian(double regularization) {
    Graph firsts = whole.induced(kept, job);
    double[] weights = new double[firsts.entryCount()];
    double[] loops = new double[kept.length];
    job.forRanges(
        kept.length,
        Job.GRAIN,
        (from, to, worker) -> {
          for (int set = from; set < to; set++) {
            loops[set] = firsts.loop(set) + sizes[set] * (weightToTwins(set) / 2);
            for (int entry = firsts.offsets()[set]; entry < firsts.offsets()[set + 1]; entry++) {
              weights[entry] =
                  (double) sizes[set] * sizes[firsts.targets()[entry]] * firsts.weight(entry);
            }
          }
        });
    Graph graph = new Graph(firsts.offsets(), firsts.targets(), weights, loops, job);
    return new NormalizedLaplacian(graph, regularization, set -> sizes[set], setOf.length);
  }

  private double weightToTwins(int set) {
    double sum = 0;
    int end = sizes[set] == 1 ? 0 : whole.offsets()[kept[set] + 1];
    for (int entry = whole.offsets()[kept[set]]; entry < end; entry++) {
      sum += setOf[whole.targets()[entry]] == set ? whole.weight(entry) : 0;
    }
    return sum;
  }

  /** The quotient's unit vectors as unit vectors of the whole graph. */
  Block spread(Block vectors) {
    Block spread = new Block(setOf.length, vectors.columns());
    for (int p = 0; p < vectors.panelCount(); p++) {
      double[] source = vectors.panel(p);
      double[] target = spread.panel(p);
      job.forRanges(
          setOf.length,
          Job.GRAIN,
          (from, to, worker) -> {
            for (int node = from; node < to; node++) {
              double factor = 1 / Math.sqrt(sizes[setOf[node]]);
              int at = Panel.doubleIndex(setOf[node]);
              for (int lane = 0; lane < WIDTH; lane++) {
                target[Panel.doubleIndex(node) + lane] = factor * source[at + lane];
              }
            }
          });
    }
    return spread;
  }
}
