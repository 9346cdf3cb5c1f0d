package elli.kernel;

import static elli.kernel.Panel.WIDTH;
import static elli.kernel.Panel.doubleIndex;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Dense products in plain Java that the JIT vectorizes. It does so only for a long loop whose
 * arrays share one index, so the panels are first copied into such arrays.
 */
final class LongLoops {
  /** The rows of a call. A loop over fewer spends most of its time on its scalar ends. */
  static final int STRIP = 256;

  /** The rows of fewer panels are too short to gain. */
  static final int MIN_PANELS = 3;

  /** The sums for this many panels stay in the first-level cache. */
  private static final int MAX_PANELS = 12;

  /** The panels of a product that are summed at a time. */
  private static final int OUTPUTS = 4;

  /** Terms for each pass over the sums. With more, the loop is too large for the JIT to unroll. */
  private static final int TERMS = 4;

  private LongLoops() {}

  /** As {@link Kernel#addGrams}. The loop runs along a row of several panels. */
  static void addGrams(double[][] x, double[] y, double[][] tiles, int from, int to) {
    int parts = (x.length + MAX_PANELS - 1) / MAX_PANELS;
    for (int part = 0; part < parts; part++) {
      int first = part * x.length / parts;
      int columns = ((part + 1) * x.length / parts - first) * WIDTH;
      double[][] sums = new double[WIDTH][columns];
      for (int column = 0; column < columns; column++) {
        for (int lane = 0; lane < WIDTH; lane++) {
          sums[lane][column] = tiles[first + column / WIDTH][column % WIDTH * WIDTH + lane];
        }
      }
      addRows(x, first, y, sums, from, to);
      for (int column = 0; column < columns; column++) {
        for (int lane = 0; lane < WIDTH; lane++) {
          tiles[first + column / WIDTH][column % WIDTH * WIDTH + lane] = sums[lane][column];
        }
      }
    }
  }

  private static void addRows(
      double[][] x, int first, double[] y, double[][] sums, int from, int to) {
    double[][] rows = new double[TERMS][sums[0].length];
    double[] factors = new double[TERMS * WIDTH];
    for (int row = from; row < to; row += TERMS) {
      int count = Math.min(TERMS, to - row);
      for (int r = 0; r < count; r++) {
        for (int p = 0; p < rows[r].length / WIDTH; p++) {
          System.arraycopy(x[first + p], doubleIndex(row + r), rows[r], p * WIDTH, WIDTH);
        }
      }
      System.arraycopy(y, doubleIndex(row), factors, 0, count * WIDTH);
      Arrays.fill(factors, count * WIDTH, factors.length, 0);
      for (int lane = 0; lane < WIDTH; lane++) {
        addFour(factors, lane, rows, sums[lane]);
      }
    }
  }

  /** Adds four arrays to the sums, by factors that lie a row of a tile apart. */
  private static void addFour(double[] factors, int first, double[][] terms, double[] sums) {
    double a0 = factors[first], a1 = factors[first + WIDTH];
    double a2 = factors[first + 2 * WIDTH], a3 = factors[first + 3 * WIDTH];
    double[] b0 = terms[0], b1 = terms[1], b2 = terms[2], b3 = terms[3];
    for (int c = 0; c < sums.length; c++) {
      sums[c] = sums[c] + a0 * b0[c] + a1 * b1[c] + a2 * b2[c] + a3 * b3[c];
    }
  }

  /** As {@link Kernel#addProducts}. The loop runs down a column. */
  static void addProducts(
      double[][] x, double[][] @Nullable [] tiles, double[][] y, int at, int from, int to) {
    double[][] columns = new double[TERMS][to - from];
    double[][][] sums = new double[Math.min(OUTPUTS, y.length) * WIDTH / TERMS][TERMS][to - from];
    for (int first = 0; first < y.length; first += OUTPUTS) {
      int end = Math.min(y.length, first + OUTPUTS);
      for (int column = 0; column < (end - first) * WIDTH; column += TERMS) {
        gather(y[first + column / WIDTH], doubleIndex(at) + column % WIDTH, sums[column / TERMS]);
      }
      for (int column = 0; column < x.length * WIDTH; column += TERMS) {
        gather(x[column / WIDTH], doubleIndex(from) + column % WIDTH, columns);
        for (int right = first; right < end; right++) {
          double[] tile = tiles[right][column / WIDTH];
          for (int lane = 0; tile != null && lane < WIDTH; lane++) {
            int out = (right - first) * WIDTH + lane;
            addFour(tile, column % WIDTH * WIDTH + lane, columns, sums[out / TERMS][out % TERMS]);
          }
        }
      }
      for (int column = 0; column < (end - first) * WIDTH; column += TERMS) {
        scatter(sums[column / TERMS], y[first + column / WIDTH], doubleIndex(at) + column % WIDTH);
      }
    }
  }

  private static void gather(double[] panel, int start, double[][] columns) {
    double[] c0 = columns[0], c1 = columns[1], c2 = columns[2], c3 = columns[3];
    for (int row = 0; row < c0.length; row++) {
      int at = start + row * WIDTH;
      c0[row] = panel[at];
      c1[row] = panel[at + 1];
      c2[row] = panel[at + 2];
      c3[row] = panel[at + 3];
    }
  }

  private static void scatter(double[][] columns, double[] panel, int start) {
    double[] c0 = columns[0], c1 = columns[1], c2 = columns[2], c3 = columns[3];
    for (int row = 0; row < c0.length; row++) {
      int at = start + row * WIDTH;
      panel[at] = c0[row];
      panel[at + 1] = c1[row];
      panel[at + 2] = c2[row];
      panel[at + 3] = c3[row];
    }
  }
}
