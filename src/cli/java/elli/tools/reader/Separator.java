package elli.tools.reader;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.IOException;
import java.io.StringReader;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** What stands between the cells of a row. The earlier, the less likely inside a name. */
enum Separator {
  TAB("\t"),
  SEMICOLON(";"),
  PIPE("|"),
  COMMA(","),
  /** Any run of spaces and tabs. */
  SPACE(" "),
  /** Two in a row, as MovieLens has them. */
  COLON("::");

  /** What exports and copying leave around a name, unseen. */
  private static final String PADDING = " \t\n\0\u00a0\u200b\u202f\u3000\u001a";

  private static final Pattern SPACED_WITH_DECIMAL_COMMA =
      Pattern.compile("^\\s*+[^\\s,]++\\s++[^\\s,]++\\s++\\d++(,\\d+)?\\s*$");
  private static final Pattern NUMBERS_ONLY = Pattern.compile("^[-+.\\deE \\t]++$");
  private static final Pattern SPACED_ENDS =
      Pattern.compile("\\s*+(\\S++ *+\t\\s*+)?[-+.\\d]++ ++\\d");

  /** A comma that is neither in "Smith, Jo" nor in the number that ends a row. */
  private static final Pattern SEPARATING_COMMA =
      Pattern.compile(",(?! |\\d+([eE][-+]?\\d+)?\\s*(;|\\||$))");

  final String symbol;

  Separator(String symbol) {
    this.symbol = symbol;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** That of a file with these lines. Where it has a header for sure, its cells may hold lists. */
  static Separator of(List<String> lines, boolean headed) {
    long[] counts =
        Stream.of(values())
            .mapToLong(each -> lines.stream().filter(line -> each.row(line).width() > 1).count())
            .toArray();
    long best = LongStream.of(counts).max().orElseThrow();
    Separator likely =
        Stream.of(values())
            .filter(each -> 2 * counts[each.ordinal()] > best)
            .findFirst()
            .orElse(COMMA);
    if (likely == COMMA
        ? most(lines, SPACED_WITH_DECIMAL_COMMA)
        : likely == TAB
            && most(lines, NUMBERS_ONLY)
            && lines.stream().anyMatch(line -> SPACED_ENDS.matcher(line).lookingAt())) {
      likely = SPACE;
    }
    for (String line : lines.subList(0, Math.min(lines.size(), Header.SEARCHED_ROWS))) {
      for (Separator each : values()) {
        Row row = each.row(line);
        if ((each != SPACE || likely == SPACE)
            && (Heading.namesBothEnds(row) || (row.width() > 1 && Exports.isHeader(row)))) {
          return each;
        }
      }
    }
    long lead = counts[COMMA.ordinal()] - counts[likely.ordinal()];
    if ((likely == SEMICOLON || likely == PIPE) && lead >= 0) {
      if (lead > 0 && (headed || most(lines, SEPARATING_COMMA))) {
        return COMMA;
      }
      if (!headed && most(lines, SEPARATING_COMMA)) {
        throw new Problem(
            "rows such as '%s' hold both commas and %ss. Say which separates the columns, as in"
                + " --separator comma.",
            lines.get(lines.size() - 1), likely);
      }
    }
    return likely;
  }

  /** Whether nearly all lines match; a title and a header need not. */
  private static boolean most(List<String> lines, Pattern pattern) {
    long matching = lines.stream().filter(pattern.asPredicate()).count();
    return 2 * matching > lines.size() && matching >= lines.size() - 2;
  }

  /** A single line; without cells if its quotes do not fit this separator. */
  Row row(String line) {
    try {
      return split(line, null).stream().findFirst().orElse(Row.NONE);
    } catch (Problem misquoted) {
      return Row.NONE;
    }
  }

  /** The rows that are not blank. Lines that begin with # go to {@code comments}, if given. */
  List<Row> split(String text, @Nullable List<Row> comments) {
    Packer packer = new Packer(this == SPACE, comments);
    try (CsvReader<Boolean> parser =
        CsvReader.builder()
            .fieldSeparator(symbol)
            .commentStrategy(comments == null ? CommentStrategy.NONE : CommentStrategy.READ)
            .trimWhitespacesAroundQuotes(this != SPACE && text.indexOf('"') >= 0)
            .allowUnclosedQuote(false)
            .build(packer, new StringReader(this == SPACE ? text.replace('\t', ' ') : text))) {
      parser.forEach(none -> {});
    } catch (IOException | CsvParseException e) {
      throw new Problem(
          packer.line,
          "a quoted value is not closed, or text follows its closing quote. Write a quote inside a"
              + " name twice: \"Bob \"\"Ace\"\" Ray\".");
    }
    return packer.rows();
  }

  /**
   * Lays all cells into one string, so that they become objects only while they are looked at.
   * Millions of lasting strings take many times their length, and much of the collector's time.
   */
  private static final class Packer extends AbstractBaseCsvCallbackHandler<Boolean> {
    private final StringBuilder joined = new StringBuilder();
    private final IntStream.Builder cellEnds = IntStream.builder().add(0);
    private final IntStream.Builder rowEnds = IntStream.builder().add(0);
    private final IntStream.Builder lines = IntStream.builder();
    private final boolean spaced;
    private final @Nullable List<Row> comments;
    private int line;
    private int cells;
    private int width;

    /** Only with spaces: a lone # has ended the row. */
    private boolean ended;

    Packer(boolean spaced, @Nullable List<Row> comments) {
      this.spaced = spaced;
      this.comments = comments;
    }

    @Override
    protected void handleBegin(long start) {
      line = (int) start;
      width = 0;
      ended = false;
    }

    @Override
    protected void handleComment(char[] text, int start, int length) {
      String comment = new String(text, start, length);
      boolean marked = StringUtils.indexOfAny(comment.strip(), "#%`") == 0;
      Objects.requireNonNull(comments)
          .add(new Row(line, List.of((marked ? comment : "#" + comment).strip())));
    }

    @Override
    protected void handleField(int column, char[] text, int start, int length, boolean quoted) {
      String cell = new String(text, start, length);
      if (!Literals.isDigits(cell)) {
        cell = Normalizer.normalize(StringUtils.strip(cell.strip(), PADDING), Normalizer.Form.NFC);
        ended |= spaced && comments != null && cell.equals("#");
      }
      // Empty cells are added only once a full one follows.
      for (int last = spaced ? width : column;
          !ended && !cell.isEmpty() && width <= last;
          width++) {
        cellEnds.add((width == last ? joined.append(cell) : joined).length());
      }
    }

    @Override
    protected @Nullable Boolean buildRecord() {
      if (width > 0) {
        cells += width;
        rowEnds.add(cells);
        lines.add(line);
      }
      return null;
    }

    List<Row> rows() {
      String text = joined.toString();
      int[] ends = cellEnds.build().toArray();
      int[] firsts = rowEnds.build().toArray();
      int[] starts = lines.build().toArray();
      return new LazyList<>(
          starts.length,
          row -> {
            int first = firsts[row];
            IntFunction<String> cell = at -> text.substring(ends[first + at], ends[first + at + 1]);
            return new Row(starts[row], new LazyList<>(firsts[row + 1] - first, cell));
          });
    }
  }
}
