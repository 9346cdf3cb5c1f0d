package elli.tools.reader;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A file's text as rows, apart from its comments.
 *
 * @param comments the comment lines as they stand, one cell each
 * @param lineCount blank lines included
 */
record TextTable(Separator separator, List<Row> rows, List<Row> comments, long lineCount) {
  private static final int SAMPLED_LINES = 200;

  /** A comment, or the fence around text that was copied from Markdown. */
  private static final Pattern COMMENT = Pattern.compile(" *([#%]|```)");

  private static final Pattern EXCEL_SEPARATOR = Pattern.compile("(?i)\"?sep=(.)\"?[,;\\s]*");
  private static final Pattern OTHER_FORMAT =
      Pattern.compile(
          "(?i)\\s*(<\\?xml|<graphml|<gexf|<!doctype|<html|\\*vertices|\\*network|nodedef>|creator"
              + " \"|[\\[{]\\s*([\\[{\"]|$)|(di)?graph\\b.*[\\[{]|graph$)");

  /** What NetworkX writes after each edge: a dictionary, perhaps with the weight. */
  private static final Pattern ATTRIBUTES =
      Pattern.compile("[ \\t]\\{(?:.*?'weight': ([^,}]+).*|'.*|)\\}$");

  static TextTable parse(String text, ReadOptions options) {
    return parse(text, options, options.format == Format.NODES ? 1 : SAMPLED_LINES);
  }

  /** A table whose header alone tells the separator, since its cells may hold lists. */
  static TextTable parseWithHeader(String text) {
    return parse(text, new ReadOptions(), 1);
  }

  private static TextTable parse(String text, ReadOptions options, int sampled) {
    StringBuilder body = new StringBuilder(text.length());
    List<Row> comments = new ArrayList<>();
    List<String> sample = new ArrayList<>();
    Separator separator = options.separator;
    Matcher comment = COMMENT.matcher("");
    long number = 0;
    for (String line : (Iterable<String>) text.lines()::iterator) {
      if (++number <= options.skip) {
        body.append('\n');
      } else if (number == 1 && declaredSeparator(line).size() == 1) {
        separator = separator == null ? declaredSeparator(line).get(0) : separator;
        body.append('\n');
      } else if (!options.noComments && !beginsWithWord(line) && comment.reset(line).lookingAt()) {
        comments.add(new Row(number, List.of(line.strip())));
        // The parser knows one marker only, and only it knows whether the line is inside quotes.
        body.append(line.startsWith("#") ? "" : "#").append(line).append('\n');
      } else {
        String plain = line.endsWith("}") ? withoutAttributes(line) : line;
        if (sample.size() < sampled && !line.isBlank()) {
          sample.add(plain);
        }
        body.append(plain).append('\n');
      }
    }
    if (!sample.isEmpty() && OTHER_FORMAT.matcher(sample.get(0)).lookingAt()) {
      throw new Problem(
          "it begins with "
              + Problem.quote(sample.get(0))
              + ", so it is not an edge list, nor another format that is read. Export the edges as"
              + " CSV, one on each line, or as GraphML.");
    }
    separator = separator == null ? Sniffer.separator(sample) : separator;
    return new TextTable(
        separator, separator.split(body.toString(), !options.noComments), comments, number);
  }

  /** Spares nearly every line of a large file the pattern for comments. */
  private static boolean beginsWithWord(String line) {
    return !line.isEmpty() && Character.isLetterOrDigit(line.charAt(0));
  }

  private static List<Separator> declaredSeparator(String line) {
    Matcher declaration = EXCEL_SEPARATOR.matcher(line);
    return Arrays.stream(Separator.values())
        .filter(each -> declaration.matches() && declaration.group(1).equals(each.symbol))
        .toList();
  }

  private static String withoutAttributes(String line) {
    Matcher attributes = ATTRIBUTES.matcher(line);
    if (!attributes.find()) {
      return line;
    }
    String weight = attributes.group(1);
    return weight == null
        ? line.substring(0, attributes.start())
        : line.substring(0, attributes.start() + 1) + weight;
  }

  /** Refuses the file if {@code edges}, which are some of its rows, are none. */
  void requireEdges(List<Row> edges) {
    if (edges.isEmpty()) {
      throw new Problem(
          "it holds no edges. Each line needs two nodes, as in 'Ann,Bob'."
              + (comments.isEmpty() ? "" : " If names begin with # or %, pass --no-comments."));
    }
  }

  /** Whether a comment above the rows matches {@code regex} at its start. */
  boolean announces(String regex) {
    Pattern pattern = Pattern.compile(regex);
    return comments.stream()
        .takeWhile(comment -> rows.isEmpty() || comment.line() < rows.get(0).line())
        .anyMatch(comment -> pattern.matcher(comment.cell(0)).lookingAt());
  }
}
