package elli.tools.reader;

import elli.config.ValueKind;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;

/** The values of a column that people filled in. All its cells together decide their type. */
final class Cells {
  /** Which comes first in 03/04/2026. */
  enum DateOrder {
    DMY,
    MDY
  }

  private static final Pattern MISSING =
      Pattern.compile(
          "(?i)|[<#]?n/?a>?|nan|null|none|[?-]|\\\\N|#(REF!|VALUE!|DIV/0!|NAME\\?|NUM!)");
  private static final Pattern UNIT = Pattern.compile("^\\p{Sc}\\h?|\\h?[\\p{Sc}%]$");
  private static final Pattern DATE =
      Pattern.compile(
          "(?i)(?!(?:\\d\\.\\d\\d?|\\d\\d\\.\\d)\\.\\d\\d$)(\\d{1,4}|[a-z]{3,9})[-/."
              + " ]{1,2}(\\d\\d?|[a-z]{3,9})[-/., ]{1,2}(\\d{1,4})(?:,?"
              + " (\\d\\d?):(\\d\\d)(?::(\\d\\d))?\\h?([AP]M)?)?");
  private static final DateTimeFormatter DAY =
      new DateTimeFormatterBuilder()
          .parseCaseInsensitive()
          .appendValueReduced(ChronoField.YEAR, 2, 4, 1950)
          .appendPattern(" [MMMM][MMM][M] d")
          .toFormatter(Locale.US)
          .withResolverStyle(ResolverStyle.STRICT);

  private Cells() {}

  static boolean isMissing(String cell) {
    return MISSING.matcher(cell).matches();
  }

  /**
   * A value or null for each row. Where under nine in ten are of one type, all are texts.
   *
   * @param needed whether a doubt stops the run. Otherwise the column stays text, with a note
   */
  static List<@Nullable Object> read(Table table, int column, boolean needed, Draft draft) {
    List<String> cells = table.column(column).stream().map(Row::unquoted).toList();
    List<@Nullable Object> texts =
        new LazyList<>(cells.size(), row -> cells.get(row).isEmpty() ? null : cells.get(row));
    Function<String, Object> parser;
    try {
      parser = parser(table, cells, draft.options);
    } catch (Problem doubt) {
      if (needed) {
        throw doubt;
      }
      String cause = String.valueOf(doubt.getMessage());
      draft.note("%s is taken as text" + cause.replace("%", "%%"), table.name(column));
      return texts;
    }
    List<@Nullable Object> values =
        cells.stream().map(cell -> isMissing(cell) ? null : parser.apply(cell)).toList();
    Map<ValueKind, Long> kinds =
        values.stream()
            .filter(Objects::nonNull)
            .collect(Collectors.groupingBy(ValueKind::of, Collectors.counting()));
    long all = values.stream().filter(Objects::nonNull).count();
    kinds.remove(ValueKind.STRING);
    long most = kinds.values().stream().max(Long::compare).orElse(0L);
    int odd =
        IntStream.range(0, cells.size())
            .filter(row -> values.get(row) instanceof String)
            .findFirst()
            .orElse(-1);
    if (2 * most > all && odd >= 0) {
      draft.note(
          "%s has the text '%s' on line %s among other values%s.",
          table.name(column),
          cells.get(odd),
          table.rows().get(odd).line(),
          10 * most < 9 * all ? ", so all are categories" : "");
    }
    return most == 0 || 10 * most < 9 * all ? texts : values;
  }

  private static Function<String, Object> parser(
      Table table, List<String> cells, ReadOptions options) {
    long given = cells.stream().filter(cell -> !isMissing(cell)).count();
    List<String> bare = cells.stream().map(Cells::withoutUnit).toList();
    if (2 * bare.stream().filter(Numbers::isNumber).count() > given) {
      Numbers.Mark mark =
          Numbers.mark(
              table, bare, table.sample().stream().flatMap(row -> row.cells().stream()), options);
      return cell ->
          Literals.typed(Objects.requireNonNullElse(mark.spell(withoutUnit(cell)), cell));
    }
    if (2 * cells.stream().filter(DATE.asMatchPredicate()).count() > given) {
      DateOrder order = options.dateOrder == null ? order(table, cells) : options.dateOrder;
      return cell -> Objects.requireNonNullElseGet(date(cell, order), () -> Literals.typed(cell));
    }
    return Literals::typed;
  }

  private static String withoutUnit(String cell) {
    return UNIT.matcher(cell).replaceFirst("");
  }

  /** The first date that fits one order only settles it. With points, the day comes first. */
  private static DateOrder order(Table table, List<String> cells) {
    int open = -1;
    for (int row = 0; row < cells.size(); row++) {
      Object dayFirst = date(cells.get(row), DateOrder.DMY);
      Object monthFirst = date(cells.get(row), DateOrder.MDY);
      if ((dayFirst == null) != (monthFirst == null)) {
        return dayFirst == null ? DateOrder.MDY : DateOrder.DMY;
      }
      open =
          open < 0 && !Objects.equals(dayFirst, monthFirst) && !cells.get(row).contains(".")
              ? row
              : open;
    }
    if (open >= 0) {
      throw new Problem(
          table.rows().get(open).line(),
          "'%s' could have the day or the month first. Say which with --date-order dmy or"
              + " --date-order mdy.",
          cells.get(open));
    }
    return DateOrder.DMY;
  }

  private static @Nullable Object date(String cell, DateOrder order) {
    Matcher parts = DATE.matcher(cell);
    if (!parts.matches()) {
      return null;
    }
    boolean numbers = Literals.isDigits(parts.group(1) + parts.group(2));
    boolean monthFirst = numbers ? order == DateOrder.MDY : Literals.isDigits(parts.group(2));
    String day =
        parts.group(1).matches("\\d{4}") ? "$1 $2 $3" : monthFirst ? "$3 $1 $2" : "$3 $2 $1";
    try {
      LocalDate date = LocalDate.parse(DATE.matcher(cell).replaceFirst(day), DAY);
      int hour = NumberUtils.toInt(parts.group(4));
      hour =
          parts.group(7) == null
              ? hour
              : hour % 12 + (parts.group(7).equalsIgnoreCase("PM") ? 12 : 0);
      return parts.group(4) == null
          ? date
          : date.atTime(hour, NumberUtils.toInt(parts.group(5)), NumberUtils.toInt(parts.group(6)));
    } catch (DateTimeException noDate) {
      return null;
    }
  }
}
