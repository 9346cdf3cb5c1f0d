package elli.kernel;

import static elli.kernel.Panel.HALF;
import static elli.kernel.Panel.WIDTH;
import static elli.kernel.Panel.doubleIndex;
import static elli.kernel.Panel.floatIndex;

import org.jspecify.annotations.Nullable;

/**
 * The kernel for a JVM without the Vector API. Sums live in local variables, not in arrays, so that
 * the JIT keeps them in registers and needs one bounds check for a whole row. It takes half a panel
 * at a time, because sixteen sums would spill from the registers of most processors.
 */
final class PlainKernel implements Kernel {
  /** A panel with more numbers than this does not stay in the cache. */
  private static final int CACHED = 150_000 * WIDTH;

  /** Entries whose operands are fetched together; they fit in the first-level cache. */
  private static final int LOOKAHEAD = 192;

  @Override
  public String name() {
    return "plain";
  }

  @Override
  public void step(
      SparseRows a, Recurrence with, float[] z, float[] s, float[] next, int from, int to) {
    float current = with.current();
    float previous = with.previous();
    // One index for all arrays is what lets the JIT vectorize a loop.
    for (int i = floatIndex(from), end = floatIndex(to); i < end; i++) {
      next[i] = current * z[i] + previous * next[i];
    }
    for (int row = from; row < to; row++) {
      if (with.idleHalf() != 0) {
        stepHalf(a, with.product(), z, next, row, 0);
      }
      if (with.idleHalf() != 1) {
        stepHalf(a, with.product(), z, next, row, HALF);
      }
    }
    if (with.isDriven()) {
      drive(with.source(), s, next, from, to);
    }
  }

  private static void drive(float[] source, float[] s, float[] next, int from, int to) {
    for (int lane = 0; lane < WIDTH; lane += 4) {
      float f0 = source[lane], f1 = source[lane + 1], f2 = source[lane + 2], f3 = source[lane + 3];
      for (int at = floatIndex(from) + lane, end = floatIndex(to); at < end; at += WIDTH) {
        next[at] += f0 * s[at];
        next[at + 1] += f1 * s[at + 1];
        next[at + 2] += f2 * s[at + 2];
        next[at + 3] += f3 * s[at + 3];
      }
    }
  }

  private static void stepHalf(
      SparseRows a, float product, float[] z, float[] next, int row, int lane) {
    int[] columns = a.columns();
    float[] values = a.values();
    int out = floatIndex(row) + lane;
    float s0 = 0, s1 = 0, s2 = 0, s3 = 0, s4 = 0, s5 = 0, s6 = 0, s7 = 0;
    for (int entry = a.offsets()[row], end = a.offsets()[row + 1]; entry < end; entry++) {
      float value = values[entry];
      int at = floatIndex(columns[entry]) + lane;
      s0 += value * z[at];
      s1 += value * z[at + 1];
      s2 += value * z[at + 2];
      s3 += value * z[at + 3];
      s4 += value * z[at + 4];
      s5 += value * z[at + 5];
      s6 += value * z[at + 6];
      s7 += value * z[at + 7];
    }
    next[out] += product * s0;
    next[out + 1] += product * s1;
    next[out + 2] += product * s2;
    next[out + 3] += product * s3;
    next[out + 4] += product * s4;
    next[out + 5] += product * s5;
    next[out + 6] += product * s6;
    next[out + 7] += product * s7;
  }

  @Override
  public void multiply(SparseRows a, double[] x, double[] y, int from, int to) {
    int fetched = x.length > CACHED ? a.offsets()[from] : Integer.MAX_VALUE;
    for (int row = from; row < to; row++) {
      if (fetched < a.offsets()[row + 1]) {
        int first = fetched;
        fetched += Math.min(LOOKAHEAD, a.offsets()[to] - first);
        Prefetch.listed(x, a.columns(), first, fetched);
      }
      multiplyHalf(a, row, 0, x, y);
      multiplyHalf(a, row, HALF, x, y);
    }
  }

  private static void multiplyHalf(SparseRows a, int row, int lane, double[] x, double[] y) {
    int[] columns = a.columns();
    float[] values = a.values();
    float[] remainders = a.remainders();
    double s0 = 0, s1 = 0, s2 = 0, s3 = 0, s4 = 0, s5 = 0, s6 = 0, s7 = 0;
    for (int entry = a.offsets()[row], end = a.offsets()[row + 1]; entry < end; entry++) {
      double value = (double) values[entry] + remainders[entry];
      int at = doubleIndex(columns[entry]) + lane;
      s0 += value * x[at];
      s1 += value * x[at + 1];
      s2 += value * x[at + 2];
      s3 += value * x[at + 3];
      s4 += value * x[at + 4];
      s5 += value * x[at + 5];
      s6 += value * x[at + 6];
      s7 += value * x[at + 7];
    }
    int out = doubleIndex(row) + lane;
    y[out] = s0;
    y[out + 1] = s1;
    y[out + 2] = s2;
    y[out + 3] = s3;
    y[out + 4] = s4;
    y[out + 5] = s5;
    y[out + 6] = s6;
    y[out + 7] = s7;
  }

  @Override
  public void addGram(double[] x, double[] y, double[] tile, int from, int to) {
    for (int i = 0; i < WIDTH; i += 2) {
      for (int j = 0; j < WIDTH; j += 4) {
        int top = i * WIDTH + j;
        int low = top + WIDTH;
        double t0 = tile[top], t1 = tile[top + 1], t2 = tile[top + 2], t3 = tile[top + 3];
        double l0 = tile[low], l1 = tile[low + 1], l2 = tile[low + 2], l3 = tile[low + 3];
        for (int at = doubleIndex(from), end = doubleIndex(to); at < end; at += WIDTH) {
          double first = x[at + i];
          double second = x[at + i + 1];
          t0 += first * y[at + j];
          l0 += second * y[at + j];
          t1 += first * y[at + j + 1];
          l1 += second * y[at + j + 1];
          t2 += first * y[at + j + 2];
          l2 += second * y[at + j + 2];
          t3 += first * y[at + j + 3];
          l3 += second * y[at + j + 3];
        }
        tile[top] = t0;
        tile[low] = l0;
        tile[top + 1] = t1;
        tile[low + 1] = l1;
        tile[top + 2] = t2;
        tile[low + 2] = l2;
        tile[top + 3] = t3;
        tile[low + 3] = l3;
      }
    }
  }

  @Override
  public int strip() {
    return LongLoops.STRIP;
  }

  @Override
  public void addGrams(double[][] x, double[] y, double[][] tiles, int from, int to) {
    if (x.length < LongLoops.MIN_PANELS) {
      Kernel.super.addGrams(x, y, tiles, from, to);
    } else {
      LongLoops.addGrams(x, y, tiles, from, to);
    }
  }

  @Override
  public void addProducts(
      double[][] x, double[][] @Nullable [] tiles, double[][] y, int at, int from, int to) {
    LongLoops.addProducts(x, tiles, y, at, from, to);
  }

  @Override
  public void addProduct(double[] x, double[] tile, double[] y, int at, int from, int to) {
    for (int row = from; row < to; row++) {
      int in = doubleIndex(row);
      for (int lane = 0; lane < WIDTH; lane += HALF) {
        int out = doubleIndex(at + row - from) + lane;
        double s0 = y[out], s1 = y[out + 1], s2 = y[out + 2], s3 = y[out + 3];
        double s4 = y[out + 4], s5 = y[out + 5], s6 = y[out + 6], s7 = y[out + 7];
        for (int i = 0; i < WIDTH; i++) {
          double value = x[in + i];
          int t = i * WIDTH + lane;
          s0 += value * tile[t];
          s1 += value * tile[t + 1];
          s2 += value * tile[t + 2];
          s3 += value * tile[t + 3];
          s4 += value * tile[t + 4];
          s5 += value * tile[t + 5];
          s6 += value * tile[t + 6];
          s7 += value * tile[t + 7];
        }
        y[out] = s0;
        y[out + 1] = s1;
        y[out + 2] = s2;
        y[out + 3] = s3;
        y[out + 4] = s4;
        y[out + 5] = s5;
        y[out + 6] = s6;
        y[out + 7] = s7;
      }
    }
  }
}
