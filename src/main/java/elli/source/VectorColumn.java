package elli.source;

import elli.config.CypherValues;
import elli.neighbors.Metric;
import elli.neighbors.MetricChoice;
import elli.neighbors.NearestNeighbors;
import elli.runtime.ElliException;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Checks the values of a {@code vectorProperty} one by one, and rounds them for the search. */
final class VectorColumn {
  private final String property;
  private int dimensions;

  VectorColumn(String property) {
    this.property = property;
  }

  /** The length of the first vector, which all must have; 0 until there is one. */
  int dimensions() {
    return dimensions;
  }

  /** Says how long the vectors of other nodes are. */
  void expect(int length) {
    dimensions = length;
  }

  /**
   * The value's numbers, or null if it is missing or empty.
   *
   * @param subject names the node in an error, as in "Node 4:…:17"
   */
  double @Nullable [] numbers(@Nullable Object value, Supplier<String> subject) {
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
    for (double number : numbers) {
      if (!Double.isFinite(number)) {
        throw invalid(subject, String.valueOf(number), "A vector's numbers must be finite.");
      }
    }
    return numbers;
  }

  private ElliException invalid(Supplier<String> subject, String found, String rule) {
    return new ElliException(
        "%s has %s in `%s`. %s".formatted(subject.get(), found, property, rule));
  }

  /** The vectors of some nodes, held in a form that serves either metric until one is chosen. */
  final class Values {
    private final float[] @Nullable [] vectors;

    /** The power of two that each vector was divided by, so that any magnitude fits a float. */
    private final short[] exponents;

    private final IntFunction<String> subjects;
    private final MetricChoice choice = new MetricChoice();

    Values(int count, IntFunction<String> subjects) {
      this.vectors = new float[count][];
      this.exponents = new short[count];
      this.subjects = subjects;
    }

    void set(int index, @Nullable Object value) {
      double[] numbers = numbers(value, () -> subjects.apply(index));
      if (numbers == null) {
        return;
      }
      choice.add(numbers);
      double largest = 0;
      for (double number : numbers) {
        largest = Math.abs(number) > largest ? Math.abs(number) : largest;
      }
      exponents[index] = (short) Math.getExponent(largest);
      double factor = Math.scalb(1.0, -exponents[index]);
      float[] vector = new float[numbers.length];
      for (int i = 0; i < vector.length; i++) {
        vector[i] = (float) (numbers[i] * factor);
      }
      vectors[index] = vector;
    }

    Metric suitedMetric() {
      return choice.metric();
    }

    /** The vectors, once. Null stands for one that is missing or, for cosines, zero. */
    float[] @Nullable [] take(Metric metric) {
      double[] numbers = new double[dimensions];
      for (int index = 0; index < vectors.length; index++) {
        float[] vector = vectors[index];
        if (vector != null && metric == Metric.EUCLIDEAN) {
          restore(vector, index);
        } else if (vector != null) {
          Arrays.setAll(numbers, i -> vector[i]);
          if (Arrays.stream(numbers).allMatch(number -> number == 0)) {
            vectors[index] = null;
          } else {
            System.arraycopy(NearestNeighbors.toUnit(numbers), 0, vector, 0, dimensions);
          }
        }
      }
      return vectors;
    }

    private void restore(float[] vector, int index) {
      double factor = Math.scalb(1.0, exponents[index]);
      for (int i = 0; i < vector.length; i++) {
        double number = vector[i] * factor;
        vector[i] = (float) number;
        if (Float.isInfinite(vector[i])) {
          throw invalid(
              () -> subjects.apply(index),
              String.format(Locale.ROOT, "%.3g", number),
              "Distances need numbers below 3e38. Scale them, or set `similarityMetric:"
                  + " 'COSINE'`.");
        }
      }
    }
  }
}
