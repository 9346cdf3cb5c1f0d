package elli.tools.bolt;

import java.util.List;
import java.util.stream.Collectors;

/** The one place where a user's names become part of a query. */
final class Cypher {
  /**
   * Finds the nodes of {@code $ids} as {@code n}, each with its position {@code i}. Numeric ids are
   * deprecated, but they order the nodes as the plugin does, and are far smaller than element ids.
   */
  static final String EACH_NODE =
      "UNWIND range(0, size($ids) - 1) AS i MATCH (n) WHERE id(n) = $ids[i] ";

  private Cypher() {}

  /**
   * Cypher expands Unicode escapes before it looks for backticks, so none may be left in a name.
   */
  static String name(String name) {
    return "`" + name.replace("\\u", "\\u005Cu").replace("`", "``") + "`";
  }

  /** ":`A`|`B`" for any of the labels or types, and nothing for none. */
  static String anyOf(List<String> names) {
    return names.isEmpty()
        ? ""
        : names.stream().map(Cypher::name).collect(Collectors.joining("|", ":", ""));
  }
}
