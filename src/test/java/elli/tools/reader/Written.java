package elli.tools.reader;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A random connected graph, and its text in each format. {@code weights} is its matrix. */
record Written(List<String> names, int[][] weights, String separator) {
  /** A way of writing a graph down. */
  enum Style {
    HEADER,
    BARE_LIST,
    BARE_MATRIX,
    NAMED_MATRIX,
    MTX,
    SIF,
    METIS,
    APOC,
    APOC_JSON,
    BROWSER,
    BROWSER_JSON,
    GRAPHML,
    GML,
    PAJEK;

    boolean keepsNames() {
      return !List.of(BARE_LIST, BARE_MATRIX, MTX, METIS).contains(this);
    }
  }

  private record Edge(int source, int target, int weight) {}

  private static final List<String> STEMS =
      List.of("Ann", "Zoë", "Ray, Jo", "a;b", "R&D <", "x|y", "O'Neil");

  static Written random(Random random) {
    int nodes = 5 + random.nextInt(20);
    int[][] weights = new int[nodes][nodes];
    double density = random.nextDouble() * random.nextDouble();
    for (int node = 1; node < nodes; node++) {
      for (int other = 0; other < node; other++) {
        if (other == node - 1 || random.nextDouble() < density) {
          weights[node][other] = 1 + random.nextInt(9);
          weights[other][node] = weights[node][other];
        }
      }
    }
    return new Written(
        IntStream.range(0, nodes)
            .mapToObj(node -> STEMS.get(random.nextInt(STEMS.size())) + " " + node)
            .toList(),
        weights,
        List.of(",", ";", "\t", "|", " ").get(random.nextInt(5)));
  }

  /** What {@link Reading#edges} should give, in some order. */
  List<String> expected(Style style) {
    IntFunction<String> name = style.keepsNames() ? names::get : node -> Integer.toString(node + 1);
    return edges().stream()
        .map(
            e ->
                name.apply(e.source)
                    + "|"
                    + name.apply(e.target)
                    + (style == Style.SIF ? "" : "|" + (double) e.weight))
        .toList();
  }

  String text(Style style) {
    int nodes = names.size();
    int edges = edges().size();
    return switch (style) {
      case HEADER ->
          row("from", "to", "weight")
              + eachEdge(e -> row(quoted(e.source), quoted(e.target), e.weight));
      case BARE_LIST -> numberedEdges(separator);
      case BARE_MATRIX -> eachNode(node -> row(matrixRow(node)));
      case NAMED_MATRIX ->
          row(
                  "\"\"",
                  IntStream.range(0, nodes)
                      .mapToObj(this::quoted)
                      .collect(Collectors.joining(separator)))
              + eachNode(node -> row(quoted(node), matrixRow(node)));
      case MTX ->
          "%%MatrixMarket matrix coordinate real symmetric\n"
              + row(nodes, nodes, edges)
              + numberedEdges(separator);
      case SIF -> eachEdge(e -> row(quoted(e.source), "pp", quoted(e.target)));
      case METIS -> row(nodes, edges, "001") + eachNode(this::neighbours);
      default -> export(style);
    };
  }

  private String export(Style style) {
    int nodes = names.size();
    return switch (style) {
      case APOC ->
          "_id,_labels,name,_start,_end,_type,weight\n"
              + eachNode(node -> node + ",:P," + quoted(node) + ",,,,\n")
              + eachEdge(e -> ",,,%d,%d,T,%d\n".formatted(e.source, e.target, e.weight));
      case APOC_JSON ->
          eachNode(
                  node ->
                      json(
                          "{`type`:`node`,`id`:`%d`,`properties`:{`name`:%s}}\n",
                          node, quoted(node)))
              + eachEdge(
                  e ->
                      json(
                          "{`type`:`relationship`,`id`:`0`,`label`:`T`,`properties`:{`weight`:%d},`start`:{`id`:`%d`},`end`:{`id`:`%d`}}\n",
                          e.weight, e.source, e.target));
      case BROWSER ->
          row("a.name", "b.name", "r.weight")
              + eachEdge(
                  e ->
                      row(
                          "\"\"" + quoted(e.source) + "\"\"",
                          "\"\"" + quoted(e.target) + "\"\"",
                          e.weight));
      case BROWSER_JSON ->
          edges().stream()
              .map(
                  e ->
                      json(
                          "{`a.name`:%s,`b.name`:%s,`r.weight`:%d}",
                          quoted(e.source), quoted(e.target), e.weight))
              .collect(Collectors.joining(",\n", "[\n", "\n]"));
      case GRAPHML ->
          "<?xml version='1.0'?>\n"
              + "<graphml xmlns='http://graphml.graphdrawing.org/xmlns'>\n"
              + "<key id='n' for='node' attr.name='name'/><key id='w' for='edge'"
              + " attr.name='weight'/><graph>\n"
              + eachNode(
                  node ->
                      "<node id='n%d'><data key='n'>%s</data></node>\n"
                          .formatted(node, escaped(node)))
              + eachEdge(
                  e ->
                      "<edge source='n%d' target='n%d'><data key='w'>%d</data></edge>\n"
                          .formatted(e.source, e.target, e.weight))
              + "</graph></graphml>\n";
      case GML ->
          "graph [\n"
              + eachNode(node -> "node [ id %d label \"%s\" ]\n".formatted(node, escaped(node)))
              + eachEdge(
                  e ->
                      "edge [ source %d target %d weight %d ]\n"
                          .formatted(e.source, e.target, e.weight))
              + "]\n";
      case PAJEK ->
          "*Vertices "
              + nodes
              + "\n"
              + eachNode(node -> (node + 1) + " " + quoted(node) + "\n")
              + "*Edges\n"
              + numberedEdges(" ");
      default -> throw new IllegalArgumentException(style.name());
    };
  }

  private List<Edge> edges() {
    List<Edge> edges = new ArrayList<>();
    for (int node = 0; node < names.size(); node++) {
      for (int other = node + 1; other < names.size(); other++) {
        if (weights[node][other] > 0) {
          edges.add(new Edge(node, other, weights[node][other]));
        }
      }
    }
    Collections.shuffle(edges, new Random(edges.size()));
    return edges;
  }

  private String numberedEdges(String between) {
    return eachEdge(e -> (e.source + 1) + between + (e.target + 1) + between + e.weight + "\n");
  }

  private String neighbours(int node) {
    return row(
        IntStream.range(0, names.size())
            .filter(other -> weights[node][other] > 0)
            .mapToObj(other -> (other + 1) + separator + weights[node][other])
            .toArray());
  }

  private String matrixRow(int node) {
    return IntStream.of(weights[node])
        .mapToObj(Integer::toString)
        .collect(Collectors.joining(separator));
  }

  private String quoted(int node) {
    return '"' + names.get(node) + '"';
  }

  private String escaped(int node) {
    return names.get(node).replace("&", "&amp;").replace("<", "&lt;");
  }

  private static String json(String template, Object... values) {
    return template.replace('`', '"').formatted(values);
  }

  private String row(Object... cells) {
    return List.of(cells).stream()
        .map(Object::toString)
        .collect(Collectors.joining(separator, "", "\n"));
  }

  private String eachNode(IntFunction<String> line) {
    return IntStream.range(0, names.size()).mapToObj(line).collect(Collectors.joining());
  }

  private String eachEdge(Function<Edge, String> line) {
    return edges().stream().map(line).collect(Collectors.joining());
  }
}
