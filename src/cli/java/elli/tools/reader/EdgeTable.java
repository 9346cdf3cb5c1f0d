package elli.tools.reader;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table with one edge on each row. */
final class EdgeTable {
  private static final Pattern LIKE_A_NAME = Pattern.compile("[#%][\\p{L}\\p{N}].*");

  private EdgeTable() {}

  static void read(Table all, Draft draft) {
    Table table = all.hasHeader() ? all : Header.ofEdges(all, draft.options).noteTitles(all, draft);
    read(withoutSizeLine(table.requireRows(), draft), table.announces("% *bip\\b"), draft);
  }

  /** With {@code twoSides}, the file itself says that its two ends number different things. */
  static void read(Table repeating, boolean twoSides, Draft draft) {
    ReadOptions options = draft.options;
    Table table = repeating.hasHeader() ? repeating.withoutRepeats(draft).requireRows() : repeating;
    EdgeColumns columns = EdgeColumns.choose(table, options);
    int weight = columns.weight();
    if (options.isBipartite()) {
      draft.separateKinds(
          "those in " + table.name(columns.source()), "those in " + table.name(columns.target()));
      draft.kindColumns =
          List.of(table.names().cell(columns.source()), table.names().cell(columns.target()));
    }
    addEdges(table, columns, twoSides && options.bipartite == null, draft);
    checkComments(table, columns.width(), draft);
    if (!twoSides && !MatrixMarket.isAnnounced(table)) {
      new Doubts(table, columns, options).check(draft.names.stream().allMatch(Literals::isDigits));
    }
    boolean weighted = weight != Heading.NONE && draft.weigh(table, weight);
    String unused =
        IntStream.range(0, columns.width())
            .filter(
                at ->
                    !List.of(columns.source(), columns.target(), weight, columns.type())
                        .contains(at))
            .mapToObj(table::name)
            .collect(Collectors.joining(", "));
    draft.describe(
        "Separated by %ss; ends in %s and %s, %s%s%s."
            .formatted(
                table.separator(),
                table.name(columns.source()),
                table.name(columns.target()),
                weighted ? "weights in " + table.name(weight) : "no weights",
                columns.type() == Heading.NONE ? "" : ", types in " + table.name(columns.type()),
                unused.isEmpty()
                    ? ""
                    : "; not used: " + unused + (weighted ? "" : " (see --weight)")));
    for (String name : Objects.requireNonNullElse(options.edgeColumns, List.<String>of())) {
      int column = Heading.find(table.names(), name);
      if (column != Heading.NONE) {
        List<@Nullable Object> values = Cells.read(table, column, true, draft);
        IntStream.range(0, values.size())
            .forEach(edge -> draft.edgeProperty(edge, name, values.get(edge)));
      }
    }
  }

  private static void addEdges(Table table, EdgeColumns columns, boolean prefixed, Draft draft) {
    if (prefixed) {
      draft.note(
          "The file says that it is bipartite, so its nodes are named 'left 1' and 'right 1'."
              + " --bipartite clusters the left ones alone.");
    }
    Function<Row, String> sources = end(table, columns.source(), columns, prefixed ? "left " : "");
    Function<Row, String> targets = end(table, columns.target(), columns, prefixed ? "right " : "");
    String advice =
        table.hasHeader() ? "" : " If a line lists several neighbours, pass --format sif or metis.";
    for (Row row : table.rows()) {
      row.requireWidth(columns.width(), advice);
      draft.edge(
          draft.node(sources.apply(row)),
          draft.secondEnd(targets.apply(row)),
          Row.unquoted(row.cell(columns.type())));
    }
  }

  /** Reads the name in one of the two columns. */
  private static Function<Row, String> end(
      Table table, int column, EdgeColumns columns, String prefix) {
    // Neo4j Browser writes a string with its quotes, and then quotes that for CSV.
    boolean quoted = table.mostly(column, cell -> !Row.unquoted(cell).equals(cell));
    // A data frame writes 12 as 12.0 in a column that once had a gap, and R writes 1e+05.
    Map<Table, Boolean> numbered = new IdentityHashMap<>();
    Function<Table, Boolean> areNumbered =
        all ->
            IntStream.of(columns.source(), columns.target())
                .allMatch(
                    end ->
                        all.column(end).stream().map(Literals::whole).allMatch(Literals::isDigits));
    return row -> {
      String name = row.cell(column);
      if (name.isEmpty()) {
        throw row.problem(
            "has no node in %s. Complete the row or remove it; if the columns were split wrongly,"
                + " pass --separator.",
            table.name(column));
      }
      String plain = quoted ? Row.unquoted(name) : Literals.whole(name);
      return prefix.concat(
          quoted || plain.equals(name) || numbered.computeIfAbsent(table, areNumbered)
              ? plain
              : name);
    };
  }

  /** Leaves out a first row that counts the nodes and the edges below it. */
  private static Table withoutSizeLine(Table table, Draft draft) {
    Row first = table.first();
    long edges = first.count(first.width() - 1);
    boolean sized =
        first.width() == 2 || (first.width() == 3 && first.cell(1).equals(first.cell(0)));
    if (table.hasHeader()
        || draft.options.format != null
        || !sized
        || edges != table.rows().size() - 1
        || edges < 3) {
      return table;
    }
    long highest =
        table.from(1).rows().stream()
            .mapToLong(row -> Math.max(row.count(0), row.count(1)))
            .max()
            .orElseThrow();
    if (highest < 0 || highest > first.count(0)) {
      return table;
    }
    if (first.width() == 2 && edges <= highest) {
      throw first.problem(
          "could be an edge, or the numbers of nodes and edges. Say which with --format edges or"
              + " --skip %s.",
          first.line());
    }
    draft.note("Line %s counts the nodes and edges, and was left out.", first.line());
    return table.from(1);
  }

  /** A hashtag at the start of a line must not vanish as a comment. */
  private static void checkComments(Table table, int width, Draft draft) {
    Predicate<String> likeAName = LIKE_A_NAME.asMatchPredicate();
    List<Row> doubtful =
        table.comments().stream()
            .filter(row -> row.line() > table.names().line() && likeAName.test(row.cell(0)))
            .map(row -> new Row(row.line(), table.separator().row(row.cell(0)).cells()))
            .filter(row -> row.width() == width)
            .toList();
    if (doubtful.isEmpty()) {
      return;
    }
    if (Stream.concat(doubtful.stream(), table.rows().stream())
        .anyMatch(row -> likeAName.test(row.cell(1)))) {
      throw doubtful
          .get(0)
          .problem(
              "could be a comment or an edge, since names in this file begin with # or %%. Pass"
                  + " --no-comments, or remove the line.");
    }
    draft.note(
        "Comments that look like edges were left out: %s, the first on line %s. --no-comments reads"
            + " them.",
        doubtful.size(), doubtful.get(0).line());
  }
}
