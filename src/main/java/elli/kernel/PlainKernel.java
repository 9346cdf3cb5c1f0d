package elli.kernel;

import static elli.kernel.Panel.WIDTH;
import static elli.kernel.Panel.doubleIndex;
import static elli.kernel.Panel.floatIndex;

/**
 * The kernel for a JVM without the Vector API. Sums live in local variables, not in arrays, so that
 * the JIT keeps them in registers and needs one bounds check for a whole row.
 */
final class PlainKernel implements Kernel {
  private static final int HALF = WIDTH / 2;

  @Override
  public String name() {
    return "plain";
  }

  @Override
  public void step(
      SparseRows a, Recurrence with, float[] z, float[] s, float[] next, int from, int to) {
    float[] sums = new float[WIDTH];
    float[] source = with.source();
    float product = with.product();
    float current = with.current();
    float previous = with.previous();
    for (int row = from; row < to; row++) {
      gather(a, row, z, sums);
      int at = floatIndex(row);
      for (int lane = 0; lane < WIDTH; lane++) {
        int i = at + lane;
        next[i] =
            (product * sums[lane] + current * z[i]) + (previous * next[i] + source[lane] * s[i]);
      }
    }
  }

  private static void gather(SparseRows a, int row, float[] z, float[] sums) {
    int[] columns = a.columns();
    float[] values = a.values();
    float s0 = 0, s1 = 0, s2 = 0, s3 = 0, s4 = 0, s5 = 0, s6 = 0, s7 = 0;
    float s8 = 0, s9 = 0, s10 = 0, s11 = 0, s12 = 0, s13 = 0, s14 = 0, s15 = 0;
    for (int entry = a.offsets()[row], end = a.offsets()[row + 1]; entry < end; entry++) {
      float value = values[entry];
      int at = floatIndex(columns[entry]);
      s0 += value * z[at];
      s1 += value * z[at + 1];
      s2 += value * z[at + 2];
      s3 += value * z[at + 3];
      s4 += value * z[at + 4];
      s5 += value * z[at + 5];
      s6 += value * z[at + 6];
      s7 += value * z[at + 7];
      s8 += value * z[at + 8];
      s9 += value * z[at + 9];
      s10 += value * z[at + 10];
      s11 += value * z[at + 11];
      s12 += value * z[at + 12];
      s13 += value * z[at + 13];
      s14 += value * z[at + 14];
      s15 += value * z[at + 15];
    }
    sums[0] = s0;
    sums[1] = s1;
    sums[2] = s2;
    sums[3] = s3;
    sums[4] = s4;
    sums[5] = s5;
    sums[6] = s6;
    sums[7] = s7;
    sums[8] = s8;
    sums[9] = s9;
    sums[10] = s10;
    sums[11] = s11;
    sums[12] = s12;
    sums[13] = s13;
    sums[14] = s14;
    sums[15] = s15;
  }

  @Override
  public void multiply(SparseRows a, double[] x, double[] y, int from, int to) {
    for (int row = from; row < to; row++) {
      multiplyHalf(a, row, 0, x, y);
      multiplyHalf(a, row, HALF, x, y);
    }
  }

  private static void multiplyHalf(SparseRows a, int row, int lane, double[] x, double[] y) {
    int[] columns = a.columns();
    double[] scale = a.scale();
    double[] weights = a.weights();
    int start = a.offsets()[row];
    int shift = a.weightOffsets()[row] - start;
    double s0 = 0, s1 = 0, s2 = 0, s3 = 0, s4 = 0, s5 = 0, s6 = 0, s7 = 0;
    for (int entry = start, end = a.offsets()[row + 1]; entry < end; entry++) {
      int column = columns[entry];
      double value = weights == null ? scale[column] : scale[column] * weights[entry + shift];
      int at = doubleIndex(column) + lane;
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
    y[out] = s0 * scale[row];
    y[out + 1] = s1 * scale[row];
    y[out + 2] = s2 * scale[row];
    y[out + 3] = s3 * scale[row];
    y[out + 4] = s4 * scale[row];
    y[out + 5] = s5 * scale[row];
    y[out + 6] = s6 * scale[row];
    y[out + 7] = s7 * scale[row];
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
