package elli.spectral;

import static elli.kernel.Panel.WIDTH;

import elli.kernel.Panel;
import elli.runtime.Job;
import java.util.Arrays;

/** Arithmetic on the sixteen vectors of panels with this many rows, each vector on its own. */
record Lanes(int rows, Job job) {
  private static final int GRAIN = 2048;

  /** The same factor for every lane. */
  static double[] all(double value) {
    double[] factors = new double[WIDTH];
    Arrays.fill(factors, value);
    return factors;
  }

  /** Each lane's inner product. */
  double[] dots(double[] x, double[] y) {
    double[][] parts = new double[Job.rangeCount(rows, GRAIN)][];
    job.forRanges(
        rows,
        GRAIN,
        (from, to, worker) -> {
          double[] sums = new double[WIDTH];
          for (int row = from; row < to; row++) {
            int at = Panel.doubleIndex(row);
            for (int lane = 0; lane < WIDTH; lane++) {
              sums[lane] += x[at + lane] * y[at + lane];
            }
          }
          parts[from / GRAIN] = sums;
        });
    double[] total = new double[WIDTH];
    for (double[] part : parts) {
      Arrays.setAll(total, lane -> total[lane] + part[lane]);
    }
    return total;
  }

  /** {@code y = own∘y + factor∘x}. */
  void combine(double[] own, double[] y, double[] factor, double[] x) {
    job.forRanges(
        rows,
        GRAIN,
        (from, to, worker) -> {
          for (int row = from; row < to; row++) {
            int at = Panel.doubleIndex(row);
            for (int lane = 0; lane < WIDTH; lane++) {
              y[at + lane] = own[lane] * y[at + lane] + factor[lane] * x[at + lane];
            }
          }
        });
  }
}
