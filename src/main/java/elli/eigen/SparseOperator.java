package elli.eigen;

import elli.kernel.Panel;
import elli.kernel.Prefetch;
import elli.kernel.Recurrence;
import elli.kernel.SparseRows;
import elli.runtime.Job;

/** {@code I - A} for a sparse A, threaded over rows. */
public final class SparseOperator implements FusedOperator {
  private final SparseRows matrix;
  private final Bands bands;
  private final Job job;

  public SparseOperator(SparseRows matrix, Job job) {
    this.matrix = matrix;
    this.bands = new Bands(matrix, job);
    this.job = job;
  }

  /** The most heap that an operator takes beyond its matrix. */
  public static long bytes(long rows, long entries) {
    return Bands.bytes(rows, entries);
  }

  private void forRows(Job.RangeTask task) {
    job.forEach(
        bands.count(),
        (band, worker) -> task.run(bands.start(band), bands.start(band + 1), worker));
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
    return matrix.columns().length + (long) Bands.ROW_COST * size();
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
    job.forEach(
        bands.count(),
        (band, worker) -> {
          int from = bands.start(band);
          int to = bands.start(band + 1);
          Prefetch.listed(x, bands.cold(band));
          job.kernel().multiply(matrix, x, y, from, to);
          for (int i = Panel.doubleIndex(from), end = Panel.doubleIndex(to); i < end; i++) {
            y[i] = x[i] - y[i];
          }
        });
  }

  @Override
  public void step(Recurrence with, float[] z, float[] source, float[] next) {
    job.forEach(
        bands.count(),
        (band, worker) -> {
          Prefetch.listed(z, bands.cold(band));
          job.kernel()
              .step(matrix, with, z, source, next, bands.start(band), bands.start(band + 1));
        });
  }
}
