package elli.tools.reader;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Nodes and edges with ids and named attributes, as exports and markup formats hold them. */
final class Records {
  /** The attributes that may name a node, in the order that they are tried. */
  private static final List<String> CAPTIONS = List.of("name", "label", "title");

  private record Node(String labels, Map<String, String> attributes) {}

  private record Edge(
      long line, String source, String target, String type, Map<String, String> attributes) {}

  private final Map<String, Node> nodes = new LinkedHashMap<>();
  private final List<Edge> edges = new ArrayList<>();

  /** {@code labels} are written as in Cypher, ":Person:Actor". */
  void node(long line, String id, String labels, Map<String, String> attributes) {
    if (id.isEmpty()) {
      throw new Problem(line, "a node has no id.");
    }
    Node node = new Node(labels, attributes);
    Node earlier = nodes.putIfAbsent(id, node);
    if (earlier != null && !earlier.equals(node)) {
      throw new Problem(line, "two nodes have the id " + Problem.quote(id) + ".");
    }
  }

  void edge(long line, String source, String target, String type, Map<String, String> attributes) {
    if (source.isEmpty() || target.isEmpty()) {
      throw new Problem(line, "an edge lacks one of its two nodes.");
    }
    edges.add(new Edge(line, source, target, type, attributes));
  }

  /** {@code format} names the format for the user. */
  void addTo(Draft draft, String format, Separator separator) {
    draft.options.refuseBipartite(format);
    addNodes(draft);
    for (Edge edge : edges) {
      for (String end : List.of(edge.source, edge.target)) {
        if (!nodes.isEmpty() && !nodes.containsKey(end)) {
          throw new Problem(
              edge.line,
              "an edge names the node " + Problem.quote(end) + ", which the file lacks.");
        }
      }
      draft.edge(draft.node(edge.source), draft.node(edge.target), edge.type);
    }
    draft.describe(format + ": " + weigh(draft, separator) + ".");
  }

  private void addNodes(Draft draft) {
    List<String> captions = captionKeys();
    Map<String, Integer> uses = new HashMap<>();
    nodes.forEach((id, node) -> uses.merge(caption(id, node, captions), 1, Integer::sum));
    nodes.forEach(
        (id, node) -> {
          int number = draft.node(id);
          String caption = caption(id, node, captions);
          draft.rename(
              number, uses.getOrDefault(caption, 1) > 1 ? caption + " (" + id + ")" : caption);
          Stream.of(node.labels.split(":", -1))
              .filter(label -> !label.isEmpty())
              .forEach(label -> draft.label(number, label));
          node.attributes.forEach((key, text) -> draft.property(number, key, text));
        });
  }

  /** An attribute that many nodes share is a class and not a name. */
  private List<String> captionKeys() {
    Set<String> keys = new LinkedHashSet<>();
    nodes.values().forEach(node -> keys.addAll(node.attributes.keySet()));
    return CAPTIONS.stream()
        .flatMap(caption -> keys.stream().filter(caption::equalsIgnoreCase))
        .filter(
            key -> {
              List<String> values =
                  nodes.values().stream()
                      .map(node -> node.attributes.getOrDefault(key, ""))
                      .filter(value -> !value.isEmpty())
                      .toList();
              return 2 * Set.copyOf(values).size() > values.size();
            })
        .toList();
  }

  private static String caption(String id, Node node, List<String> keys) {
    return keys.stream()
        .map(key -> node.attributes.getOrDefault(key, ""))
        .filter(value -> !value.isEmpty())
        .findFirst()
        .orElse(id);
  }

  /** Returns what it did, for the user. */
  private String weigh(Draft draft, Separator separator) {
    ReadOptions options = draft.options;
    Set<String> used = new LinkedHashSet<>();
    edges.forEach(edge -> used.addAll(edge.attributes.keySet()));
    Row keys = new Row(0, List.copyOf(used));
    int column = EdgeColumns.namedWeight(keys);
    if (options.weight != null) {
      Pattern chosen = Header.exactly(options.weight);
      column = Header.indexOf(keys.cells(), chosen);
      if (column == EdgeColumns.NONE) {
        throw new Problem(
            "no edge has the attribute %s. They have %s."
                .formatted(Problem.quote(options.weight), used.isEmpty() ? "none" : keys.quoted()));
      }
    }
    if (options.unweighted || column == EdgeColumns.NONE) {
      return "no weights"
          + (used.isEmpty() ? "" : "; not used: " + keys.quoted() + " (see --weight)");
    }
    String key = keys.cell(column);
    List<Row> rows =
        edges.stream()
            .map(
                edge ->
                    new Row(
                        edge.line,
                        List.of(edge.source, edge.target, edge.attributes.getOrDefault(key, ""))))
            .toList();
    draft.weigh(WeightColumn.read(rows, 2, separator, options));
    return "weights in " + Problem.quote(key);
  }
}
