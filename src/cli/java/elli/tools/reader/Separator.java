package elli.tools.reader;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.lang3.StringUtils;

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

  final String symbol;

  Separator(String symbol) {
    this.symbol = symbol;
  }

  String plural() {
    return name().toLowerCase(Locale.ROOT) + "s";
  }

  /**
   * The rows of {@code text} that are not blank. With {@code comments}, # begins a comment line.
   */
  List<Row> split(String text, boolean comments) {
    String spaced = this == SPACE ? text.replace('\t', ' ') : text;
    return text.indexOf('"') < 0 ? splitPlain(spaced, comments) : splitQuoted(spaced, comments);
  }

  /** Large files rarely have quotes, and the CSV parser takes three times as long over them. */
  private List<Row> splitPlain(String text, boolean comments) {
    PackedRows.Builder rows = new PackedRows.Builder();
    List<String> values = new ArrayList<>();
    long line = 0;
    int next = text.indexOf(symbol);
    for (int start = 0, end; start < text.length(); start = end + 1) {
      end = text.indexOf('\n', start);
      end = end < 0 ? text.length() : end;
      line++;
      values.clear();
      int from = start;
      for (; next >= 0 && next < end; next = text.indexOf(symbol, from)) {
        values.add(text.substring(from, next));
        from = next + symbol.length();
      }
      values.add(text.substring(from, end));
      if (!comments || text.charAt(start) != '#') {
        rows.add(line, cells(values, comments));
      }
    }
    return rows.build();
  }

  private List<Row> splitQuoted(String text, boolean comments) {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(symbol)
            .setCommentMarker(comments ? Character.valueOf('#') : null)
            .setIgnoreSurroundingSpaces(true)
            .setIgnoreEmptyLines(false)
            .get();
    PackedRows.Builder rows = new PackedRows.Builder();
    long lastLine = 0;
    try (CSVParser parser = CSVParser.parse(text, format)) {
      for (CSVRecord record : parser) {
        lastLine = parser.getCurrentLineNumber();
        int breaks = 0;
        for (String value : record.values()) {
          breaks += StringUtils.countMatches(value, '\n');
        }
        rows.add(lastLine - breaks, cells(record.toList(), comments));
      }
    } catch (IOException | UncheckedIOException e) {
      long comment =
          text.lines().skip(lastLine).takeWhile(line -> comments && line.startsWith("#")).count();
      throw new Problem(
          lastLine + comment + 1,
          "a quoted value is not closed, or text follows its closing quote. Write a quote inside a"
              + " name twice: \"Bob \"\"Ace\"\" Ray\".");
    }
    return rows.build();
  }

  /** The cells of a single line; none if its quotes do not fit this separator. */
  List<String> cellsOf(String line) {
    try {
      List<Row> rows = split(line, false);
      return rows.isEmpty() ? List.of() : rows.get(0).cells();
    } catch (Problem misquoted) {
      return List.of();
    }
  }

  private List<String> cells(List<String> values, boolean comments) {
    String[] cells = new String[values.size()];
    int count = 0;
    int width = 0;
    for (String value : values) {
      String cell = tidy(value);
      if (this == SPACE && comments && cell.equals("#")) {
        break;
      }
      if (this != SPACE || !cell.isEmpty()) {
        cells[count++] = cell;
        width = cell.isEmpty() ? width : count;
      }
    }
    return Arrays.asList(width == cells.length ? cells : Arrays.copyOf(cells, width));
  }

  private static String tidy(String value) {
    return Literals.isDigits(value)
        ? value
        : Normalizer.normalize(StringUtils.strip(value.strip(), PADDING), Normalizer.Form.NFC);
  }
}
