package elli.config;

import java.lang.reflect.Array;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalAmount;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Sees the Java objects that Neo4j hands over as a Cypher user sees them. It knows Neo4j's own
 * types by name alone, since a client has other classes for them, and Neo4j 5 has no vectors.
 */
public final class CypherValues {
  private static final int SHOWN_CHARACTERS = 60;
  private static final int SHOWN_ITEMS = 3;

  /** Neo4j's interfaces, by their simple names. */
  private static final List<String> KINDS = List.of("Node", "Relationship", "Path", "Point");

  private CypherValues() {}

  public static boolean isInteger(@Nullable Object value) {
    return value instanceof Long
        || value instanceof Integer
        || value instanceof Short
        || value instanceof Byte;
  }

  /** Whether the value is a finite number that is not negative. */
  public static boolean isWeight(@Nullable Object value) {
    return value instanceof Number number
        && number.doubleValue() >= 0
        && number.doubleValue() < Double.POSITIVE_INFINITY;
  }

  /** Whether Cypher calls the value a list. A stored list arrives as an array. */
  public static boolean isList(Object value) {
    return value instanceof Collection || value.getClass().isArray();
  }

  /** The items of a list, or else a list of the one value. */
  public static List<?> asList(Object value) {
    if (value instanceof Collection<?> items) {
      return items instanceof List<?> list ? list : new ArrayList<>(items);
    }
    if (!value.getClass().isArray()) {
      return List.of(value);
    }
    return new AbstractList<>() {
      @Override
      public Object get(int index) {
        return Array.get(value, index);
      }

      @Override
      public int size() {
        return Array.getLength(value);
      }
    };
  }

  /**
   * The numbers in a list or a {@code VECTOR}; null for any other value. The array may be the value
   * itself, and must not be changed.
   */
  public static double @Nullable [] numbers(Object value) {
    if (value instanceof double[] doubles) {
      return doubles;
    }
    if (value instanceof long[] longs) {
      return Arrays.stream(longs).asDoubleStream().toArray();
    }
    if (!isList(value)) {
      return VectorValues.coordinates(value);
    }
    List<?> items = asList(value);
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

  /** The value for an error message: short, and in Cypher's words. */
  public static String describe(@Nullable Object value) {
    if (value instanceof String || value instanceof Character) {
      return "the string " + literal(value);
    }
    if (value instanceof Temporal || value instanceof TemporalAmount) {
      return "the temporal value " + value;
    }
    if (value != null && isList(value)) {
      List<?> items = asList(value);
      return items.stream()
          .limit(SHOWN_ITEMS)
          .map(CypherValues::literal)
          .collect(
              Collectors.joining(", ", "the list [", items.size() > SHOWN_ITEMS ? ", ...]" : "]"));
    }
    return literal(value);
  }

  private static String literal(@Nullable Object value) {
    if (value == null || value instanceof Number || value instanceof Boolean) {
      return String.valueOf(value);
    }
    if (value instanceof String || value instanceof Character) {
      String text = value.toString();
      boolean cut = text.length() > SHOWN_CHARACTERS;
      return "'" + (cut ? text.substring(0, SHOWN_CHARACTERS) + "..." : text) + "'";
    }
    return kind(value);
  }

  private static String kind(Object value) {
    for (String kind : KINDS) {
      if (isA(value.getClass(), kind)) {
        return "a " + kind.toLowerCase(Locale.ROOT);
      }
    }
    if (value instanceof Map) {
      return "a map";
    }
    if (VectorValues.coordinates(value) != null) {
      return "a vector";
    }
    return isList(value) ? "a list" : "a value of another type";
  }

  private static boolean isA(@Nullable Class<?> type, String simpleName) {
    return type != null
        && (type.getSimpleName().equals(simpleName)
            || isA(type.getSuperclass(), simpleName)
            || Arrays.stream(type.getInterfaces()).anyMatch(parent -> isA(parent, simpleName)));
  }
}
