package elli.grouping;

import static elli.kernel.Panel.WIDTH;

import elli.dense.Block;
import elli.dense.Blocks;
import elli.kernel.Panel;
import elli.runtime.Job;
import org.ejml.data.DMatrixRMaj;

/** Arithmetic on the rows of a block, and on subsets of them. */
public final class Points {
  /** Rows of a subset that are copied together for a product. */
  public static final int CHUNK = 4096;

  /** Rows of a product between two checks for a stop. */
  private static final int STOP_ROWS = 64;

  /** Rows in a piece of a parallel copy. Each waits for memory, so a few are worth handing out. */
  private static final int GATHER_GRAIN = 256;

  private Points() {}

  /** The heap that {@link #forEachProduct} takes for a subset and a square matrix. */
  public static long productBytes(long rows, int k) {
    return Block.bytes(Math.min(rows, CHUNK), k) + Block.bytes(k + WIDTH, k);
  }

  /** Hands the consumer each row of {@code points · matrix}, and stays stoppable at any width. */
  public static void forEachProduct(
      Block points, DMatrixRMaj matrix, Job job, Blocks.RowConsumer consumer) {
    forEachProduct(points, 0, matrix, job, consumer);
  }

  /** The same for distinct ascending rows. The consumer gets each one's position among them. */
  public static void forEachProduct(
      Block points, int[] rows, DMatrixRMaj matrix, Job job, Blocks.RowConsumer consumer) {
    if (rows.length == points.rows()) {
      forEachProduct(points, 0, matrix, job, consumer);
      return;
    }
    for (int from = 0; from < rows.length; from += CHUNK) {
      Block chunk = gather(points, rows, from, Math.min(rows.length, from + CHUNK), job);
      forEachProduct(chunk, from, matrix, job, consumer);
    }
  }

  private static void forEachProduct(
      Block points, int first, DMatrixRMaj matrix, Job job, Blocks.RowConsumer consumer) {
    Blocks.forEachProductRow(
        points,
        matrix,
        job,
        (row, values, worker) -> {
          if (row % STOP_ROWS == 0) {
            job.checkStop();
          }
          consumer.accept(first + row, values, worker);
        });
  }

  /** A copy of {@code rows[from..to)}. */
  private static Block gather(Block points, int[] rows, int from, int to, Job job) {
    Block copy = new Block(to - from, points.columns());
    job.forRanges(
        to - from,
        GATHER_GRAIN,
        (start, end, worker) -> {
          for (int p = 0; p < points.panelCount(); p++) {
            for (int i = from + start; i < from + end; i++) {
              System.arraycopy(
                  points.panel(p),
                  Panel.doubleIndex(rows[i]),
                  copy.panel(p),
                  Panel.doubleIndex(i - from),
                  WIDTH);
            }
          }
        });
    return copy;
  }

  /** Adds {@code xᵀ x} to {@code sum}. It computes one triangle and mirrors it. */
  public static void addGram(Block x, double[][] sum, Job job) {
    job.forEach(
        x.panelCount(),
        (top, worker) -> {
          for (int left = top; left < x.panelCount(); left++) {
            double[] tile = new double[WIDTH * WIDTH];
            job.kernel().addGram(x.panel(top), x.panel(left), tile, 0, x.rows());
            for (int i = top * WIDTH; i < Math.min(x.columns(), (top + 1) * WIDTH); i++) {
              int end = Math.min(x.columns(), (left + 1) * WIDTH);
              for (int j = Math.max(i, left * WIDTH); j < end; j++) {
                sum[i][j] += tile[i % WIDTH * WIDTH + j % WIDTH];
                sum[j][i] = sum[i][j];
              }
            }
          }
        });
  }

  /** The squared length of each of the rows. */
  public static double[] squaredNorms(Block points, int[] rows, Job job) {
    double[] norms = new double[rows.length];
    job.forRanges(
        rows.length,
        Job.GRAIN,
        (from, to, worker) -> {
          for (int i = from; i < to; i++) {
            norms[i] = dot(points, rows[i], rows[i]);
          }
        });
    return norms;
  }

  /** The inner product of two rows. */
  public static double dot(Block points, int first, int second) {
    int a = Panel.doubleIndex(first);
    int b = Panel.doubleIndex(second);
    double s0 = 0, s1 = 0, s2 = 0, s3 = 0;
    for (int p = 0; p < points.panelCount(); p++) {
      double[] panel = points.panel(p);
      for (int lane = 0; lane < WIDTH; lane += 4) {
        s0 += panel[a + lane] * panel[b + lane];
        s1 += panel[a + lane + 1] * panel[b + lane + 1];
        s2 += panel[a + lane + 2] * panel[b + lane + 2];
        s3 += panel[a + lane + 3] * panel[b + lane + 3];
      }
    }
    return (s0 + s1) + (s2 + s3);
  }

  public static double dot(double[] x, double[] y) {
    double s0 = 0, s1 = 0, s2 = 0, s3 = 0;
    int i = 0;
    for (; i + 3 < x.length; i += 4) {
      s0 += x[i] * y[i];
      s1 += x[i + 1] * y[i + 1];
      s2 += x[i + 2] * y[i + 2];
      s3 += x[i + 3] * y[i + 3];
    }
    for (; i < x.length; i++) {
      s0 += x[i] * y[i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  /** {@code y += factor · x} over {@code [from, to)}, in the form that the JIT vectorizes. */
  public static void addScaled(double[] y, double factor, double[] x, int from, int to) {
    for (int i = from; i < to; i++) {
      y[i] += factor * x[i];
    }
  }

  public static void scale(double[] x, double factor) {
    for (int i = 0; i < x.length; i++) {
      x[i] *= factor;
    }
  }

  /** The matrix whose columns are these vectors, of which there is at least one. */
  public static DMatrixRMaj asColumns(double[][] vectors) {
    DMatrixRMaj matrix = new DMatrixRMaj(vectors[0].length, vectors.length);
    for (int j = 0; j < vectors.length; j++) {
      for (int i = 0; i < matrix.numRows; i++) {
        matrix.unsafe_set(i, j, vectors[j][i]);
      }
    }
    return matrix;
  }

  /** Scales the vector to unit length, unless it is zero, and returns it. */
  public static double[] normalize(double[] x) {
    double norm = Math.sqrt(dot(x, x));
    scale(x, norm > 0 ? 1 / norm : 0);
    return x;
  }
}
