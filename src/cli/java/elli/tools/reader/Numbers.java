package elli.tools.reader;

import java.text.Normalizer;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Numbers as people write them. A column as a whole decides what a comma or a point means. */
final class Numbers {
  /** A decimal mark; the other of the two may group thousands. */
  enum Mark {
    POINT('.', ','),
    COMMA(',', '.');

    private final char symbol;
    private final Pattern number;
    private final Pattern grouping;

    Mark(char symbol, char thousands) {
      String gap = "[" + thousands + " '\u2019]";
      String digits =
          "[-+]?((\\d++|[1-9]\\d{0,2}(%s\\d{3})++)([%s]\\d*+)?|[%2$s]\\d++)([eE][-+]?\\d++)?";
      this.symbol = symbol;
      this.grouping = Pattern.compile(gap);
      this.number = Pattern.compile(digits.formatted(gap, symbol));
    }

    /** The cell as Java writes numbers, or null if it is none with this mark. */
    @Nullable String spell(String cell) {
      if (Literals.isDigits(cell)) {
        return cell;
      }
      // Full-width digits, no-break spaces and the typographic minus become their ASCII forms.
      String plain = Normalizer.normalize(cell, Normalizer.Form.NFKC).replace('\u2212', '-');
      return number.matcher(plain).matches()
          ? grouping.matcher(plain).replaceAll("").replace(symbol, '.')
          : null;
    }
  }

  private Numbers() {}

  static boolean isNumber(String cell) {
    return Mark.POINT.spell(cell) != null || Mark.COMMA.spell(cell) != null;
  }

  /** The number with whichever mark fits, or NaN. */
  static double value(String cell) {
    String point = Mark.POINT.spell(cell);
    String either = point == null ? Mark.COMMA.spell(cell) : point;
    return either == null ? Double.NaN : Double.parseDouble(either);
  }

  static boolean isZero(String cell) {
    return cell.isEmpty() || cell.equals("0") || value(cell) == 0;
  }

  /**
   * The first number that fits one mark only settles it: in {@code cells}, else in {@code others}.
   */
  static Mark mark(Table table, List<String> cells, Stream<String> others, ReadOptions options) {
    int open = -1;
    for (int row = 0; row < cells.size() && options.decimal == null; row++) {
      String cell = cells.get(row);
      if (Literals.isDigits(cell)) {
        continue;
      }
      Mark only = onlyMark(cell);
      if (only != null) {
        return only;
      }
      // Points group thousands only in the countries that separate with semicolons.
      boolean doubtful =
          cell.contains(",") || (table.separator() == Separator.SEMICOLON && cell.contains("."));
      open = open < 0 && doubtful && isNumber(cell) ? row : open;
    }
    Mark mark =
        open < 0
            ? Objects.requireNonNullElse(options.decimal, Mark.POINT)
            : others.map(Numbers::onlyMark).filter(Objects::nonNull).findFirst().orElse(null);
    if (mark == null) {
      throw new Problem(
          table.rows().get(open).line(),
          "'%s' could be a fraction or a number of thousands. Name the decimal mark with --decimal"
              + " comma or --decimal point.",
          cells.get(open));
    }
    return mark;
  }

  private static @Nullable Mark onlyMark(String cell) {
    boolean point = Mark.POINT.spell(cell) != null;
    return point == (Mark.COMMA.spell(cell) != null) ? null : point ? Mark.POINT : Mark.COMMA;
  }

  static double weight(Row row, int column, Mark mark, ReadOptions options) {
    String cell = row.cell(column);
    long whole = Literals.count(cell);
    if (whole >= 0) {
      return (double) whole;
    }
    if (cell.isEmpty() && options.defaultWeight != null) {
      return options.defaultWeight;
    }
    if (cell.isEmpty()) {
      throw row.problem("has no weight. Add it, or pass --default-weight 1 or --unweighted.");
    }
    String number = mark.spell(cell);
    double weight = number == null ? Double.NaN : Double.parseDouble(number);
    if (Double.isFinite(weight) && (weight >= 0 || options.negativeWeights)) {
      return weight;
    }
    String cause =
        !isNumber(cell)
            ? "is not a number. Correct it, or pass --unweighted."
            : number == null
                ? "has another decimal mark than the rest. Use one mark throughout."
                : Double.isInfinite(weight)
                    ? "is out of range. Weights must be finite."
                    : "is out of range: a negative weight is no link. Pass --negative-weights"
                        + " ignore to leave such edges out, or --negative-weights repel to let"
                        + " them keep nodes apart.";
    throw new Problem(row.line(), "the weight '%s' " + cause, cell);
  }
}
