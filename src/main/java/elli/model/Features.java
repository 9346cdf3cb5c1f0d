package elli.model;

import elli.dense.Block;
import elli.graph.Feature;
import elli.runtime.Job;
import elli.terms.Directions;
import elli.terms.Fences;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Turns vectors and points into {@link Directions}. */
public final class Features {
  /** From this length on, only a vector's direction counts, and one of zeros is missing. */
  private static final int EMBEDDING_LENGTH = 32;

  /** The squared height of the lift, in variances of one coordinate. */
  private static final double LIFT = 4;

  /** A point of an orthonormal embedding that is shorter than this is the eigensolver's error. */
  private static final double LEAST_NORM = 1e-9;

  /** The directions of a feature, and how they came about. */
  public record Lifted(Directions directions, Lift lift) {}

  /** What is taken from each vector, and the constant that it gets as a last coordinate. */
  public record Lift(double[] mean, double height) {
    private static Lift of(float[] @Nullable [] rows, int length, Job job) {
      Moments moments = Moments.of(rows, length, job);
      return new Lift(
          moments.mean(),
          moments.variance() > 0 ? Math.sqrt(LIFT * moments.variance() / length) : 1);
    }

    /** The direction of one more value of the feature; null if it has none. */
    public float @Nullable [] direction(float[] vector) {
      float[] row = copy(vector, new double[vector.length]);
      if (row != null) {
        apply(row);
      }
      return row;
    }

    private void apply(float[] row) {
      double scale = 1 / Math.sqrt(squaredDistance(row, mean) + height * height);
      for (int i = 0; i < mean.length; i++) {
        row[i] = (float) ((row[i] - mean[i]) * scale);
      }
      row[mean.length] = (float) (height * scale);
    }
  }

  private Features() {}

  /** Null if the vectors do not vary. */
  public static @Nullable Lifted of(Feature feature, Job job) {
    float[] @Nullable [] rows = copies(feature, job);
    Lift lift = Lift.of(rows, feature.length(), job);
    Directions directions = lifted(rows, lift, false, job);
    return directions == null ? null : new Lifted(directions, lift);
  }

  /** Properties that do not vary are left out. */
  static List<Directions> ofVectors(List<Feature> features, Job job) {
    return features.stream()
        .filter(feature -> feature.length() > 1)
        .map(feature -> of(feature, job))
        .filter(Objects::nonNull)
        .map(Lifted::directions)
        .toList();
  }

  /** The directions of an embedding's points. */
  static @Nullable Directions of(Block points, Job job) {
    float[] @Nullable [] rows = new float[points.rows()][];
    for (int member = 0; member < rows.length; member++) {
      job.checkStop(member);
      double[] point = points.row(member);
      double norm = Math.sqrt(Arrays.stream(point).map(x -> x * x).sum());
      if (norm > LEAST_NORM) {
        float[] row = new float[point.length];
        for (int i = 0; i < row.length; i++) {
          row[i] = (float) (point[i] / norm);
        }
        rows[member] = row;
      }
    }
    return Directions.of(rows, points.columns(), false, job);
  }

  private static float[] @Nullable [] copies(Feature feature, Job job) {
    float[] @Nullable [] rows = new float[feature.values().length][];
    double[] origin = new double[feature.length()];

    for (int member = 0; member < rows.length; member++) {
      job.checkStop(member);
      float[] vector = feature.values()[member];
      rows[member] = vector == null ? null : copy(vector, origin);
    }
    clip(rows, origin.length >= EMBEDDING_LENGTH ? 0 : origin.length, job);
    return rows;
  }

  /** With a last coordinate to spare. */
  private static float @Nullable [] copy(float[] vector, double[] origin) {
    double norm =
        vector.length >= EMBEDDING_LENGTH ? Math.sqrt(squaredDistance(vector, origin)) : 1;
    if (norm == 0) {
      return null;
    }
    float[] row = new float[vector.length + 1];
    for (int i = 0; i < vector.length; i++) {
      row[i] = (float) (vector[i] / norm);
    }
    return row;
  }

  /** A few wild coordinates would make all other short vectors look alike. */
  private static void clip(float[] @Nullable [] rows, int length, Job job) {
    float[] column = new float[rows.length];
    for (int i = 0; i < length; i++) {
      job.checkStop();
      for (int member = 0; member < rows.length; member++) {
        float[] row = rows[member];
        column[member] = row == null ? Float.NaN : row[i];
      }
      Fences.clip(column);
      for (int member = 0; member < rows.length; member++) {
        float[] row = rows[member];
        if (row != null) {
          row[i] = column[member];
        }
      }
    }
  }

  /**
   * Centres the rows in place, lifts them by a constant in their last coordinate, and projects them
   * on the unit sphere. For a long vector the lift is slight, and only its direction counts. For a
   * short one the angles are close to Euclidean distances, but no outlier is far away.
   */
  static @Nullable Directions lifted(
      float[] @Nullable [] rows, int length, boolean isCounted, Job job) {
    return lifted(rows, Lift.of(rows, length - 1, job), isCounted, job);
  }

  private static @Nullable Directions lifted(
      float[] @Nullable [] rows, Lift lift, boolean isCounted, Job job) {
    job.forRanges(
        rows.length,
        Job.GRAIN,
        (from, to, worker) -> {
          for (int member = from; member < to; member++) {
            float[] row = rows[member];
            if (row != null) {
              lift.apply(row);
            }
          }
        });
    return Directions.of(rows, lift.mean.length + 1, isCounted, job);
  }

  private static double squaredDistance(float[] row, double[] mean) {
    double sum = 0;
    for (int i = 0; i < mean.length; i++) {
      sum += (row[i] - mean[i]) * (row[i] - mean[i]);
    }
    return sum;
  }

  /** The mean of the rows' first coordinates, and the mean squared distance from it. */
  private record Moments(double[] mean, double variance) {
    static Moments of(float[] @Nullable [] rows, int length, Job job) {
      double[] mean = new double[length];
      int count = 0;
      for (float[] row : rows) {
        if (row != null) {
          job.checkStop(count++);
          for (int i = 0; i < length; i++) {
            mean[i] += row[i];
          }
        }
      }
      for (int i = 0; i < length; i++) {
        mean[i] /= Math.max(1, count);
      }
      double squares = 0;
      for (int member = 0; member < rows.length; member++) {
        job.checkStop(member);
        float[] row = rows[member];
        squares += row == null ? 0 : squaredDistance(row, mean);
      }
      return new Moments(mean, squares / Math.max(1, count));
    }
  }
}
