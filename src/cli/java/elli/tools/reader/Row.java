package elli.tools.reader;

import java.util.AbstractList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * One record of a file.
 *
 * @param line where it starts, from 1
 * @param cells trimmed, and without empty ones at the end
 */
record Row(long line, List<String> cells) {
  private static final int SAMPLE = 200;

  /** The first rows, which are enough to tell what a column holds. */
  static List<Row> sample(List<Row> rows) {
    return rows.subList(0, Math.min(rows.size(), SAMPLE));
  }

  /** The rows that pass the test, as a view, which leaves {@link PackedRows} packed. */
  static List<Row> filter(List<Row> rows, Predicate<Row> test) {
    int[] passed = IntStream.range(0, rows.size()).filter(at -> test.test(rows.get(at))).toArray();
    return new AbstractList<>() {
      @Override
      public int size() {
        return passed.length;
      }

      @Override
      public Row get(int at) {
        return rows.get(passed[at]);
      }
    };
  }

  int width() {
    return cells.size();
  }

  /** Empty beyond the end of the row. */
  String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  /** The different values in a column. */
  static Set<String> values(List<Row> rows, int column) {
    Set<String> values = new HashSet<>();
    rows.forEach(row -> values.add(row.cell(column)));
    return values;
  }

  static boolean isQuoted(String cell) {
    return cell.length() > 1 && cell.startsWith("\"") && cell.endsWith("\"");
  }

  static String unquoted(String cell) {
    return isQuoted(cell) ? cell.substring(1, cell.length() - 1) : cell;
  }

  /** The error for this row in a table of fewer columns. */
  Problem tooWide(int columns, String advice) {
    return new Problem(
        line,
        "%s has %d values, but the table has %d columns. Put quotes around a value that contains the separator.%s"
            .formatted(quoted(), width(), columns, advice));
  }

  String quoted() {
    return Problem.quote(String.join(", ", cells));
  }
}
