package elli.tools.cli;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;

import elli.testing.Shared;
import elli.testing.TestDatabase;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Clusters a database from Cypher and from the command line, which must agree. */
record BothWays(TestDatabase database) {
  /**
   * What both found.
   *
   * @param ids the cluster of each node that has one, by its {@code name}
   */
  record Found(Map<String, Long> ids, String structure, String warnings, Object moved) {
    /** For each cluster, its members' true groups: their names up to the last hyphen. */
    Collection<List<String>> groups() {
      return ids.keySet().stream()
          .collect(groupingBy(ids::get, mapping(n -> n.replaceFirst("-[^-]*$", ""), toList())))
          .values();
    }

    /** The distinct groups of each cluster, as "a+b". */
    List<String> mixes() {
      return groups().stream()
          .map(group -> String.join("+", group.stream().distinct().sorted().toList()))
          .toList();
    }
  }

  /** Runs the first statements of a script among the shared cases. */
  void script(String name, int statements) throws IOException {
    String text = Files.readString(Shared.path("cases/" + name)).replaceAll("(?m)^//.*\n", "");
    Stream.of(text.split(";\n")).limit(statements).forEach(database::query);
  }

  /** Runs a query for each {@code row} of a table among the shared cases. */
  void table(String name, String query) throws IOException {
    List<List<String>> rows =
        Files.readAllLines(Shared.path("cases/" + name)).stream()
            .skip(1)
            .map(line -> List.of(line.split(",", -1)))
            .toList();
    database.query("UNWIND $rows AS row " + query, Map.of("rows", rows));
  }

  /** Takes keys and values in turn. */
  Found cluster(Object... entries) {
    Map<String, Object> config = new HashMap<>();
    List<String> options = new ArrayList<>();
    for (int i = 0; i < entries.length; i += 2) {
      config.put((String) entries[i], entries[i + 1]);
      options.addAll(List.of("--set", entries[i] + "=" + entries[i + 1]));
    }
    Map<String, Object> stats = database.row("CALL elli.stats($c)", Map.of("c", config));
    Map<String, Long> ids = new TreeMap<>();
    // The configuration that came back stands for the one that was given.
    database
        .query(
            "CALL elli.stream($c) YIELD node, communityId AS id WHERE id IS NOT NULL"
                + " RETURN node.name AS name, id",
            Map.of("c", stats.get("configuration")))
        .forEach(row -> ids.put((String) row.get("name"), (Long) row.get("id")));
    options.addAll(List.of("--caption-property", "name"));
    Found command = command(database.boltUri(), options);
    assertThat(command.ids).isEqualTo(ids);
    String warnings = stats.get("warnings").toString();
    return new Found(ids, (String) stats.get("structure"), warnings, stats.get("movedCount"));
  }

  /** From the command line alone, on a file among the shared cases. */
  static Found file(String name, String... options) {
    return command(Shared.path("cases/" + name).toString(), List.of(options));
  }

  private static Found command(String input, List<String> options) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words =
        Stream.concat(Stream.of("cluster", input, "--out", "-", "--no-report"), options.stream())
            .toArray(String[]::new);
    assertThat(Main.run(new PrintWriter(out), new PrintWriter(err), words)).as("%s", err).isZero();
    Map<String, Long> ids = new TreeMap<>();
    out.toString()
        .lines()
        .skip(1)
        .map(line -> line.split(","))
        .filter(cells -> !cells[1].isEmpty())
        .forEach(cells -> ids.put(cells[0], Long.valueOf(cells[1])));
    return new Found(ids, "", err.toString(), "");
  }
}
