package elli.spectral;

import elli.eigen.FusedOperator;
import elli.eigen.SparseOperator;
import elli.graph.Graph;
import elli.kernel.SparseRows;
import elli.runtime.Job;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.ejml.data.DMatrixRMaj;

/** {@code L = I - S W S} with {@code S = (D + τI)^(-1/2)}, where τ is some mean degrees. */
public final class NormalizedLaplacian {
  /** Rows that are copied together, and still in the cache when they are scaled. */
  private static final int BATCH = 128;

  private final Graph graph;
  private final double regularization;
  private final IntUnaryOperator sizes;
  private final double meanDegree;

  NormalizedLaplacian(Graph graph, double regularization) {
    this(graph, regularization, node -> 1, graph.nodeCount());
  }

  /** Each node stands for its size of {@code total} nodes, and has the τ of them all. */
  NormalizedLaplacian(Graph graph, double regularization, IntUnaryOperator sizes, int total) {
    this.graph = graph;
    this.regularization = regularization;
    this.sizes = sizes;
    this.meanDegree = graph.volume() / total;
  }

  /** The unregularized operator as the eigensolver lays it out, for measuring its products. */
  public static FusedOperator inLocalOrder(Graph graph, Job job) {
    return new NormalizedLaplacian(graph, 0).operator(LocalOrder.of(graph, job).nodes(), job);
  }

  Graph graph() {
    return graph;
  }

  /** τ in mean degrees. */
  double regularization() {
    return regularization;
  }

  double tau(int node) {
    return regularization * meanDegree * sizes.applyAsInt(node);
  }

  /** Row i of the operator is node {@code order[i]}. */
  FusedOperator operator(int[] order, Job job) {
    int n = graph.nodeCount();
    int[] rowOf = inverse(order);
    int[] offsets = new int[n + 1];
    long entries = 0;
    for (int node = 0; node < n; node++) {
      int length =
          graph.offsets()[node + 1] - graph.offsets()[node] + (graph.loop(node) > 0 ? 1 : 0);
      offsets[rowOf[node] + 1] = length;
      entries += length;
    }
    for (int row = 0; row < n; row++) {
      offsets[row + 1] += offsets[row];
    }
    int size = Math.toIntExact(entries);
    SparseRows matrix = new SparseRows(offsets, new int[size], new float[size], new float[size]);
    double[] scale = scale();
    job.forRanges(
        n,
        BATCH,
        (from, to, worker) -> {
          copyRows(order, matrix, from, to);
          normalize(scale, order, rowOf, matrix, from, to);
        });
    return new SparseOperator(matrix, job);
  }

  /** The same as a full matrix, in the order of the nodes. */
  DMatrixRMaj dense() {
    int n = graph.nodeCount();
    double[] scale = scale();
    DMatrixRMaj laplacian = new DMatrixRMaj(n, n);
    for (int node = 0; node < n; node++) {
      laplacian.set(node, node, 1 - 2 * graph.loop(node) * scale[node] * scale[node]);
      for (int entry = graph.offsets()[node]; entry < graph.offsets()[node + 1]; entry++) {
        int other = graph.targets()[entry];
        laplacian.set(
            node,
            other,
            -graph.weight(entry) * scale[Math.min(node, other)] * scale[Math.max(node, other)]);
      }
    }
    return laplacian;
  }

  /** Each node's row. */
  static int[] inverse(int[] order) {
    int[] rowOf = new int[order.length];
    for (int row = 0; row < order.length; row++) {
      rowOf[order[row]] = row;
    }
    return rowOf;
  }

  /** The diagonal of {@code S}. */
  double[] scale() {
    // Dividing first keeps d + τ finite for the largest weights that a graph accepts.
    double share = 1 / (1 + regularization);
    double tau = share * regularization * meanDegree;
    double[] scale = new double[graph.nodeCount()];
    Arrays.setAll(
        scale,
        node ->
            Math.sqrt(share)
                / Math.sqrt(share * graph.degree(node) + tau * sizes.applyAsInt(node)));
    return scale;
  }

  static long bytes(long nodes, long entries) {
    return 12 * entries + 4 * nodes + SparseOperator.bytes(nodes, entries);
  }

  /** The rows lie all over the graph. A loop that only copies has many of them in flight. */
  private void copyRows(int[] order, SparseRows matrix, int from, int to) {
    int[] starts = new int[to - from];
    for (int row = from; row < to; row++) {
      starts[row - from] = graph.offsets()[order[row]];
    }
    for (int row = from; row < to; row++) {
      int start = starts[row - from];
      int length = graph.offsets()[order[row] + 1] - start;
      System.arraycopy(graph.targets(), start, matrix.columns(), matrix.offsets()[row], length);
    }
  }

  private void normalize(
      double[] scale, int[] order, int[] rowOf, SparseRows matrix, int from, int to) {
    int[] columns = matrix.columns();
    for (int row = from; row < to; row++) {
      int node = order[row];
      int at = matrix.offsets()[row];
      for (int entry = graph.offsets()[node], end = graph.offsets()[node + 1];
          entry < end;
          entry++) {
        int other = columns[at];
        put(matrix, at++, rowOf[other], graph.weight(entry) * scale[other] * scale[node]);
      }
      if (at < matrix.offsets()[row + 1]) {
        put(matrix, at, row, 2 * graph.loop(node) * scale[node] * scale[node]);
      }
    }
  }

  private static void put(SparseRows matrix, int at, int column, double value) {
    matrix.columns()[at] = column;
    matrix.values()[at] = (float) value;
    matrix.remainders()[at] = (float) (value - (float) value);
  }
}
