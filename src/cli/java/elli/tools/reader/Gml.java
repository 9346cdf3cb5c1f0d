package elli.tools.reader;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.StringEscapeUtils;

/** GML: pairs of a key and a value, where a value may be a list of pairs in brackets. */
final class Gml {
  private static final Pattern TOKEN =
      Pattern.compile("\n|#.*+|\"[^\"]*+\"?|[\\[\\]]|[^\\s\\[\\]\"]++");

  private final Matcher tokens;
  private final Records records;
  private long line = 1;
  private int graphs;

  private Gml(String text, Draft draft) {
    tokens = TOKEN.matcher(text);
    records = new Records(draft);
  }

  static void read(String text, Draft draft) {
    Gml gml = new Gml(text, draft);
    gml.list("", 0);
    gml.records.finish("GML", Records.USUAL_CAPTION);
  }

  /** Empty at the end. */
  private String next() {
    while (tokens.find()) {
      String token = tokens.group();
      line += StringUtils.countMatches(token, '\n');
      if (token.charAt(0) != '#' && token.charAt(0) != '\n') {
        return token;
      }
    }
    return "";
  }

  private void list(String name, int depth) {
    long start = line;
    Problem.checkDepth(line, depth);
    if (depth == 1 && name.equals("graph") && ++graphs > 1) {
      throw new Problem(line, "a second graph begins. Save each in a file of its own.");
    }
    Map<String, StringJoiner> texts = new HashMap<>();
    for (String key = next(); !key.equals(depth == 0 ? "" : "]"); key = next()) {
      String value = next();
      if (key.isEmpty()) {
        throw new Problem(start, "'%s [' is not closed. Is the file complete?", name);
      } else if (!key.matches("[\\p{L}_].*") || value.isEmpty() || value.equals("]")) {
        throw new Problem(line, "'%s %s' stands where GML needs a key and its value.", key, value);
      } else if (value.equals("[")) {
        list(key.toLowerCase(Locale.ROOT), depth + 1);
      } else {
        // GML is ASCII, and writes other characters as HTML does. A key that repeats is a list.
        texts.computeIfAbsent(key, unused -> new StringJoiner(";")).add(unescaped(value));
      }
    }
    UnaryOperator<String> take = key -> Objects.toString(texts.remove(key), "");
    Map<String, Object> values = new HashMap<>();
    if (depth == 2 && name.equals("node")) {
      Records.Id id = Records.id(take.apply("id"));
      texts.forEach((key, text) -> values.put(key, Records.guess(key, text.toString())));
      records.node(start, id, List.of(), values);
    } else if (depth == 2 && name.equals("edge")) {
      records.edge(
          start,
          Records.id(take.apply("source")),
          Records.id(take.apply("target")),
          take.apply("label"),
          values);
      texts.forEach((key, text) -> values.put(key, Records.guess(key, text.toString())));
    }
  }

  private String unescaped(String value) {
    try {
      return StringEscapeUtils.unescapeHtml4(Row.unquoted(value));
    } catch (IllegalArgumentException e) {
      throw new Problem(line, "'%s' has the number of no character.", value);
    }
  }
}
