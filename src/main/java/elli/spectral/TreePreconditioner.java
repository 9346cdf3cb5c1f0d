package elli.spectral;

import static elli.kernel.Panel.WIDTH;

import elli.eigen.Preconditioner;
import elli.kernel.Panel;
import elli.runtime.Job;

/**
 * Solves with the Laplacian of the graph's heaviest spanning forest, from the leaves up and back
 * down. It is exact on paths and trees, and close wherever weights differ by orders of magnitude:
 * the graphs whose eigenvalues are too small for any polynomial to tell apart.
 *
 * <p>With {@code L = S (D + τI - W) S}, it inverts {@code S (T + τI + σS⁻²) S}.
 */
final class TreePreconditioner implements Preconditioner {
  private static final int STOP_INTERVAL = 1 << 16;

  private final SpanningForest forest;
  private final int[] rowOf;
  private final double[] scale;
  private final NormalizedLaplacian laplacian;
  private final double[] pivots;
  private final Job job;

  /** For the operator whose row i is node {@code order[i]}. */
  TreePreconditioner(NormalizedLaplacian laplacian, int[] order, Job job) {
    this.forest = SpanningForest.of(laplacian.graph(), job);
    this.rowOf = NormalizedLaplacian.inverse(order);
    this.scale = laplacian.scale();
    this.laplacian = laplacian;
    this.pivots = new double[order.length];
    this.job = job;
  }

  static long bytes(long nodes) {
    return 36 * nodes;
  }

  /** A pivot is a node's link to its parent plus its subtree's leak to ground, times its S². */
  @Override
  public void shift(double sigma) {
    for (int node = 0; node < pivots.length; node++) {
      pivots[node] = sigma + laplacian.tau(node) * scale[node] * scale[node];
    }
    // Only positive terms are added, so no digit is lost however the weights differ.
    for (int i = pivots.length - 1; i >= 0; i--) {
      int node = forest.nodes()[i];
      int parent = forest.parents()[node];
      double leak = pivots[node];
      pivots[node] += forest.weights()[node] * scale[node] * scale[node];
      if (parent >= 0) {
        pivots[parent] +=
            forest.weights()[node] * scale[parent] * scale[parent] * (leak / pivots[node]);
      }
    }
  }

  @Override
  public void apply(double[] x, double[] y) {
    System.arraycopy(x, 0, y, 0, x.length);
    for (int i = pivots.length - 1; i >= 0; i--) {
      int node = nodeAt(i);
      int parent = forest.parents()[node];
      if (parent >= 0) {
        combine(y, parent, 1, node, link(node, parent) / pivots[node]);
      }
    }
    for (int i = 0; i < pivots.length; i++) {
      int node = nodeAt(i);
      int parent = forest.parents()[node];
      double link = parent < 0 ? 0 : link(node, parent);
      combine(y, node, 1 / pivots[node], parent < 0 ? node : parent, link / pivots[node]);
    }
  }

  private int nodeAt(int index) {
    if (index % STOP_INTERVAL == 0) {
      job.checkStop();
    }
    return forest.nodes()[index];
  }

  private double link(int node, int parent) {
    return forest.weights()[node] * scale[node] * scale[parent];
  }

  private void combine(double[] y, int target, double own, int source, double factor) {
    int to = Panel.doubleIndex(rowOf[target]);
    int from = Panel.doubleIndex(rowOf[source]);
    for (int lane = 0; lane < WIDTH; lane++) {
      y[to + lane] = own * y[to + lane] + factor * y[from + lane];
    }
  }
}
