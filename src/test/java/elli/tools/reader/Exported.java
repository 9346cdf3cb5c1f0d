package elli.tools.reader;

import com.google.gson.Gson;
import elli.config.CypherValues;
import elli.config.ValueKind;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;

/** A random property graph, and its files as each program exports them. */
record Exported(List<Node> nodes, List<Edge> edges) {
  /** A program's way of writing a property graph down. */
  enum Export {
    IMPORT,
    APOC_TYPED,
    APOC_LINES,
    APOC_GROUPED,
    GRAPHML,
    GEXF,
    GML,
    NODE_LINK,
    BROWSER_JSON,
    BROWSER_PATHS,
    SHELL_PLAIN,
    SHELL_TABLE
  }

  record Node(int id, String label, Map<String, Object> properties) {
    /** Its id in an import, where each label has a space of its own. */
    int local() {
      return id / 2;
    }
  }

  record Edge(int id, Node source, Node target, String type, double weight) {}

  private static final List<String> STEMS =
      List.of("Ann", "Zoë", "Ray, Jo", "a;b", "R&D <", "x|y", "O'Neil", "Bo \"B\"", "#1");
  private static final List<String> KEYS = List.of("name", "age", "code", "born", "vector");
  private static final Gson JSON = new Gson();

  static Exported random(Random random) {
    List<Node> nodes = new ArrayList<>();
    List<Edge> edges = new ArrayList<>();
    for (int id = 0, count = 4 + random.nextInt(12); id < count; id++) {
      Map<String, Object> properties = new TreeMap<>();
      properties.put("age", (long) random.nextInt(90));
      properties.put("code", "0" + random.nextInt(99));
      properties.put("born", LocalDate.ofEpochDay(random.nextInt(20_000)).toString());
      properties.put("vector", List.of(random.nextInt(9) + 0.5, -1.25));
      properties.remove(KEYS.get(random.nextInt(KEYS.size())));
      properties.put("name", STEMS.get(random.nextInt(STEMS.size())) + " " + id);
      nodes.add(new Node(id, id % 2 == 0 ? "Person" : "Film", properties));
      for (int other = 0; other < id; other++) {
        if (other == id - 1 || random.nextInt(4) == 0) {
          edges.add(
              new Edge(
                  edges.size(),
                  nodes.get(other),
                  nodes.get(id),
                  "TYPE_" + random.nextInt(3),
                  random.nextInt(40) / 4.0));
        }
      }
    }
    return new Exported(nodes, edges);
  }

  Exported shuffled(Random random) {
    Exported copy = new Exported(new ArrayList<>(nodes), new ArrayList<>(edges));
    Collections.shuffle(copy.nodes, random);
    Collections.shuffle(copy.edges, random);
    return copy;
  }

  /** All that the graph holds, a sentence for each. A date shows as one. */
  List<String> facts(Export export) {
    List<String> facts = new ArrayList<>();
    for (Node node : nodes) {
      Object name = node.properties.get("name");
      facts.add(name + " is " + (export == Export.GML ? FileGraph.NODE : node.label));
      node.properties.forEach(
          (key, value) ->
              facts.add(
                  fact(name, key, key.equals("born") ? LocalDate.parse(value.toString()) : value)));
    }
    edges.forEach(
        e ->
            facts.add(
                List.of(
                        e.source.properties.get("name"),
                        e.type,
                        e.weight,
                        e.target.properties.get("name"))
                    .toString()));
    return facts;
  }

  static List<String> facts(FileGraph graph) {
    List<String> names = graph.names();
    List<String> facts = new ArrayList<>();
    graph
        .labels()
        .forEach(
            (label, all) ->
                all.stream().forEach(node -> facts.add(names.get(node) + " is " + label)));
    graph
        .properties()
        .forEach(
            (key, all) ->
                all.forEach((node, value) -> facts.add(fact(names.get(node), key, value))));
    for (int e = 0; e < graph.edgeCount(); e++) {
      facts.add(
          List.of(
                  names.get(graph.sources()[e]),
                  graph.types().get(e),
                  graph.weights()[e],
                  names.get(graph.targets()[e]))
              .toString());
    }
    return facts;
  }

  private static String fact(Object name, String key, Object value) {
    return name + " has " + key + " " + ValueKind.of(value) + CypherValues.asList(value);
  }

  /** Returns the file, or the folder of an import, whose headers stand apart from packed data. */
  Path save(Export export, Path folder) throws IOException {
    if (export != Export.IMPORT) {
      return Files.writeString(folder.resolve("graph"), text(export));
    }
    for (String label : List.of("Person", "Film")) {
      Files.writeString(folder.resolve(label + "_header.csv"), importHeader(label));
      try (OutputStream out =
          new GZIPOutputStream(Files.newOutputStream(folder.resolve(label + "-part1.csv.gz")))) {
        out.write(importRows(label).getBytes(StandardCharsets.UTF_8));
      }
      for (String other : List.of("Person", "Film")) {
        Files.writeString(
            folder.resolve(label + "_to_" + other + ".tsv"),
            "weight:double\t:END_ID(%s)\t:TYPE\t:START_ID(%s)\n".formatted(other, label)
                + eachEdge(
                    e ->
                        e.source.label.equals(label) && e.target.label.equals(other)
                            ? "%s\t%d\t%s\t%d\n"
                                .formatted(e.weight, e.target.local(), e.type, e.source.local())
                            : ""));
      }
    }
    return folder;
  }

  private static String importHeader(String label) {
    return ":ID(%s),:LABEL,name,age:int,code,born:date,vector:float[]\n".formatted(label);
  }

  private String importRows(String label) {
    return eachNode(
        n ->
            n.label.equals(label)
                ? n.local()
                    + ","
                    + label
                    + ","
                    + cells(n).replace("[", "").replace(".5, ", ".5;").replace("]", "")
                    + "\n"
                : "");
  }

  String text(Export export) {
    return switch (export) {
      case IMPORT -> importHeader("Person") + importRows("Person");
      case APOC_TYPED ->
          "_id:id,_labels:label,name,age:long,code,born:date,vector:list,_start:id,_end:id,_type:label,weight:double\n"
              + eachNode(n -> n.id + ",:" + n.label + "," + cells(n) + ",,,,\n")
              + eachEdge(
                  e ->
                      ",,,,,,,%d,%d,%s,%s\n".formatted(e.source.id, e.target.id, e.type, e.weight));
      case APOC_LINES, APOC_GROUPED, NODE_LINK, BROWSER_JSON -> json(export);
      case BROWSER_PATHS ->
          "p\n"
              + eachEdge(
                  e ->
                      quoted(
                              cypher(e.source, false)
                                  + "-"
                                  + cypher(e)
                                  + "->"
                                  + cypher(e.target, false))
                          + "\n");
      case SHELL_PLAIN ->
          "a, r, b\n"
              + eachEdge(
                  e ->
                      cypher(e.source, true)
                          + ", "
                          + cypher(e)
                          + ", "
                          + cypher(e.target, true)
                          + "\n");
      case SHELL_TABLE ->
          "+---+\n| a | b | r |\n+---+\n"
              + eachEdge(
                  e ->
                      "| %s | %s | %s |\n"
                          .formatted(cypher(e.source, true), cypher(e.target, true), cypher(e)))
              + "+---+\n\n9 rows\n";
      default -> markup(export);
    };
  }

  private String json(Export export) {
    return switch (export) {
      case APOC_LINES ->
          eachNode(n -> JSON.toJson(apoc(n)) + "\n") + eachEdge(e -> JSON.toJson(apoc(e)) + "\n");
      case APOC_GROUPED ->
          JSON.toJson(
              Map.of(
                  "nodes",
                  nodes.stream().map(Exported::apoc).toList(),
                  "rels",
                  edges.stream().map(Exported::apoc).toList()));
      case NODE_LINK ->
          JSON.toJson(
              Map.of(
                  "directed", true,
                  "nodes",
                      nodes.stream()
                          .map(
                              n ->
                                  with(
                                      n.properties, Map.of("id", n.id, "labels", List.of(n.label))))
                          .toList(),
                  "edges",
                      edges.stream()
                          .map(
                              e ->
                                  Map.of(
                                      "source",
                                      e.source.id,
                                      "target",
                                      e.target.id,
                                      "type",
                                      e.type,
                                      "weight",
                                      e.weight))
                          .toList()));
      default ->
          JSON.toJson(
              edges.stream()
                  .map(
                      e ->
                          Map.of(
                              "a", browser(e.source),
                              "r",
                                  Map.of(
                                      "identity",
                                      e.id,
                                      "start",
                                      e.source.id,
                                      "end",
                                      e.target.id,
                                      "type",
                                      e.type,
                                      "properties",
                                      Map.of("weight", e.weight)),
                              "b", browser(e.target)))
                  .toList());
    };
  }

  private String markup(Export export) {
    return switch (export) {
      case GRAPHML ->
          "<graphml><key id='name' for='node' attr.name='name' attr.type='string'/><key id='vector'"
              + " for='node' attr.type='double' attr.list='double'/><graph>\n"
              + eachEdge(
                  e ->
                      "<edge source='n%d' target='n%d' label='%s'><data key='weight'>%s</data></edge>\n"
                          .formatted(e.source.id, e.target.id, e.type, e.weight))
              + eachNode(
                  n ->
                      "<node id='n%d' labels=':%s'>%s</node>\n"
                          .formatted(n.id, n.label, data(n, "<data key='%s'>%s</data>")))
              + "</graph></graphml>";
      case GEXF ->
          "<gexf xmlns='http://gexf.net/1.3'><graph><attributes class='node'><attribute id='0'"
              + " title='labels'"
              + " type='string'><default>Film</default></attribute></attributes><nodes>\n"
              + eachNode(
                  n ->
                      "<node id='%d'><attvalues>%s%s</attvalues></node>\n"
                          .formatted(
                              n.id,
                              n.label.equals("Film") ? "" : "<attvalue for='0' value='Person'/>",
                              data(n, "<attvalue for='%s' value=\"%s\"/>")))
              + "</nodes><edges>\n"
              + eachEdge(
                  e ->
                      "<edge source='%d' target='%d' type='undirected' kind='%s'%s/>\n"
                          .formatted(
                              e.source.id,
                              e.target.id,
                              e.type,
                              e.weight == 1 ? "" : " weight='" + e.weight + "'"))
              + "</edges></graph></gexf>";
      default ->
          "comment \"a graph\"\ngraph [\n"
              + eachNode(
                  n ->
                      "node [ id %d %s]\n"
                          .formatted(n.id, data(n, "%s \"%s\" ").replace("ë", "&euml;")))
              + eachEdge(
                  e ->
                      "edge [ source %d target %d label \"%s\" weight %s ]\n"
                          .formatted(e.source.id, e.target.id, e.type, e.weight))
              + "]";
    };
  }

  private static String data(Node node, String form) {
    return node.properties.entrySet().stream()
        .map(
            each ->
                form.formatted(
                    each.getKey(),
                    each.getValue()
                        .toString()
                        .replace("&", "&amp;")
                        .replace("<", "&lt;")
                        .replace("\"", "&quot;")))
        .collect(Collectors.joining());
  }

  private static Map<String, Object> with(Map<String, Object> some, Map<String, Object> more) {
    Map<String, Object> all = new TreeMap<>(some);
    all.putAll(more);
    return all;
  }

  private static Map<String, Object> apoc(Node n) {
    return Map.of(
        "type", "node", "id", "" + n.id, "labels", List.of(n.label), "properties", n.properties);
  }

  private static Map<String, Object> apoc(Edge e) {
    return Map.of(
        "type",
        "relationship",
        "id",
        "" + e.id,
        "label",
        e.type,
        "properties",
        Map.of("weight", e.weight),
        "start",
        Map.of("id", "" + e.source.id, "labels", List.of(e.source.label)),
        "end",
        Map.of("id", "" + e.target.id, "labels", List.of(e.target.label)));
  }

  private static Map<String, Object> browser(Node n) {
    return Map.of("identity", n.id, "labels", List.of(n.label), "properties", n.properties);
  }

  private static String cypher(Node node, boolean quotes) {
    return node.properties.entrySet().stream()
        .map(
            each ->
                each.getKey()
                    + ": "
                    + (quotes && each.getValue() instanceof String text
                        ? '"' + text.replace("\"", "\\\"") + '"'
                        : each.getValue()))
        .collect(Collectors.joining(", ", "(:" + node.label + " {", "})"));
  }

  private static String cypher(Edge edge) {
    return "[:%s {weight: %s}]".formatted(edge.type, edge.weight);
  }

  private static String cells(Node node) {
    return KEYS.stream()
        .map(key -> quoted(node.properties.getOrDefault(key, "").toString()))
        .collect(Collectors.joining(","));
  }

  private static String quoted(String cell) {
    return '"' + cell.replace("\"", "\"\"") + '"';
  }

  private String eachNode(Function<Node, String> text) {
    return nodes.stream().map(text).collect(Collectors.joining());
  }

  private String eachEdge(Function<Edge, String> text) {
    return edges.stream().map(text).collect(Collectors.joining());
  }
}
