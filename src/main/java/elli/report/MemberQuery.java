package elli.report;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/**
 * Writes the Cypher that fetches a cluster's nodes.
 *
 * @param labels empty for all nodes
 */
record MemberQuery(List<String> labels, String property) {
  /** The condition that a node is among the caller's {@code nodes}, however those were given. */
  static final String AMONG_GIVEN =
      "(n IN $nodes OR elementId(n) IN $nodes OR id(n) IN $nodes) // $nodes: the selected nodes";

  /**
   * The query for the nodes whose property equals {@code id}.
   *
   * @param level the id's place in the property, which is then a path; negative if it is none
   * @param selection a further condition on {@code n}, or empty
   */
  String forId(Object id, int level, String selection) {
    String pattern = labels.stream().map(MemberQuery::name).collect(Collectors.joining("|"));
    boolean hasLiteral =
        id instanceof Number || id instanceof Boolean || id instanceof String || id instanceof List;
    String value = "n." + name(property) + (level < 0 ? "" : "[" + level + "]");
    return "MATCH (n%s)\nWHERE %s = %s%s\nRETURN n"
        .formatted(
            labels.isEmpty() ? "" : ":" + pattern,
            hasLiteral ? value : "toString(" + value + ")",
            literal(id),
            selection.isEmpty() ? "" : "\n  AND " + selection);
  }

  /** The condition that a node has one of these ids. */
  static String among(LongStream ids) {
    return ids.mapToObj(Long::toString).collect(Collectors.joining(", ", "id(n) IN [", "]"));
  }

  private static String name(String name) {
    // Cypher resolves a Unicode escape before it looks for the closing backtick.
    return name.matches("[A-Za-z_]\\w*")
        ? name
        : "`" + name.replace("\\u", "\\u005Cu").replace("`", "``") + "`";
  }

  private static String literal(Object value) {
    if (value instanceof List<?> items) {
      return items.stream().map(MemberQuery::literal).collect(Collectors.joining(", ", "[", "]"));
    }
    if (value instanceof Number || value instanceof Boolean) {
      return value.toString();
    }
    return "'" + value.toString().replace("\\", "\\\\").replace("'", "\\'") + "'";
  }
}
