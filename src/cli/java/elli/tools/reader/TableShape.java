package elli.tools.reader;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Tells a table with a node on each row from one with an edge on each row.
 *
 * @param end the first of the two columns that would hold an edge's ends
 */
record TableShape(Table table, int end) {
  /** An edge list may well have a third column, and needs a further sign to be doubted. */
  private static final int WIDE = 4;

  /** Few edge lists have so many columns and no name for their ends. */
  private static final int VERY_WIDE = 6;

  private static final int SAMPLED_ROWS = 20_000;

  /** Whether the options name one of its columns as a property of nodes. */
  static boolean isAskedFor(Row names, ReadOptions options) {
    return options.nodeTable == null
        && !Heading.namesBothEnds(names)
        && options.nodeColumns.stream().anyMatch(name -> Heading.find(names, name) >= 0);
  }

  /** Whether its content shows nodes. Where it could as well hold edges, that is a problem. */
  static boolean holdsNodes(Table whole, ReadOptions options) {
    Row names = whole.names();
    // A first row without a name may hold units.
    int end = Math.min(whole.rows().size(), SAMPLED_ROWS);
    Table table =
        whole.with(
            names,
            whole.rows().subList(whole.first().cell(0).isEmpty() ? Math.min(1, end) : 0, end));
    TableShape shape =
        new TableShape(table, names.width() > 2 && Heading.ROW_NUMBER.in(names) == 0 ? 1 : 0);
    return !options.speaksOfEdges()
        && !Heading.namesBothEnds(names)
        && shape.hasHeader()
        && !shape.namesEdges()
        && shape.holdsNodes();
  }

  private boolean holdsNodes() {
    Row names = table.names();
    int width = names.width();
    boolean keyed = table.isKey(0);
    boolean weighted = Heading.weight(names) == end + 2 && width <= end + WIDE;
    if (width == 2) {
      return IntStream.of(0, 1)
          .anyMatch(at -> table.isKey(at) && NodeTable.isProse(table.column(1 - at)));
    } else if (hasMeasurement(end) || hasMeasurement(end + 1)) {
      return !weighted || end == 1;
    } else if (weighted) {
      return false;
    }
    if (hasNames()) {
      return true;
    } else if (!shareNames(end, end + 1)) {
      boolean measured = !table.hasNumbers(0) && table.hasNumbers(1);
      if (keyed ? width >= WIDE || end == 1 || measured : width < WIDE) {
        return keyed;
      }
    } else if (keyed && end == 0 && table.hasNumbers(0) && width >= VERY_WIDE) {
      // Row numbers share their values with any column of small integers.
      if (!Heading.key(names.cell(1)).endsWith("id")) {
        return true;
      }
    } else if (!repeatsPairs() || width < (table.hasNumbers(end) ? WIDE : VERY_WIDE)) {
      return false;
    }
    throw names.problem(
        "could head a table with a node on each row, or one with an edge on each row. Say which"
            + " with --format nodes or --format edges.");
  }

  private boolean hasHeader() {
    Row names = table.names();
    return names.width() > 1
        && table.rows().size() > 1
        && !names.hasNumbers()
        && Set.copyOf(names.cells()).size() == names.width()
        && table.rows().stream().allMatch(row -> row.width() <= names.width())
        && table.sample().stream().noneMatch(Heading::namesBothEnds)
        && (names.cell(0).isEmpty()
            || IntStream.of(0, 1).noneMatch(at -> table.column(at).contains(names.cell(0))));
  }

  /** Whether a column of nodes repeats them, or there are two ends beyond the first columns. */
  private boolean namesEdges() {
    Row names = table.names();
    List<Integer> ends = EdgeColumns.ends(table).subList(0, 2);
    boolean linked =
        (!table.hasNumbers(ends.get(0)) && shareNames(ends.get(0), ends.get(1)))
            || (names.width() == 3 && ends.stream().noneMatch(table::isKey));
    return ends.stream()
            .map(names::cell)
            .allMatch(name -> name.contains(".") && Heading.CAPTION.fits(name))
        || (ends.get(1) > end + 1 && linked)
        || (Heading.NODE.fits(names.cell(end))
            && table.values(end).size() < table.rows().size()
            && !hasMeasurement(ends.get(1))
            && !hasNames());
  }

  /** Whether each row has a name of its own beyond the columns of the ends. */
  private boolean hasNames() {
    int name = Heading.find(table.names(), "name");
    return name > end + 1
        && table.isKey(name)
        && (!shareNames(end, end + 1) || table.hasNumbers(end));
  }

  /** No node is called 5.1 or 1200.50, though a paper may be 1706.03762. */
  private boolean hasMeasurement(int column) {
    long fractions =
        table.column(column).stream()
            .filter(cell -> cell.matches("-?(\\d{1,3}|\\d+(?=.\\d\\d?$))[.,]\\d*[1-9]\\d*"))
            .count();
    return table.hasNumbers(column) && 4 * fractions > table.rows().size();
  }

  /** Whether two columns hold nodes of one kind. */
  private boolean shareNames(int one, int other) {
    Set<String> first = table.values(one);
    Set<String> second = table.values(other);
    return 10 * first.stream().filter(name -> !name.isEmpty() && second.contains(name)).count()
        > Math.min(first.size(), second.size());
  }

  private boolean repeatsPairs() {
    return 2
            * table.rows().stream()
                .map(row -> List.of(row.cell(end), row.cell(end + 1)))
                .distinct()
                .count()
        < table.rows().size();
  }
}
