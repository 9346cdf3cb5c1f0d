package elli.examples;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a script's comments say that it prints: a table for each statement, its header first. */
record Printout(List<List<String>> tables) {
  private static final String OUTPUT = "// => ";

  /** A comma outside lists and quotes. */
  private static final Pattern SEPARATOR =
      Pattern.compile(", (?![^\\[]*])(?=([^\"]*\"[^\"]*\")*[^\"]*$)");

  /** Columns that a release may answer differently even where the partition is plain. */
  private static final Set<String> OPEN = Set.of("representative", "name", "warnings", "gap");

  /** Columns that name the cluster of a row's members. */
  private static final Set<String> IDS = Set.of("communityId", "team", "segment", "aisle");

  static Printout of(Path script) throws IOException {
    List<List<String>> tables = new ArrayList<>();
    boolean within = false;
    for (String line : Files.readAllLines(script)) {
      if (line.startsWith(OUTPUT)) {
        if (!within) {
          tables.add(new ArrayList<>());
        }
        tables.get(tables.size() - 1).add(line.substring(OUTPUT.length()));
      }
      within = line.startsWith(OUTPUT);
    }
    return new Printout(tables);
  }

  List<String> lines() {
    return tables.stream().flatMap(List::stream).toList();
  }

  /** {@code output} without what a release may change: the open columns and the clusters' order. */
  List<String> promised(List<String> output) {
    List<String> kept = new ArrayList<>();
    for (List<String> table : tables) {
      List<String> printed = output.stream().skip(kept.size()).limit(table.size()).toList();
      List<String> columns = List.of(SEPARATOR.split(table.get(0)));
      Stream<String> rows = printed.stream().skip(1).map(row -> masked(row, columns));
      printed.stream().limit(1).forEach(kept::add);
      (columns.stream().anyMatch(IDS::contains) ? rows.sorted() : rows).forEach(kept::add);
    }
    kept.addAll(output.subList(kept.size(), output.size()));
    return kept;
  }

  private static String masked(String row, List<String> columns) {
    String[] cells = SEPARATOR.split(row, columns.size());
    return IntStream.range(0, cells.length)
        .mapToObj(
            at ->
                OPEN.contains(columns.get(at))
                        || (IDS.contains(columns.get(at)) && cells[at].matches("\\d+"))
                    ? "_"
                    : cells[at])
        .collect(Collectors.joining(", "));
  }
}
