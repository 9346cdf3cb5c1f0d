package elli.eigen;

import static elli.kernel.Panel.WIDTH;

import elli.kernel.Panel;
import elli.runtime.Job;
import java.util.Arrays;

/** Arithmetic on the sixteen vectors of panels with this many rows, each vector on its own. */
record PanelArithmetic(int rows, Job job) {

  /** Rows that stay in the first-level cache while a few lanes at a time go over them. */
  private static final int STRIP = 64;

  @FunctionalInterface
  private interface Strip {
    void add(int from, int to, double[] sums);
  }

  /** The same factor for every lane. */
  static double[] all(double value) {
    double[] factors = new double[WIDTH];
    Arrays.fill(factors, value);
    return factors;
  }

  /** Each lane's inner product. */
  double[] dots(double[] x, double[] y) {
    return sums((from, to, sums) -> addProducts(x, y, from, to, sums));
  }

  /** {@code y -= factor∘x}, and then each lane's squared length. */
  double[] subtractAndMeasure(double[] y, double[] factor, double[] x) {
    return sums(
        (from, to, sums) -> {
          for (int lane = 0; lane < WIDTH; lane += 4) {
            double f0 = factor[lane],
                f1 = factor[lane + 1],
                f2 = factor[lane + 2],
                f3 = factor[lane + 3];
            for (int at = Panel.doubleIndex(from) + lane, end = Panel.doubleIndex(to);
                at < end;
                at += WIDTH) {
              y[at] -= f0 * x[at];
              y[at + 1] -= f1 * x[at + 1];
              y[at + 2] -= f2 * x[at + 2];
              y[at + 3] -= f3 * x[at + 3];
            }
          }
          addProducts(y, y, from, to, sums);
        });
  }

  private static void addProducts(double[] x, double[] y, int from, int to, double[] sums) {
    for (int lane = 0; lane < WIDTH; lane += 4) {
      double s0 = 0, s1 = 0, s2 = 0, s3 = 0;
      for (int at = Panel.doubleIndex(from) + lane, end = Panel.doubleIndex(to);
          at < end;
          at += WIDTH) {
        s0 += x[at] * y[at];
        s1 += x[at + 1] * y[at + 1];
        s2 += x[at + 2] * y[at + 2];
        s3 += x[at + 3] * y[at + 3];
      }
      sums[lane] += s0;
      sums[lane + 1] += s1;
      sums[lane + 2] += s2;
      sums[lane + 3] += s3;
    }
  }

  private double[] sums(Strip strip) {
    double[][] parts = new double[Job.rangeCount(rows, Job.GRAIN)][];
    job.forRanges(
        rows,
        Job.GRAIN,
        (from, to, worker) -> {
          double[] sums = new double[WIDTH];
          for (int start = from; start < to; start += STRIP) {
            strip.add(start, Math.min(to, start + STRIP), sums);
          }
          parts[from / Job.GRAIN] = sums;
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
        Job.GRAIN,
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
