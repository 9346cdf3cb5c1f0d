package elli.tools.reader;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where a table's edges begin, and the row that names its columns.
 *
 * @param names null if the table has no header
 * @param titles the rows above the table
 * @param loose whether the names come from a comment that may be mere prose
 */
record Header(@Nullable Row names, List<Row> titles, List<Row> edges, boolean loose) {
  /** Titles and export details take no more rows than this. */
  static final int SEARCHED_ROWS = 20;

  static final Pattern SOURCE =
      Pattern.compile("(source|src|from|origin)(node)?(id|name)?|start(node|id).*");
  static final Pattern TARGET =
      Pattern.compile("(target|tgt|dst|dest|destination|to)(node)?(id|name)?|end(node|id).*");

  /** Words that name a column, unless the file also uses them as nodes. */
  private static final Pattern USUAL_WORDS =
      Pattern.compile(
          "(node|vertex|id|name|person|people|user|friend|member|character|actor|author|paper|citing|cited|item|product|customer|gene|protein|word|page|city|airport|follower|followee|sender|receiver|recipient|parent|child|start|end|head|tail|left|right|first|second|source|target|from|to)s?(id|name)?[12ab]?");

  static Header find(TextTable table, ReadOptions options) {
    List<Row> rows = table.rows();
    if (!Boolean.FALSE.equals(options.header)) {
      for (int i = 0; i < Math.min(rows.size(), SEARCHED_ROWS); i++) {
        boolean named = namesBothEnds(rows.get(i).cells()) && !isSentence(table, i);
        if (named || namesChosenEnd(rows.get(i), options) || isSecondHeader(rows, i)) {
          return new Header(
              rows.get(i), rows.subList(0, i), rows.subList(i + 1, rows.size()), false);
        }
      }
    }
    int start = titleCount(rows);
    List<Row> titles = rows.subList(0, start);
    List<Row> rest = rows.subList(start, rows.size());
    Row commented = options.header == null ? inComment(table, rest, options) : null;
    if (commented == null && (options.header == null ? isHeader(rest) : options.header)) {
      return new Header(rest.get(0), titles, rest.subList(1, rest.size()), false);
    }
    return new Header(
        commented, titles, rest, commented != null && !namesBothEnds(commented.cells()));
  }

  void noteTitles(Draft draft) {
    for (Row title : titles) {
      draft.note(
          "Line " + title.line() + " is above the table and was left out: " + title.quoted() + ".");
    }
  }

  /** Whether a row that names the weights stands right below another row of text. */
  private static boolean isSecondHeader(List<Row> rows, int index) {
    int weight = index == 1 ? EdgeColumns.namedWeight(rows.get(1)) : EdgeColumns.NONE;
    return weight >= 2
        && !WeightColumn.isNumber(rows.get(0).cell(weight))
        && !rows.get(0).cells().equals(rows.get(1).cells())
        && rows.size() > 2
        && rows.get(1).width() <= usualWidth(rows.subList(2, rows.size()))
        && WeightColumn.areMostlyNumbers(rows.subList(2, rows.size()), weight);
  }

  /**
   * Spaces split a title such as "Flights from Oslo to Rome" into more cells than the rows have.
   */
  private static boolean isSentence(TextTable table, int index) {
    List<Row> below = table.rows().subList(index + 1, table.rows().size());
    List<String> cells = table.rows().get(index).cells();
    return table.separator() == Separator.SPACE
        && !below.isEmpty()
        && Math.max(indexOf(cells, SOURCE), indexOf(cells, TARGET)) >= usualWidth(below);
  }

  /** Whether a column is called as one that holds nodes usually is. */
  static boolean namesANode(String cell) {
    return indexOfProperty(List.of(cell), USUAL_WORDS) == 0;
  }

  static boolean namesBothEnds(List<String> cells) {
    return indexOf(cells, SOURCE) >= 0 && indexOf(cells, TARGET) >= 0;
  }

  /** The first cell that is {@code name}, whatever its case and punctuation; or -1. */
  static int indexOf(List<String> cells, Pattern name) {
    return IntStream.range(0, cells.size())
        .filter(i -> name.matcher(key(cells.get(i))).matches())
        .findFirst()
        .orElse(-1);
  }

  /** As {@link #indexOf}, but r.weight also counts as weight. */
  static int indexOfProperty(List<String> cells, Pattern name) {
    int whole = indexOf(cells, name);
    return whole >= 0 ? whole : indexOf(cells.stream().map(Header::property).toList(), name);
  }

  /** A Cypher query calls a column after a variable and its property. */
  static String property(String column) {
    return column.replaceFirst("^\\p{L}\\w*\\.(?=\\p{L})", "");
  }

  static Pattern exactly(String name) {
    return Pattern.compile(Pattern.quote(key(name)));
  }

  static String key(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
  }

  private static boolean namesChosenEnd(Row row, ReadOptions options) {
    return Stream.of(options.source, options.target)
        .anyMatch(
            name ->
                name != null
                    && !WeightColumn.isNumber(name)
                    && row.width() > 1
                    && indexOf(row.cells(), exactly(name)) >= 0);
  }

  /** Rows at the top that have another shape than the table and mention none of its nodes. */
  private static int titleCount(List<Row> rows) {
    int width = usualWidth(rows);
    int count = 0;
    while (count < Math.min(rows.size() - 1, SEARCHED_ROWS)) {
      Row row = rows.get(count);
      boolean isTitle =
          row.width() != width
              && !row.cells().stream().allMatch(WeightColumn::isNumber)
              && !sharesNode(rows.subList(count, rows.size()));
      // A header may be wider than rows whose last cells are empty.
      if (!isTitle || (row.width() > width && indexOf(row.cells(), EdgeColumns.WEIGHT) >= 0)) {
        break;
      }
      count++;
    }
    return count;
  }

  /** The most common number of cells; of two as common, the greater. */
  static int usualWidth(List<Row> rows) {
    return Row.sample(rows).stream()
        .collect(Collectors.groupingBy(Row::width, Collectors.counting()))
        .entrySet()
        .stream()
        .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
        .orElseThrow()
        .getKey();
  }

  /** The header as SNAP and STRING write it, in the last comment above the edges that fits them. */
  private static @Nullable Row inComment(TextTable table, List<Row> rows, ReadOptions options) {
    Row first = rows.get(0);
    int width = Math.max(first.width(), usualWidth(rows));
    Row names = null;
    for (Row comment : table.comments()) {
      if (comment.line() < first.line()) {
        Row row =
            new Row(
                comment.line(),
                table.separator().cellsOf(comment.cell(0).replaceFirst("^[#%]+\\s*", "")));
        boolean fits =
            row.width() == width
                && (namesBothEnds(row.cells())
                    || (namesColumns(row, options) && !namesColumns(first, options)));
        names = fits ? row : names;
      }
    }
    return names;
  }

  private static boolean namesColumns(Row row, ReadOptions options) {
    String weight = options.weight;
    return row.cells().stream().noneMatch(WeightColumn::isNumber)
        && (namesChosenEnd(row, options)
            || (weight != null && indexOf(row.cells(), exactly(weight)) >= 0)
            || EdgeColumns.namedWeight(row) >= 2
            || Stream.of(row.cell(0), row.cell(1))
                .allMatch(cell -> indexOf(List.of(cell), USUAL_WORDS) == 0));
  }

  private static boolean isHeader(List<Row> rows) {
    Row first = rows.get(0);
    if (first.width() < 2 || sharesNode(rows)) {
      return false;
    }
    if (IntStream.range(0, 3).anyMatch(column -> WeightColumn.isNumber(first.cell(column)))) {
      return false;
    }
    List<Row> below = Row.sample(rows.subList(1, rows.size()));
    boolean aboveNumbers =
        IntStream.range(0, first.width())
            .anyMatch(
                column ->
                    !WeightColumn.isNumber(first.cell(column))
                        && WeightColumn.areMostlyNumbers(below, column));
    if (aboveNumbers || indexOfProperty(first.cells(), USUAL_WORDS) >= 0) {
      return true;
    }
    throw new Problem(
        first.line(),
        first.quoted()
            + " could be the names of the columns or an edge. Say which with --header or"
            + " --no-header.");
  }

  /** Whether one of the first row's two ends comes up again. */
  private static boolean sharesNode(List<Row> rows) {
    List<String> ends =
        rows.get(0).cells().stream().limit(2).filter(cell -> !cell.isEmpty()).toList();
    return rows.stream()
        .skip(1)
        .anyMatch(row -> ends.contains(row.cell(0)) || ends.contains(row.cell(1)));
  }
}
