package elli.tools.reader;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;

/** A table of nodes: a header, and on each row a node's name and its properties. */
final class NodeTable {
  /** Cells that are longer than this on average are prose. */
  private static final int LONGEST_NAMES = 40;

  private NodeTable() {}

  static void read(TextTable table, Draft draft) {
    List<Row> rows = table.rows();
    boolean isAlone = draft.names().isEmpty();
    if (rows.size() < 2 || rows.get(0).width() < (isAlone ? 1 : 2)) {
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
    // Where the first column is data, the rows go by their numbers.
    int first = isAlone && !hasNames(rows, draft.options) ? 0 : 1;
    Set<String> seen = new HashSet<>();
    int matched = 0;
    for (Row row : rows.subList(1, rows.size())) {
      if (row.width() > header.width()) {
        throw row.tooWide(header.width(), "");
      }
      // The command's own CSV puts an apostrophe before what a spreadsheet would run.
      String name =
          first == 0
              ? Integer.toString(seen.size() + 1)
              : known.containsKey(row.cell(0))
                  ? row.cell(0)
                  : row.cell(0).replaceFirst("^'(?=[-=+@])", "");
      if (name.isEmpty() || !seen.add(name)) {
        throw new Problem(
            row.line(), row.quoted() + " should begin with a name that no other row has.");
      }
      Integer found = known.get(name);
      matched += found == null ? 0 : 1;
      int node = found == null ? draft.addIsolated(name) : found;
      for (int column = first; column < row.width(); column++) {
        draft.property(node, key(header, column), decimal(row.cell(column), table.separator()));
      }
    }
    if (matched == 0 && !known.isEmpty()) {
      throw new Problem(
          "its first column names none of the graph's nodes, such as "
              + Problem.quote(draft.names().get(0))
              + ".");
    }
    draft.settleTypes(header.cells());
    if (isAlone) {
      draft.describe(
          "Separated by %s; a node on each row, named by %s."
              .formatted(
                  table.separator().plural(),
                  first == 0 ? "its number" : Problem.quote(header.cell(0))));
      return;
    }
    draft.note(
        "Properties of %d nodes, %d of them without an edge: %s."
            .formatted(
                seen.size(),
                seen.size() - matched,
                new Row(0, header.cells().subList(1, header.width())).quoted()));
  }

  /** Whether the first column holds a name for each row, and no feature, measurement or prose. */
  private static boolean hasNames(List<Row> rows, ReadOptions options) {
    Row header = rows.get(0);
    List<String> cells = rows.stream().skip(1).map(row -> row.cell(0)).toList();
    if (header.width() == 1 || options.nodeColumns.contains(header.cell(0))) {
      return false;
    }
    return Header.namesANode(header.cell(0))
        || (!cells.contains("")
            && new HashSet<>(cells).size() == cells.size()
            && !cells.stream().allMatch(cell -> Literals.typed(cell) instanceof Double)
            && !isProse(cells));
  }

  static boolean isProse(Collection<String> cells) {
    return cells.stream().mapToInt(String::length).average().orElse(0) > LONGEST_NAMES
        && 2 * cells.stream().filter(cell -> cell.contains(" ")).count() > cells.size();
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
