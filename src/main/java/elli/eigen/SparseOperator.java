package elli.eigen;

import elli.kernel.Panel;
import elli.kernel.Recurrence;
import elli.kernel.SparseRows;
import elli.runtime.Job;
import java.util.stream.IntStream;

/** {@code I - A} for a sparse A, threaded over rows. */
public final class SparseOperator implements FusedOperator {
  /** Work per parallel piece: tens of microseconds, well above the cost of handing it out. */
  private static final int PIECE_COST = 1 << 14;

  /** A row costs about as much as this many entries. */
  private static final int ROW_COST = 4;

  private final SparseRows matrix;
  private final int[] pieces;
  private final Job job;

  public SparseOperator(SparseRows matrix, Job job) {
    this.matrix = matrix;
    this.pieces = cutIntoPieces(matrix.offsets());
    this.job = job;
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
    return matrix.offsets().length - 1;
  }

  @Override
  public boolean isThreadSafe() {
    return true;
  }

  @Override
  public long cost() {
    return matrix.columns().length + (long) ROW_COST * size();
  }

  @Override
  public void multiplyVector(double[] x, double[] y) {
    int[] offsets = matrix.offsets();
    int[] columns = matrix.columns();
    float[] values = matrix.values();
    float[] remainders = matrix.remainders();
    forRows(
        (from, to, worker) -> {
          for (int row = from; row < to; row++) {
            double sum = 0;
            for (int entry = offsets[row], end = offsets[row + 1]; entry < end; entry++) {
              sum += ((double) values[entry] + remainders[entry]) * x[columns[entry]];
            }
            y[row] = x[row] - sum;
          }
        });
  }

  @Override
  public void multiplyVector(double[] x, float[] rounded, double[] y) {
    int[] offsets = matrix.offsets();
    int[] columns = matrix.columns();
    float[] values = matrix.values();
    forRows(
        (from, to, worker) -> {
          for (int row = from; row < to; row++) {
            rounded[row] = (float) x[row];
          }
        });
    forRows(
        (from, to, worker) -> {
          for (int row = from; row < to; row++) {
            double sum = 0;
            for (int entry = offsets[row], end = offsets[row + 1]; entry < end; entry++) {
              sum += values[entry] * rounded[columns[entry]];
            }
            y[row] = x[row] - sum;
          }
        });
  }

  @Override
  public void multiply(double[] x, double[] y) {
    forRows(
        (from, to, worker) -> {
          job.kernel().multiply(matrix, x, y, from, to);
          for (int i = Panel.doubleIndex(from), end = Panel.doubleIndex(to); i < end; i++) {
            y[i] = x[i] - y[i];
          }
        });
  }

  @Override
  public void step(Recurrence with, float[] z, float[] source, float[] next) {
    forRows((from, to, worker) -> job.kernel().step(matrix, with, z, source, next, from, to));
  }
}
