package elli.tools.reader;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * Values as Neo4j's clients print them, with or without quotes around strings. They become what
 * JSON would give: a node is a map of labels and properties, and a path is a list.
 */
final class CypherText {
  private static final String NAME = "(`[^`]*+`|\"[^\"]*+\"|[\\p{L}\\p{N}_-]++)";
  private static final Pattern QUOTED =
      Pattern.compile("(?s)\"(?:[^\"\\\\]|\\\\.)*+\"|'(?:[^'\\\\]|\\\\.)*+'");
  private static final Pattern KEY = Pattern.compile("\\s*+" + NAME + "\\s*+:");
  private static final Pattern LABEL = Pattern.compile(":" + NAME + " ?");
  private static final Pattern ARROW = Pattern.compile("<?-(?=\\[)|->?(?=\\()");
  private static final Pattern END = Pattern.compile("\\z");
  private static final Pattern END_OF_ITEM = Pattern.compile("[,\\]]");
  private static final Pattern END_OF_ENTRY = Pattern.compile("\\}|,(?=" + KEY + ")");

  private final String text;
  private int at;
  private int depth;

  private CypherText(String text) {
    this.text = text;
  }

  static Object parse(String text) {
    return new CypherText(text).value(END);
  }

  /** The values of a line as cells: strings without their quotes, and null as an empty one. */
  static List<String> split(String line, String separator) {
    CypherText parser = new CypherText(line);
    Pattern stop = Pattern.compile(separator + "|\\z");
    List<String> cells = new ArrayList<>();
    for (; parser.at < line.length(); parser.at++) {
      int start = parser.at;
      cells.add(
          parser.value(stop) instanceof String string
              ? string
              : line.substring(start, parser.at).strip());
    }
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }

  /** What does not end right before {@code stop} is a string without quotes, up to there. */
  private Object value(Pattern stop) {
    int start = at;
    skipSpaces();
    Problem.checkDepth(0, ++depth);
    Object value = structure();
    depth--;
    skipSpaces();
    Matcher end = stop.matcher(text);
    int parsed = at;
    at = end.find(at) ? end.start() : text.length();
    if (value != null && at == parsed) {
      return value;
    }
    String bare = text.substring(start, at).strip();
    return bare.equals("null") || bare.equals("NULL") ? "" : Literals.scalar(bare);
  }

  private @Nullable Object structure() {
    String quoted = take(QUOTED);
    if (quoted != null) {
      return quoted.substring(1, quoted.length() - 1).replaceAll("\\\\([\\\\\"'])", "$1");
    }
    if (take("point(")) {
      Object point = map();
      return take(")") ? point : null;
    }
    if (Stream.of("(:", "({", "()", "[:").anyMatch(start -> text.startsWith(start, at))) {
      List<@Nullable Object> path = new ArrayList<>();
      do {
        path.add(entity());
      } while (take(ARROW) != null);
      return path.contains(null) ? null : path;
    }
    if (!take("[")) {
      return map();
    }
    List<Object> items = new ArrayList<>();
    while (!text.startsWith("]", at) && (items.isEmpty() || take(","))) {
      items.add(value(END_OF_ITEM));
    }
    return take("]") ? items : null;
  }

  private @Nullable Map<String, Object> map() {
    if (!take("{")) {
      return null;
    }
    Map<String, Object> map = new LinkedHashMap<>();
    for (String key = take(KEY); key != null; key = take(",") ? take(KEY) : null) {
      map.put(StringUtils.strip(key, " \n`\":"), value(END_OF_ENTRY));
    }
    return take("}") ? map : null;
  }

  private @Nullable Object entity() {
    boolean isNode = text.charAt(at++) == '(';
    List<String> labels = new ArrayList<>();
    for (String label = take(LABEL); label != null; label = take(LABEL)) {
      labels.add(StringUtils.strip(label, " `:"));
    }
    Object properties = Objects.requireNonNullElse(map(), Map.of());
    return !take(isNode ? ")" : "]")
        ? null
        : Map.of(
            isNode ? "labels" : "type",
            isNode ? labels : String.join("", labels),
            "properties",
            properties);
  }

  private void skipSpaces() {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
  }

  private boolean take(String token) {
    boolean found = text.startsWith(token, at);
    at += found ? token.length() : 0;
    return found;
  }

  private @Nullable String take(Pattern token) {
    Matcher matcher = token.matcher(text).region(at, text.length());
    boolean found = matcher.lookingAt();
    at = found ? matcher.end() : at;
    return found ? matcher.group() : null;
  }
}
