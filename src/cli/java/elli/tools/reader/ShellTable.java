package elli.tools.reader;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;

/** What cypher-shell prints: a table in a frame, or Cypher's values with commas between them. */
final class ShellTable {
  private static final Pattern RULE = Pattern.compile("\\s*+[+|][-+|: ]*--[-+|: ]*");
  private static final Pattern PLAIN_HEADER = Pattern.compile("[^,\"]++(, [^,\"]++)*+");

  /** A node outside quotes, or a quote behind a backslash, neither of which CSV has. */
  private static final Pattern NO_CSV = Pattern.compile("^\\([:{]|, \\([:{]|\\\\\"[^,]");

  private ShellTable() {}

  static boolean isShapeOf(List<String> top) {
    return top.stream().limit(Header.SEARCHED_ROWS).anyMatch(RULE.asMatchPredicate())
        || (top.size() > 1
            && PLAIN_HEADER.matcher(top.get(0)).matches()
            && (top.get(0).contains(", ") || top.get(1).startsWith("("))
            && top.stream().anyMatch(NO_CSV.asPredicate()));
  }

  static Table parse(String text, int skip) {
    List<String> lines = text.lines().map(String::strip).toList();
    boolean framed = lines.stream().anyMatch(RULE.asMatchPredicate());
    List<Row> rows = new ArrayList<>();
    for (int at = skip; at < lines.size(); at++) {
      int start = at;
      String line = lines.get(at);
      if (framed ? line.startsWith("|") && !RULE.matcher(line).matches() : !line.isEmpty()) {
        while (framed
            && at + 1 < lines.size()
            && isContinuation(lines.get(at + 1), lines.get(start))) {
          at++;
        }
        line =
            at > start
                ? unwrapped(lines.subList(start, at + 1), lines.get((int) rows.get(0).line() - 1))
                : line;
        rows.add(
            new Row(
                start + 1L,
                framed ? CypherText.split(line.substring(1), "\\|") : CypherText.split(line, ",")));
      }
    }
    return new Table(framed ? Separator.PIPE : Separator.COMMA, Row.NONE, rows, List.of(), 0);
  }

  /** The shell breaks a value that outgrows its column, and draws a backslash for the bar. */
  private static boolean isContinuation(String line, String above) {
    return line.length() == above.length()
        && IntStream.range(0, line.length())
            .anyMatch(at -> line.startsWith("\\ ", at) && above.startsWith("| ", at));
  }

  private static String unwrapped(List<String> parts, String header) {
    StringBuilder whole = new StringBuilder("|");
    for (int from = 2, to; (to = header.indexOf(" |", from)) > 0; from = to + 3) {
      for (String part : parts) {
        whole.append(StringUtils.substring(part, from, to));
      }
      whole.append('|');
    }
    return whole.toString();
  }
}
