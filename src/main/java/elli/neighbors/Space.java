package elli.neighbors;

import elli.kernel.SimilarityKernel;
import elli.runtime.ElliException;
import elli.runtime.Job;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The nodes' vectors, scaled for the kernel: to unit length for cosines, and otherwise all alike,
 * so that no squared distance overflows. A <em>similarity</em> is a cosine, or minus such a square.
 */
final class Space {
  /** Smaller coordinates count as zero: their products are subnormal, which is very slow. */
  private static final float NEGLIGIBLE = 1e-18f;

  /** For distances, the longest vector is brought within 2 to plus or minus this power. */
  private static final int MAX_EXPONENT = 20;

  private static final int VECTORS_PER_PIECE = 64;

  private final float[] @Nullable [] vectors;
  private final Metric metric;
  private final SimilarityKernel kernel;
  private final int dimensions;

  /**
   * Replaces the vectors that need scaling, and drops those that have no direction for a cosine.
   */
  Space(float[] @Nullable [] vectors, Metric metric, Job job) {
    this.vectors = vectors;
    this.metric = metric;
    kernel = SimilarityKernel.matching(job.kernel());
    dimensions =
        Arrays.stream(vectors)
            .filter(Objects::nonNull)
            .mapToInt(v -> v.length)
            .findFirst()
            .orElse(1);
    double[] lengths = new double[vectors.length];
    forEachVector(job, node -> lengths[node] = checkedLength(node));
    int exponent = Math.getExponent(Arrays.stream(lengths).max().orElse(0));
    double common =
        Math.scalb(1.0, Math.abs(exponent) > MAX_EXPONENT ? Math.min(200, -exponent) : 0);
    forEachVector(
        job,
        node -> {
          if (metric == Metric.EUCLIDEAN) {
            vectors[node] = scaled(vector(node), common);
          } else {
            vectors[node] = lengths[node] == 0 ? null : scaled(vector(node), 1 / lengths[node]);
          }
        });
  }

  float[] @Nullable [] vectors() {
    return vectors;
  }

  private void forEachVector(Job job, IntConsumer action) {
    job.forRanges(
        vectors.length,
        VECTORS_PER_PIECE,
        (from, to, worker) -> {
          for (int node = from; node < to; node++) {
            if (has(node)) {
              action.accept(node);
            }
          }
        });
  }

  private double checkedLength(int node) {
    double length = length(vector(node));
    if (vector(node).length != dimensions || !Double.isFinite(length)) {
      throw new ElliException("Vector " + node + " must have " + dimensions + " finite numbers.");
    }
    return length;
  }

  private static double length(float[] vector) {
    double sum = 0;
    for (double value : vector) {
      sum += value * value;
    }
    return Math.sqrt(sum);
  }

  /** The vector itself if scaling changes no bit, so that unit vectors are not held twice. */
  private static float[] scaled(float[] vector, double factor) {
    int same = 0;
    while (same < vector.length
        && Float.floatToRawIntBits(scaled(vector[same], factor))
            == Float.floatToRawIntBits(vector[same])) {
      same++;
    }
    float[] result = same == vector.length ? vector : vector.clone();
    for (int d = same; d < vector.length; d++) {
      result[d] = scaled(vector[d], factor);
    }
    return result;
  }

  private static float scaled(float coordinate, double factor) {
    float value = (float) (coordinate * factor);
    return Math.abs(value) < NEGLIGIBLE ? 0 : value;
  }

  int nodeCount() {
    return vectors.length;
  }

  int dimensions() {
    return dimensions;
  }

  Metric metric() {
    return metric;
  }

  SimilarityKernel kernel() {
    return kernel;
  }

  boolean has(int node) {
    return vectors[node] != null;
  }

  float[] vector(int node) {
    return Objects.requireNonNull(vectors[node]);
  }

  /** The point that is most similar to {@code count} vectors with this sum. */
  float[] centre(float[] sum, int count) {
    double divisor = metric == Metric.COSINE ? length(sum) : count;
    return scaled(sum, divisor > 0 ? 1 / divisor : 0);
  }
}
