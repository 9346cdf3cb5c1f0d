package elli.tools.bench.paper;

import elli.dense.Block;
import elli.dense.Blocks;
import elli.dense.SymmetricEigen;
import elli.kernel.Panel;
import elli.kernel.SimilarityKernel;
import elli.runtime.ElliException;
import elli.runtime.Job;
import elli.spectral.SolverSettings;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Step 1 for the synthetic graphs, by Chebyshev-filtered subspace iteration with locking (Zhou and
 * Saad 2007). These graphs are complete, and full products are several times faster on them than
 * the plugin's sparse ones. The tolerance is the plugin's.
 */
final class DenseEmbedding {
  private static final double TOLERANCE = SolverSettings.DEFAULT.tolerance();

  /** How far a filter may lift the top of the block above its bottom, given seven digits. */
  private static final double MAX_GAIN = 1e4;

  private static final int MAX_DEGREE = 20;
  private static final int MAX_RESTARTS = 200;

  private final DenseAdjacency matrix;
  private final Job job;
  private final Block found;
  private int count = 1;

  private DenseEmbedding(DenseAdjacency matrix, int k, Job job) {
    this.matrix = matrix;
    this.job = job;
    double[] degrees = matrix.degrees();
    double volume = Arrays.stream(degrees).sum();
    found = new Block(degrees.length, k);
    for (int row = 0; row < degrees.length; row++) {
      found.set(row, 0, Math.sqrt(degrees[row] / volume));
    }
  }

  /** The top k eigenvectors of the matrix, which are the bottom k of the normalized Laplacian. */
  static Block of(DenseAdjacency matrix, int k, Job job) {
    return new DenseEmbedding(matrix, k, job).solve();
  }

  private Block solve() {
    Block x = randomStart();
    double lowest = matrix.lowest();
    int degree = 1;
    for (int restart = 0; restart < MAX_RESTARTS; restart++) {
      orthonormalize(x);
      Block ax = withoutFound(matrix.times(x));
      double[] values = rotateToRitzVectors(x, ax);
      // Values ascend, so the columns converge from the right.
      int open = x.columns();
      while (count < found.columns() && residual(x, ax, open - 1, values) <= TOLERANCE) {
        open--;
        for (int row = 0; row < x.rows(); row++) {
          found.set(row, count, x.get(row, open));
        }
        count++;
      }
      if (count == found.columns()) {
        return found;
      }
      double top = values[open - 1] + residual(x, ax, open - 1, values);
      lowest = Math.min(lowest, 1.1 * values[0]);
      double radius = (values[0] - lowest) / 2;
      double centre = values[0] - radius;
      double t = (top - centre) / radius;
      double rate = Math.log(t + Math.sqrt(t * t - 1));
      degree =
          (int) Math.max(1, Math.min(Math.min(MAX_DEGREE, 3 * degree), Math.log(MAX_GAIN) / rate));
      x = filter(first(x, open), first(ax, open), centre, radius, degree);
    }
    throw new ElliException("The eigenvectors of a synthetic graph did not converge.");
  }

  private Block randomStart() {
    int step = SimilarityKernel.COLUMN_STEP;
    int width = step * Job.rangeCount(found.columns() * 5 / 4, step);
    Block x = new Block(found.rows(), Math.min(found.rows() - 1, width));
    SplittableRandom random = new SplittableRandom(0);
    for (int row = 0; row < x.rows(); row++) {
      x.setRow(row, random.doubles(x.columns(), -1, 1).toArray());
    }
    return x;
  }

  /** {@code T((A - centre) / radius) x} for the Chebyshev polynomial T of this degree. */
  private Block filter(Block x, Block ax, double centre, double radius, int degree) {
    Block before = x;
    Block current = x;
    for (int j = 0; j < degree; j++) {
      Block next = j == 0 ? ax : withoutFound(matrix.times(current));
      double factor = (j == 0 ? 1 : 2) / radius;
      double carried = j == 0 ? 0 : 1;
      for (int p = 0; p < x.panelCount(); p++) {
        double[] a = next.panel(p), b = current.panel(p), c = before.panel(p);
        for (int i = 0; i < a.length; i++) {
          a[i] = factor * (a[i] - centre * b[i]) - carried * c[i];
        }
      }
      before = current;
      current = next;
    }
    return current;
  }

  private Block withoutFound(Block x) {
    Block basis = found.panels(0, Panel.count(count));
    DMatrixRMaj overlap = Blocks.gram(basis, x, job);
    CommonOps_DDRM.changeSign(overlap);
    Blocks.addProduct(basis, overlap, x, job);
    return x;
  }

  private void orthonormalize(Block x) {
    for (int pass = 0; pass < 2; pass++) {
      SymmetricEigen gram = SymmetricEigen.of(Blocks.gram(withoutFound(x), x, job), job);
      double floor = 1e-15 * gram.values()[x.columns() - 1];
      double[] lengths =
          Arrays.stream(gram.values()).map(value -> Math.sqrt(Math.max(floor, value))).toArray();
      CommonOps_DDRM.divideCols(gram.vectors(), lengths);
      Blocks.multiply(x, gram.vectors(), x, job);
    }
  }

  private double[] rotateToRitzVectors(Block x, Block ax) {
    DMatrixRMaj projected = Blocks.gram(x, ax, job);
    CommonOps_DDRM.add(0.5, projected, 0.5, CommonOps_DDRM.transpose(projected, null), projected);
    SymmetricEigen ritz = SymmetricEigen.of(projected, job);
    Blocks.multiply(x, ritz.vectors(), x, job);
    Blocks.multiply(ax, ritz.vectors(), ax, job);
    return ritz.values();
  }

  private static double residual(Block x, Block ax, int column, double[] values) {
    double sum = 0;
    for (int row = 0; row < x.rows(); row++) {
      double entry = ax.get(row, column) - values[column] * x.get(row, column);
      sum += entry * entry;
    }
    return Math.sqrt(sum);
  }

  private static Block first(Block x, int columns) {
    Block copy = new Block(x.rows(), columns);
    for (int row = 0; row < x.rows(); row++) {
      copy.setRow(row, x.row(row));
    }
    return copy;
  }
}
