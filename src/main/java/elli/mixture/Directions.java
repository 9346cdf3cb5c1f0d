package elli.mixture;

import static elli.refine.Logarithm.log;

import elli.runtime.Job;
import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A unit vector for each member that has one, under a mixture of von Mises-Fisher distributions
 * with one concentration.
 *
 * <p>Their dimension is taken to be the number of independent directions in which they vary, so
 * padding or repeating the coordinates adds no weight.
 */
final class Directions implements View {
  /** Pairs from which the dimension is estimated, to about 2%. */
  private static final int PAIRS = 8192;

  final float[] @Nullable [] rows;
  final int length;

  /** The members that have a vector. */
  final int[] present;

  final double[] mean;

  /** The mean squared distance from the mean. */
  final double variance;

  private final double dimension;

  /** The least share of the variance that clusters are taken to leave. */
  private final double leastResidual;

  private final boolean isCounted;
  private final Job job;

  /**
   * Adopts the vectors.
   *
   * @param isCounted whether they stem from numbers, which may well be equal by chance
   */
  Directions(float[] @Nullable [] rows, int length, boolean isCounted, Job job) {
    this.rows = rows;
    this.length = length;
    this.isCounted = isCounted;
    this.job = job;
    present = IntStream.range(0, rows.length).filter(member -> rows[member] != null).toArray();
    mean = new double[length];
    for (int member : present) {
      Rows.checkStop(member, job);
      add(mean, 1.0 / present.length, row(member));
    }
    double squares = 0;
    for (int member : present) {
      Rows.checkStop(member, job);
      squares += centredProduct(row(member), row(member));
    }
    variance = squares / Math.max(1, present.length);
    SplittableRandom random = new SplittableRandom(0);
    int pairs = present.length < 2 ? 0 : (int) Math.min(PAIRS, 16L * present.length);
    double products = 0;
    double equal = 0;
    for (int pair = 0; pair < pairs; pair++) {
      int first = random.nextInt(present.length);
      int second = (first + 1 + random.nextInt(present.length - 1)) % present.length;
      double product = centredProduct(row(present[first]), row(present[second]));
      products += product * product / pairs;
      equal += isCounted && Arrays.equals(row(present[first]), row(present[second])) ? 1 : 0;
    }
    // The participation ratio of the covariance C is (tr C)² / tr C².
    dimension = products > 0 ? Math.max(1, Math.min(length, variance * variance / products)) : 1;
    // Parting a few distinct values leaves no residual, but saves little more than their entropy.
    leastResidual = Math.max(1e-4, StrictMath.pow(equal / Math.max(1, pairs), 3 / dimension));
  }

  private double centredProduct(float[] first, float[] second) {
    double sum = 0;
    for (int i = 0; i < length; i++) {
      sum += (first[i] - mean[i]) * (second[i] - mean[i]);
    }
    return sum;
  }

  /** The vector of a member that is {@link #present}. */
  float[] row(int member) {
    return Objects.requireNonNull(rows[member]);
  }

  /** Vectors that differ by little more than their rounding say nothing. */
  @Override
  public boolean isEmpty() {
    return variance < 1e-6;
  }

  @Override
  public Directions restrictedTo(int[] members) {
    float[] @Nullable [] kept = new float[members.length][];
    for (int i = 0; i < members.length; i++) {
      kept[i] = rows[members[i]];
    }
    return new Directions(kept, length, isCounted, job);
  }

  @Override
  public Term open(int[] labels, int k) {
    return new Sums(labels, k);
  }

  /** The clusters' means are taken to be Gaussian, with the variance that suits them best. */
  @Override
  public double saving(int[] labels, int k) {
    double halfParameters = (k - 1) * dimension / 2;
    double ratio = open(labels, k).gain() / halfParameters;
    return k > 1 && ratio > 1 ? halfParameters * (ratio - 1 - log(ratio)) : 0;
  }

  /** The products of the centred vectors. */
  @Override
  public double[] similarityTimes(double[] x) {
    double[] sum = new double[length];
    double total = 0;
    for (int member : present) {
      Rows.checkStop(member, job);
      add(sum, x[member], row(member));
      total += x[member];
    }
    double offset = 0;
    for (int i = 0; i < length; i++) {
      sum[i] -= total * mean[i];
      offset += sum[i] * mean[i];
    }
    double[] y = new double[x.length];
    for (int member : present) {
      Rows.checkStop(member, job);
      y[member] = dot(sum, row(member)) - offset;
    }
    return y;
  }

  @Override
  public double[] trivialVector() {
    return new double[rows.length];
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

  /** The sum of each cluster's vectors. The longer these are, the tighter the clusters. */
  private final class Sums implements Term {
    private final int[] labels;
    private final double[][] sums;
    private final double[] squares;
    private int count;
    private double concentration;

    Sums(int[] labels, int k) {
      this.labels = labels;
      sums = new double[k][];
      squares = new double[k];
      Arrays.setAll(sums, cluster -> new double[length]);
      for (int member : present) {
        Rows.checkStop(member, job);
        if (labels[member] >= 0) {
          add(sums[labels[member]], 1, row(member));
          count++;
        }
      }
      Arrays.setAll(squares, this::square);
      refit();
    }

    private double square(int cluster) {
      double square = 0;
      for (double value : sums[cluster]) {
        square += value * value;
      }
      return square;
    }

    /** The mean cosine of a vector and its cluster's direction. */
    private double cosine() {
      return Arrays.stream(squares).map(Math::sqrt).sum() / Math.max(1, count);
    }

    private double residual() {
      double cosine = cosine();
      return Math.min(variance, Math.max(leastResidual * variance, 1 - cosine * cosine));
    }

    @Override
    public void refit() {
      concentration = dimension * cosine() / residual();
    }

    @Override
    public void addScores(int member, int own, double weight, double[] scores) {
      float[] row = rows[member];
      if (row == null) {
        return;
      }
      double square = 0;
      for (float value : row) {
        square += (double) value * value;
      }
      for (int cluster = 0; cluster < scores.length; cluster++) {
        double sign = cluster == own ? -1 : 1;
        double changed = squares[cluster] + 2 * sign * dot(sums[cluster], row) + square;
        double longer = sign * (Math.sqrt(Math.max(0, changed)) - Math.sqrt(squares[cluster]));
        scores[cluster] += weight * concentration * (longer - 1);
      }
    }

    @Override
    public void move(int member, int from, int to) {
      float[] row = rows[member];
      if (row == null) {
        return;
      }
      if (from >= 0) {
        add(sums[from], -1, row);
        squares[from] = square(from);
      } else {
        count++;
      }
      add(sums[to], 1, row);
      squares[to] = square(to);
    }

    /** 1 less the squared distance from the cluster's direction, in variances. */
    @Override
    public double typicality(int member) {
      float[] row = rows[member];
      if (row == null || squares[labels[member]] <= 0) {
        return -1;
      }
      double cosine = dot(sums[labels[member]], row) / Math.sqrt(squares[labels[member]]);
      return 1 - 2 * (1 - cosine) / variance;
    }

    @Override
    public double gain() {
      return count * dimension / 2 * log(variance / residual());
    }
  }
}
