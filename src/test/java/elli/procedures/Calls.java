package elli.procedures;

import elli.testing.TestDatabase;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Calls of the procedures on the nodes of one label. */
record Calls(TestDatabase database, String label) {
  /** The parameters for {@code $config}: the label, and further keys and values in turn. */
  Map<String, Object> with(Object... entries) {
    Map<String, Object> config = new HashMap<>(Map.of("nodeLabels", label));
    for (int i = 0; i < entries.length; i += 2) {
      config.put((String) entries[i], entries[i + 1]);
    }
    return Map.of("config", config);
  }

  Map<String, Object> row(String procedure, Object... entries) {
    return database.row("CALL " + procedure + "($config)", with(entries));
  }

  String error(String procedure, Object... entries) {
    return database.error("CALL " + procedure + "($config)", with(entries));
  }

  /** Each node's streamed cluster, by index. */
  List<Object> streamed(Object... entries) {
    return column(
        "CALL elli.stream($config) YIELD node, communityId RETURN communityId AS value"
            + " ORDER BY node.index",
        with(entries));
  }

  /** Each node's value of a property, by index. */
  List<Object> stored(String property) {
    return column(
        "MATCH (n) WHERE $label IN labels(n) RETURN n[$key] AS value ORDER BY n.index",
        Map.of("label", label, "key", property));
  }

  private List<Object> column(String cypher, Map<String, Object> parameters) {
    return database.query(cypher, parameters).stream().map(row -> row.get("value")).toList();
  }

  @SuppressWarnings("unchecked")
  static <T> T get(Map<String, Object> row, String column) {
    return (T) row.get(column);
  }
}
