package elli.config;

import elli.runtime.ElliException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One configuration key.
 *
 * @param parser turns a Cypher value into the key's type, or throws an {@link ElliException}
 * @param fallback the default, or null if there is none
 * @param display turns a parsed value back into a Cypher value
 */
public record Key<T>(
    String name, Function<Object, T> parser, @Nullable T fallback, Function<T, Object> display) {
  /** Under this a list shows its length. A bare number, passed back, would be a node's id. */
  private static final String COUNT = "count";

  /** A key without a default, whose values show as they are. */
  public static <T> Key<T> of(String name, Function<Object, T> parser) {
    return new Key<>(name, parser, null, value -> value);
  }

  public Key<T> withDefault(T value) {
    return new Key<>(name, parser, value, display);
  }

  /** An integer from {@code min} to {@code max}. */
  public static Key<Long> integer(String name, long min, long max) {
    return of(name, value -> parseInteger(name, value, min, max));
  }

  /** As {@link #integer}, for a range that fits an {@code int}. */
  public static Key<Integer> count(String name, int min, int max) {
    return new Key<>(
        name, value -> (int) parseInteger(name, value, min, max), null, Integer::longValue);
  }

  /** A finite number that is not negative. An integer serves. */
  public static Key<Double> number(String name) {
    return of(
        name,
        value -> {
          if (!CypherValues.isWeight(value)) {
            throw mismatch(name, "a finite number that is not negative", value);
          }
          return ((Number) value).doubleValue();
        });
  }

  /** A number from 0 to 1. */
  static Key<Double> fraction(String name) {
    return of(
        name,
        value -> {
          if (!CypherValues.isWeight(value) || ((Number) value).doubleValue() > 1) {
            throw mismatch(name, "a number from 0 to 1", value);
          }
          return ((Number) value).doubleValue();
        });
  }

  public static Key<Boolean> flag(String name) {
    return of(name, value -> cast(name, value, Boolean.class, "true or false"));
  }

  /** A string that is not blank. */
  public static Key<String> text(String name) {
    return of(name, value -> parseText(name, value));
  }

  /** A list of at least one name, without its repeats. A single string serves. */
  public static Key<List<String>> names(String name) {
    return of(name, value -> parseNames(name, value, "List a name, or '*' for all."));
  }

  /** As {@link #names}, where no name stands for all. */
  public static Key<List<String>> properties(String name) {
    return of(name, value -> parseNames(name, value, "List a property, or remove the key."));
  }

  /**
   * A map from types to properties or constant weights. One property serves for {@link Keys#ALL}.
   */
  static Key<Map<String, Object>> weights(String name) {
    return new Key<>(
        name,
        value -> parseWeights(name, value),
        null,
        map -> map.size() == 1 && map.get(Keys.ALL) instanceof String property ? property : map);
  }

  /** A list whose items the reader checks. A single item serves. It shows as its count. */
  public static Key<List<?>> list(String name) {
    return new Key<>(
        name, value -> parseList(name, value), null, items -> Map.of(COUNT, (long) items.size()));
  }

  private static List<?> parseList(String name, Object value) {
    if (value instanceof Map<?, ?> map && map.keySet().equals(Set.of(COUNT))) {
      throw new ElliException(
          ("`%1$s` is only a count, as a returned `configuration` shows it. Give the list again, as"
                  + " in configuration{.*, %1$s: $%1$s}.")
              .formatted(name));
    }
    return CypherValues.asList(value);
  }

  /** A constant's name in any case, shown in lower case. */
  public static <E extends Enum<E>> Key<E> choice(String name, Class<E> type) {
    return choice(name, type, constant -> constant.toLowerCase(Locale.ROOT));
  }

  static <E extends Enum<E>> Key<E> choice(
      String name, Class<E> type, UnaryOperator<String> spelling) {
    Function<Object, E> parser =
        value -> {
          List<String> choices = new ArrayList<>();
          for (E constant : Arrays.asList(type.getEnumConstants())) {
            if (value instanceof String text
                && text.equalsIgnoreCase(spelling.apply(constant.name()))) {
              return constant;
            }
            choices.add("'" + spelling.apply(constant.name()) + "'");
          }
          throw mismatch(name, "one of " + String.join(", ", choices), value);
        };
    return new Key<>(name, parser, null, constant -> spelling.apply(constant.name()));
  }

  /** The error for a value that is not what the key takes. */
  public static ElliException mismatch(String name, String expected, @Nullable Object value) {
    return new ElliException(
        "`" + name + "` must be " + expected + ", but is " + CypherValues.describe(value) + ".");
  }

  static long parseInteger(String name, Object value, long min, long max) {
    if (!CypherValues.isInteger(value)) {
      throw mismatch(name, "an integer", value);
    }
    long number = ((Number) value).longValue();
    if (number < min || number > max) {
      boolean open = number < min && max >= Integer.MAX_VALUE;
      throw mismatch(name, open ? "at least " + min : "from " + min + " to " + max, value);
    }
    return number;
  }

  private static List<String> parseNames(String name, Object value, String ifEmpty) {
    Set<String> names = new LinkedHashSet<>();
    for (Object item : CypherValues.asList(value)) {
      if (!(item instanceof String)) {
        throw mismatch(name, "a string or a list of strings", value);
      }
      names.add(parseText(name, item));
    }
    if (names.isEmpty()) {
      throw new ElliException("`" + name + "` is empty. " + ifEmpty);
    }
    return List.copyOf(names);
  }

  private static Map<String, Object> parseWeights(String name, Object value) {
    if (value instanceof String) {
      return Map.of(Keys.ALL, parseText(name, value));
    }
    if (!(value instanceof Map<?, ?> given)) {
      throw mismatch(name, "a string, or a map such as {RATED: 'stars', FOLLOWS: 2}", value);
    }
    Map<String, Object> weights = new TreeMap<>();
    given.forEach(
        (type, weight) -> {
          String place = name + "." + type;
          if (weight instanceof String) {
            weights.put(String.valueOf(type), parseText(place, weight));
          } else if (weight instanceof Number number && CypherValues.isWeight(number)) {
            weights.put(String.valueOf(type), number.doubleValue());
          } else if (weight != null) {
            throw mismatch(place, "a property, or a finite number that is not negative", weight);
          }
        });
    return weights;
  }

  private static String parseText(String name, Object value) {
    String text = cast(name, value, String.class, "a string");
    if (text.isBlank() || text.indexOf('\0') >= 0) {
      throw new ElliException("`" + name + "` must not be blank or hold a null character.");
    }
    return text;
  }

  private static <T> T cast(String name, Object value, Class<T> type, String expected) {
    if (!type.isInstance(value)) {
      throw mismatch(name, expected, value);
    }
    return type.cast(value);
  }
}
