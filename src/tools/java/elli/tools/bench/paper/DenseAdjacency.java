package elli.tools.bench.paper;

import static elli.kernel.SimilarityKernel.COLUMN_STEP;
import static elli.kernel.SimilarityKernel.ROW_STEP;

import elli.dense.Block;
import elli.kernel.SimilarityKernel;
import elli.runtime.Job;
import elli.synthetic.BlockGraph;
import java.util.Arrays;

/** {@code A = D^(-1/2) W D^(-1/2)} of a block graph, as a full matrix of floats. */
final class DenseAdjacency {
  /** Rows that share one pass over the vectors, which do not fit in the second-level cache. */
  private static final int STRIP = 24 * ROW_STEP;

  /** Terms that are added in single precision; longer sums would lose the tolerance. */
  private static final int DEPTH = 200;

  private final float[][] rows;
  private final double[] degrees;
  private final double[] spreads;
  private final Job job;

  DenseAdjacency(BlockGraph graph, Job job) {
    this.job = job;
    int n = graph.nodeCount();
    rows = new float[Job.rangeCount(n, STRIP) * STRIP][n];
    degrees = new double[n];
    spreads = new double[n];
    job.forEach(
        n,
        (node, worker) -> {
          double degree = 0;
          for (int other = 0; other < n; other++) {
            double weight = other == node ? 0 : graph.weight(node, other);
            rows[node][other] = (float) weight;
            degree += weight;
          }
          degrees[node] = degree;
        });
    double volume = Arrays.stream(degrees).sum();
    double[] scales = Arrays.stream(degrees).map(degree -> 1 / Math.sqrt(degree)).toArray();
    job.forEach(
        n,
        (node, worker) -> {
          double squares = 0;
          for (int other = 0; other < n; other++) {
            double entry = rows[node][other] * (scales[node] * scales[other]);
            rows[node][other] = (float) entry;
            squares += entry * entry;
          }
          spreads[node] = Math.sqrt(squares - degrees[node] / volume);
        });
  }

  double[] degrees() {
    return degrees;
  }

  /**
   * An estimate of the lowest eigenvalue. By the semicircle law, the noise reaches out to twice the
   * length of a row without its share of the top eigenvector.
   */
  double lowest() {
    return -Math.min(1, 2.05 * Arrays.stream(spreads).max().orElseThrow());
  }

  /** {@code A x}. */
  Block times(Block x) {
    int n = x.rows();
    int width = Job.rangeCount(x.columns(), COLUMN_STEP) * COLUMN_STEP;
    SimilarityKernel kernel = SimilarityKernel.matching(job.kernel());
    float[][] columns = kernel.newColumns(width, n);
    float[] column = new float[n];
    for (int c = 0; c < x.columns(); c++) {
      for (int row = 0; row < n; row++) {
        column[row] = (float) x.get(row, c);
      }
      kernel.setColumn(columns, c, column);
    }
    Block product = new Block(n, x.columns());
    job.forRanges(
        n,
        STRIP,
        (from, to, worker) -> {
          float[][] strip = Arrays.copyOfRange(rows, from, from + STRIP);
          float[][] parts = new float[STRIP][width];
          double[][] sums = new double[STRIP][width];
          for (int start = 0; start < n; start += DEPTH) {
            kernel.addProducts(strip, columns, start, Math.min(n, start + DEPTH), parts, 0, width);
            for (int r = 0; r < STRIP; r++) {
              drain(parts[r], sums[r]);
            }
          }
          for (int row = from; row < to; row++) {
            product.setRow(row, sums[row - from]);
          }
        });
    return product;
  }

  private static void drain(float[] part, double[] sum) {
    for (int c = 0; c < part.length; c++) {
      sum[c] += part[c];
    }
    Arrays.fill(part, 0);
  }
}
