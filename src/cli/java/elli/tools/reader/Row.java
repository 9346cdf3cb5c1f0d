package elli.tools.reader;

import java.util.List;
import org.apache.commons.lang3.ArrayUtils;

/**
 * One record of a file.
 *
 * @param line where it starts, from 1
 * @param cells trimmed, and without empty ones at the end
 */
record Row(long line, List<String> cells) {
  static final Row NONE = new Row(0, List.of());

  int width() {
    return cells.size();
  }

  /** Empty beyond either end of the row. */
  String cell(int column) {
    return column >= 0 && column < cells.size() ? cells.get(column) : "";
  }

  long count(int column) {
    return Literals.count(cell(column));
  }

  boolean isNumber(int column) {
    return Numbers.isNumber(cell(column));
  }

  boolean hasNumbers() {
    return cells.stream().anyMatch(Numbers::isNumber);
  }

  static String unquoted(String cell) {
    boolean quoted = cell.length() > 1 && cell.startsWith("\"") && cell.endsWith("\"");
    return quoted ? cell.substring(1, cell.length() - 1) : cell;
  }

  /** The error that quotes this row, and goes on with {@code cause}. */
  Problem problem(String cause, Object... values) {
    return new Problem(line, "'%s' " + cause, ArrayUtils.addFirst(values, this));
  }

  void requireWidth(int columns, String advice) {
    if (width() > columns) {
      throw problem(
          "has %s values, but the table has %s columns. Put quotes around a value that contains the"
              + " separator."
              + advice,
          width(),
          columns);
    }
  }

  @Override
  public String toString() {
    return String.join(", ", cells);
  }
}
