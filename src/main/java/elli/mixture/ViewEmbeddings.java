package elli.mixture;

import static elli.kernel.Panel.WIDTH;

import elli.dense.Block;
import elli.eigen.Eigenpairs;
import elli.eigen.Eigensolver;
import elli.eigen.Operator;
import elli.kernel.Panel;
import elli.runtime.Job;
import elli.spectral.Embedding;
import elli.spectral.SolverSettings;
import java.util.Arrays;
import java.util.function.BiConsumer;

/**
 * Step 1 of ELLI for each view: the leading singular vectors of its matrix, by Lanczos. Where the
 * matrix has a rank below k, the points have fewer coordinates.
 */
final class ViewEmbeddings {
  /** A squared singular value below this share of the largest is taken for zero. */
  private static final double RANK_TOLERANCE = 1e-6;

  /** The principal axes of features are found from so many members, or 50 for each cluster. */
  private static final int SAMPLE = 8192;

  private static final int SAMPLE_GRAIN = 512;

  private final SolverSettings settings;
  private final Job job;

  ViewEmbeddings(SolverSettings settings, Job job) {
    this.settings = settings;
    this.job = job;
  }

  /** The heap that {@link #ofFeatures} takes, beyond the points. */
  static long featureBytes(long members, int length, int k) {
    long parts = Math.min(members, sampleSize(k)) / SAMPLE_GRAIN + 1;
    return Eigensolver.peakBytes(length, Math.min(length, k))
        + (parts + 1) * Block.bytes(length, WIDTH)
        + Block.bytes(length, k);
  }

  private static int sampleSize(int k) {
    return Math.max(SAMPLE, 50 * k);
  }

  /** Settings that give eigenvalues to the tolerance: their error is about the residual squared. */
  SolverSettings rough() {
    return new SolverSettings(Math.sqrt(settings.tolerance()), settings.maxIterations());
  }

  private Eigenpairs solve(Operator operator, int count) {
    return new Eigensolver(operator, rough().tolerance(), settings.maxIterations(), job)
        .pairs(Math.min(operator.size(), count));
  }

  /** The normalized Laplacian of the cosines of tf-idf vectors, with regularized degrees. */
  Embedding ofReach(Reach reach, int k) {
    double[] degrees = reach.trivialVector();
    double mean = Arrays.stream(degrees).sum() / degrees.length;
    double[] scales = new double[degrees.length];
    Arrays.setAll(scales, member -> reach.unitScales[member] / Math.sqrt(degrees[member] + mean));
    Rows matrix = reach.counts.scaled(scales, reach.rarities);
    Product product = new Product(matrix, job);
    Eigenpairs pairs = solve(new Complement(matrix.rowCount(), product::multiply), k + 1);
    double[] values = Arrays.copyOf(pairs.values(), Math.min(matrix.rowCount(), k + 1));
    Block points = pairs.vectors().firstColumns(rank(values, k));
    return new Embedding(points, values, 1, pairs.convergence());
  }

  private static int rank(double[] values, int most) {
    return (int)
        Arrays.stream(values)
            .limit(most)
            .filter(value -> 1 - value > RANK_TOLERANCE * (1 - values[0]))
            .count();
  }

  /** A constant, and the leading principal components. */
  Embedding ofFeatures(Directions features, int k) {
    int[] present = features.present;
    int[] sample =
        Arrays.stream(Labels.sample(present.length, sampleSize(k))).map(i -> present[i]).toArray();
    Eigenpairs axes =
        solve(new Complement(features.length, (x, y) -> covariance(features, sample, x, y)), k);
    double[] found = Arrays.copyOf(axes.values(), Math.min(features.length, k));
    int rank = rank(found, k - 1);
    double[][] directions = new double[rank][features.length];
    double[] offsets = new double[rank];
    for (int axis = 0; axis < rank; axis++) {
      double scale = 1 / Math.sqrt((1 - found[axis]) * features.variance * present.length);
      for (int i = 0; i < features.length; i++) {
        directions[axis][i] = scale * axes.vectors().get(i, axis);
        offsets[axis] += directions[axis][i] * features.mean[i];
      }
    }
    Block points = new Block(features.rows.length, rank + 1);
    job.forRanges(
        present.length,
        SAMPLE_GRAIN,
        (from, to, worker) -> {
          for (int i = from; i < to; i++) {
            points.set(present[i], 0, 1 / Math.sqrt(present.length));
            for (int axis = 0; axis < rank; axis++) {
              double along = Directions.dot(directions[axis], features.row(present[i]));
              points.set(present[i], axis + 1, along - offsets[axis]);
            }
          }
        });
    double[] values = new double[k + 1];
    Arrays.setAll(values, i -> i == 0 ? 0 : i <= found.length ? Math.max(0, found[i - 1]) : 1);
    return new Embedding(points, values, 0, axes.convergence());
  }

  /** {@code y = C x} for the sample's covariance C, in units of the variance. */
  private void covariance(Directions features, int[] sample, double[] x, double[] y) {
    double[][] parts = new double[Job.rangeCount(sample.length, SAMPLE_GRAIN)][];
    job.forRanges(
        sample.length,
        SAMPLE_GRAIN,
        (from, to, worker) -> {
          double[] part = Panel.ofDoubles(features.length);
          double[] along = new double[WIDTH];
          for (int at = from; at < to; at++) {
            float[] row = features.row(sample[at]);
            Arrays.fill(along, 0);
            for (int i = 0; i < row.length; i++) {
              double value = row[i] - features.mean[i];
              for (int lane = 0, base = Panel.doubleIndex(i); lane < WIDTH; lane++) {
                along[lane] += value * x[base + lane];
              }
            }
            for (int i = 0; i < row.length; i++) {
              double value = row[i] - features.mean[i];
              for (int lane = 0, base = Panel.doubleIndex(i); lane < WIDTH; lane++) {
                part[base + lane] += value * along[lane];
              }
            }
          }
          parts[from / SAMPLE_GRAIN] = part;
        });
    Arrays.fill(y, 0);
    for (double[] part : parts) {
      for (int i = 0; i < part.length; i++) {
        y[i] += part[i] / (sample.length * features.variance);
      }
    }
  }

  /** {@code I - K}, whose bottom is the top of a positive semidefinite K. */
  private record Complement(int size, BiConsumer<double[], double[]> kernel) implements Operator {
    @Override
    public void multiply(double[] x, double[] y) {
      kernel.accept(x, y);
      for (int i = Panel.doubleIndex(0), end = Panel.doubleIndex(size); i < end; i++) {
        y[i] = x[i] - y[i];
      }
    }
  }
}
