package elli.tools.reader;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** GML: pairs of a key and a value, where a value may be a list of pairs in brackets. */
final class Gml {
  private static final Pattern TOKEN =
      Pattern.compile("#.*+|\"[^\"]*+\"?|[\\[\\]]|[^\\s\\[\\]\"]++");
  private static final Pattern ENTITY =
      Pattern.compile("&(#\\d{1,6}|#x\\p{XDigit}{1,5}|amp|quot|lt|gt);");

  /** A list that has not ended yet. */
  private record Block(String key, long line, Map<String, String> values) {}

  private final Records records = new Records();
  private final Deque<Block> open = new ArrayDeque<>();
  private final String text;
  private final Matcher tokens;
  private long line = 1;
  private int counted;
  private int graphs;

  private Gml(String text) {
    this.text = text;
    this.tokens = TOKEN.matcher(text);
  }

  static void read(String text, Draft draft) {
    Gml gml = new Gml(text);
    for (String key = gml.next(); !key.isEmpty(); key = gml.next()) {
      if (key.equals("]")) {
        gml.close();
      } else {
        gml.pair(key, gml.next());
      }
    }
    if (!gml.open.isEmpty()) {
      Block block = gml.open.element();
      throw new Problem(
          block.line, Problem.quote(block.key + " [") + " is not closed. Is the file complete?");
    }
    gml.records.addTo(draft, "GML", Separator.COMMA);
  }

  /** Empty at the end. */
  private String next() {
    while (tokens.find()) {
      for (; counted < tokens.start(); counted++) {
        line += text.charAt(counted) == '\n' ? 1 : 0;
      }
      if (text.charAt(tokens.start()) != '#') {
        return tokens.group();
      }
    }
    return "";
  }

  private void pair(String key, String value) {
    if (!Character.isLetter(key.charAt(0)) && key.charAt(0) != '_') {
      throw new Problem(line, Problem.quote(key) + " stands where GML needs a key.");
    }
    if (value.isEmpty() || value.equals("]")) {
      throw new Problem(line, Problem.quote(key) + " has no value.");
    }
    if (value.equals("[")) {
      if (open.isEmpty() && key.equalsIgnoreCase("graph") && ++graphs > 1) {
        throw new Problem(line, "a second graph begins. Save each in a file of its own.");
      }
      open.push(new Block(key, line, new LinkedHashMap<>()));
    } else if (!open.isEmpty()) {
      // A key that repeats is a list.
      open.element().values.merge(key, decoded(Row.unquoted(value)), (a, b) -> a + ";" + b);
    }
  }

  private void close() {
    if (open.isEmpty()) {
      throw new Problem(line, "this ] closes nothing.");
    }
    Block block = open.pop();
    if (open.size() == 1 && block.key.equalsIgnoreCase("node")) {
      records.node(block.line, take(block, "id"), "", block.values);
    } else if (open.size() == 1 && block.key.equalsIgnoreCase("edge")) {
      records.edge(
          block.line,
          take(block, "source"),
          take(block, "target"),
          take(block, "label"),
          block.values);
    }
  }

  private static String take(Block block, String key) {
    return Objects.toString(block.values.remove(key), "");
  }

  /** GML is ASCII, and writes other characters as HTML does. */
  private static String decoded(String value) {
    return ENTITY
        .matcher(value)
        .replaceAll(entity -> Matcher.quoteReplacement(character(entity.group(1))));
  }

  private static String character(String entity) {
    return switch (entity) {
      case "amp" -> "&";
      case "quot" -> "\"";
      case "lt" -> "<";
      case "gt" -> ">";
      default ->
          Character.toString(
              entity.startsWith("#x")
                  ? Integer.parseInt(entity.substring(2), 16)
                  : Integer.parseInt(entity.substring(1)));
    };
  }
}
