package elli.tools.reader;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** A table with a header, and on each row a node's name and its properties. */
final class NodeTable {
  /** Cells that are longer than this on average are prose. */
  private static final int LONGEST_NAMES = 40;

  private final Draft draft;
  private final Table table;

  private NodeTable(Table all, Draft draft) {
    this.draft = draft;
    Table headed =
        all.hasHeader() || all.rows().isEmpty() ? all : Header.ofNodes(all).noteTitles(all, draft);
    if (headed.rows().isEmpty()) {
      throw new Problem("it needs a header, and on each row a node's name and its properties.");
    }
    headed.rows().forEach(row -> row.requireWidth(headed.names().width(), ""));
    table = withoutTotal(withoutUnits(headed.withoutRepeats(draft)));
  }

  static boolean isTotal(String name) {
    return name.matches("(?i)((grand )?totals?|sum|all):?");
  }

  /** A row of units has text only where numbers follow. */
  private Table withoutUnits(Table all) {
    Row row = all.first();
    IntPredicate isUnit =
        at -> row.cell(at).isEmpty() || (!row.isNumber(at) && all.from(1).hasNumbers(at));
    if (!row.cells().contains("") || !IntStream.range(0, row.width()).allMatch(isUnit)) {
      return all;
    }
    draft.note("Line %s holds units and was left out.", row.line());
    return all.from(1);
  }

  /** A row of totals is called so, and has gaps or the largest number of a column. */
  private Table withoutTotal(Table all) {
    List<Row> others = all.rows().subList(0, Math.max(0, all.rows().size() - 1));
    Row last = all.from(others.size()).first();
    IntPredicate sums =
        at ->
            Math.abs(
                    others.stream()
                                .mapToDouble(row -> Numbers.value(row.cell(at)))
                                .filter(Double::isFinite)
                                .sum()
                            / Numbers.value(last.cell(at))
                        - 1)
                < 0.01;
    if (last.cells().stream().noneMatch(NodeTable::isTotal)
        || IntStream.range(0, last.width()).noneMatch(sums)) {
      return all;
    }
    draft.note("Line %s holds totals and was left out.", last.line());
    return all.with(all.names(), others);
  }

  /** Reads a table that is all there is. Its nodes are in the order of their content. */
  static void readAlone(Table all, Draft draft) {
    NodeTable reader = new NodeTable(all, draft);
    Table table = reader.table;
    int key = reader.best(reader::fitnessAsName);
    int[] nodes =
        IntStream.range(0, table.rows().size())
            .map(row -> draft.node(key < 0 ? "" + (row + 1) : table.rows().get(row).cell(key)))
            .toArray();
    long[] content = new long[nodes.length];
    for (int column = 0; column < table.names().width(); column++) {
      List<@Nullable Object> values =
          column == key
              ? Cells.read(table, column, false, new Draft(draft.options))
              : reader.add(column, nodes, draft.options.nodeColumns.isEmpty());
      long salt =
          new SplittableRandom(Heading.key(table.names().cell(column)).hashCode()).nextLong();
      for (int row = 0; row < nodes.length; row++) {
        Object value =
            values.get(row) instanceof Number number
                ? (Object) number.doubleValue()
                : values.get(row);
        content[row] +=
            value == null
                ? 0
                : new SplittableRandom(salt + Arrays.deepHashCode(new Object[] {value})).nextLong();
      }
    }
    draft.order =
        IntStream.of(nodes)
            .boxed()
            .sorted(Comparator.comparingLong(node -> content[node]))
            .mapToInt(node -> node)
            .toArray();
    draft.describe(
        "Separated by %ss; a node on each row, named by %s."
            .formatted(table.separator(), key < 0 ? "its number" : table.name(key)));
  }

  /** The leftmost column of the highest fitness above 0, or -1. */
  private int best(IntToLongFunction fitness) {
    long[] scores = IntStream.range(0, table.names().width()).mapToLong(fitness).toArray();
    long highest = LongStream.of(scores).max().orElse(0);
    return highest > 0 ? ArrayUtils.indexOf(scores, highest) : -1;
  }

  /** A column of names has one for each row, and holds no feature, measurement or prose. */
  private long fitnessAsName(int column) {
    String name = table.names().cell(column);
    List<String> cells = table.column(column);
    if (table.names().width() == 1 || isWanted(name) || !table.isKey(column) || isProse(cells)) {
      return 0;
    }
    LongSummaryStatistics numbers = cells.stream().mapToLong(Literals::count).summaryStatistics();
    boolean counts =
        column == 0 && numbers.getMin() >= 0 && numbers.getMax() - numbers.getMin() < cells.size();
    boolean headed =
        Heading.NODE.fits(name)
            || Heading.CAPTION.fits(name)
            || (column == 0 && Heading.KIND.fits(name));
    boolean words =
        table.mostly(
            column,
            cell -> Literals.typed(cell) instanceof String && !cell.matches("[-+\\d\\p{Sc}].*"));
    return column == 0 && (headed || words || counts)
        ? 4
        : headed
            ? 3
            : words
                ? 2
                : column == 0
                        && !table.mostly(
                            0, cell -> Numbers.isNumber(cell) && !Literals.isDigits(cell))
                    ? 1
                    : 0;
  }

  static boolean isProse(List<String> cells) {
    return cells.stream().mapToInt(String::length).average().orElse(0) > LONGEST_NAMES
        && 2 * cells.stream().filter(cell -> cell.contains(" ")).count() > cells.size();
  }

  /** Adds the table's columns to the nodes that one of them names. */
  static void readBeside(Table all, Draft draft) {
    NodeTable reader = new NodeTable(all, draft);
    Table table = reader.table;
    List<Map<String, Integer>> kinds = draft.nodesByName();
    int key = reader.best(column -> reader.fitnessAsKey(column, kinds));
    if (key < 0 || table.names().width() < 2) {
      throw new Problem(
          "it names none of the graph's nodes, such as '%s', in a column beside their properties.",
          draft.names.get(0));
    }
    int kind = reader.kind(key, kinds);
    Map<String, Integer> known = kinds.get(kind);
    int before = draft.names.size();
    Set<String> seen = new HashSet<>(Set.of(""));
    int[] nodes = new int[table.rows().size()];
    for (int at = 0; at < nodes.length; at++) {
      Row row = table.rows().get(at);
      String name = name(row.cell(key), known);
      if (!seen.add(name)) {
        throw row.problem("should have a name in %s that no other row has.", table.name(key));
      }
      nodes[at] =
          known.containsKey(name)
              ? known.get(name)
              : kind == 0 ? draft.node(name) : draft.secondEnd(name);
    }
    List<Integer> others =
        IntStream.range(0, table.names().width()).filter(column -> column != key).boxed().toList();
    others.forEach(column -> reader.add(column, nodes, false));
    draft.note(
        "Properties of %s %snodes, named in %s, %s of them without an edge: '%s'.",
        nodes.length,
        kinds.size() == 1 ? "" : Draft.KINDS.get(kind) + " ",
        table.name(key),
        draft.names.size() - before,
        new Row(0, others.stream().map(table.names()::cell).toList()));
  }

  /** The command's own CSV guards formulas, Browser quotes strings, and 12.0 may be 12. */
  private static String name(String cell, Map<String, Integer> known) {
    String plain =
        known.containsKey(cell) ? cell : Row.unquoted(cell).replaceFirst("^'(?=[-=+@])", "");
    return !known.containsKey(plain) && known.containsKey(Literals.whole(plain))
        ? Literals.whole(plain)
        : plain;
  }

  private long matches(int column, Map<String, Integer> known) {
    return table.values(column).stream()
        .filter(cell -> known.containsKey(name(cell, known)))
        .count();
  }

  /** Small numbers match numbered nodes by chance, so a column's name counts too. */
  private long fitnessAsKey(int column, List<Map<String, Integer>> kinds) {
    String name = table.names().cell(column);
    long matches = kinds.stream().mapToLong(known -> matches(column, known)).max().orElseThrow();
    return matches
        * (isWanted(name)
            ? 0
            : namedKind(name) >= 0
                ? 8
                : Heading.NODE.fits(name) || Heading.KIND.fits(name) ? 4 : name.isEmpty() ? 1 : 2);
  }

  /** The kind whose column or label has this name, as movie_id has that of movieId; or -1. */
  private int namedKind(String name) {
    UnaryOperator<String> stem = text -> Heading.key(text).replaceFirst("(?<=.)s?(id|name)?$", "");
    List<String> stems =
        Stream.concat(draft.kindColumns.stream(), Draft.KINDS.stream()).map(stem).toList();
    return name.isEmpty() ? -1 : stems.indexOf(stem.apply(name)) % 2;
  }

  /** Which of two kinds the table is about. */
  private int kind(int key, List<Map<String, Integer>> kinds) {
    String name = table.names().cell(key);
    if (kinds.size() == 1 || namedKind(name) >= 0) {
      return kinds.size() == 1 ? 0 : namedKind(name);
    }
    long left = matches(key, kinds.get(0));
    long right = matches(key, kinds.get(1));
    if (2 * Math.min(left, right) <= Math.max(left, right)) {
      return left > right ? 0 : 1;
    }
    if (!name.equals("node")) {
      throw table
          .names()
          .problem(
              "could head a table of either kind of node. Call %s as that kind's column of edges is"
                  + " called, or Left or Right.",
              table.name(key));
    }
    return draft.options.clustersRight ? 1 : 0;
  }

  private boolean isWanted(String name) {
    return draft.options.nodeColumns.stream().anyMatch(name::equalsIgnoreCase);
  }

  /** Makes a column a property, and returns its values. */
  private List<@Nullable Object> add(int column, int[] nodes, boolean needed) {
    Row header = table.names();
    String name = header.cell(column);
    // The command's own CSV gives the properties that a write would have left.
    boolean own = header.cell(1).equals("cluster") && header.cell(2).equals("representative");
    String key =
        own && name.matches("representative|conductance|path")
            ? "cluster" + StringUtils.capitalize(name)
            : name.isEmpty()
                ? table.name(column)
                : draft.options.nodeColumns.stream()
                    .filter(
                        wanted ->
                            Heading.find(header, wanted) == column
                                && !header.cells().contains(wanted))
                    .findFirst()
                    .orElse(name);
    if (header.cells().indexOf(name) < column && !name.isEmpty()) {
      throw header.problem("has two columns called '%s'. Rename one.", name);
    }
    List<@Nullable Object> values = Cells.read(table, column, needed || isWanted(key), draft);
    IntStream.range(0, nodes.length)
        .forEach(row -> draft.property(nodes[row], key, values.get(row)));
    ToIntFunction<String> rank =
        each -> Records.USUAL_CAPTION.indexOf(each.toLowerCase(Locale.ROOT));
    if (rank.applyAsInt(key) >= 0) {
      draft.captionKeys.add(key);
      draft.captionKeys.sort(Comparator.comparingInt(rank));
    }
    return values;
  }
}
