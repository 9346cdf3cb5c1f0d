package elli.tools.reader;

import elli.config.Point;
import elli.config.ValueKind;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** The value that a text stands for, as programs write values. */
public final class Literals {
  /** A whole number of up to this many digits fits a long. */
  private static final int LONG_DIGITS = 18;

  private static final Pattern INTEGER = Pattern.compile("-?(0|[1-9]\\d{0,17})");
  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?(?!0\\d)(\\d++\\.?+\\d*+|\\.\\d++)([eE][-+]?\\d++)?");
  private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");
  private static final Pattern VECTOR =
      Pattern.compile("\\[[-+.\\deE,;\\s]++]|[-+.\\deE,\\s]++;[-+.\\deE,;\\s]++");
  private static final Pattern SCIENTIFIC = Pattern.compile("\\d(\\.\\d{1,20})?[eE]\\+[01]\\d");

  /** A spreadsheet shows and saves only six digits of a number that has twelve or more. */
  private static final Pattern ROUNDED =
      Pattern.compile("[1-9]([.,]\\d{1,5})?E\\+(1[1-9]|[2-9]\\d)");

  private Literals() {}

  static boolean isDigits(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < '0' || text.charAt(i) > '9') {
        return false;
      }
    }
    return !text.isEmpty();
  }

  /** The number that {@code text} is, if it is only digits; else -1. */
  static long count(String text) {
    long number = text.isEmpty() || text.length() > LONG_DIGITS ? -1 : 0;
    for (int i = 0; number >= 0 && i < text.length(); i++) {
      int digit = text.charAt(i) - '0';
      number = digit < 0 || digit > 9 ? -1 : 10 * number + digit;
    }
    return number;
  }

  /** Whether {@code text} is what a spreadsheet leaves of a long number. */
  static boolean isRounded(String text) {
    return ROUNDED.matcher(text).matches();
  }

  /** The digits of a whole number that is written as 12.0 or 1e+05; any other text as it is. */
  static String whole(String text) {
    if (text.endsWith(".0")) {
      return text.substring(0, text.length() - 2);
    }
    if (text.indexOf('+') < 0 || !SCIENTIFIC.matcher(text).matches() || isRounded(text)) {
      return text;
    }
    BigDecimal number = new BigDecimal(text).stripTrailingZeros();
    return number.scale() > 0 ? text : number.toPlainString();
  }

  /** A number, a boolean, an ISO date, a point, a list as in [1, 2.5] or 1;2.5, or the text. */
  public static Object typed(String text) {
    if (VECTOR.matcher(text).matches()) {
      Object list =
          value(Stream.of(StringUtils.split(text, "[],; \t\n")).map(Literals::scalar).toList());
      return list.getClass().isArray() ? list : text;
    }
    boolean nests = text.startsWith("[") || text.startsWith("{") || text.startsWith("point(");
    Object value = value(nests ? CypherText.parse(text) : scalar(text));
    return value instanceof String ? text : value;
  }

  /** A number, a boolean or the text. */
  static Object scalar(String text) {
    if (INTEGER.matcher(text).matches()) {
      return Long.valueOf(text);
    }
    if (DECIMAL.matcher(text).matches()) {
      return Double.valueOf(text);
    }
    return text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")
        ? Boolean.valueOf(text)
        : text;
  }

  /** A parsed value as a property. Exports write dates as strings, and points as maps. */
  static Object value(Object parsed) {
    if (parsed instanceof List<?> items) {
      if (!items.stream().allMatch(Number.class::isInstance)) {
        return items.stream().allMatch(String.class::isInstance) ? items : items.toString();
      }
      return items.stream().allMatch(Long.class::isInstance)
          ? items.stream().mapToLong(Long.class::cast).toArray()
          : items.stream().mapToDouble(item -> ((Number) item).doubleValue()).toArray();
    }
    if (parsed instanceof Map<?, ?> map) {
      return point(map);
    }
    return parsed instanceof String text && DATE.matcher(text).lookingAt() ? moment(text) : parsed;
  }

  private static Object point(Map<?, ?> parts) {
    Object crs =
        Objects.requireNonNullElse(parts.get("crs"), parts.containsKey("latitude") ? "wgs" : "");
    int usual = crs.toString().matches("(?i)wgs.*") ? Point.GEOGRAPHIC : Point.CARTESIAN;
    double[] place =
        Stream.of("x longitude", "y latitude", "z height", "srid")
            .mapToDouble(
                keys ->
                    Stream.of(keys.split(" ", -1))
                        .map(parts::get)
                        .filter(Number.class::isInstance)
                        .mapToDouble(number -> ((Number) number).doubleValue())
                        .findFirst()
                        .orElse(Double.NaN))
            .toArray();
    return Double.isNaN(place[0] + place[1])
        ? parts.toString()
        : new Point(Double.isNaN(place[3]) ? usual : (int) place[3], place[0], place[1], place[2]);
  }

  /** The value of one of Cypher's temporal types. Throws if the type or the ISO form is wrong. */
  public static Object temporal(String type, String text, ZoneId zone) {
    return switch (type) {
      case "date" -> LocalDate.parse(text);
      case "localdatetime" -> LocalDateTime.parse(text);
      case "datetime" -> {
        String region = StringUtils.substringBetween(text, "[", "]");
        String time = StringUtils.substringBefore(text, "[").replace(' ', 'T');
        DateTimeFormatter zoned =
            DateTimeFormatter.ISO_DATE_TIME.withZone(region == null ? zone : ZoneId.of(region));
        yield ZonedDateTime.parse(time.contains("T") ? time : time + "T00:00", zoned);
      }
      case "localtime" -> LocalTime.parse(text);
      case "time" ->
          OffsetTime.parse(
              text.matches("[\\d:.]+") ? text + zone.getRules().getOffset(Instant.EPOCH) : text);
      case "duration" -> {
        String[] parts = text.split("T", 2);
        Period days = text.startsWith("PT") ? Period.ZERO : Period.parse(parts[0]);
        yield parts.length == 1
            ? days
            : Duration.parse("PT" + parts[1]).plusSeconds((long) ValueKind.quantity(days));
      }
      default -> throw new DateTimeException(type);
    };
  }

  /** The date or date and time that {@code text} is in ISO form, or else the text. */
  private static Object moment(String text) {
    try {
      return DATE.matcher(text).matches()
          ? LocalDate.parse(text)
          : DateTimeFormatter.ISO_DATE_TIME.parseBest(
              text.replace(' ', 'T'), ZonedDateTime::from, LocalDateTime::from);
    } catch (DateTimeParseException noDate) {
      return text;
    }
  }
}
