package elli.source;

import elli.config.CypherValues;
import elli.neighbors.Metric;
import elli.neighbors.NearestNeighbors;
import elli.runtime.ElliException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Checks the values of a {@code vectorProperty} one by one, and rounds them for the search. */
final class VectorColumn {
  private final String property;
  private final Metric metric;
  private int dimensions;

  VectorColumn(String property, Metric metric) {
    this.property = property;
    this.metric = metric;
  }

  /** The length of the first vector, which all must have; 0 until there is one. */
  int dimensions() {
    return dimensions;
  }

  /**
   * The value as a vector, or null if it is missing, empty or, for cosines, zero.
   *
   * @param subject names the node in an error, as in "Node 4:…:17"
   */
  float @Nullable [] vector(@Nullable Object value, Supplier<String> subject) {
    double[] numbers = value == null ? new double[0] : CypherValues.numbers(value);
    if (numbers == null) {
      throw invalid(subject, CypherValues.describe(value), "A vector is a list of numbers.");
    }
    if (numbers.length == 0) {
      return null;
    }
    if (dimensions > 0 && numbers.length != dimensions) {
      throw invalid(
          subject,
          "a vector of length " + numbers.length,
          "The nodes before it have length " + dimensions + ", and all must be the same.");
    }
    dimensions = numbers.length;
    boolean zero = true;
    for (double number : numbers) {
      if (!Double.isFinite(number)) {
        throw invalid(subject, String.valueOf(number), "A vector's numbers must be finite.");
      }
      zero &= number == 0;
    }
    if (metric == Metric.EUCLIDEAN) {
      return rounded(numbers, subject);
    }
    return zero ? null : NearestNeighbors.toUnit(numbers);
  }

  private float[] rounded(double[] numbers, Supplier<String> subject) {
    float[] vector = new float[numbers.length];
    for (int i = 0; i < vector.length; i++) {
      vector[i] = (float) numbers[i];
      if (Float.isInfinite(vector[i])) {
        throw invalid(
            subject, String.valueOf(numbers[i]), "Distances need numbers below 3e38. Scale them.");
      }
    }
    return vector;
  }

  private ElliException invalid(Supplier<String> subject, String found, String rule) {
    return new ElliException(
        "%s has %s in `%s`. %s".formatted(subject.get(), found, property, rule));
  }
}
