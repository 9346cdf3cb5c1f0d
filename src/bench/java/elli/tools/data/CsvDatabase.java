package elli.tools.data;

import elli.runtime.ElliException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;

/**
 * Stores a small database through Cypher. It is a folder of {@code nodes.*.csv.gz} and {@code
 * rels.*.csv.gz}, with the headers of {@code neo4j-admin database import}: strings and numbers, and
 * one label for each node.
 */
public final class CsvDatabase {
  /** Runs a query in a transaction of its own, embedded or over Bolt. */
  @FunctionalInterface
  public interface Cypher {
    List<Map<String, Object>> query(String cypher, Map<String, Object> parameters);
  }

  private static final int BATCH = 10_000;

  private final Cypher database;
  private final Map<String, Object> elementIds = new HashMap<>();
  private int skipped;

  private CsvDatabase(Cypher database) {
    this.database = database;
  }

  /**
   * Returns how many relationships were left out because an end is no node, as the importer does
   * under {@code --skip-bad-relationships}.
   */
  public static int load(Path folder, Cypher database) {
    CsvDatabase loader = new CsvDatabase(database);
    forEachBatch(folder, "nodes.", ":LABEL", loader::createNodes);
    forEachBatch(folder, "rels.", ":TYPE", loader::createRelationships);
    return loader.skipped;
  }

  private static void forEachBatch(
      Path folder, String prefix, String column, BiConsumer<String, List<CSVRecord>> action) {
    Map<String, List<CSVRecord>> byName = new LinkedHashMap<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.sorted().toList()) {
        if (file.getFileName().toString().startsWith(prefix)) {
          PublishedGraph.forEachRow(
              file,
              row -> byName.computeIfAbsent(row.get(column), name -> new ArrayList<>()).add(row));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read " + folder, e);
    }
    byName.forEach(
        (name, rows) -> {
          for (int from = 0; from < rows.size(); from += BATCH) {
            action.accept(
                "`" + name.replace("`", "``") + "`",
                rows.subList(from, Math.min(rows.size(), from + BATCH)));
          }
        });
  }

  private void createNodes(String label, List<CSVRecord> rows) {
    List<?> nodes = rows.stream().map(row -> List.of(row.get(":ID"), properties(row))).toList();
    database
        .query(
            "UNWIND $rows AS row CREATE (n:%s) SET n = row[1] RETURN row[0] AS key, elementId(n) AS id"
                .formatted(label),
            Map.of("rows", nodes))
        .forEach(created -> elementIds.put((String) created.get("key"), created.get("id")));
  }

  private void createRelationships(String type, List<CSVRecord> rows) {
    List<List<?>> relationships = new ArrayList<>();
    for (CSVRecord row : rows) {
      Object start = elementIds.get(row.get(":START_ID"));
      Object end = elementIds.get(row.get(":END_ID"));
      if (start == null || end == null) {
        skipped++;
      } else {
        relationships.add(List.of(start, end, properties(row)));
      }
    }
    database.query(
        """
        UNWIND $rows AS row
        MATCH (a) WHERE elementId(a) = row[0] MATCH (b) WHERE elementId(b) = row[1]
        CREATE (a)-[r:%s]->(b) SET r = row[2]
        """
            .formatted(type),
        Map.of("rows", relationships));
  }

  /** An empty cell is no property. */
  private static Map<String, Object> properties(CSVRecord row) {
    Map<String, Object> properties = new HashMap<>();
    row.toMap()
        .forEach(
            (column, cell) -> {
              String[] parts = (column + ":string").split(":", -1);
              if (!parts[0].isEmpty() && !cell.isEmpty()) {
                properties.put(parts[0], parse(cell, parts[1]));
              }
            });
    return properties;
  }

  private static Object parse(String cell, String type) {
    return switch (type) {
      case "string" -> cell;
      case "int", "long" -> Long.valueOf(cell);
      case "float", "double" -> Double.valueOf(cell);
      default -> throw new ElliException("Columns of the type `" + type + "` are not read.");
    };
  }
}
