package elli.tools.edgelist;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;

/** A table of nodes: a header, and on each row a node's name and its properties. */
final class NodeTable {
  private NodeTable() {}

  static void read(TextTable table, Draft draft) {
    List<Row> rows = table.rows();
    if (rows.size() < 2 || rows.get(0).width() < 2) {
      throw new Problem(
          "it needs a header, and on each row a node's name and then its properties.");
    }
    Row header = rows.get(0);
    Map<String, Integer> known = new HashMap<>();
    for (int node = 0; node < draft.names().size(); node++) {
      if (draft.isOfFirstKind(node)) {
        known.put(draft.names().get(node), node);
      }
    }
    Set<String> seen = new HashSet<>();
    int matched = 0;
    for (Row row : rows.subList(1, rows.size())) {
      if (row.width() > header.width()) {
        throw row.tooWide(header.width(), "");
      }
      // The command's own CSV puts an apostrophe before what a spreadsheet would run.
      String name =
          known.containsKey(row.cell(0))
              ? row.cell(0)
              : row.cell(0).replaceFirst("^'(?=[-=+@])", "");
      if (name.isEmpty() || !seen.add(name)) {
        throw new Problem(
            row.line(), row.quoted() + " should begin with a name that no other row has.");
      }
      Integer found = known.get(name);
      matched += found == null ? 0 : 1;
      int node = found == null ? draft.addIsolated(name) : found;
      for (int column = 1; column < row.width(); column++) {
        draft.property(node, key(header, column), decimal(row.cell(column), table.separator()));
      }
    }
    if (matched == 0 && !known.isEmpty()) {
      throw new Problem(
          "its first column names none of the graph's nodes, such as "
              + Problem.quote(draft.names().get(0))
              + ".");
    }
    draft.note(
        "Properties of %d nodes, %d of them without an edge: %s."
            .formatted(
                seen.size(),
                seen.size() - matched,
                new Row(0, header.cells().subList(1, header.width())).quoted()));
  }

  /** The command's own CSV gives the properties that a write would have left. */
  private static String key(Row header, int column) {
    String name = header.cell(column);
    boolean own = header.cell(1).equals("cluster") && header.cell(2).equals("representative");
    return own && List.of("representative", "conductance", "path").contains(name)
        ? "cluster" + StringUtils.capitalize(name)
        : name;
  }

  /** Where semicolons separate the columns, a comma between digits is a decimal mark. */
  private static String decimal(String cell, Separator separator) {
    return separator == Separator.SEMICOLON && cell.matches("-?\\d+,\\d+")
        ? cell.replace(',', '.')
        : cell;
  }
}
