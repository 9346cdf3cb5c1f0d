package elli.terms;

import elli.graph.Rows;
import elli.kernel.Panel;
import elli.kernel.SparseRows;
import elli.runtime.Job;

/** {@code M Mᵀ} for a sparse M, applied to panels and never formed. */
public final class Product {
  private static final int GRAIN = 256;

  private final SparseRows matrix;
  private final SparseRows transpose;
  private final double[] between;
  private final Job job;

  public Product(Rows rows, Job job) {
    float[] zeros = new float[rows.entryCount()];
    matrix = rows.forKernel(zeros);
    transpose = rows.transposed(job).forKernel(zeros);
    between = Panel.ofDoubles(rows.columnCount());
    this.job = job;
  }

  /** The heap that it takes, with the values of M. */
  public static long bytes(long columns, long entries) {
    return 16 * entries + (8L + Panel.WIDTH * Double.BYTES) * columns;
  }

  public void multiply(double[] x, double[] y) {
    multiply(transpose, x, between, job);
    multiply(matrix, between, y, job);
  }

  /** {@code y = a x} for a panel. */
  public static void multiply(SparseRows a, double[] x, double[] y, Job job) {
    job.forRanges(
        a.offsets().length - 1,
        GRAIN,
        (from, to, worker) -> job.kernel().multiply(a, x, y, from, to));
  }
}
