package elli.tools.edgelist;

import java.util.List;

/**
 * One record of a file.
 *
 * @param line where it starts, from 1
 * @param cells trimmed, and without empty ones at the end
 */
record Row(long line, List<String> cells) {
  int width() {
    return cells.size();
  }

  /** Empty beyond the end of the row. */
  String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  String quoted() {
    return Problem.quote(String.join(", ", cells));
  }
}
