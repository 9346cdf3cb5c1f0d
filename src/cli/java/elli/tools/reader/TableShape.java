package elli.tools.reader;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Tells a table with a node on each row from one with an edge on each row. */
final class TableShape {
  /** An edge list may well have a third column, and needs a further sign to be doubted. */
  private static final int WIDE = 4;

  /** Few edge lists have so many columns and no name for their ends. */
  private static final int VERY_WIDE = 6;

  private static final int SAMPLED_ROWS = 20_000;

  private final Row names;
  private final List<Row> rows;

  /** The first of the two columns that would hold an edge's ends. */
  private final int end;

  private TableShape(List<Row> all) {
    names = all.get(0);
    rows = all.subList(1, Math.min(all.size(), SAMPLED_ROWS));
    end = names.width() > 2 && Header.indexOf(names.cells(), EdgeColumns.ROW_NUMBER) == 0 ? 1 : 0;
  }

  /** Whether the options name one of its columns as a property of nodes. */
  static boolean isAskedFor(TextTable table, ReadOptions options) {
    List<String> cells = table.rows().get(0).cells();
    return options.nodeTable == null
        && !Header.namesBothEnds(cells)
        && options.nodeColumns.stream().anyMatch(cells::contains);
  }

  /** Whether its content shows nodes. Where it could as well hold edges, that is a problem. */
  static boolean holdsNodes(TextTable table, ReadOptions options) {
    TableShape shape = new TableShape(table.rows());
    if (options.speaksOfEdges() || !shape.hasHeader() || shape.namesEdges()) {
      return false;
    }
    if (shape.names.width() == 2) {
      return shape.isKeyed() && NodeTable.isProse(shape.values(1));
    }
    if (shape.hasMeasurement(shape.end) || shape.hasMeasurement(shape.end + 1)) {
      return !shape.hasWeights() || shape.end == 1;
    }
    if (shape.hasWeights()) {
      return false;
    }
    int width = shape.names.width();
    boolean isKeyed = shape.isKeyed();
    if (!shape.endsShareNames()) {
      if (isKeyed ? width >= WIDE || shape.end == 1 : width < WIDE) {
        return isKeyed;
      }
    } else if (isKeyed && shape.end == 0 && shape.areNumbers(0) && width >= VERY_WIDE) {
      // Row numbers share their values with any column of small integers.
      if (!Header.key(shape.names.cell(1)).endsWith("id")) {
        return true;
      }
    } else if (!shape.repeatsPairs() || width < (shape.areNumbers(shape.end) ? WIDE : VERY_WIDE)) {
      return false;
    }
    throw new Problem(
        shape.names.line(),
        shape.names.quoted()
            + " could head a table with a node on each row, or one with an edge on each row. Say"
            + " which with --format nodes or --format edges.");
  }

  private boolean hasHeader() {
    return names.width() > 1
        && rows.size() > 1
        && names.cells().stream().noneMatch(WeightColumn::isNumber)
        && names.cells().stream().distinct().count() == names.width()
        && rows.stream().allMatch(row -> row.width() <= names.width())
        && rows.stream().noneMatch(row -> Header.namesBothEnds(row.cells()))
        && !values(0).contains(names.cell(0))
        && !values(1).contains(names.cell(0));
  }

  private boolean namesEdges() {
    return Header.namesBothEnds(names.cells())
        || (Header.namesANode(names.cell(end)) && values(end).size() < rows.size());
  }

  private boolean hasWeights() {
    return EdgeColumns.namedWeight(names) == end + 2 && names.width() <= end + WIDE;
  }

  private Set<String> values(int column) {
    return rows.stream().map(row -> row.cell(column)).collect(Collectors.toSet());
  }

  /** Whether the first column names each row. */
  private boolean isKeyed() {
    return values(0).size() == rows.size();
  }

  private boolean areNumbers(int column) {
    return WeightColumn.areMostlyNumbers(rows, column);
  }

  /** No node is called 5.1. */
  private boolean hasMeasurement(int column) {
    return areNumbers(column)
        && 4
                * rows.stream()
                    .filter(row -> row.cell(column).matches("-?\\d{1,3}[.,]\\d*[1-9]\\d*"))
                    .count()
            > rows.size();
  }

  /** Whether the two ends are nodes of one kind. */
  private boolean endsShareNames() {
    Set<String> first = values(end);
    Set<String> second = values(end + 1);
    long shared = first.stream().filter(name -> !name.isEmpty() && second.contains(name)).count();
    return 10 * shared > Math.min(first.size(), second.size());
  }

  private boolean repeatsPairs() {
    long pairs =
        rows.stream().map(row -> List.of(row.cell(end), row.cell(end + 1))).distinct().count();
    return 2 * pairs < rows.size();
  }
}
