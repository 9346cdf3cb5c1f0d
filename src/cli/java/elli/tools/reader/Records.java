package elli.tools.reader;

import elli.traits.CaptionKeys;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Nodes and edges with ids and named attributes, as exports and markup formats hold them. */
final class Records {
  /** The attributes that may name a node, in the order that they are tried. */
  static final List<String> USUAL_CAPTION = List.of("name", "label", "title");

  /** As on a server, where productName serves too. */
  static final List<String> ANY_CAPTION = List.of("name", "label", "title", ".*(name|title|label)");

  /** An id, which is unique within its space. */
  record Id(String space, String text) {}

  private record Node(List<String> labels, Map<String, Object> attributes) {}

  private record Edge(
      long line, Id source, Id target, String type, Map<String, Object> attributes) {}

  final Draft draft;
  private final Map<Id, Node> nodes = new LinkedHashMap<>();
  private final List<Edge> edges = new ArrayList<>();

  Records(Draft draft) {
    this.draft = draft;
  }

  static Id id(String text) {
    return new Id("", text);
  }

  /** From a list, or from a text such as ":Person:Actor" or "Person;Actor". */
  static List<String> labels(@Nullable Object given) {
    return given instanceof List<?> list
        ? list.stream().map(String::valueOf).toList()
        : List.of(StringUtils.split(Objects.toString(given, ""), ":;"));
  }

  /** The value of an attribute whose type is not declared. The name 1.50 stays as it is. */
  static Object guess(String key, String text) {
    return CaptionKeys.namesAName(key) ? text : Literals.typed(text);
  }

  void node(long line, Id id, List<String> labels, Map<String, Object> attributes) {
    Node earlier = nodes.putIfAbsent(id, new Node(labels, attributes));
    if (id.text.isEmpty() || (earlier != null && !earlier.equals(new Node(labels, attributes)))) {
      throw new Problem(
          line, id.text.isEmpty() ? "a node has no id." : "two nodes have the id '%s'.", id.text);
    }
  }

  /** For a node that the file may give several times, and with less than all it has. */
  void mention(Id id, List<String> labels, Map<String, Object> attributes) {
    ToIntFunction<Node> size = node -> node.labels.size() + node.attributes.size();
    nodes.merge(
        id, new Node(labels, attributes), BinaryOperator.maxBy(Comparator.comparingInt(size)));
  }

  boolean has(Id id) {
    return nodes.containsKey(id);
  }

  void edge(long line, Id source, Id target, String type, Map<String, Object> attributes) {
    if (source.text.isEmpty() || target.text.isEmpty()) {
      throw new Problem(line, "an edge lacks one of its two nodes.");
    }
    edges.add(new Edge(line, source, target, type, attributes));
  }

  /** {@code format} names the format for the user. */
  void finish(String format, List<String> captions) {
    draft.options.refuseBipartite(format);
    addNodes(captions);
    UnaryOperator<Id> sources = lookUp(Edge::source);
    UnaryOperator<Id> targets = lookUp(Edge::target);
    Row keys = new Row(0, keys(edges.stream().map(Edge::attributes)));
    String typeKey = keys.cell(Heading.TYPE.in(keys));
    Function<Edge, String> type =
        edge -> edge.type.isEmpty() ? QueryRows.text(edge.attributes, typeKey) : edge.type;
    // A drawing may give each edge a label of its own, which is no type.
    boolean typed = edges.stream().map(type).distinct().count() <= Math.max(20, edges.size() / 2);
    for (int at = 0; at < edges.size(); at++) {
      Edge edge = edges.get(at);
      draft.edge(
          number(sources.apply(edge.source)),
          number(targets.apply(edge.target)),
          typed ? type.apply(edge) : "");
      for (Map.Entry<String, Object> attribute : edge.attributes.entrySet()) {
        draft.edgeProperty(at, attribute.getKey(), attribute.getValue());
      }
    }
    draft.describe(format + ": " + weigh(keys) + ".");
  }

  private int number(Id id) {
    return draft.node(id.space, id.text);
  }

  private static List<String> keys(Stream<Map<String, Object>> attributes) {
    return attributes.flatMap(map -> map.keySet().stream()).distinct().sorted().toList();
  }

  /** An end names its node by id, or else by an attribute, as with APOC's {@code source.id}. */
  private UnaryOperator<Id> lookUp(Function<Edge, Id> end) {
    Edge stray = edges.stream().filter(edge -> !has(end.apply(edge))).findFirst().orElse(null);
    if (stray == null || nodes.isEmpty()) {
      return id -> id;
    }
    String missing = end.apply(stray).text;
    for (String key :
        keys(
            nodes.values().stream()
                .map(Node::attributes)
                .filter(
                    map -> map.values().stream().map(String::valueOf).anyMatch(missing::equals)))) {
      Map<String, List<Id>> holders =
          nodes.keySet().stream().collect(Collectors.groupingBy(id -> attribute(id, key)));
      Function<Id, List<Id>> meant =
          id -> holders.getOrDefault(id.text, has(id) ? List.of(id) : List.of());
      if (edges.stream().map(end).map(meant).allMatch(ids -> ids.size() == 1)) {
        return id -> meant.apply(id).get(0);
      }
    }
    throw new Problem(
        stray.line, "an edge names the node '%s', which the file lacks or has twice.", missing);
  }

  private String attribute(Id id, String key) {
    return QueryRows.text(Objects.requireNonNull(nodes.get(id)).attributes, key);
  }

  private void addNodes(List<String> captions) {
    List<String> all = keys(nodes.values().stream().map(Node::attributes));
    List<String> keys =
        captions.stream()
            .flatMap(caption -> all.stream().filter(key -> key.matches("(?i)" + caption)))
            .filter(key -> CaptionKeys.namesAName(key) && namesNodes(key))
            .toList();
    Function<Id, String> caption =
        id ->
            keys.stream()
                .map(key -> attribute(id, key))
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse(id.text);
    Map<String, Long> uses =
        nodes.keySet().stream().collect(Collectors.groupingBy(caption, Collectors.counting()));
    nodes.forEach(
        (id, node) -> {
          int number = number(id);
          String name = caption.apply(id);
          String mark =
              (id.space + " " + (name.equals(id.text) && !id.space.isEmpty() ? "" : id.text))
                  .strip();
          draft.rename(number, uses.getOrDefault(name, 1L) > 1 ? name + " (" + mark + ")" : name);
          node.labels.forEach(label -> draft.label(number, label));
          node.attributes.forEach((key, value) -> draft.property(number, key, value));
        });
  }

  /** An attribute that many nodes share is a class and not a name. */
  private boolean namesNodes(String key) {
    List<String> values =
        nodes.keySet().stream()
            .map(id -> attribute(id, key))
            .filter(text -> !text.isEmpty())
            .toList();
    return 2 * Set.copyOf(values).size() > values.size();
  }

  /** Returns what it did, for the user. */
  private String weigh(Row keys) {
    ReadOptions options = draft.options;
    int column = options.weight == null ? Heading.weight(keys) : Heading.find(keys, options.weight);
    if (options.weight != null && column == Heading.NONE) {
      throw new Problem(
          "no edge has the attribute '%s'. They have %s.",
          options.weight, keys.width() == 0 ? "none" : keys);
    }
    String key = keys.cell(column);
    List<Row> rows =
        new LazyList<>(
            edges.size(),
            at -> {
              Edge edge = edges.get(at);
              return new Row(
                  edge.line,
                  List.of(
                      edge.source.text, edge.target.text, QueryRows.text(edge.attributes, key)));
            });
    if (column != Heading.NONE
        && draft.weigh(Table.of(new Row(0, List.of("", "", key)), rows), 2)) {
      return Problem.fill("weights in '%s'", key);
    }
    return Problem.fill(
        keys.width() == 0 ? "no weights" : "no weights; not used: '%s' (see --weight)", keys);
  }
}
