package elli.tools.reader;

import elli.source.Distances;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A table with one edge on each row. */
final class EdgeTable {
  private static final Pattern LIKE_A_NAME = Pattern.compile("[#%][\\p{L}\\p{N}].*");

  private final TextTable table;
  private final EdgeColumns columns;
  private final Draft draft;

  /** Found when it is first needed, which in most files is never. */
  private @Nullable Boolean numbered;

  private EdgeTable(TextTable table, EdgeColumns columns, Draft draft) {
    this.table = table;
    this.columns = columns;
    this.draft = draft;
  }

  static void read(TextTable table, Draft draft) {
    Header header = Header.find(table, draft.options);
    table.requireEdges(header.edges());
    read(table, Doubts.withoutSizeLine(header, draft), table.announces("% *bip\\b"), draft);
  }

  /** With {@code twoSides}, the file itself says that its two ends number different things. */
  static void read(TextTable table, Header header, boolean twoSides, Draft draft) {
    ReadOptions options = draft.options;
    EdgeColumns columns = EdgeColumns.choose(header, options);
    draft.describe("Separated by " + table.separator().plural() + "; " + columns.describe() + ".");
    header.noteTitles(draft);
    EdgeTable reader = new EdgeTable(table, columns, draft);
    List<Row> rows = Row.filter(header.edges(), reader::isEdge);
    table.requireEdges(rows);
    reader.checkComments(rows);
    if (!twoSides && !MatrixMarket.isAnnounced(table)) {
      new Doubts(table, rows, columns, options).check();
    }
    if (columns.weight() != EdgeColumns.NONE) {
      draft.weigh(WeightColumn.read(rows, columns.weight(), table.separator(), options));
    }
    reader.noteDistances();
    reader.addEdges(rows, twoSides && options.bipartite == null);
    Row names = columns.names();
    for (String name : options.edgeColumns) {
      int column =
          names == null
              ? EdgeColumns.NONE
              : Header.indexOfProperty(names.cells(), Header.exactly(name));
      if (column != EdgeColumns.NONE) {
        draft.edgeColumn(name, rows.stream().map(row -> Row.unquoted(row.cell(column))).toList());
      }
    }
  }

  private void noteDistances() {
    Row names = columns.names();
    if (!draft.options.distances
        && names != null
        && columns.weight() != EdgeColumns.NONE
        && Distances.namesADistance(names.cell(columns.weight()))) {
      draft.note(
          "If smaller is closer in "
              + columns.name(columns.weight())
              + ", it needs --weight-meaning distance.");
    }
  }

  private void addEdges(List<Row> rows, boolean prefixed) {
    if (draft.options.isBipartite()) {
      draft.separateKinds(
          "those in " + columns.name(columns.source()),
          "those in " + columns.name(columns.target()));
    } else if (prefixed) {
      draft.note(
          "The file says that it is bipartite, so its nodes are named 'left 1' and 'right 1'."
              + " --bipartite clusters the left ones alone.");
    }
    UnaryOperator<String> numbers =
        name -> {
          String whole = Literals.whole(name);
          return whole.equals(name) || areNumbered(rows) ? whole : name;
        };
    UnaryOperator<String> sourceName = areQuoted(rows, columns.source()) ? Row::unquoted : numbers;
    UnaryOperator<String> targetName = areQuoted(rows, columns.target()) ? Row::unquoted : numbers;
    int type = columns.type();
    for (Row row : rows) {
      String source = sourceName.apply(row.cell(columns.source()));
      String target = targetName.apply(row.cell(columns.target()));
      draft.edge(
          draft.node(prefixed ? "left " + source : source),
          draft.secondEnd(prefixed ? "right " + target : target),
          type == EdgeColumns.NONE ? "" : Row.unquoted(row.cell(type)));
    }
  }

  /** Neo4j Browser writes a string with its quotes, and then quotes that for CSV. */
  private static boolean areQuoted(List<Row> rows, int column) {
    List<Row> sample = Row.sample(rows);
    return 2 * sample.stream().filter(row -> Row.isQuoted(row.cell(column))).count()
        > sample.size();
  }

  /** A data frame writes 12 as 12.0 in a column that once had a gap, and R writes 1e+05. */
  private boolean areNumbered(List<Row> rows) {
    if (numbered == null) {
      numbered =
          rows.stream()
              .allMatch(
                  row ->
                      Literals.isDigits(Literals.whole(row.cell(columns.source())))
                          && Literals.isDigits(Literals.whole(row.cell(columns.target()))));
    }
    return numbered;
  }

  /** False for a repeat of the header, as joined files have; refuses any other odd row. */
  private boolean isEdge(Row row) {
    Row names = columns.names();
    String source = row.cell(columns.source());
    if (names != null
        && source.equals(names.cell(columns.source()))
        && row.cells().equals(names.cells())) {
      draft.note("Line " + row.line() + " repeats the header and was left out.");
      return false;
    }
    if (row.width() > columns.width()) {
      throw row.tooWide(
          columns.width(),
          names == null ? " If a line lists several neighbours, pass --format sif or metis." : "");
    }
    requireNode(row, columns.source(), source);
    requireNode(row, columns.target(), row.cell(columns.target()));
    return true;
  }

  private void requireNode(Row row, int end, String name) {
    if (name.isEmpty()) {
      throw new Problem(
          row.line(),
          row.quoted()
              + " has no node in "
              + columns.name(end)
              + ". Complete the row or remove it; if the columns were split wrongly, pass"
              + " --separator.");
    }
  }

  /** A hashtag at the start of a line must not vanish as a comment. */
  private void checkComments(List<Row> rows) {
    long headerLine = columns.names() == null ? 0 : columns.names().line();
    List<Row> doubtful =
        table.comments().stream()
            .filter(row -> row.line() > headerLine && LIKE_A_NAME.matcher(row.cell(0)).matches())
            .map(row -> new Row(row.line(), table.separator().cellsOf(row.cell(0))))
            .filter(row -> row.width() == columns.width())
            .toList();
    if (doubtful.isEmpty()) {
      return;
    }
    Row first = doubtful.get(0);
    for (List<Row> some : List.of(doubtful, rows)) {
      if (some.stream().anyMatch(row -> LIKE_A_NAME.matcher(row.cell(1)).matches())) {
        throw new Problem(
            first.line(),
            first.quoted()
                + " could be a comment or an edge, since names in this file begin with # or %. Pass"
                + " --no-comments, or remove the line.");
      }
    }
    draft.note(
        "Comments that look like edges were left out: "
            + doubtful.size()
            + ", the first on line "
            + first.line()
            + ". --no-comments reads them.");
  }
}
