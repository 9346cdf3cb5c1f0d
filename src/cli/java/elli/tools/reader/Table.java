package elli.tools.reader;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * A file's text as rows, apart from its comments.
 *
 * @param names {@link Row#NONE} without a header, or before it has been found
 * @param comments the comment lines as they stand, one cell each
 * @param lineCount blank lines included
 */
record Table(Separator separator, Row names, List<Row> rows, List<Row> comments, long lineCount) {
  /** So many rows tell what a column holds. */
  private static final int SAMPLE = 200;

  /** A comment, or the fence around text that was copied from Markdown. */
  private static final Pattern COMMENT = Pattern.compile(" *+([#%]|```)");

  private static final Pattern EXCEL_SEPARATOR = Pattern.compile("(?i)\"?sep=(.)\"?[,;\\s]*");
  private static final Pattern OTHER_FORMAT =
      Pattern.compile(
          "(?i)\\s*(<\\?xml|<!doctype|<html|\\*vertices|nodedef>|[\\[{]\\s*([\\[{\"]|$)|(di)?graph\\b.*[\\[{]|graph$)");

  /** What NetworkX writes after each edge: a dictionary, perhaps with the weight. */
  private static final Pattern ATTRIBUTES =
      Pattern.compile("[ \\t]\\{(?:[^{]*?'weight':( [^,}]+).*|'.*|)\\}$");

  /** Rows that a format has read by itself. */
  static Table of(Row names, List<Row> rows) {
    return new Table(Separator.COMMA, names, rows, List.of(), 0);
  }

  /** {@code headed} says that it has a header for sure. */
  static Table parse(String text, ReadOptions options, boolean headed) {
    List<String> top =
        text.lines()
            .skip(options.skip)
            .filter(line -> !line.isBlank() && (options.noComments || !isComment(line)))
            .limit(SAMPLE)
            .toList();
    String first = top.isEmpty() ? "" : top.get(0);
    if (ShellTable.isShapeOf(top)) {
      return ShellTable.parse(text, options.skip);
    }
    if (OTHER_FORMAT.matcher(first).lookingAt()) {
      throw new Problem(
          "it begins with '%s', so it is not an edge list, nor another format that is read. Export"
              + " the edges as CSV, one on each line, or as GraphML.",
          first);
    }
    Matcher excel = EXCEL_SEPARATOR.matcher(first);
    Optional<Separator> declared =
        Stream.of(Separator.values())
            .filter(each -> excel.matches() && excel.group(1).equals(each.symbol))
            .findFirst();
    List<String> sample = top.stream().map(Table::withoutAttributes).toList();
    Separator separator =
        Optional.ofNullable(options.separator)
            .or(() -> declared)
            .orElseGet(() -> Separator.of(sample, headed));
    // In Neo4j's own files, an id may begin with #.
    boolean comments = !options.noComments && !Exports.isHeader(separator.row(first));
    UnaryOperator<String> tidy =
        line ->
            declared.isPresent() && line.equals(first)
                ? ""
                // The parser knows one marker only, and only it knows whether a line is in quotes.
                : comments && isComment(line)
                    ? (line.startsWith("#") ? "" : "#") + line
                    : withoutAttributes(line);
    String body = text;
    if (options.skip > 0
        || declared.isPresent()
        || StringUtils.containsAny(text, "%`}")
        || text.contains(" #")) {
      String skipped = "\n".repeat(Math.min(options.skip, text.length()));
      body =
          text.lines().skip(options.skip).map(tidy).collect(Collectors.joining("\n", skipped, ""));
    }
    List<Row> remarks = new ArrayList<>();
    List<Row> rows = separator.split(body, comments ? remarks : null);
    int lines = StringUtils.countMatches(text, '\n') + (text.endsWith("\n") ? 0 : 1);
    return new Table(separator, Row.NONE, rows, remarks, lines);
  }

  private static boolean isComment(String line) {
    return COMMENT.matcher(line).lookingAt();
  }

  private static String withoutAttributes(String line) {
    return line.endsWith("}")
        ? ATTRIBUTES
            .matcher(line)
            .replaceFirst(found -> found.group(1) == null ? "" : line.charAt(found.start()) + "$1")
        : line;
  }

  Table with(Row header, List<Row> body) {
    return new Table(separator, header, body, comments, lineCount);
  }

  /** The rows from this one on. */
  Table from(int row) {
    return with(names, rows.subList(row, rows.size()));
  }

  /** The rows below this one, which names their columns. */
  Table below(int header) {
    return with(rows.get(header), from(header + 1).rows);
  }

  /** Without the repeats of the header that joined files have. */
  Table withoutRepeats(Draft draft) {
    String first = names.cell(0);
    IntPredicate isData =
        at -> !rows.get(at).cell(0).equals(first) || !rows.get(at).cells().equals(names.cells());
    int[] kept = IntStream.range(0, rows.size()).filter(isData).toArray();
    if (kept.length == rows.size()) {
      return this;
    }
    draft.note("Lines that repeat the header were left out: %s.", rows.size() - kept.length);
    return with(names, new LazyList<>(kept.length, at -> rows.get(kept[at])));
  }

  boolean hasHeader() {
    return names.width() > 0;
  }

  Row first() {
    return rows.isEmpty() ? Row.NONE : rows.get(0);
  }

  List<Row> sample() {
    return rows.subList(0, Math.min(rows.size(), SAMPLE));
  }

  List<String> column(int column) {
    return new LazyList<>(rows.size(), row -> rows.get(row).cell(column));
  }

  Set<String> values(int column) {
    return new HashSet<>(column(column));
  }

  /** Whether each row has a value of its own in the column. */
  boolean isKey(int column) {
    Set<String> seen = new HashSet<>(Set.of(""));
    return column(column).stream().allMatch(seen::add);
  }

  /** Whether at least half of the column's first cells pass. */
  boolean mostly(int column, Predicate<String> test) {
    long passed = sample().stream().filter(row -> test.test(row.cell(column))).count();
    return passed > 0 && 2 * passed >= sample().size();
  }

  boolean hasNumbers(int column) {
    return mostly(column, Numbers::isNumber);
  }

  /** The most common number of cells; of two as common, the greater. */
  int usualWidth() {
    List<Integer> widths =
        sample().stream().map(Row::width).sorted(Comparator.reverseOrder()).toList();
    return widths.stream()
        .max(Comparator.comparing(width -> Collections.frequency(widths, width)))
        .orElse(0);
  }

  /** The column, for a message. */
  String name(int column) {
    return names.cell(column).isEmpty()
        ? "column " + (column + 1)
        : Problem.fill("'%s'", names.cell(column));
  }

  /** Says which rows of {@code whole} stand above this part of it. */
  Table noteTitles(Table whole, Draft draft) {
    whole.rows.stream()
        .takeWhile(row -> row.line() < (hasHeader() ? names : first()).line())
        .forEach(
            row ->
                draft.note("Line %s is above the table and was left out: '%s'.", row.line(), row));
    return this;
  }

  Table requireRows() {
    if (rows.isEmpty()) {
      throw new Problem(
          "it holds no edges. Each line needs two nodes, as in 'Ann,Bob'."
              + (comments.isEmpty() ? "" : " If names begin with # or %%, pass --no-comments."));
    }
    return this;
  }

  /** Whether a comment above the rows matches {@code regex} at its start. */
  boolean announces(String regex) {
    return comments.stream()
        .takeWhile(comment -> comment.line() < first().line())
        .anyMatch(comment -> comment.cell(0).matches(regex + ".*"));
  }
}
