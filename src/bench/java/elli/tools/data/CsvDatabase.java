package elli.tools.data;

import elli.tools.reader.FileGraph;
import elli.tools.reader.GraphReader;
import elli.tools.reader.ReadOptions;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Stores the files of a small {@code neo4j-admin} import through Cypher, in the reader's order. */
public final class CsvDatabase {
  /** Runs a query in a transaction of its own, embedded or over Bolt. */
  @FunctionalInterface
  public interface Cypher {
    List<Map<String, Object>> query(String cypher, Map<String, Object> parameters);
  }

  private static final int BATCH = 10_000;

  private CsvDatabase() {}

  public static void load(Path folder, Cypher database) {
    FileGraph graph = GraphReader.read(List.of(folder), new ReadOptions());
    int[] order = graph.order();
    Object[] elementIds = new Object[order.length];
    forEachRun(
        order,
        node ->
            graph.labels().entrySet().stream()
                .filter(label -> label.getValue().get(node))
                .map(label -> name(label.getKey()))
                .collect(Collectors.joining()),
        (labels, nodes) ->
            database
                .query(
                    "UNWIND $rows AS row CREATE (n%s) SET n = row[1] RETURN row[0] AS node, elementId(n) AS id"
                        .formatted(labels),
                    Map.of(
                        "rows",
                        nodes
                            .mapToObj(node -> List.of(node, values(graph.properties(), node)))
                            .toList()))
                .forEach(
                    row ->
                        elementIds[((Number) Objects.requireNonNull(row.get("node"))).intValue()] =
                            row.get("id")));
    forEachRun(
        IntStream.range(0, graph.edgeCount()).toArray(),
        edge -> name(graph.types().get(edge)),
        (type, edges) ->
            database.query(
                """
                UNWIND $rows AS row
                MATCH (a) WHERE elementId(a) = row[0] MATCH (b) WHERE elementId(b) = row[1]
                CREATE (a)-[r%s]->(b) SET r = row[2]
                """
                    .formatted(type),
                Map.of(
                    "rows",
                    edges
                        .mapToObj(
                            edge ->
                                List.of(
                                    elementIds[graph.sources()[edge]],
                                    elementIds[graph.targets()[edge]],
                                    values(graph.edgeProperties(), edge)))
                        .toList())));
  }

  /** Cuts the items into batches that have one key, and keeps their order. */
  private static void forEachRun(
      int[] items, IntFunction<String> keys, BiConsumer<String, IntStream> action) {
    for (int from = 0, to = 0; from < items.length; from = to) {
      String key = keys.apply(items[from]);
      while (to < Math.min(items.length, from + BATCH) && keys.apply(items[to]).equals(key)) {
        to++;
      }
      action.accept(key, Arrays.stream(items, from, to));
    }
  }

  private static String name(String token) {
    return ":`" + token.replace("`", "``") + "`";
  }

  private static Map<String, Object> values(
      Map<String, Map<Integer, Object>> properties, int owner) {
    Map<String, Object> values = new HashMap<>();
    properties.forEach((key, all) -> values.compute(key, (same, absent) -> all.get(owner)));
    return values;
  }
}
