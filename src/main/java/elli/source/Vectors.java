package elli.source;

import elli.config.CypherValues;
import elli.neighbors.NearestNeighbors;
import elli.runtime.ElliException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Checks the values of a {@code vectorProperty}, the same from every source. */
public final class Vectors {
  private final String property;
  private int dimensions;

  public Vectors(String property) {
    this.property = property;
  }

  /** The heap that the unit vectors of so many nodes take. */
  public static long bytes(long nodes, int dimensions) {
    return nodes * (Float.BYTES * (long) dimensions + 28);
  }

  /**
   * The value scaled to length 1. All values must have as many numbers as the first.
   *
   * @param subject names the node in an error, as in "Node 4:…:17"
   */
  public float[] toUnit(@Nullable Object value, Supplier<String> subject) {
    if (value == null) {
      throw new ElliException(
          "%s has no `%s`. Give it a vector, or leave it out with `nodeLabels` or `nodes`."
              .formatted(subject.get(), property));
    }
    double[] numbers = widen(value);
    if (numbers == null || numbers.length == 0) {
      throw invalid(subject, CypherValues.describe(value), "A vector is a list of numbers.");
    }
    if (dimensions == 0) {
      dimensions = numbers.length;
    } else if (numbers.length != dimensions) {
      throw invalid(
          subject,
          "a vector of length " + numbers.length,
          "The nodes before it have length " + dimensions + ", and all must be the same.");
    }
    boolean zero = true;
    for (double number : numbers) {
      if (!Double.isFinite(number)) {
        throw invalid(subject, String.valueOf(number), "A vector's numbers must be finite.");
      }
      zero &= number == 0;
    }
    if (zero) {
      throw invalid(
          subject, "a zero vector", "It has no direction for a cosine, so leave the node out.");
    }
    return NearestNeighbors.toUnit(numbers);
  }

  private ElliException invalid(Supplier<String> subject, String found, String rule) {
    return new ElliException(
        "%s has %s in `%s`. %s".formatted(subject.get(), found, property, rule));
  }

  /** Null unless the value is a list of numbers. Common types are spared the boxing. */
  private static double @Nullable [] widen(Object value) {
    if (value instanceof double[] doubles) {
      return doubles;
    }
    if (value instanceof long[] longs) {
      return Arrays.stream(longs).asDoubleStream().toArray();
    }
    if (!CypherValues.isList(value)) {
      return null;
    }
    List<?> items = CypherValues.asList(value);
    double[] numbers = new double[items.size()];
    if (value instanceof float[] floats) {
      Arrays.setAll(numbers, i -> floats[i]);
      return numbers;
    }
    for (int i = 0; i < numbers.length; i++) {
      if (!(items.get(i) instanceof Number number)) {
        return null;
      }
      numbers[i] = number.doubleValue();
    }
    return numbers;
  }
}
