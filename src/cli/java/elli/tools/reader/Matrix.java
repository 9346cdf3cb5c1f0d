package elli.tools.reader;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A table with a row and a column for each node, or with rows and columns of two kinds.
 *
 * @param offset 1 if each row begins with its name, else 0
 */
record Matrix(Table table, int offset, int width) {
  /** A square of numbers up to this size may also be a few weighted edges. */
  private static final int SMALL = 4;

  /** Whether the table is a matrix for certain. Stops if it may as well be an edge list. */
  static boolean isShapeOf(Table all) {
    Table untitled = withoutTitles(all);
    if (untitled.rows().size() < 3 || Heading.namesBothEnds(untitled.first())) {
      return false;
    }
    Matrix matrix = of(untitled, null);
    Table table = matrix.table;
    Row top = table.names();
    // A few cells of text are slips for the reader to point at, but a column of them is not.
    if (matrix.width < 2
        || IntStream.range(0, matrix.width)
            .anyMatch(
                at ->
                    isText(
                        table
                            .column(matrix.offset + at)
                            .subList(0, Math.min(matrix.height(), Header.SEARCHED_ROWS))))) {
      return false;
    }
    if (table.hasHeader() && matrix.offset == 1) {
      boolean named = !table.hasNumbers(0) && table.isKey(0);
      if (matrix.hasOneKind()
          || (named && (top.cell(0).isEmpty() || top.width() == matrix.width))) {
        return true;
      }
      if (named && Heading.weight(top) == Heading.NONE && !Heading.CAPTION.fits(top.cell(0))) {
        throw doubt(table.first());
      }
      return false;
    }
    return matrix.width == matrix.height()
        && matrix.width >= 3
        && (matrix.width > SMALL
            ? matrix.hasEvenDiagonal(i -> i) || matrix.mirrorsItself(i -> i) || !table.hasHeader()
            : matrix.hasEvenDiagonal(i -> i) && matrix.mirrorsItself(i -> i));
  }

  static Problem doubt(Row first) {
    return first.problem(
        "could be an edge, the row of a matrix or a node. Say which with --format edges, --format"
            + " matrix or --format nodes.");
  }

  /** A title is a row of text that is narrower than the table, and than a header could be. */
  private static Table withoutTitles(Table all) {
    int width = all.usualWidth();
    Table rest = all;
    for (int start = 1; start < Math.min(all.rows().size(), Header.SEARCHED_ROWS); start++) {
      Row row = rest.first();
      if (row.width() >= Math.min(width - 1, rest.rows().size() - 2)
          || row.isNumber(row.width() - 1)) {
        break;
      }
      rest = all.from(start);
    }
    return rest;
  }

  /** Finds the names along the top and down the side. {@code header} overrules the former. */
  private static Matrix of(Table all, @Nullable Boolean header) {
    Row first = all.first();
    Table below = all.below(0);
    int height = below.rows().size();
    int widest = below.rows().stream().mapToInt(Row::width).max().orElse(0);
    List<String> rest = first.cells().subList(1, first.width());
    // A data frame numbers its columns from 0 where they have no names.
    boolean numbered =
        first.width() == height
            && height > SMALL
            && IntStream.range(0, height).allMatch(at -> first.count(at) == at);
    boolean repeatsTop =
        rest.size() == height
            && rest.equals(below.column(0))
            && below.isKey(0)
            && !first.isNumber(0);
    boolean emptyCorner = first.cell(0).isEmpty();
    boolean distinct = first.width() > 2 && Set.copyOf(first.cells()).size() == first.width();
    if (!Objects.requireNonNullElse(
        header, isText(rest) || numbered || repeatsTop || (emptyCorner && distinct))) {
      int offset = isText(all.column(0).subList(0, all.sample().size())) ? 1 : 0;
      return new Matrix(all, offset, Math.max(widest, first.width()) - offset);
    }
    // R leaves out the corner, so that its header is one cell shorter than the rows.
    boolean cornerless = widest == first.width() + 1;
    int offset = cornerless || repeatsTop || emptyCorner || !below.hasNumbers(0) ? 1 : 0;
    return new Matrix(below, offset, first.width() - (cornerless ? 0 : offset));
  }

  private static boolean isText(List<String> cells) {
    return 2 * cells.stream().filter(cell -> !cell.isEmpty() && !Numbers.isNumber(cell)).count()
        > cells.size();
  }

  private int height() {
    return table.rows().size();
  }

  private List<String> columnNames() {
    Row top = table.names();
    return table.hasHeader()
        ? top.cells().subList(top.width() - width, top.width())
        : offset == 1 && width == height() ? rowNames() : numbers(width);
  }

  private List<String> rowNames() {
    return offset == 1
        ? table.column(0)
        : table.hasHeader() && width == height() ? columnNames() : numbers(height());
  }

  private static List<String> numbers(int count) {
    return new LazyList<>(count, at -> Integer.toString(at + 1));
  }

  private boolean hasOneKind() {
    return width == height() && Set.copyOf(rowNames()).equals(Set.copyOf(columnNames()));
  }

  private String cell(int row, int column) {
    String cell = table.rows().get(row).cell(offset + column);
    return Numbers.isZero(cell) ? "" : cell;
  }

  private static boolean areEqual(String one, String other) {
    return one.equals(other) || Numbers.value(one) == Numbers.value(other);
  }

  /** {@code columnOf} gives the column of a row's node, since the two may differ in order. */
  private boolean hasEvenDiagonal(IntUnaryOperator columnOf) {
    String corner = cell(0, columnOf.applyAsInt(0));
    return IntStream.range(0, width)
        .allMatch(i -> areEqual(cell(i, columnOf.applyAsInt(i)), corner));
  }

  private boolean mirrorsItself(IntUnaryOperator columnOf) {
    return IntStream.range(0, width)
        .allMatch(
            i ->
                IntStream.range(0, i)
                    .allMatch(
                        j ->
                            areEqual(
                                cell(i, columnOf.applyAsInt(j)), cell(j, columnOf.applyAsInt(i)))));
  }

  static void read(Table all, Draft draft) {
    Matrix matrix = of(withoutTitles(all), draft.options.header);
    matrix.table.requireRows().noteTitles(all, draft);
    matrix.checkShape();
    matrix.addTo(draft);
  }

  private void checkShape() {
    List<Row> rows = table.rows();
    boolean blanksAreZeros =
        2 * rows.stream().filter(row -> row.width() == offset + width).count() <= rows.size()
            || rows.stream().anyMatch(row -> row.cells().contains(""))
            || rows.stream()
                .flatMap(row -> row.cells().stream().skip(offset))
                .noneMatch(Numbers::isZero);
    for (Row row : rows) {
      row.requireWidth(offset + width, "");
      if (width == 0 || (row.width() < offset + width && !blanksAreZeros)) {
        throw row.problem("is too short for a row of this matrix. Complete it.");
      }
    }
    for (List<String> names : List.of(rowNames(), columnNames())) {
      if (NodeTable.isTotal(names.get(names.size() - 1))) {
        throw new Problem(
            "'%s' looks like the sum of the other rows or columns. Remove it, or rename it if it is"
                + " a node.",
            names.get(names.size() - 1));
      }
      Set<String> seen = new HashSet<>(Set.of(""));
      for (String name : names) {
        if (!seen.add(name)) {
          throw new Problem(
              "each row and each column of a matrix needs a name of its own, and '%s' is none.",
              name);
        }
      }
    }
  }

  private void addTo(Draft draft) {
    Boolean bipartite = draft.options.bipartite;
    boolean oneKind = hasOneKind() && !draft.options.isBipartite();
    if (!oneKind && !Boolean.FALSE.equals(bipartite)) {
      // Names that mostly agree are one kind of node with a slip, or a matrix that was cut short.
      Set<String> columns = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
      columns.addAll(columnNames());
      if (bipartite == null
          && table.hasHeader()
          && offset == 1
          && 2 * rowNames().stream().filter(columns::contains).count() > height()) {
        throw table
            .names()
            .problem(
                "names mostly the rows, but not exactly. Correct the names, or pass --no-bipartite"
                    + " for one kind of node or --bipartite for two.");
      }
      draft.separateKinds("the rows", "the columns");
    }
    int[] sources = rowNames().stream().mapToInt(draft::node).toArray();
    int[] targets = columnNames().stream().mapToInt(draft::secondEnd).toArray();
    int[] columnOf = new int[width];
    IntStream.range(0, oneKind ? width : 0).forEach(j -> columnOf[targets[j]] = j);
    boolean symmetric = oneKind && mirrorsItself(i -> columnOf[i]);
    String corner = cell(0, columnOf[0]);
    boolean selfSimilar = oneKind && !corner.isEmpty() && hasEvenDiagonal(i -> columnOf[i]);
    List<Row> entries = new ArrayList<>();
    for (int i = 0; i < height(); i++) {
      for (int j = 0; j < table.rows().get(i).width() - offset; j++) {
        if (!(symmetric && targets[j] < i)
            && !(selfSimilar && targets[j] == i)
            && !cell(i, j).isEmpty()) {
          draft.edge(sources[i], targets[j], "");
          entries.add(new Row(table.rows().get(i).line(), List.of(cell(i, j))));
        }
      }
    }
    draft.weigh(table.with(Row.NONE, entries), 0);
    draft.describe(
        "A %smatrix of %d rows and %d columns, in which a larger number is a stronger link."
            .formatted(symmetric ? "symmetric " : "", height(), width));
    if (selfSimilar) {
      draft.note("Its diagonal is %s throughout, and was left out.", corner);
    }
  }
}
