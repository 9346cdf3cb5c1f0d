package elli.tools.reader;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/** METIS: a line with the numbers of nodes and edges, then a line of neighbours for each node. */
record Metis(Table table, Row sizes, List<Row> lists, long nodes) {
  Metis(Table table) {
    this(table, table.first(), table.from(1).rows(), table.first().count(0));
  }

  /** Whether the file is sound METIS, or has a line for each node and cannot be an edge list. */
  boolean fits() {
    try {
      return hasSizes() && lists.size() <= nodes && !edges((load, node) -> {}).isEmpty();
    } catch (Problem unsound) {
      return lists.stream().map(Row::width).distinct().count() > 1;
    }
  }

  void read(Draft draft) {
    draft.options.refuseBipartite("METIS");
    if (!hasSizes()) {
      throw sizes.problem(
          "should give the numbers of nodes and edges, with a line for each node below it.");
    }
    LongStream.rangeClosed(1, nodes).forEach(node -> draft.node(Long.toString(node)));
    List<Row> edges =
        edges((load, node) -> draft.property(node - 1, FileGraph.LOAD, Literals.typed(load)));
    edges.forEach(edge -> draft.edge(draft.node(edge.cell(0)), draft.node(edge.cell(1)), ""));
    boolean weighted = has(0) && draft.weigh(table.with(Row.NONE, edges), 2);
    draft.describe(
        "METIS: the neighbours of nodes 1 to %d, %s weights."
            .formatted(nodes, weighted ? "with" : "no"));
    if (has(1)) {
      draft.note(
          "The first weight of each node is its `%s`, which size limits add up.", FileGraph.LOAD);
    }
  }

  private boolean hasSizes() {
    return nodes > 0
        && nodes <= table.lineCount() - sizes.line()
        && sizes.toString().matches("\\d+, \\d{1,18}(, [01]{1,3}(, \\d{1,3})?)?");
  }

  /** A digit of the format, from the right: weights of edges, weights of nodes, sizes of nodes. */
  private boolean has(int digit) {
    return sizes.cell(2).startsWith("1", sizes.cell(2).length() - 1 - digit);
  }

  /** Each edge as its lower end lists it, with its weight. {@code loads} takes those of nodes. */
  private List<Row> edges(ObjIntConsumer<String> loads) {
    int skipped = (has(2) ? 1 : 0) + (has(1) ? (int) Math.max(1, sizes.count(3)) : 0);
    Set<Long> comments = table.comments().stream().map(Row::line).collect(Collectors.toSet());
    List<Row> edges = new ArrayList<>();
    Map<List<String>, Row> unanswered = new LinkedHashMap<>();
    int node = 0;
    long line = sizes.line();
    for (Row list : lists) {
      // A blank line is a node without neighbours, unless every node has a line already.
      while (++line < list.line()) {
        node += lists.size() == nodes || comments.contains(line) ? 0 : 1;
      }
      if (++node > nodes) {
        throw list.problem("is one line too many: METIS has one for each of the %s nodes.", nodes);
      }
      if (has(1)) {
        loads.accept(list.cell(has(2) ? 1 : 0), node);
      }
      for (int column = skipped; column < list.width(); column += has(0) ? 2 : 1) {
        long other = list.count(column);
        long weight = has(0) ? list.count(column + 1) : 1;
        if (other < 1 || other > nodes || other == node || weight < 0) {
          throw list.problem(
              "should list other nodes from 1 to %s%s, as METIS does.",
              nodes, has(0) ? ", each with a whole weight" : "");
        }
        List<String> edge =
            List.of("" + Math.min(node, other), "" + Math.max(node, other), "" + weight);
        if (node < other) {
          edges.add(new Row(list.line(), edge));
          unanswered.put(edge, list);
        } else if (unanswered.remove(edge) == null) {
          throw oneSided(edge, list);
        }
      }
    }
    unanswered.forEach(
        (edge, list) -> {
          throw oneSided(edge, list);
        });
    if (edges.size() != sizes.count(1)) {
      throw sizes.problem(
          "promises %s edges in METIS's format, but %s follow.", sizes.cell(1), edges.size());
    }
    return edges;
  }

  private static Problem oneSided(List<String> edge, Row list) {
    return new Problem(
        list.line(),
        "METIS lists each edge at both ends, but the one between %s and %s stands only here.",
        edge.toArray());
  }
}
