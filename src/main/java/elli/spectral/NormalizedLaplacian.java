package elli.spectral;

import static elli.kernel.Panel.WIDTH;

import elli.graph.Graph;
import elli.kernel.Panel;
import elli.kernel.Recurrence;
import elli.kernel.SparseRows;
import elli.runtime.Job;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * {@code L = I - S W S} with {@code S = (D + τI)^(-1/2)}, its rows in a given order of the nodes.
 */
final class NormalizedLaplacian implements Operator {
  /** Work per parallel piece: some tens of microseconds, well above the cost of handing it out. */
  private static final int PIECE_COST = 1 << 15;

  /** A row costs about as much as this many entries. */
  private static final int ROW_COST = 4;

  private final SparseRows matrix;
  private final int[] pieces;
  private final int[] loopRows;
  private final double[] loopValues;
  private final double[] scaled;
  private final Job job;

  /** Row i of the operator is node {@code order[i]}; τ is {@code regularization} mean degrees. */
  NormalizedLaplacian(Graph graph, double regularization, int[] order, Job job) {
    int n = graph.nodeCount();
    int[] rowOf = new int[n];
    int[] offsets = new int[n + 1];
    int[] weightOffsets = new int[n];
    double[] scale = new double[n];
    for (int row = 0; row < n; row++) {
      int node = order[row];
      rowOf[node] = row;
      weightOffsets[row] = graph.offsets()[node];
      offsets[row + 1] = offsets[row] + graph.offsets()[node + 1] - weightOffsets[row];
      scale[row] = scale(graph, node, regularization);
    }
    int entries = graph.entryCount();
    this.matrix =
        new SparseRows(
            offsets, new int[entries], new float[entries], scale, graph.weights(), weightOffsets);
    this.pieces = cutIntoPieces(offsets);
    this.loopRows = IntStream.range(0, n).filter(row -> graph.loop(order[row]) > 0).toArray();
    this.loopValues =
        Arrays.stream(loopRows)
            .mapToDouble(row -> 2 * graph.loop(order[row]) * scale[row] * scale[row])
            .toArray();
    this.scaled = new double[n];
    this.job = job;
    forRows((from, to, worker) -> fillRows(graph, rowOf, from, to));
  }

  /** The node's entry of {@code S}. */
  static double scale(Graph graph, int node, double regularization) {
    // Dividing first keeps τ finite for the largest weights that a graph accepts.
    double mean = graph.volume() / graph.nodeCount();
    double share = 1 / (1 + regularization);
    return Math.sqrt(share) / Math.sqrt(share * graph.degree(node) + share * regularization * mean);
  }

  static long bytes(long nodes, long entries) {
    return 8 * entries + 40 * nodes;
  }

  private void fillRows(Graph graph, int[] rowOf, int from, int to) {
    int[] targets = graph.targets();
    int[] offsets = matrix.offsets();
    int[] columns = matrix.columns();
    float[] values = matrix.values();
    double[] scale = matrix.scale();
    for (int row = from; row < to; row++) {
      int shift = matrix.weightOffsets()[row] - offsets[row];
      for (int entry = offsets[row]; entry < offsets[row + 1]; entry++) {
        columns[entry] = rowOf[targets[entry + shift]];
      }
    }
    for (int row = from; row < to; row++) {
      int shift = matrix.weightOffsets()[row] - offsets[row];
      for (int entry = offsets[row]; entry < offsets[row + 1]; entry++) {
        values[entry] = (float) (graph.weight(entry + shift) * scale[columns[entry]] * scale[row]);
      }
    }
  }

  private static int[] cutIntoPieces(int[] offsets) {
    IntStream.Builder bounds = IntStream.builder().add(0);
    int n = offsets.length - 1;
    int start = 0;
    for (int row = 1; row < n; row++) {
      if (offsets[row] - offsets[start] + (long) ROW_COST * (row - start) >= PIECE_COST) {
        bounds.add(row);
        start = row;
      }
    }
    return bounds.add(n).build().toArray();
  }

  private void forRows(Job.RangeTask task) {
    job.forEach(
        pieces.length - 1, (piece, worker) -> task.run(pieces[piece], pieces[piece + 1], worker));
  }

  @Override
  public int size() {
    return scaled.length;
  }

  @Override
  public long cost() {
    return matrix.columns().length + (long) ROW_COST * size();
  }

  @Override
  public void multiplyVector(double[] x, double[] y) {
    double[] scale = matrix.scale();
    for (int row = 0; row < x.length; row++) {
      scaled[row] = scale[row] * x[row];
    }
    forRows(
        (from, to, worker) -> {
          for (int row = from; row < to; row++) {
            y[row] = x[row] - scale[row] * weightedSum(row);
          }
          for (int loop = firstLoop(from), end = firstLoop(to); loop < end; loop++) {
            y[loopRows[loop]] -= loopValues[loop] * x[loopRows[loop]];
          }
        });
  }

  private double weightedSum(int row) {
    int[] columns = matrix.columns();
    double[] weights = matrix.weights();
    int start = matrix.offsets()[row];
    int end = matrix.offsets()[row + 1];
    int shift = matrix.weightOffsets()[row] - start;
    double sum = 0;
    for (int entry = start; entry < end; entry++) {
      sum +=
          weights == null
              ? scaled[columns[entry]]
              : scaled[columns[entry]] * weights[entry + shift];
    }
    return sum;
  }

  @Override
  public void multiply(double[] x, double[] y) {
    forRows(
        (from, to, worker) -> {
          job.kernel().multiply(matrix, x, y, from, to);
          for (int i = Panel.doubleIndex(from), end = Panel.doubleIndex(to); i < end; i++) {
            y[i] = x[i] - y[i];
          }
          for (int loop = firstLoop(from), end = firstLoop(to); loop < end; loop++) {
            int at = Panel.doubleIndex(loopRows[loop]);
            for (int i = at; i < at + WIDTH; i++) {
              y[i] -= loopValues[loop] * x[i];
            }
          }
        });
  }

  @Override
  public void step(Recurrence with, float[] z, float[] source, float[] next) {
    forRows(
        (from, to, worker) -> {
          job.kernel().step(matrix, with, z, source, next, from, to);
          for (int loop = firstLoop(from), end = firstLoop(to); loop < end; loop++) {
            float value = (float) (with.product() * loopValues[loop]);
            int at = Panel.floatIndex(loopRows[loop]);
            for (int i = at; i < at + WIDTH; i++) {
              next[i] += value * z[i];
            }
          }
        });
  }

  /** The index of the first loop in or after this row. */
  private int firstLoop(int row) {
    int found = Arrays.binarySearch(loopRows, row);
    return found < 0 ? -found - 1 : found;
  }
}
