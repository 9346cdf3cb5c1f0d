package elli.tools.reader;

import com.google.gson.GsonBuilder;
import com.google.gson.Strictness;
import com.google.gson.ToNumberStrategy;
import com.google.gson.TypeAdapter;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.io.StringReader;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** JSON: APOC's exports, Browser's rows, and the node-link form of NetworkX and D3. */
final class Json {
  private Json() {}

  /** Returns the table that rows of plain values are; null if the graph is read already. */
  static @Nullable Table read(String text, Draft draft) {
    List<Map<?, ?>> objects = objects(text);
    Map<?, ?> top = objects.get(0);
    if (objects.size() == 1
        && top.get("nodes") instanceof List<?> nodes
        && top.get(top.containsKey("links") ? "links" : "edges") instanceof List<?> links) {
      readNodeLink(nodes, links, new Records(draft));
      return null;
    }
    if (objects.stream().allMatch(QueryRows::isEntity)) {
      objects = objects.stream().<Map<?, ?>>map(entity -> Map.of("", entity)).toList();
    }
    Row names =
        new Row(
            0,
            objects.stream()
                .flatMap(row -> row.keySet().stream())
                .map(String::valueOf)
                .distinct()
                .toList());
    List<List<Object>> rows =
        objects.stream()
            .map(
                row ->
                    names.cells().stream()
                        .map(key -> Objects.<Object>requireNonNullElse(row.get(key), ""))
                        .toList())
            .toList();
    if (QueryRows.isWhole(rows)) {
      QueryRows.read(names, rows, draft);
      return null;
    }
    return Table.of(
        names,
        rows.stream().map(row -> new Row(0, row.stream().map(String::valueOf).toList())).toList());
  }

  private static List<Map<?, ?>> objects(String text) {
    // A whole number that is too long for a long stays exact, since it may be an id.
    ToNumberStrategy numbers =
        json -> {
          String digits = json.nextString();
          return Literals.isDigits(digits) && Literals.count(digits) < 0
              ? new BigDecimal(digits)
              : (Number) Literals.scalar(digits);
        };
    TypeAdapter<Object> parser =
        new GsonBuilder().setObjectToNumberStrategy(numbers).create().getAdapter(Object.class);
    List<Map<?, ?>> objects = new ArrayList<>();
    try (JsonReader json = new JsonReader(new StringReader(text))) {
      json.setStrictness(Strictness.LENIENT);
      json.setNestingLimit(Problem.MAX_DEPTH);
      do {
        Object next = parser.read(json);
        (next instanceof List<?> items ? items : Collections.singletonList(next))
            .forEach(item -> objects.add(object(item)));
      } while (json.peek() != JsonToken.END_DOCUMENT);
    } catch (IOException e) {
      String cause = String.valueOf(e.getMessage());
      Problem.checkDepth(0, cause.startsWith("Nesting limit") ? Integer.MAX_VALUE : 0);
      throw new Problem(
          "the JSON is cut short or damaged%s.",
          cause.replaceFirst("(?s).*?( at line \\d+).*|.*", "$1"));
    }
    return objects.isEmpty() ? List.of(Map.of()) : objects;
  }

  private static Map<?, ?> object(@Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      return map;
    }
    throw new Problem("this JSON holds '%s' in place of an object.", String.valueOf(value));
  }

  private static void readNodeLink(List<?> nodes, List<?> links, Records records) {
    for (int at = 0; at < nodes.size(); at++) {
      Map<?, ?> node = object(nodes.get(at));
      // D3's nodes may go by their position.
      String id = Objects.toString(node.remove("id"), Integer.toString(at));
      records.node(0, Records.id(id), Records.labels(node.remove("labels")), properties(node));
    }
    for (Object each : links) {
      Map<?, ?> link = object(each);
      Records.Id source = Records.id(Objects.toString(link.remove("source"), ""));
      Records.Id target = Records.id(Objects.toString(link.remove("target"), ""));
      records.edge(0, source, target, Objects.toString(link.remove("label"), ""), properties(link));
    }
    records.finish("Node-link JSON", Records.USUAL_CAPTION);
  }

  static Map<String, Object> properties(Map<?, ?> parsed) {
    Map<String, Object> properties = new HashMap<>();
    parsed.forEach(
        (key, value) ->
            properties.compute(
                key.toString(),
                (same, absent) ->
                    value == null || value.equals("") ? null : Literals.value(value)));
    return properties;
  }
}
