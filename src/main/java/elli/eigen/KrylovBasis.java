package elli.eigen;

import static elli.kernel.Panel.WIDTH;

import elli.dense.Block;
import elli.dense.FloatBlock;
import elli.dense.Matrices;
import elli.dense.SymmetricEigen;
import elli.kernel.Panel;
import elli.runtime.Job;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * The orthonormal panels of a block Lanczos run on a symmetric T, in single precision: the null
 * vectors, the panels Q that T has been applied to, and the newest panel N. With H = QᵀTQ they obey
 * {@code TQ = QH + NR}, where R is zero but for its last sixteen columns.
 */
final class KrylovBasis {
  /** A panel that keeps less of its squared length than this is orthonormalized once more. */
  private static final double WELL_CONDITIONED = 1e-3;

  /** Panels of floats are orthonormal to about this, so a smaller squared length is unknown. */
  private static final double RESOLUTION = 1e-8;

  private static final int MAX_ROUNDS = 4;

  /**
   * Ritz pairs of T, the largest first.
   *
   * @param vectors their coefficients on Q, or only on its last panel
   * @param residuals their residuals' coefficients on N
   */
  record Pairs(double[] values, DMatrixRMaj vectors, DMatrixRMaj residuals) {
    /** The norm of a pair's residual, relative to its value. */
    double relativeResidual(int pair) {
      double sum = 0;
      for (int lane = 0; lane < WIDTH; lane++) {
        sum += residuals.get(lane, pair) * residuals.get(lane, pair);
      }
      return Math.sqrt(sum) / Math.abs(values[pair]);
    }
  }

  /** A panel W was {@code (earlier panels)·overlap + (what it is now)·factor}. */
  private record Split(DMatrixRMaj overlap, DMatrixRMaj factor) {}

  private final FloatBlock block;
  private final List<float[]> panels;
  private final Deque<float[]> spare = new ArrayDeque<>();
  private final int first;
  private final DMatrixRMaj projected;
  private final double longest;
  private final Job job;
  private DMatrixRMaj coupling = new DMatrixRMaj(WIDTH, WIDTH);

  /**
   * Takes over the null vectors.
   *
   * @param capacity the most panels of Q
   * @param longest a vector longer than this is refused
   */
  KrylovBasis(FloatBlock nullVectors, int capacity, double longest, Job job) {
    this.block = nullVectors;
    this.panels = nullVectors.panels();
    this.first = panels.size();
    this.projected = new DMatrixRMaj(capacity * WIDTH, capacity * WIDTH);
    this.longest = longest;
    this.job = job;
  }

  /** The columns of Q. */
  int size() {
    return (panels.size() - first - 1) * WIDTH;
  }

  boolean isFull() {
    return size() == projected.numRows;
  }

  /** The newest panel N. */
  float[] newest() {
    return panels.get(panels.size() - 1);
  }

  /** A panel of finite numbers that is not in the basis. */
  float[] borrow() {
    return spare.isEmpty() ? Panel.ofFloats(block.rows()) : spare.pop();
  }

  void giveBack(float[] panel) {
    spare.push(panel);
  }

  /** Starts afresh with this panel as N; false if it is of no use. */
  boolean startFrom(float[] panel) {
    dropFrom(first);
    panels.add(panel);
    return orthonormalizeNewest() != null;
  }

  /** Moves N into Q, and makes the next N of {@code image}, which is TN; false if that fails. */
  boolean extend(float[] image) {
    panels.add(image);
    Split split = orthonormalizeNewest();
    if (split == null) {
      return false;
    }
    int size = size();
    DMatrixRMaj column =
        Matrices.part(split.overlap(), first * WIDTH, first * WIDTH + size, 0, WIDTH);
    Matrices.insert(column, projected, 0, size - WIDTH);
    Matrices.insert(CommonOps_DDRM.transpose(column, null), projected, size - WIDTH, 0);
    coupling = split.factor();
    return true;
  }

  /** The {@code count} largest Ritz pairs. */
  Pairs ritzPairs(int count) {
    return ritzPairs(count, size());
  }

  /** The same more quickly, but good only for their values and residuals. */
  Pairs look(int count) {
    return ritzPairs(count, WIDTH);
  }

  private Pairs ritzPairs(int count, int rows) {
    int size = size();
    DMatrixRMaj flipped = Matrices.part(projected, 0, size, 0, size);
    double bound = Math.max(1, NormOps_DDRM.normF(flipped));
    // I - H/bound is positive semidefinite, and its eigenvalues ascend as those of H descend.
    CommonOps_DDRM.scale(-1 / bound, flipped);
    CommonOps_DDRM.addEquals(flipped, CommonOps_DDRM.identity(size));
    SymmetricEigen eigen = SymmetricEigen.lastRows(flipped, rows, job);
    DMatrixRMaj vectors = Matrices.part(eigen.vectors(), 0, rows, 0, count);
    DMatrixRMaj onLast = Matrices.part(vectors, rows - WIDTH, rows, 0, count);
    return new Pairs(
        Arrays.stream(eigen.values(), 0, count).map(value -> (1 - value) * bound).toArray(),
        vectors,
        CommonOps_DDRM.mult(coupling, onLast, null));
  }

  /** A thick restart: Q becomes these Ritz vectors, which fill whole panels, and N stays. */
  void restart(Pairs pairs) {
    int count = pairs.values().length;
    float[] newest = panels.remove(panels.size() - 1);
    DMatrixRMaj rotation = new DMatrixRMaj(block.columns(), count);
    Matrices.insert(pairs.vectors(), rotation, first * WIDTH, 0);
    block.multiplyInto(rotation, first, job);
    dropFrom(first + count / WIDTH);
    panels.add(newest);
    Matrices.insert(CommonOps_DDRM.diag(pairs.values()), projected, 0, 0);
  }

  /**
   * Ends the run. Returns a block of this many columns: {@code skip} of zeros, then the first
   * {@code count} Ritz vectors, each multiplied by T once more, which is free, and then zeros.
   */
  Block finish(Pairs pairs, int count, int skip, int columns) {
    int size = size();
    DMatrixRMaj onNewest = Matrices.part(pairs.residuals(), 0, WIDTH, 0, count);
    CommonOps_DDRM.divideCols(onNewest, pairs.values());
    DMatrixRMaj rotation = new DMatrixRMaj(block.columns(), columns);
    Matrices.insert(
        Matrices.part(pairs.vectors(), 0, size, 0, count), rotation, first * WIDTH, skip);
    Matrices.insert(onNewest, rotation, first * WIDTH + size, skip);
    block.multiplyInto(rotation, 0, job);
    dropFrom(columns / WIDTH);
    spare.clear();
    return block.drain(job);
  }

  private void dropFrom(int index) {
    while (panels.size() > index) {
      spare.push(panels.remove(panels.size() - 1));
    }
  }

  /** Block Gram-Schmidt, with the panel's own Gram matrix from the same pass over the rows. */
  private @Nullable Split orthonormalizeNewest() {
    int earlier = block.columns() - WIDTH;
    DMatrixRMaj overlap = new DMatrixRMaj(earlier, WIDTH);
    DMatrixRMaj factor = CommonOps_DDRM.identity(WIDTH);
    for (int round = 0; round < MAX_ROUNDS; round++) {
      DMatrixRMaj gram = block.gramWithLast(job);
      DMatrixRMaj across = Matrices.part(gram, 0, earlier, 0, WIDTH);
      DMatrixRMaj within = Matrices.part(gram, earlier, gram.numRows, 0, WIDTH);
      double squares = CommonOps_DDRM.trace(within) / WIDTH;
      if (!(squares > 0 && squares < longest * longest)) {
        return null;
      }
      CommonOps_DDRM.multAddTransA(-1, across, across, within);
      CommonOps_DDRM.scale(1 / squares, within);
      SymmetricEigen eigen = SymmetricEigen.of(within, job);
      double[] lengths =
          Arrays.stream(eigen.values())
              .map(value -> Math.sqrt(squares * Math.max(RESOLUTION, value)))
              .toArray();
      DMatrixRMaj whitening = eigen.vectors().copy();
      CommonOps_DDRM.divideCols(whitening, lengths);
      DMatrixRMaj rotation = new DMatrixRMaj(gram.numRows, WIDTH);
      Matrices.insert(whitening, rotation, earlier, 0);
      DMatrixRMaj removal = new DMatrixRMaj(earlier, WIDTH);
      CommonOps_DDRM.mult(-1, across, whitening, removal);
      Matrices.insert(removal, rotation, 0, 0);
      block.multiplyInto(rotation, panels.size() - 1, job);
      CommonOps_DDRM.multAdd(across, factor, overlap);
      factor = CommonOps_DDRM.multTransA(eigen.vectors(), factor, null);
      CommonOps_DDRM.multRows(lengths, factor);
      if (eigen.values()[0] >= WELL_CONDITIONED) {
        return new Split(overlap, factor);
      }
    }
    return null;
  }
}
