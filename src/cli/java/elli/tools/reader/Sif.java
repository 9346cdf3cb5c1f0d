package elli.tools.reader;

import java.util.Collections;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** Cytoscape's simple interaction format: a node, a relation, and the nodes that it leads to. */
final class Sif {
  private Sif() {}

  /** Whether a word that names no node stands between names, and no row is a header. */
  static boolean isShapeOf(Table table, ReadOptions options) {
    if (Boolean.TRUE.equals(options.header)
        || options.weight != null
        || table.hasNumbers(1)
        || table.hasNumbers(2)
        || table.rows().stream().anyMatch(row -> row.width() == 2)
        || !table.from(1).column(1).contains(table.first().cell(1))) {
      return false;
    }
    Set<String> sources = table.values(0);
    Set<String> relations = table.values(1);
    relations.remove("");
    Set<String> targets =
        table.rows().stream()
            .flatMap(row -> row.cells().stream().skip(2))
            .collect(Collectors.toSet());
    // Between two kinds of node, only its spelling shows a relation, as in ACTED_IN.
    return 2 * relations.size() <= table.rows().size()
        && (!Collections.disjoint(sources, targets)
            || table.mostly(1, cell -> cell.matches("[A-Z]+_[A-Z_]+")))
        && Collections.disjoint(relations, sources)
        && Collections.disjoint(relations, targets);
  }

  static void read(Table table, Draft draft) {
    if (draft.options.isBipartite()) {
      draft.separateKinds("those in column 1", "those after the relation");
    }
    boolean header =
        Objects.requireNonNullElse(draft.options.header, Heading.namesBothEnds(table.first()));
    for (Row row : table.from(header ? 1 : 0).rows()) {
      if (row.width() == 2 || row.cells().contains("")) {
        throw row.problem(
            "is not a node, a relation and further nodes, as SIF asks. For a plain edge list, pass"
                + " --format edges.");
      }
      if (row.isNumber(3) && !row.isNumber(2)) {
        throw row.problem(
            "ends in a number, but SIF has no weights. Pass --source 1 --target 3 --weight 4.");
      }
      int source = draft.node(row.cell(0));
      row.cells().stream()
          .skip(2)
          .forEach(end -> draft.edge(source, draft.secondEnd(end), row.cell(1)));
    }
    draft.describe("SIF: nodes in column 1 and from column 3 on, relations in column 2.");
  }
}
