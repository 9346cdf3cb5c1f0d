package elli.tools.edgelist;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.ArrayList;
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
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(symbol)
            .setCommentMarker(comments ? Character.valueOf('#') : null)
            .setIgnoreSurroundingSpaces(true)
            .setIgnoreEmptyLines(false)
            .get();
    List<Row> rows = new ArrayList<>();
    long lastLine = 0;
    try (CSVParser parser =
        CSVParser.parse(this == SPACE ? text.replace('\t', ' ') : text, format)) {
      for (CSVRecord record : parser) {
        lastLine = parser.getCurrentLineNumber();
        int breaks = 0;
        for (String value : record.values()) {
          breaks += StringUtils.countMatches(value, '\n');
        }
        List<String> cells = cells(record, comments);
        if (!cells.isEmpty()) {
          rows.add(new Row(lastLine - breaks, cells));
        }
      }
    } catch (IOException | UncheckedIOException e) {
      long comment =
          text.lines().skip(lastLine).takeWhile(line -> comments && line.startsWith("#")).count();
      throw new Problem(
          lastLine + comment + 1,
          "a quoted value is not closed, or text follows its closing quote. Write a quote inside a"
              + " name twice: \"Bob \"\"Ace\"\" Ray\".");
    }
    return rows;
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

  private List<String> cells(CSVRecord record, boolean comments) {
    List<String> cells = new ArrayList<>(record.size());
    int width = 0;
    for (String value : record.values()) {
      String cell = Normalizer.normalize(StringUtils.strip(value, PADDING), Normalizer.Form.NFC);
      if (this == SPACE && comments && cell.equals("#")) {
        break;
      }
      if (this != SPACE || !cell.isEmpty()) {
        cells.add(cell);
        width = cell.isEmpty() ? width : cells.size();
      }
    }
    return List.copyOf(cells.subList(0, width));
  }
}
