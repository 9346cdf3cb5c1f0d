package elli.eigen;

import static elli.kernel.Panel.WIDTH;

import elli.dense.Block;
import elli.dense.Blocks;
import elli.dense.Matrices;
import elli.dense.SymmetricEigen;
import elli.kernel.Panel;
import elli.runtime.Job;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The orthonormal Ritz vectors X that a restart keeps, and the Rayleigh-Ritz step that improves
 * them from a new block W. The leading columns are exact null vectors and never change.
 */
final class RitzBasis {
  private static final double ROUNDING = 2e-16;

  /** A direction of W with a squared length below this, relative to its columns, is noise. */
  private static final double NEGLIGIBLE = 1e-13;

  /** A block this well conditioned gains nothing from being orthonormalized again. */
  private static final double WELL_CONDITIONED = 0.1;

  private final Operator operator;
  private final Block vectors;
  private final int nullity;
  private final double[] values;
  private final Block product;
  private final Job job;
  private int known;
  private double largestSeen;
  private double drift;

  /** Q = (W - X·overlap)·transform is orthonormal and orthogonal to X. */
  private record Whitening(DMatrixRMaj overlap, DMatrixRMaj transform, double smallest) {}

  /** Takes over a block of whole panels that holds {@code nullity} null vectors and then zeros. */
  RitzBasis(Operator operator, Block vectors, int nullity, Job job) {
    this.operator = operator;
    this.vectors = vectors;
    this.nullity = nullity;
    this.values = new double[vectors.columns()];
    this.product = new Block(vectors.rows(), WIDTH);
    this.job = job;
    this.known = nullity;
  }

  /** The heap taken besides the vectors. */
  static long peakBytes(long size, long columns) {
    return Block.bytes(size, WIDTH)
        + SymmetricEigen.peakBytes(2 * columns)
        + 10 * columns * columns * Double.BYTES;
  }

  Block vectors() {
    return vectors;
  }

  /** A panel that is free between the calls of this class. */
  double[] scratch() {
    return product.panel(0);
  }

  /** The Ritz values, ascending. */
  double[] values() {
    return values;
  }

  /** The largest Ritz value of any step: the spectrum reaches at least this far. */
  double largestSeen() {
    return largestSeen;
  }

  /**
   * A bound on what rounding has done to XᵀX = I and XᵀLX = Θ, which the steps take for granted.
   */
  double drift() {
    return drift;
  }

  /** Measures XᵀX and XᵀLX afresh and restores both, using {@code scratch}, a block like X. */
  void refresh(Block scratch, double accuracy) {
    moveInto(scratch);
    if (!extend(scratch, accuracy)) {
      throw new IllegalStateException("The Ritz vectors are no longer independent.");
    }
  }

  /** Keeps only the null vectors, and copies the other columns into a block like X. */
  void moveInto(Block scratch) {
    for (int p = 0; p < vectors.panelCount(); p++) {
      System.arraycopy(vectors.panel(p), 0, scratch.panel(p), 0, vectors.panel(p).length);
    }
    for (int row = 0; row < vectors.rows(); row++) {
      for (int column = 0; column < nullity; column++) {
        scratch.set(row, column, 0);
      }
    }
    known = nullity;
    drift = 0;
  }

  /**
   * Replaces X with the lowest Ritz vectors of the span of X and W, adding rounding errors of at
   * most about {@code accuracy}. W is overwritten.
   *
   * @return false, with X unchanged, if the two together have too few dimensions to fill X
   */
  boolean extend(Block fresh, double accuracy) {
    Block kept = vectors.panels(0, Panel.count(known));
    Block both = kept.beside(fresh);
    Whitening whitening = whiten(kept, fresh);
    // Orthonormalizing on paper is enough unless W is so ill conditioned that its Gram matrix lies.
    double enough = Math.min(WELL_CONDITIONED, ROUNDING / accuracy);
    for (int round = 0; round < 2 && whitening.smallest() < enough; round++) {
      DMatrixRMaj identity =
          CommonOps_DDRM.identity(whitening.transform().numCols, fresh.columns());
      DMatrixRMaj none = new DMatrixRMaj(known - nullity, fresh.columns());
      Blocks.multiply(both, coefficients(whitening, none, identity, 0), fresh, job);
      whitening = whiten(kept, fresh);
    }
    if (known + whitening.transform().numCols < values.length) {
      return false;
    }
    drift += ROUNDING / whitening.smallest();
    SymmetricEigen ritz = SymmetricEigen.of(project(kept, fresh, whitening), job);
    int free = known - nullity;
    int order = ritz.values().length;
    int count = values.length - nullity;
    DMatrixRMaj ofKept = Matrices.part(ritz.vectors(), 0, free, 0, count);
    DMatrixRMaj ofFresh = Matrices.part(ritz.vectors(), free, order, 0, count);
    DMatrixRMaj rotation = coefficients(whitening, ofKept, ofFresh, nullity);
    for (int column = 0; column < nullity; column++) {
      rotation.set(column, column, 1);
    }
    Blocks.multiply(both, rotation, vectors, job);
    System.arraycopy(ritz.values(), 0, values, nullity, count);
    largestSeen = Math.max(largestSeen, ritz.values()[order - 1]);
    known = values.length;
    return true;
  }

  private Whitening whiten(Block kept, Block fresh) {
    int w = fresh.columns();
    DMatrixRMaj overlap = new DMatrixRMaj(known, w);
    DMatrixRMaj gram = new DMatrixRMaj(w, w);
    for (int p = 0; p < fresh.panelCount(); p++) {
      measure(kept, fresh, p, fresh.panels(p, p + 1), overlap, gram);
    }
    double[] scale = new double[w];
    Arrays.setAll(scale, i -> gram.get(i, i) > 0 ? 1 / Math.sqrt(gram.get(i, i)) : 0);
    int empty = (int) Arrays.stream(scale).filter(factor -> factor == 0).count();
    CommonOps_DDRM.subtractEquals(gram, Matrices.transposeMultiply(overlap, overlap, job));
    CommonOps_DDRM.multRows(scale, gram);
    CommonOps_DDRM.multCols(gram, scale);
    SymmetricEigen eigen = SymmetricEigen.of(gram, job);
    // Columns that lie in the span of X, or of each other, add nothing.
    int dropped = Math.max(empty, w - (vectors.rows() - known));
    while (dropped < w && eigen.values()[dropped] < NEGLIGIBLE) {
      dropped++;
    }
    DMatrixRMaj transform = Matrices.part(eigen.vectors(), 0, w, dropped, w);
    CommonOps_DDRM.multRows(scale, transform);
    CommonOps_DDRM.multCols(
        transform,
        Arrays.stream(eigen.values(), dropped, w).map(value -> 1 / Math.sqrt(value)).toArray());
    return new Whitening(overlap, transform, dropped < w ? eigen.values()[dropped] : 1);
  }

  /** [X Q]ᵀ L [X Q] without the null vectors. */
  private DMatrixRMaj project(Block kept, Block fresh, Whitening whitening) {
    int w = fresh.columns();
    DMatrixRMaj across = new DMatrixRMaj(known, w);
    DMatrixRMaj within = new DMatrixRMaj(w, w);
    for (int p = 0; p < fresh.panelCount(); p++) {
      operator.multiply(fresh.panel(p), product.panel(0));
      measure(kept, fresh, p, product, across, within);
    }
    // With C = XᵀW, B = XᵀLW and V = W - XC: XᵀLV = B - ΘC, and VᵀLV = WᵀLW - BᵀC - Cᵀ(B - ΘC).
    DMatrixRMaj overlap = whitening.overlap();
    DMatrixRMaj coupling = overlap.copy();
    CommonOps_DDRM.multRows(values, coupling);
    CommonOps_DDRM.subtract(across, coupling, coupling);
    CommonOps_DDRM.subtractEquals(within, Matrices.transposeMultiply(across, overlap, job));
    CommonOps_DDRM.subtractEquals(within, Matrices.transposeMultiply(overlap, coupling, job));
    DMatrixRMaj transform = whitening.transform();
    DMatrixRMaj corner =
        Matrices.transposeMultiply(transform, Matrices.multiply(within, transform, job), job);
    DMatrixRMaj side =
        Matrices.multiply(Matrices.part(coupling, nullity, known, 0, w), transform, job);
    int free = known - nullity;
    DMatrixRMaj projected = new DMatrixRMaj(free + corner.numRows, free + corner.numRows);
    for (int i = 0; i < free; i++) {
      projected.set(i, i, values[nullity + i]);
    }
    Matrices.insert(side, projected, 0, free);
    Matrices.insert(corner, projected, free, free);
    mirror(projected);
    return projected;
  }

  /** Fills panel p's columns of XᵀY and of the symmetric WᵀY, where Y is W or LW. */
  private void measure(
      Block kept, Block fresh, int p, Block y, DMatrixRMaj across, DMatrixRMaj within) {
    DMatrixRMaj gram = Blocks.gram(kept.beside(fresh.panels(0, p + 1)), y, job);
    Matrices.insert(Matrices.part(gram, 0, known, 0, WIDTH), across, 0, p * WIDTH);
    Matrices.insert(
        Matrices.part(gram, kept.columns(), gram.numRows, 0, WIDTH), within, 0, p * WIDTH);
    if (p == fresh.panelCount() - 1) {
      mirror(within);
    }
  }

  /** The matrix that takes [X W] to X·ofKept + Q·ofFresh, after {@code skip} columns of zeros. */
  private DMatrixRMaj coefficients(
      Whitening whitening, DMatrixRMaj ofKept, DMatrixRMaj ofFresh, int skip) {
    DMatrixRMaj onFresh = Matrices.multiply(whitening.transform(), ofFresh, job);
    DMatrixRMaj onKept = new DMatrixRMaj(known, onFresh.numCols);
    Matrices.insert(ofKept, onKept, nullity, 0);
    CommonOps_DDRM.subtractEquals(onKept, Matrices.multiply(whitening.overlap(), onFresh, job));
    int padded = Panel.count(known) * WIDTH;
    DMatrixRMaj all = new DMatrixRMaj(padded + onFresh.numRows, skip + onFresh.numCols);
    Matrices.insert(onKept, all, 0, skip);
    Matrices.insert(onFresh, all, padded, skip);
    return all;
  }

  private static void mirror(DMatrixRMaj upper) {
    for (int i = 0; i < upper.numRows; i++) {
      for (int j = 0; j < i; j++) {
        upper.unsafe_set(i, j, upper.unsafe_get(j, i));
      }
    }
  }
}
