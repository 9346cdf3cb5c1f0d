package elli.dense;

import elli.runtime.Job;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Products of small matrices that stay quick and stoppable at a few thousand rows. */
public final class Matrices {
  private Matrices() {}

  /** {@code a · b}. */
  public static DMatrixRMaj multiply(DMatrixRMaj a, DMatrixRMaj b, Job job) {
    return transposeMultiply(CommonOps_DDRM.transpose(a, null), b, job);
  }

  /** {@code aᵀ · b}. */
  public static DMatrixRMaj transposeMultiply(DMatrixRMaj a, DMatrixRMaj b, Job job) {
    return Blocks.gram(toBlock(a), toBlock(b), job);
  }

  /** A copy of rows {@code [top, bottom)} and columns {@code [left, right)}, which may be none. */
  public static DMatrixRMaj part(DMatrixRMaj a, int top, int bottom, int left, int right) {
    DMatrixRMaj part = new DMatrixRMaj(bottom - top, right - left);
    for (int row = top; row < bottom; row++) {
      System.arraycopy(
          a.data, row * a.numCols + left, part.data, (row - top) * part.numCols, part.numCols);
    }
    return part;
  }

  /** Copies {@code part}, which may be empty, into {@code a}. */
  public static void insert(DMatrixRMaj part, DMatrixRMaj a, int top, int left) {
    for (int row = 0; row < part.numRows; row++) {
      System.arraycopy(
          part.data, row * part.numCols, a.data, (top + row) * a.numCols + left, part.numCols);
    }
  }

  /** A block with the matrix's entries. */
  public static Block toBlock(DMatrixRMaj matrix) {
    Block block = new Block(matrix.numRows, matrix.numCols);
    double[] values = new double[matrix.numCols];
    for (int row = 0; row < matrix.numRows; row++) {
      System.arraycopy(matrix.data, row * values.length, values, 0, values.length);
      block.setRow(row, values);
    }
    return block;
  }
}
