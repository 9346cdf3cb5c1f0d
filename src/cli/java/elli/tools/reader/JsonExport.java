package elli.tools.reader;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonStreamParser;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The JSON of apoc.export, with an object for each node and relationship, and that of Neo4j
 * Browser, with an object for each row. Messages count objects in place of lines.
 */
final class JsonExport {
  private JsonExport() {}

  static void read(String text, Draft draft) {
    List<JsonObject> objects = objects(text);
    if (objects.stream().allMatch(JsonExport::isEntity)) {
      readEntities(objects, draft);
      return;
    }
    List<String> keys = List.copyOf(objects.get(0).keySet());
    List<Row> rows = new ArrayList<>();
    for (JsonObject object : objects) {
      if (object.asMap().values().stream()
          .anyMatch(value -> value.isJsonObject() || value.isJsonArray())) {
        throw new Problem(
            "this JSON is neither APOC's export nor a list of rows with plain values. Export the"
                + " edges as CSV, or return names as in RETURN a.name, b.name.");
      }
      rows.add(new Row(rows.size() + 1, keys.stream().map(key -> text(object.get(key))).toList()));
    }
    TextTable table = new TextTable(Separator.COMMA, rows, List.of(), rows.size());
    EdgeTable.read(table, new Header(new Row(0, keys), List.of(), rows, false), false, draft);
  }

  private static List<JsonObject> objects(String text) {
    List<JsonObject> objects = new ArrayList<>();
    try {
      JsonStreamParser parser = new JsonStreamParser(text);
      while (parser.hasNext()) {
        JsonElement next = parser.next();
        for (JsonElement item : next instanceof JsonArray array ? array.asList() : List.of(next)) {
          if (!(item instanceof JsonObject object)) {
            throw new Problem(
                "this JSON holds " + Problem.quote(item.toString()) + " in place of an object.");
          }
          objects.add(object);
        }
      }
    } catch (JsonParseException e) {
      String place =
          String.valueOf(e.getMessage()).replaceFirst("(?s).*?( at line \\d+).*|.*", "$1");
      throw new Problem("the JSON is cut short or damaged" + place + ".");
    }
    return objects;
  }

  private static boolean isEntity(JsonObject object) {
    return object.has("id") && List.of("node", "relationship").contains(text(object.get("type")));
  }

  private static void readEntities(List<JsonObject> objects, Draft draft) {
    Records records = new Records();
    long number = 0;
    for (JsonObject object : objects) {
      number++;
      Map<String, String> attributes = new LinkedHashMap<>();
      if (object.get("properties") instanceof JsonObject properties) {
        properties.asMap().forEach((key, value) -> attributes.put(key, text(value)));
      }
      if (text(object.get("type")).equals("node")) {
        String labels =
            object.get("labels") instanceof JsonArray array
                ? array.asList().stream().map(JsonExport::text).collect(Collectors.joining(":"))
                : "";
        records.node(number, id(object), labels, attributes);
      } else {
        String type = text(object.get("label"));
        records.edge(number, id(object.get("start")), id(object.get("end")), type, attributes);
      }
    }
    records.addTo(draft, "APOC's export", Separator.COMMA);
  }

  private static String id(@Nullable JsonElement entity) {
    return entity instanceof JsonObject object ? text(object.get("id")) : "";
  }

  private static String text(@Nullable JsonElement value) {
    if (value == null || value.isJsonNull()) {
      return "";
    }
    return value.isJsonPrimitive() ? value.getAsString() : value.toString();
  }
}
