package elli.spectral;

import elli.dense.Block;
import elli.graph.Graph;
import elli.runtime.ElliException;
import elli.runtime.Job;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The bottom of the spectrum of a graph's normalized Laplacian. Every degree must be positive.
 *
 * <p>The result has the same bits at any concurrency and on either kernel.
 */
public final class Spectral {
  /** Up to here a dense decomposition takes about as long as a few restarts. */
  private static final int TINY = 128;

  private Spectral() {}

  /**
   * Step 1 of ELLI: the bottom k eigenvectors. With more than k components they are the null
   * vectors of the k of largest volume.
   *
   * @param regularization the multiple of the mean degree that is added to each degree
   */
  public static Embedding embed(
      Graph graph, int k, double regularization, SolverSettings settings, Job job) {
    NullSpace nullSpace = nullSpace(graph, k, regularization, job);
    int n = graph.nodeCount();
    if (nullSpace.dimension() > k) {
      Block points = new Block(n, k);
      nullSpace.write(k, IntStream.range(0, n).toArray(), points);
      return new Embedding(points, new double[k + 1], 0, new Convergence(true, 0, 0, 0));
    }
    Embedding embedding =
        isDense(n, k)
            ? DenseSolver.embed(graph, k, regularization, nullSpace, job)
            : new SparseSolver(graph, regularization, nullSpace, settings, job).embed(k);
    clamp(embedding.eigenvalues());
    return embedding;
  }

  /** The bottom {@code count} eigenvalues, each to the tolerance. */
  public static Spectrum eigenvalues(
      Graph graph, int count, double regularization, SolverSettings settings, Job job) {
    NullSpace nullSpace = nullSpace(graph, count, regularization, job);
    if (nullSpace.dimension() >= count) {
      return new Spectrum(new double[count], new Convergence(true, 0, 0, 0));
    }
    Spectrum spectrum;
    if (isDense(graph.nodeCount(), count)) {
      Embedding embedding = DenseSolver.embed(graph, count, regularization, nullSpace, job);
      spectrum =
          new Spectrum(Arrays.copyOf(embedding.eigenvalues(), count), embedding.convergence());
    } else {
      spectrum =
          new SparseSolver(graph, regularization, nullSpace, settings, job).eigenvalues(count);
    }
    clamp(spectrum.eigenvalues());
    return spectrum;
  }

  /** The most heap that either method takes beyond the graph, the result included. */
  public static long peakBytes(long nodes, long entries, int k) {
    // Setting nodes aside can move a graph to the dense path, so the bound covers that too.
    long dense = DenseSolver.peakBytes(Math.min(nodes, largestDense(k)), k);
    return isDense(nodes, k) ? dense : Math.max(dense, SparseSolver.peakBytes(nodes, entries, k));
  }

  private static boolean isDense(long nodes, int k) {
    return nodes <= largestDense(k);
  }

  private static int largestDense(int k) {
    return Math.max(TINY, 3 * BlockLanczos.columns(k));
  }

  private static NullSpace nullSpace(Graph graph, int k, double regularization, Job job) {
    if (k < 1 || k > graph.nodeCount()) {
      throw new ElliException(
          "A graph of " + graph.nodeCount() + " nodes does not have " + k + " eigenvectors.");
    }
    for (int node = 0; node < graph.nodeCount(); node++) {
      if (graph.degree(node) == 0) {
        throw new ElliException("Node " + node + " has no edge, so it cannot be embedded.");
      }
    }
    return new NullSpace(graph, regularization, job);
  }

  /** Rounding can leave an eigenvalue just outside [0, 2]. */
  private static void clamp(double[] eigenvalues) {
    Arrays.setAll(eigenvalues, i -> Math.max(0, Math.min(2, eigenvalues[i])));
  }
}
