package elli.tools.reader;

import elli.config.Point;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The value that a cell's text stands for. */
public final class Literals {
  /** A whole number of up to this many digits fits a long. */
  private static final int LONG_DIGITS = 18;

  private static final Pattern INTEGER = Pattern.compile("-?(0|[1-9]\\d{0,17})");
  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?(?!0\\d)(\\d++\\.?+\\d*+|\\.\\d++)([eE][-+]?\\d++)?");

  private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");
  private static final int DATE_LENGTH = 10;

  private static final String POINT = "point({";
  private static final Pattern TAG = Pattern.compile("\"[^\"]*+\"|'[^']*+'");
  private static final Pattern TAGS = Pattern.compile("\\[(?:\\s*+(?:" + TAG + ")\\s*+,?)*+]");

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

  /** A point as Neo4j exports it or Cypher writes it, or else the text. */
  private static Object point(String entries, String text) {
    Map<String, Double> parts = new HashMap<>();
    for (String entry : entries.split(",", -1)) {
      String[] halves = entry.split(":", 2);
      if (halves.length == 2 && DECIMAL.matcher(halves[1].strip()).matches()) {
        parts.put(halves[0].strip(), Double.valueOf(halves[1].strip()));
      }
    }
    Double x = parts.getOrDefault("longitude", parts.get("x"));
    Double y = parts.getOrDefault("latitude", parts.get("y"));
    double srid = parts.containsKey("latitude") ? Point.GEOGRAPHIC : Point.CARTESIAN;
    return x == null || y == null
        ? text
        : new Point(
            parts.getOrDefault("srid", srid).intValue(), x, y, parts.getOrDefault("z", Double.NaN));
  }

  /** The date or date and time that {@code text} is in ISO form, or else the text. */
  private static Object moment(String text) {
    try {
      return text.length() == DATE_LENGTH
          ? LocalDate.parse(text)
          : DateTimeFormatter.ISO_DATE_TIME.parseBest(
              text.replace(' ', 'T'), ZonedDateTime::from, LocalDateTime::from);
    } catch (DateTimeParseException noDate) {
      return text;
    }
  }

  /**
   * An integer, a float, a boolean, an ISO date, a point, a list of quoted tags, a list of numbers
   * as in [1, 2.5] or 1;2.5, or the text.
   */
  public static Object typed(String text) {
    if (INTEGER.matcher(text).matches()) {
      return Long.valueOf(text);
    }
    if (DECIMAL.matcher(text).matches()) {
      return Double.valueOf(text);
    }
    if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
      return Boolean.valueOf(text);
    }
    if (DATE.matcher(text).lookingAt()) {
      return moment(text);
    }
    if (text.startsWith(POINT) && text.endsWith("})")) {
      return point(text.substring(POINT.length(), text.length() - 2), text);
    }
    if (text.startsWith("[") && TAGS.matcher(text).matches()) {
      return TAG.matcher(text)
          .results()
          .map(tag -> tag.group().substring(1, tag.group().length() - 1))
          .toList();
    }
    boolean bracketed = text.startsWith("[") && text.endsWith("]");
    if (!bracketed && text.indexOf(';') < 0) {
      return text;
    }
    String[] items =
        (bracketed ? text.substring(1, text.length() - 1) : text).strip().split("[,;\\s]+", -1);
    double[] numbers = new double[items.length];
    for (int i = 0; i < items.length; i++) {
      if (!DECIMAL.matcher(items[i]).matches()) {
        return text;
      }
      numbers[i] = Double.parseDouble(items[i]);
    }
    return Stream.of(items).allMatch(INTEGER.asMatchPredicate())
        ? Stream.of(items).mapToLong(Long::parseLong).toArray()
        : numbers;
  }
}
