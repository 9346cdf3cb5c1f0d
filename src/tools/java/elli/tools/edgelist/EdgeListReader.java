package elli.tools.edgelist;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Reads a file with one edge on each row: bytes to text, text to rows, rows to edges. */
public final class EdgeListReader {
  private static final Pattern WHOLE_NUMBER = Pattern.compile("\\d+(\\.0)?");
  private static final Pattern LIKE_A_NAME = Pattern.compile("[#%][\\p{L}\\p{N}].*");

  private final ReadOptions options;
  private final List<String> notes = new ArrayList<>();

  private EdgeListReader(ReadOptions options) {
    this.options = options;
  }

  /** Reads a file, or throws a {@link FileException} that gives the line and the cause. */
  public static EdgeList read(Path file, ReadOptions options) {
    try (InputStream input = Files.newInputStream(file)) {
      return read(input, file.toString(), options);
    } catch (IOException e) {
      throw new FileException("Cannot read " + file, e);
    }
  }

  /** As for a file; {@code name} stands for the stream in messages. */
  public static EdgeList read(InputStream input, String name, ReadOptions options) {
    try {
      return new EdgeListReader(options).edges(input);
    } catch (Problem problem) {
      throw new FileException(name + problem.getMessage());
    } catch (IOException e) {
      throw new FileException("Cannot read " + name, e);
    }
  }

  private EdgeList edges(InputStream input) throws IOException {
    Table table = Table.parse(Decoder.decode(input, options.encoding, notes), options);
    requireEdges(table.rows(), table);
    Header header = Header.find(table, options);
    requireEdges(header.edges(), table);
    Columns columns = Columns.choose(header, options);
    notes.add(0, "Separated by " + table.separator().plural() + "; " + columns.describe() + ".");
    for (Row title : header.titles()) {
      notes.add(
          "Line " + title.line() + " is above the table and was left out: " + title.quoted() + ".");
    }
    List<Row> rows = header.edges().stream().filter(row -> isEdge(row, columns)).toList();
    requireEdges(rows, table);
    checkComments(table, rows, columns);
    double[] weights =
        columns.weight() == Columns.NONE
            ? null
            : Weights.read(rows, columns.weight(), table.separator(), options);

    boolean bipartite = table.isBipartite();
    if (bipartite) {
      notes.add(
          "The file says that it is bipartite, so its nodes are named 'left 1' and 'right 1'.");
    }
    // A data frame writes 12 as 12.0 in a column that once had a gap.
    boolean numbered = rows.stream().allMatch(row -> hasNumberedEnds(row, columns));
    Map<String, Integer> nodes = new LinkedHashMap<>();
    int[] sources = new int[rows.size()];
    int[] targets = new int[rows.size()];
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      sources[i] = node(nodes, bipartite ? "left " : "", row.cell(columns.source()), numbered);
      targets[i] = node(nodes, bipartite ? "right " : "", row.cell(columns.target()), numbered);
    }
    List<String> names = List.copyOf(nodes.keySet());
    noteNamesThatDifferInCase(names);
    return new EdgeList(names, sources, targets, weights, List.copyOf(notes));
  }

  private static void requireEdges(List<Row> rows, Table table) {
    if (rows.isEmpty()) {
      throw new Problem(
          "it holds no edges. Each line needs two nodes, as in 'Ann,Bob'."
              + (table.comments().isEmpty()
                  ? ""
                  : " If names begin with # or %, pass --no-comments."));
    }
  }

  /** False for a repeat of the header, as joined files have; refuses any other odd row. */
  private boolean isEdge(Row row, Columns columns) {
    Row names = columns.names();
    if (names != null && row.cells().equals(names.cells())) {
      notes.add("Line " + row.line() + " repeats the header and was left out.");
      return false;
    }
    if (row.width() > columns.width()) {
      throw new Problem(
          row.line(),
          row.quoted()
              + " has "
              + row.width()
              + " values, but the table has "
              + columns.width()
              + " columns. Put quotes around a value that contains the separator.");
    }
    for (int end : new int[] {columns.source(), columns.target()}) {
      if (row.cell(end).isEmpty()) {
        throw new Problem(
            row.line(),
            row.quoted()
                + " has no node in "
                + columns.name(end)
                + ". Complete the row or remove it; if the columns were split wrongly, pass"
                + " --separator.");
      }
    }
    return true;
  }

  /** A hashtag at the start of a line must not vanish as a comment. */
  private void checkComments(Table table, List<Row> rows, Columns columns) {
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
    notes.add(
        "Comments that look like edges were left out: "
            + doubtful.size()
            + ", the first on line "
            + first.line()
            + ". --no-comments reads them.");
  }

  private static boolean hasNumberedEnds(Row row, Columns columns) {
    return WHOLE_NUMBER.matcher(row.cell(columns.source())).matches()
        && WHOLE_NUMBER.matcher(row.cell(columns.target())).matches();
  }

  private static int node(Map<String, Integer> nodes, String side, String cell, boolean numbered) {
    String name = numbered && cell.endsWith(".0") ? cell.substring(0, cell.length() - 2) : cell;
    return nodes.computeIfAbsent(side + name, unused -> nodes.size());
  }

  private void noteNamesThatDifferInCase(List<String> names) {
    Map<String, String> seen = new HashMap<>();
    for (String name : names) {
      String twin = seen.put(name.toLowerCase(Locale.ROOT), name);
      if (twin != null) {
        notes.add(
            "Names that differ in case are different nodes, such as "
                + Problem.quote(twin)
                + " and "
                + Problem.quote(name)
                + ".");
        return;
      }
    }
  }
}
