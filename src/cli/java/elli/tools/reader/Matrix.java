package elli.tools.reader;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A table with a row and a column for each node, or with rows and columns of two kinds.
 *
 * @param top the row that names the columns, if there is one
 * @param offset 1 if each row begins with its name, else 0
 */
record Matrix(@Nullable Row top, List<Row> rows, int offset, int width) {
  /** A square of numbers up to this size may also be a few weighted edges. */
  private static final int SMALL = 4;

  private static final Pattern ZERO = Pattern.compile("-?0*[.,]?0*([eE][-+]?0+)?");

  /** Whether the table is a matrix for certain. Stops if it may as well be an edge list. */
  static boolean isShapeOf(TextTable table) {
    List<Row> rows = withoutTitles(table.rows());
    if (rows.size() < 3 || Header.namesBothEnds(rows.get(0).cells())) {
      return false;
    }
    Matrix matrix = of(rows, null);
    if (matrix.width < 2 || !matrix.holdsNumbers()) {
      return false;
    }
    Row top = matrix.top;
    if (top != null && matrix.offset == 1) {
      if (matrix.hasOneKind()) {
        return true;
      }
      boolean rowsAreNamed =
          !WeightColumn.areMostlyNumbers(matrix.rows, 0)
              && Row.values(matrix.rows, 0).size() == matrix.rows.size();
      if (!rowsAreNamed || top.cell(0).isEmpty() || top.width() == matrix.width) {
        return rowsAreNamed;
      }
      if (EdgeColumns.namedWeight(top) == EdgeColumns.NONE) {
        throw doubt(matrix.rows.get(0));
      }
      return false;
    }
    if (matrix.width != matrix.rows.size() || matrix.width < 3) {
      return false;
    }
    return matrix.width > SMALL
        ? matrix.hasEvenDiagonal() || matrix.mirrorsItself() || top == null
        : matrix.hasEvenDiagonal() && matrix.mirrorsItself();
  }

  static Problem doubt(Row first) {
    return new Problem(
        first.line(),
        first.quoted()
            + " could be an edge or the row of a matrix. Say which with --format edges or --format"
            + " matrix.");
  }

  static boolean isZero(String cell) {
    return cell.equals("0") || ZERO.matcher(WeightColumn.plain(cell)).matches();
  }

  /** A title is a row of text with under half the cells of the row below it, or with one. */
  private static List<Row> withoutTitles(List<Row> rows) {
    int start = 0;
    int width = Header.usualWidth(rows);
    while (start < Math.min(rows.size() - 1, Header.SEARCHED_ROWS)
        && rows.get(start).width() < width - 1
        && rows.get(start).width() < rows.size() - start - 2
        && !WeightColumn.isNumber(rows.get(start).cell(rows.get(start).width() - 1))) {
      start++;
    }
    return rows.subList(start, rows.size());
  }

  /** Finds the names along the top and down the side. {@code header} overrules the former. */
  private static Matrix of(List<Row> all, @Nullable Boolean header) {
    Row first = all.get(0);
    List<Row> below = all.subList(1, all.size());
    int widest = below.stream().mapToInt(Row::width).max().orElse(0);
    boolean topIsText = isText(first.cells().subList(1, first.width()));
    // A data frame numbers its columns from 0 where they have no names.
    boolean topIsNumbered =
        first.width() == below.size()
            && first.width() > SMALL
            && IntStream.range(0, first.width()).allMatch(i -> Literals.count(first.cell(i)) == i);
    boolean repeatsTop =
        first.width() == below.size() + 1
            && IntStream.range(0, below.size())
                .allMatch(i -> first.cell(i + 1).equals(below.get(i).cell(0)))
            && Row.values(below, 0).size() == below.size()
            && !WeightColumn.isNumber(first.cell(0));
    boolean hasTop =
        header != null
            ? header
            : topIsText
                || topIsNumbered
                || repeatsTop
                || (first.cell(0).isEmpty() && isDistinct(first));
    if (!hasTop) {
      int offset = isText(all.stream().map(row -> row.cell(0)).toList()) ? 1 : 0;
      return new Matrix(null, all, offset, Math.max(widest, first.width()) - offset);
    }
    // R leaves out the corner, so that its header is one cell shorter than the rows.
    boolean cornerless = widest == first.width() + 1;
    boolean named =
        cornerless
            || repeatsTop
            || first.cell(0).isEmpty()
            || !WeightColumn.areMostlyNumbers(below, 0);
    int offset = named ? 1 : 0;
    return new Matrix(first, below, offset, first.width() - (cornerless ? 0 : offset));
  }

  private static boolean isDistinct(Row row) {
    return row.width() > 2 && Set.copyOf(row.cells()).size() == row.width();
  }

  /** A few cells of text are slips for the reader to point at, but a column of them is not. */
  private boolean holdsNumbers() {
    List<Row> sample = rows.subList(0, Math.min(rows.size(), Header.SEARCHED_ROWS));
    return IntStream.range(offset, offset + width)
        .noneMatch(column -> isText(sample.stream().map(row -> row.cell(column)).toList()));
  }

  private static boolean isText(List<String> cells) {
    return 2
            * cells.stream().filter(cell -> !cell.isEmpty() && !WeightColumn.isNumber(cell)).count()
        > cells.size();
  }

  private List<String> columnNames() {
    if (top != null) {
      return top.cells().subList(top.width() - width, top.width());
    }
    return offset == 1 && width == rows.size() ? rowNames() : numbers(width);
  }

  private List<String> rowNames() {
    if (offset == 1) {
      return rows.stream().map(row -> row.cell(0)).toList();
    }
    return top != null && width == rows.size() ? columnNames() : numbers(rows.size());
  }

  private static List<String> numbers(int count) {
    return IntStream.rangeClosed(1, count).mapToObj(Integer::toString).toList();
  }

  private boolean hasOneKind() {
    return width == rows.size() && Set.copyOf(rowNames()).equals(Set.copyOf(columnNames()));
  }

  private String cell(int row, int column) {
    String cell = rows.get(row).cell(offset + column);
    return isZero(cell) ? "" : cell;
  }

  private boolean hasEvenDiagonal() {
    return IntStream.range(0, width).allMatch(i -> WeightColumn.areEqual(cell(i, i), cell(0, 0)));
  }

  private boolean mirrorsItself() {
    return IntStream.range(0, width)
        .allMatch(
            i ->
                IntStream.range(0, i).allMatch(j -> WeightColumn.areEqual(cell(i, j), cell(j, i))));
  }

  static void read(TextTable table, Draft draft) {
    List<Row> rows = withoutTitles(table.rows());
    new Header(null, table.rows().subList(0, table.rows().size() - rows.size()), rows, false)
        .noteTitles(draft);
    Matrix matrix = of(rows, draft.options.header);
    table.requireEdges(matrix.rows);
    matrix.checkShape();
    matrix.addTo(draft, table.separator());
  }

  private void checkShape() {
    boolean full =
        2 * rows.stream().filter(row -> row.width() == offset + width).count() > rows.size();
    boolean blanksAreZeros =
        !full || rows.stream().anyMatch(row -> row.cells().contains("")) || hasNoZeros();
    for (Row row : rows) {
      if (row.width() > offset + width) {
        throw row.tooWide(offset + width, "");
      }
      if (row.width() < offset + width && !blanksAreZeros) {
        throw new Problem(
            row.line(), row.quoted() + " is shorter than the other rows. Complete it.");
      }
    }
    for (List<String> names : List.of(rowNames(), columnNames())) {
      if (names.get(names.size() - 1).matches("(?i)(grand )?total|sum|all")) {
        throw new Problem(
            Problem.quote(names.get(names.size() - 1))
                + " looks like the sum of the other rows or columns. Remove it, or rename it if it"
                + " is a node.");
      }
      Map<String, Integer> seen = new HashMap<>();
      for (String name : names) {
        if (name.isEmpty() || seen.merge(name, 1, Integer::sum) > 1) {
          throw new Problem(
              "each row and each column of a matrix needs a name of its own, but "
                  + (name.isEmpty() ? "one has none." : Problem.quote(name) + " stands twice."));
        }
      }
    }
  }

  private boolean hasNoZeros() {
    return rows.stream()
        .flatMap(row -> row.cells().stream().skip(offset))
        .noneMatch(Matrix::isZero);
  }

  private void addTo(Draft draft, Separator separator) {
    List<String> rowNames = rowNames();
    List<String> columnNames = columnNames();
    boolean oneKind = hasOneKind() && !draft.options.isBipartite();
    if (!oneKind && !Boolean.FALSE.equals(draft.options.bipartite)) {
      checkKindsDiffer(draft.options);
      draft.separateKinds("the rows", "the columns");
    }
    boolean aligned = oneKind && rowNames.equals(columnNames);
    boolean symmetric = aligned && mirrorsItself();
    boolean selfSimilar = aligned && hasEvenDiagonal() && !cell(0, 0).isEmpty();
    int[] sources = rowNames.stream().mapToInt(draft::node).toArray();
    int[] targets = columnNames.stream().mapToInt(draft::secondEnd).toArray();
    List<Row> entries = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      for (int j = symmetric ? i : 0; j < rows.get(i).width() - offset; j++) {
        if (!cell(i, j).isEmpty() && !(selfSimilar && i == j)) {
          draft.edge(sources[i], targets[j], "");
          entries.add(new Row(rows.get(i).line(), List.of(cell(i, j))));
        }
      }
    }
    if (!draft.options.unweighted) {
      draft.weigh(WeightColumn.read(entries, 0, separator, draft.options));
    }
    draft.describe(
        "A %smatrix of %d rows and %d columns, in which a larger number is a stronger link."
            .formatted(symmetric ? "symmetric " : "", rows.size(), width));
    if (selfSimilar) {
      draft.note("Its diagonal is " + cell(0, 0) + " throughout, and was left out.");
    }
  }

  /** Names that mostly agree are one kind of node with a slip, or a matrix that was cut short. */
  private void checkKindsDiffer(ReadOptions options) {
    Set<String> columns = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    columns.addAll(columnNames());
    long shared = rowNames().stream().filter(columns::contains).count();
    if (options.bipartite == null && top != null && offset == 1 && 2 * shared > rows.size()) {
      throw new Problem(
          top.line(),
          "the names of the rows and of the columns agree mostly, but not exactly. Correct the"
              + " names, or pass --no-bipartite for one kind of node or --bipartite for two.");
    }
  }
}
