package elli.tools.bench.paper;

import static elli.kernel.Panel.WIDTH;

import elli.dense.Block;
import elli.eigen.Eigenpairs;
import elli.eigen.Eigensolver;
import elli.eigen.NullSpace;
import elli.eigen.Operator;
import elli.kernel.Panel;
import elli.runtime.ElliException;
import elli.runtime.Job;
import elli.spectral.SolverSettings;
import elli.synthetic.BlockGraph;
import java.util.Arrays;

/**
 * The normalized Laplacian of a block graph. These graphs are complete, and a full matrix of floats
 * takes a sixth of the memory of a sparse graph and its operator.
 */
final class DenseLaplacian implements Operator {
  /** Rows that stay in the first-level cache between their widening and their product. */
  private static final int STRIP = 64;

  private final float[][] weights;
  private final double[] degrees;
  private final Job job;

  DenseLaplacian(BlockGraph graph, Job job) {
    this.job = job;
    int n = graph.nodeCount();
    weights = new float[Panel.count(n)][];
    degrees = new double[n];
    job.forRanges(
        n,
        WIDTH,
        (from, to, worker) -> {
          float[] panel = Panel.ofFloats(n);
          for (int other = 0; other < n; other++) {
            for (int node = from; node < to; node++) {
              double weight = other == node ? 0 : graph.weight(node, other);
              panel[Panel.floatIndex(other) + node - from] = (float) weight;
              degrees[node] += weight;
            }
          }
          weights[from / WIDTH] = panel;
        });
  }

  double[] degrees() {
    return degrees;
  }

  /** Step 1, by the plugin's solver at its default tolerance. */
  Block embed(int k) {
    SolverSettings settings = SolverSettings.DEFAULT;
    Eigenpairs pairs =
        new Eigensolver(this, settings.tolerance(), settings.maxIterations(), job)
            .knowing(new NullSpace(1, this::writeNullVector))
            .pairs(k);
    if (!pairs.convergence().converged()) {
      throw new ElliException("The eigenvectors of a synthetic graph did not converge.");
    }
    return pairs.vectors().firstColumns(k);
  }

  private void writeNullVector(Block block) {
    double volume = Arrays.stream(degrees).sum();
    for (int node = 0; node < size(); node++) {
      block.set(node, 0, Math.sqrt(degrees[node] / volume));
    }
  }

  @Override
  public int size() {
    return degrees.length;
  }

  @Override
  public void multiply(double[] x, double[] y) {
    double[][] scaled = new double[Job.rangeCount(size(), STRIP)][];
    Arrays.setAll(scaled, strip -> Panel.ofDoubles(STRIP));
    for (int node = 0; node < size(); node++) {
      for (int lane = 0; lane < WIDTH; lane++) {
        scaled[node / STRIP][Panel.doubleIndex(node % STRIP) + lane] =
            x[Panel.doubleIndex(node) + lane] / Math.sqrt(degrees[node]);
      }
    }
    job.forRanges(
        size(),
        WIDTH,
        (from, to, worker) -> {
          double[] sums = transposeMultiply(weights[from / WIDTH], scaled);
          for (int i = 0, at = Panel.doubleIndex(from); i < (to - from) * WIDTH; i++, at++) {
            y[at] = x[at] - sums[i] / Math.sqrt(degrees[from + i / WIDTH]);
          }
        });
  }

  private double[] transposeMultiply(float[] panel, double[][] strips) {
    double[] sums = new double[WIDTH * WIDTH];
    double[] wide = Panel.ofDoubles(STRIP);
    for (int strip = 0; strip < strips.length; strip++) {
      int rows = Math.min(STRIP, size() - strip * STRIP);
      job.kernel().widen(panel, strip * STRIP, wide, 0, rows);
      job.kernel().addGram(wide, strips[strip], sums, 0, rows);
    }
    return sums;
  }
}
