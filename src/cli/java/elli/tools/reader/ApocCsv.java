package elli.tools.reader;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The CSV of apoc.export: rows of nodes and rows of relationships under one header. */
final class ApocCsv {
  private static final List<String> OWN_COLUMNS =
      List.of("_id", "_labels", "_start", "_end", "_type");

  private ApocCsv() {}

  static @Nullable Row headerOf(TextTable table) {
    return table.rows().stream()
        .limit(Header.SEARCHED_ROWS)
        .filter(row -> keys(row).containsAll(List.of("_id", "_start", "_end")))
        .findFirst()
        .orElse(null);
  }

  private static List<String> keys(Row header) {
    return header.cells().stream().map(cell -> cell.toLowerCase(Locale.ROOT)).toList();
  }

  static void read(TextTable table, Draft draft) {
    Row header = headerOf(table);
    if (header == null) {
      throw new Problem("it has no header with _id, _start and _end, as APOC's exports have.");
    }
    List<String> keys = keys(header);
    Records records = new Records();
    for (Row row : table.rows()) {
      if (row.line() <= header.line() || row.cells().equals(header.cells())) {
        continue;
      }
      if (row.width() > header.width()) {
        throw row.tooWide(header.width(), "");
      }
      Map<String, String> own = new LinkedHashMap<>();
      Map<String, String> attributes = new LinkedHashMap<>();
      for (int column = 0; column < row.width(); column++) {
        if (OWN_COLUMNS.contains(keys.get(column))) {
          own.put(keys.get(column), row.cell(column));
        } else if (!row.cell(column).isEmpty()) {
          // With useTypes, a column is called weight:float.
          attributes.put(header.cell(column).replaceFirst(":\\w+$", ""), row.cell(column));
        }
      }
      String start = own.getOrDefault("_start", "");
      String end = own.getOrDefault("_end", "");
      if (start.isEmpty() && end.isEmpty()) {
        records.node(
            row.line(), own.getOrDefault("_id", ""), own.getOrDefault("_labels", ""), attributes);
      } else {
        records.edge(row.line(), start, end, own.getOrDefault("_type", ""), attributes);
      }
    }
    records.addTo(draft, "APOC's export", table.separator());
  }
}
