package elli.tools.reader;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** METIS: a line with the numbers of nodes and edges, then a line of neighbours for each node. */
final class Metis {
  /** An edge as its lower end lists it. */
  private record Edge(int source, int target, long weight) {}

  private final TextTable table;
  private final Row sizes;
  private final List<Row> lists;
  private final long nodes;

  /** The weight of each node, from 1. */
  private final Map<Integer, String> loads = new HashMap<>();

  private Metis(TextTable table) {
    this.table = table;
    this.sizes = table.rows().get(0);
    this.lists = table.rows().subList(1, table.rows().size());
    this.nodes = Literals.count(sizes.cell(0));
  }

  /** Whether the file is sound METIS, or has a line for each node and cannot be an edge list. */
  static boolean isShapeOf(TextTable table) {
    Metis metis = new Metis(table);
    if (!metis.hasSizes() || metis.lists.size() > metis.nodes || !metis.hasRoomForNodes()) {
      return false;
    }
    try {
      return !metis.edges().isEmpty();
    } catch (Problem unsound) {
      return metis.lists.stream().map(Row::width).distinct().count() > 1;
    }
  }

  static void read(TextTable table, Draft draft) {
    draft.options.refuseBipartite("METIS");
    Metis metis = new Metis(table);
    if (!metis.hasSizes() || !metis.hasRoomForNodes()) {
      throw new Problem(
          metis.sizes.line(),
          metis.sizes.quoted()
              + " should give the numbers of nodes and edges, with a line for each node below it.");
    }
    List<Edge> edges = metis.edges();
    for (int node = 1; node <= metis.nodes; node++) {
      draft.node(Integer.toString(node));
    }
    edges.forEach(edge -> draft.edge(edge.source - 1, edge.target - 1, ""));
    if (metis.has(0)) {
      draft.weigh(edges.stream().mapToDouble(Edge::weight).toArray());
    }
    draft.describe(
        "METIS: the neighbours of nodes 1 to %d, %s."
            .formatted(metis.nodes, metis.has(0) ? "with weights" : "no weights"));
    if (metis.has(1)) {
      metis.loads.forEach((node, load) -> draft.property(node - 1, EdgeList.LOAD, load));
      draft.note(
          "The first weight of each node is its `"
              + EdgeList.LOAD
              + "`, which size limits add up.");
    }
  }

  private boolean hasSizes() {
    return nodes > 0
        && Literals.count(sizes.cell(1)) >= 0
        && sizes.cell(2).matches("[01]{0,3}")
        && sizes.cell(3).matches("\\d{0,3}")
        && sizes.width() <= 4;
  }

  private boolean hasRoomForNodes() {
    return nodes <= table.lineCount() - sizes.line();
  }

  /** A digit of the format, from the right: weights of edges, weights of nodes, sizes of nodes. */
  private boolean has(int digit) {
    String format = sizes.cell(2);
    return digit < format.length() && format.charAt(format.length() - 1 - digit) == '1';
  }

  private List<Edge> edges() {
    int skipped =
        (has(2) ? 1 : 0) + (has(1) ? (int) Math.max(1, Literals.count(sizes.cell(3))) : 0);
    int step = has(0) ? 2 : 1;
    Set<Long> comments = table.comments().stream().map(Row::line).collect(Collectors.toSet());
    List<Edge> edges = new ArrayList<>();
    Map<Edge, Row> unanswered = new HashMap<>();
    int node = 0;
    long line = sizes.line();
    for (Row list : lists) {
      // A blank line is a node without neighbours, unless every node has a line already.
      while (++line < list.line()) {
        node += lists.size() == nodes || comments.contains(line) ? 0 : 1;
      }
      if (++node > nodes) {
        throw new Problem(
            list.line(), "METIS has a line for each node, and all " + nodes + " are above.");
      }
      if (has(1)) {
        loads.put(node, list.cell(has(2) ? 1 : 0));
      }
      for (int column = skipped; column < list.width(); column += step) {
        long other = Literals.count(list.cell(column));
        long weight = has(0) ? Literals.count(list.cell(column + 1)) : 1;
        if (other < 1 || other > nodes || other == node || weight < 0) {
          throw new Problem(
              list.line(),
              "%s should list other nodes from 1 to %d%s, as METIS does."
                  .formatted(list.quoted(), nodes, has(0) ? ", each with a whole weight" : ""));
        }
        Edge edge = new Edge((int) Math.min(node, other), (int) Math.max(node, other), weight);
        if (node < other) {
          edges.add(edge);
          unanswered.put(edge, list);
        } else if (unanswered.remove(edge) == null) {
          throw oneSided(edge, list);
        }
      }
    }
    for (Edge edge : edges) {
      Row list = unanswered.get(edge);
      if (list != null) {
        throw oneSided(edge, list);
      }
    }
    if (edges.size() != Literals.count(sizes.cell(1))) {
      throw new Problem(
          sizes.line(),
          "%s promises %s edges in METIS's format, but %d follow."
              .formatted(sizes.quoted(), sizes.cell(1), edges.size()));
    }
    return edges;
  }

  private static Problem oneSided(Edge edge, Row list) {
    return new Problem(
        list.line(),
        "METIS lists each edge at both ends, but the one between %d and %d stands only here."
            .formatted(edge.source, edge.target));
  }
}
