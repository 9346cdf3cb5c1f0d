package elli.tools.reader;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The result of a query that returns whole nodes, relationships or paths, or APOC's JSON. */
final class QueryRows {
  private static final Pattern WHOLE = Pattern.compile("(?s)\\[?(\\{.*}|\\([:{].*\\))]?|\\[:.*]");

  /** A node, or a relationship, which has no id for a node and may know its ends. */
  private record Item(@Nullable String id, Map<?, ?> parts, Map<String, Object> properties) {}

  private final Records records;
  private final Row names;

  /** Each relationship under what tells it from the others, as far as the file does. */
  private final List<Map.Entry<List<?>, Runnable>> edges = new ArrayList<>();

  /** Rows of several relationships overlap, as paths do. */
  private boolean overlapping;

  private QueryRows(Row names, Records records) {
    this.names = names;
    this.records = records;
  }

  /** Whether the rows below the first begin with a whole value. */
  static boolean isShapeOf(Table all) {
    return !Heading.namesBothEnds(all.first()) && all.below(0).mostly(0, WHOLE.asMatchPredicate());
  }

  static void read(Table all, Draft draft) {
    List<Row> rows = all.below(0).withoutRepeats(draft).rows();
    read(
        all.first(),
        new LazyList<>(
            rows.size(), at -> rows.get(at).cells().stream().map(CypherText::parse).toList()),
        draft);
  }

  static void read(Row names, List<List<Object>> rows, Draft draft) {
    QueryRows result = new QueryRows(names, new Records(draft));
    List<Integer> ends =
        Stream.of(draft.options.source, draft.options.target)
            .filter(Objects::nonNull)
            .map(choice -> EdgeColumns.chosen(choice, names, names.width()))
            .toList();
    rows.forEach(row -> result.add(row, ends));
    Set<List<?>> seen = new HashSet<>();
    for (Map.Entry<List<?>, Runnable> edge : result.edges) {
      if (seen.add(edge.getKey()) || (edge.getKey().size() > 1 && !result.overlapping)) {
        edge.getValue().run();
      }
    }
    result.records.finish("Whole nodes and relationships", Records.ANY_CAPTION);
  }

  private void add(List<Object> row, List<Integer> ends) {
    List<Item> items = new ArrayList<>();
    Map<String, Object> plain = new HashMap<>();
    for (int at = 0; at < row.size(); at++) {
      Object value = row.get(at);
      boolean between =
          (at % 2 == 1 && at + 1 < row.size()) || Heading.RELATIONSHIP.fits(names.cell(at));
      if (ends.contains(at) || (ends.isEmpty() && isWhole(value))) {
        collect(isWhole(value) ? value : Map.of("name", value), between && ends.isEmpty(), items);
      } else {
        plain.put(Heading.property(names.cell(at)), Literals.value(value));
      }
    }
    List<String> nodes = items.stream().map(Item::id).filter(Objects::nonNull).toList();
    if (items.size() == nodes.size() && nodes.size() == 2) {
      items.add(1, new Item(null, Map.of(), Map.of()));
    } else if (items.size() == nodes.size()
        && nodes.size() + plain.size() > 1
        && !row.contains("")) {
      throw new Problem(
          "a row of '%s' does not show which two nodes are linked. Name their columns with --source"
              + " and --target.",
          names);
    }
    overlapping |= items.size() - nodes.size() > 1;
    int before = 0;
    for (Item item : items) {
      if (item.id == null) {
        int next = nodes.size() == 2 ? 1 : before;
        String source = end(item, nodes, next - 1, "start", "startNodeElementId");
        String target = end(item, nodes, next, "end", "endNodeElementId");
        String type = text(item.parts, "label", "type");
        Map<String, Object> properties = new TreeMap<>(plain);
        properties.putAll(item.properties);
        String id = text(item.parts, "identity", "id", "elementId");
        Set<String> pair = new HashSet<>(List.of(source, target));
        edges.add(
            Map.entry(
                id.isEmpty()
                    ? List.of(pair, type, text(item.parts, "properties"))
                    : List.of(List.of(id, pair, type)),
                () -> records.edge(0, Records.id(source), Records.id(target), type, properties)));
      }
      before += item.id == null ? 0 : 1;
    }
  }

  /** An end of a relationship: the one that it names, or else the node beside it. */
  private String end(Item relationship, List<String> nodes, int beside, String... keys) {
    String id = text(relationship.parts, keys);
    if (relationship.parts.get(keys[0]) instanceof Map<?, ?> node) {
      return node(node);
    }
    if (id.isEmpty() && (beside < 0 || beside >= nodes.size())) {
      throw new Problem(
          "a relationship in '%s' lacks its nodes. Return them too, as in RETURN a, r, b.", names);
    }
    return id.isEmpty() ? nodes.get(beside) : node(Map.of("id", id));
  }

  static boolean isWhole(@Nullable Object value) {
    return value instanceof List<?> list
        ? list.stream().anyMatch(QueryRows::isWhole)
        : value instanceof Map<?, ?> map && !map.containsKey("crs") && !map.containsKey("srid");
  }

  /**
   * Browser writes only the properties. Those without a name, between nodes, are a relationship.
   */
  private void collect(@Nullable Object value, boolean between, List<Item> items) {
    if (value instanceof List<?> list) {
      // It repeats the inner nodes of a path.
      int step = list.size() > 3 && list.get(2).equals(list.get(3)) ? 3 : 2;
      IntStream.range(0, list.size()).forEach(at -> collect(list.get(at), at % step == 1, items));
    } else if (value instanceof Map<?, ?> map && isWhole(map)) {
      if (isEntity(map)) {
        boolean isNode = !map.containsKey("type") || "node".equals(map.get("type"));
        items.add(new Item(isNode ? node(map) : null, map, properties(map)));
      } else if (map.values().stream().anyMatch(QueryRows::isWhole)) {
        (map.get("segments") instanceof List<?> segments ? segments : map.values())
            .forEach(part -> collect(part, false, items));
      } else {
        boolean isNode =
            !between || map.keySet().stream().anyMatch(key -> Heading.CAPTION.fits(key.toString()));
        collect(
            Map.of(isNode ? "labels" : "type", isNode ? List.of() : "", "properties", map),
            false,
            items);
      }
    }
  }

  static boolean isEntity(Map<?, ?> map) {
    return map.get("properties") instanceof Map
        || (map.containsKey("id")
            && (map.get("labels") instanceof List
                || text(map, "type").matches("node|relationship")));
  }

  /** Adds the node. Without an id, its labels and properties stand for it. */
  private String node(Map<?, ?> parts) {
    List<String> labels =
        parts.get("labels") instanceof List<?> list
            ? list.stream().map(String::valueOf).sorted().toList()
            : List.of();
    String id = text(parts, "identity", "id", "elementId");
    if (id.isEmpty() && parts.get("properties") instanceof Map<?, ?> properties) {
      id = String.join(":", labels) + new TreeMap<>(properties);
    }
    records.mention(Records.id(id), labels, properties(parts));
    return id;
  }

  private static Map<String, Object> properties(Map<?, ?> parts) {
    return parts.get("properties") instanceof Map<?, ?> map ? Json.properties(map) : Map.of();
  }

  /** The first of these entries that the map has, or an empty text. */
  static String text(Map<?, ?> map, String... keys) {
    return Stream.of(keys)
        .map(map::get)
        .filter(Objects::nonNull)
        .findFirst()
        .map(Object::toString)
        .orElse("");
  }
}
