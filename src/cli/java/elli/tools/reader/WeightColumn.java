package elli.tools.reader;

import java.text.Normalizer;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads a column of weights. The column as a whole decides what a comma or a point means. */
final class WeightColumn {
  /** A decimal mark; the other of the two may group thousands. */
  enum Mark {
    POINT('.', ','),
    COMMA(',', '.');

    private final char symbol;
    private final Pattern number;
    private final Pattern grouping;

    Mark(char symbol, char thousands) {
      String gap = "[" + thousands + " '\u2019]";
      String whole = "(\\d+|[1-9]\\d{0,2}(" + gap + "\\d{3})+)";
      String mark = "[" + symbol + "]";
      this.symbol = symbol;
      this.grouping = Pattern.compile(gap);
      this.number =
          Pattern.compile(
              "[-+]?(" + whole + "(" + mark + "\\d*)?|" + mark + "\\d+)([eE][-+]?\\d+)?");
    }

    private boolean fits(String cell) {
      return cell.length() <= LONGEST_NUMBER && number.matcher(cell).matches();
    }

    private double parse(String cell) {
      return Double.parseDouble(grouping.matcher(cell).replaceAll("").replace(symbol, '.'));
    }
  }

  /** A double written out in full has fewer characters. The pattern recurses on longer ones. */
  private static final int LONGEST_NUMBER = 400;

  private WeightColumn() {}

  static boolean isNumber(String cell) {
    if (Literals.isDigits(cell)) {
      return true;
    }
    String plain = plain(cell);
    return Mark.POINT.fits(plain) || Mark.COMMA.fits(plain);
  }

  /** Whether two cells are the same text, or the same number written in two ways. */
  static boolean areEqual(String one, String other) {
    return one.equals(other)
        || Stream.of(Mark.values())
            .filter(mark -> mark.fits(plain(one)) && mark.fits(plain(other)))
            .limit(1)
            .anyMatch(mark -> mark.parse(plain(one)) == mark.parse(plain(other)));
  }

  static boolean areMostlyNumbers(List<Row> rows, int column) {
    List<Row> sample = Row.sample(rows);
    long numbers = sample.stream().filter(row -> isNumber(row.cell(column))).count();
    return numbers > 0 && 2 * numbers >= sample.size();
  }

  static double[] read(List<Row> rows, int column, Separator separator, ReadOptions options) {
    Mark mark = options.decimal == null ? markOf(rows, column, separator) : options.decimal;
    return rows.stream().mapToDouble(row -> parse(row, column, mark, options)).toArray();
  }

  /** The first number that fits one mark only settles it. */
  private static Mark markOf(List<Row> rows, int column, Separator separator) {
    Row open = null;
    for (Row row : rows) {
      String given = row.cell(column);
      String cell = Literals.isDigits(given) ? "" : plain(given);
      if (cell.indexOf('.') < 0 && cell.indexOf(',') < 0) {
        continue;
      }
      boolean point = Mark.POINT.fits(cell);
      if (point != Mark.COMMA.fits(cell)) {
        return point ? Mark.POINT : Mark.COMMA;
      }
      // Points group thousands only in the countries that separate with semicolons.
      boolean doubtful = cell.contains(",") || separator == Separator.SEMICOLON;
      open = open == null && point && doubtful ? row : open;
    }
    if (open != null) {
      throw new Problem(
          open.line(),
          "the weight "
              + Problem.quote(open.cell(column))
              + " could be a fraction or a number of thousands. Name the decimal mark with"
              + " --decimal comma or --decimal point.");
    }
    return Mark.POINT;
  }

  private static double parse(Row row, int column, Mark mark, ReadOptions options) {
    long whole = Literals.count(row.cell(column));
    if (whole >= 0) {
      return (double) whole;
    }
    Double fallback = options.defaultWeight;
    String cell = plain(row.cell(column));
    if (cell.isEmpty() && fallback != null) {
      return fallback;
    }
    if (cell.isEmpty()) {
      throw new Problem(
          row.line(),
          row.quoted() + " has no weight. Add it, or pass --default-weight 1 or --unweighted.");
    }
    if (!mark.fits(cell)) {
      String cause =
          isNumber(cell)
              ? " has another decimal mark than the rest. Use one mark throughout."
              : " is not a number. Correct it, or pass --unweighted.";
      throw new Problem(row.line(), "the weight " + Problem.quote(cell) + cause);
    }
    double weight = mark.parse(cell);
    if (Double.isInfinite(weight)) {
      throw new Problem(
          row.line(),
          "the weight " + Problem.quote(cell) + " is out of range. Weights must be finite.");
    }
    if (weight < 0 && !options.negativeWeights) {
      throw new Problem(
          row.line(),
          "the weight "
              + Problem.quote(cell)
              + " is out of range: a negative weight is no link. Pass --negative-weights ignore to"
              + " leave such edges out, or --negative-weights repel to let them keep nodes apart.");
    }
    return weight;
  }

  /** Full-width digits, no-break spaces and the typographic minus become their ASCII forms. */
  static String plain(String cell) {
    return Normalizer.normalize(cell, Normalizer.Form.NFKC).replace('\u2212', '-');
  }
}
