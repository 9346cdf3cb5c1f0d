package elli.tools.reader;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Cytoscape's simple interaction format: a node, a relation, and the nodes that it leads to. */
final class Sif {
  private Sif() {}

  /** Whether a word that names no node stands between names, and no row is a header. */
  static boolean isShapeOf(TextTable table, ReadOptions options) {
    List<Row> rows = table.rows();
    if (Boolean.TRUE.equals(options.header)
        || options.weight != null
        || WeightColumn.areMostlyNumbers(rows, 1)
        || WeightColumn.areMostlyNumbers(rows, 2)
        || rows.stream().anyMatch(row -> row.width() == 2)) {
      return false;
    }
    Set<String> sources = Row.values(rows, 0);
    Set<String> relations = Row.values(rows, 1);
    relations.remove("");
    Set<String> targets =
        rows.stream().flatMap(row -> row.cells().stream().skip(2)).collect(Collectors.toSet());
    Row first = rows.get(0);
    return 2 * relations.size() <= rows.size()
        && rows.stream().skip(1).anyMatch(row -> row.cell(1).equals(first.cell(1)))
        && !Collections.disjoint(sources, targets)
        && Collections.disjoint(relations, sources)
        && Collections.disjoint(relations, targets);
  }

  static void read(TextTable table, Draft draft) {
    if (draft.options.isBipartite()) {
      draft.separateKinds("those in column 1", "those after the relation");
    }
    List<Row> rows = table.rows();
    boolean header =
        Boolean.TRUE.equals(draft.options.header)
            || (draft.options.header == null && Header.namesBothEnds(rows.get(0).cells()));
    for (Row row : rows.subList(header ? 1 : 0, rows.size())) {
      if (row.width() == 2 || row.cells().contains("")) {
        throw new Problem(
            row.line(),
            row.quoted()
                + " is not a node, a relation and further nodes, as SIF asks. For a plain edge"
                + " list, pass --format edges.");
      }
      if (row.width() > 3
          && WeightColumn.isNumber(row.cell(3))
          && !WeightColumn.isNumber(row.cell(2))) {
        throw new Problem(
            row.line(),
            row.quoted()
                + " ends in a number, but SIF has no weights. Pass --source 1 --target 3 --weight"
                + " 4.");
      }
      int source = draft.node(row.cell(0));
      for (int column = 2; column < row.width(); column++) {
        draft.edge(source, draft.secondEnd(row.cell(column)), row.cell(1));
      }
    }
    draft.describe("SIF: nodes in column 1 and from column 3 on, relations in column 2.");
  }
}
