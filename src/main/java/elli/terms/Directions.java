package elli.terms;

import static elli.kernel.Panel.WIDTH;

import elli.dense.Block;
import elli.kernel.Panel;
import elli.runtime.Job;
import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A unit vector for each member that has one, and how they are spread.
 *
 * @param present the members that have a vector
 * @param variance the mean squared distance from the mean
 * @param dimension the independent directions in which they vary, so that padding or repeating the
 *     coordinates adds no weight
 * @param equalShare the share of the pairs that are equal, where that can happen by chance
 * @param isCounted whether they stem from numbers, which may well be equal by chance
 */
public record Directions(
    float[] @Nullable [] rows,
    int[] present,
    double[] mean,
    double variance,
    double dimension,
    double equalShare,
    boolean isCounted) {
  /** Pairs from which the dimension is estimated, to about 2%. */
  private static final int PAIRS = 8192;

  /** The members from which the principal axes are found. */
  private static final int SAMPLE = 8192;

  private static final int SAMPLE_GRAIN = 512;

  /** Adopts the vectors. Null if they differ by little more than their rounding. */
  public static @Nullable Directions of(
      float[] @Nullable [] rows, int length, boolean isCounted, Job job) {
    int[] present = IntStream.range(0, rows.length).filter(v -> rows[v] != null).toArray();
    float[][] vectors = Arrays.stream(rows).filter(Objects::nonNull).toArray(float[][]::new);
    double[] mean = new double[length];
    for (int i = 0; i < vectors.length; i++) {
      job.checkStop(i);
      add(mean, 1.0 / vectors.length, vectors[i]);
    }
    double variance = 0;
    for (int i = 0; i < vectors.length; i++) {
      job.checkStop(i);
      variance += centredProduct(vectors[i], vectors[i], mean) / vectors.length;
    }
    if (variance < 1e-6) {
      return null;
    }
    SplittableRandom random = new SplittableRandom(0);
    int pairs = (int) Math.min(PAIRS, 16L * vectors.length);
    double products = 0;
    double equal = 0;
    for (int pair = 0; pair < pairs; pair++) {
      int first = random.nextInt(vectors.length);
      int second = (first + 1 + random.nextInt(vectors.length - 1)) % vectors.length;
      double product = centredProduct(vectors[first], vectors[second], mean);
      products += product * product / pairs;
      equal += isCounted && Arrays.equals(vectors[first], vectors[second]) ? 1.0 / pairs : 0;
    }
    // The participation ratio of the covariance C is (tr C)² / tr C².
    double dimension = Math.max(1, Math.min(length, variance * variance / products));
    return new Directions(rows, present, mean, variance, dimension, equal, isCounted);
  }

  static double centredProduct(float[] first, float[] second, double[] mean) {
    double sum = 0;
    for (int i = 0; i < mean.length; i++) {
      sum += (first[i] - mean[i]) * (second[i] - mean[i]);
    }
    return sum;
  }

  public int length() {
    return mean.length;
  }

  /** The vector of a member that is {@link #present}. */
  public float[] row(int member) {
    return Objects.requireNonNull(rows[member]);
  }

  /** The product of two members' centred vectors, in units of the variance. */
  public double correlation(int member, int other) {
    return centredProduct(row(member), row(other), mean) / variance;
  }

  /** The heap that {@link #covariance} takes. */
  public static long covarianceBytes(int length) {
    return (SAMPLE / SAMPLE_GRAIN + 1) * Block.bytes(length, WIDTH);
  }

  /** {@code y = C x} for a panel, C being the covariance of a sample in units of the variance. */
  public void covariance(double[] x, double[] y, Job job) {
    int size = Math.min(SAMPLE, present.length);
    double[][] parts = new double[Job.rangeCount(size, SAMPLE_GRAIN)][];
    job.forRanges(
        size,
        SAMPLE_GRAIN,
        (from, to, worker) -> {
          double[] part = Panel.ofDoubles(length());
          double[] along = new double[WIDTH];
          // One from each stretch, so that no period is met.
          SplittableRandom random = new SplittableRandom(from);
          for (long at = from; at < to; at++) {
            long first = at * present.length / size;
            float[] row =
                row(present[(int) random.nextLong(first, (at + 1) * present.length / size)]);
            project(row, x, along, 0);
            for (int i = 0; i < row.length; i++) {
              double value = row[i] - mean[i];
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
        y[i] += part[i] / (size * variance);
      }
    }
  }

  /** Each member's centred vector on a panel of axes, into a panel of zeros. */
  public void project(double[] axes, double[] points, Job job) {
    job.forRanges(
        present.length,
        SAMPLE_GRAIN,
        (from, to, worker) -> {
          for (int i = from; i < to; i++) {
            project(row(present[i]), axes, points, Panel.doubleIndex(present[i]));
          }
        });
  }

  private void project(float[] row, double[] axes, double[] target, int at) {
    Arrays.fill(target, at, at + WIDTH, 0);
    for (int i = 0; i < row.length; i++) {
      double value = row[i] - mean[i];
      for (int lane = 0, base = Panel.doubleIndex(i); lane < WIDTH; lane++) {
        target[at + lane] += value * axes[base + lane];
      }
    }
  }

  static void add(double[] sum, double factor, float[] row) {
    for (int i = 0; i < row.length; i++) {
      sum[i] += factor * row[i];
    }
  }

  static double dot(double[] sum, float[] row) {
    double s0 = 0, s1 = 0, s2 = 0, s3 = 0;
    int i = 0;
    for (; i + 3 < row.length; i += 4) {
      s0 += sum[i] * row[i];
      s1 += sum[i + 1] * row[i + 1];
      s2 += sum[i + 2] * row[i + 2];
      s3 += sum[i + 3] * row[i + 3];
    }
    for (; i < row.length; i++) {
      s0 += sum[i] * row[i];
    }
    return (s0 + s1) + (s2 + s3);
  }
}
