package elli.config;

import java.time.LocalDate;
import java.time.LocalTime;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalAmount;
import java.time.temporal.TemporalQueries;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What a stored value is. Only values of one kind can be compared, or be one feature. */
public enum ValueKind {
  NUMBER,
  STRING,
  BOOLEAN,
  /** A date, with or without a time of day. */
  DATE,
  TIME,
  DURATION,
  POINT,
  /** A list of numbers, or a {@code VECTOR}. */
  VECTOR,
  /** A list of strings. */
  TAGS,
  OTHER;

  private static final double DAY_SECONDS = 86_400;

  public static ValueKind of(Object value) {
    if (value instanceof Number) {
      return NUMBER;
    } else if (isString(value)) {
      return STRING;
    } else if (value instanceof Boolean) {
      return BOOLEAN;
    } else if (value instanceof TemporalAccessor time) {
      return time.isSupported(ChronoField.EPOCH_DAY) ? DATE : TIME;
    } else if (value instanceof TemporalAmount) {
      return DURATION;
    } else if (value instanceof Point) {
      return POINT;
    } else if (value instanceof float[] || CypherValues.numbers(value) != null) {
      return VECTOR;
    }
    return CypherValues.isList(value)
            && CypherValues.asList(value).stream().allMatch(ValueKind::isString)
        ? TAGS
        : OTHER;
  }

  private static boolean isString(@Nullable Object value) {
    return value instanceof String || value instanceof Character;
  }

  /** GDS projects a missing number as NaN, and exports often have a missing list as empty. */
  public static boolean isMissing(Object value) {
    return value instanceof Number number
        ? Double.isNaN(number.doubleValue())
        : CypherValues.isList(value) && CypherValues.asList(value).isEmpty();
  }

  /** Whether each value is one number. */
  public boolean isQuantity() {
    return this == NUMBER || this == DATE || this == TIME || this == DURATION;
  }

  /** The number that a quantity is: seconds, for all but numbers. */
  public static double quantity(Object value) {
    if (value instanceof TemporalAmount amount) {
      return amount.getUnits().stream()
          .mapToDouble(
              unit ->
                  amount.get(unit)
                      * (unit.getDuration().getSeconds() + 1e-9 * unit.getDuration().getNano()))
          .sum();
    }
    if (value instanceof TemporalAccessor time) {
      return field(time, ChronoField.EPOCH_DAY) * DAY_SECONDS
          + 1e-9 * field(time, ChronoField.NANO_OF_DAY)
          - field(time, ChronoField.OFFSET_SECONDS);
    }
    return ((Number) value).doubleValue();
  }

  private static double field(TemporalAccessor time, ChronoField field) {
    return time.isSupported(field) ? (double) time.getLong(field) : 0;
  }

  /** Orders two strings, booleans or quantities of this kind. */
  int compare(Object value, Object other) {
    if (this == STRING || this == BOOLEAN) {
      return value.toString().compareTo(other.toString());
    }
    if (CypherValues.isInteger(value) && CypherValues.isInteger(other)) {
      return Long.compare(((Number) value).longValue(), ((Number) other).longValue());
    }
    if (value instanceof TemporalAccessor one
        && other instanceof TemporalAccessor two
        && !(one.isSupported(ChronoField.OFFSET_SECONDS)
            && two.isSupported(ChronoField.OFFSET_SECONDS))) {
      return compareLocally(one, two);
    }
    // Adding zero turns -0.0 into 0.0.
    return Double.compare(quantity(value) + 0.0, quantity(other) + 0.0);
  }

  /** By calendar and clock. Where {@code other} has no time of day, it is that whole day. */
  private static int compareLocally(TemporalAccessor value, TemporalAccessor other) {
    int days =
        value.isSupported(ChronoField.EPOCH_DAY)
            ? LocalDate.from(value).compareTo(LocalDate.from(other))
            : 0;
    LocalTime time = value.query(TemporalQueries.localTime());
    LocalTime otherTime = other.query(TemporalQueries.localTime());
    return days != 0 || otherTime == null
        ? days
        : (time == null ? LocalTime.MIDNIGHT : time).compareTo(otherTime);
  }

  /** In a message, as in "a date". */
  public String noun() {
    return this == TAGS ? "a list of strings" : "a " + name().toLowerCase(Locale.ROOT);
  }
}
