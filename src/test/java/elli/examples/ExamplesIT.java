package elli.examples;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import elli.testing.Finished;
import elli.testing.QuickStart;
import elli.testing.Released;
import elli.tools.server.Neo4jServer;
import elli.tools.server.Release;
import elli.tools.server.ServerSetup;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.neo4j.driver.Record;

/** Runs cypher-examples on a real server with the jar and GDS, the scripts through cypher-shell. */
class ExamplesIT {
  private static final Path EXAMPLES = Path.of("cypher-examples");
  @TempDir static Path folder;
  private static Neo4jServer server;

  private record Dashboard(String version, Settings settings, List<Page> pages) {}

  private record Settings(Map<String, Object> parameters) {}

  private record Page(List<Card> reports) {}

  private record Card(String title, String type, String query, Map<String, String> selection) {}

  @BeforeAll
  static void startServer() {
    server =
        new ServerSetup(folder.resolve("server"))
            .gds(true)
            .jvmOption(QuickStart.JVM_OPTION)
            .start();
  }

  @AfterAll
  static void stopServer() {
    server.close();
  }

  static List<Path> scripts() throws IOException {
    return scriptsIn(EXAMPLES);
  }

  /** A script that two releases share runs once. */
  static List<Path> releasedScripts() throws IOException {
    Map<String, Path> byText = new LinkedHashMap<>();
    for (Released release : Released.values()) {
      for (Path script : scriptsIn(release.file("examples"))) {
        byText.putIfAbsent(Files.readString(script), script);
      }
    }
    return List.copyOf(byText.values());
  }

  private static List<Path> scriptsIn(Path examples) throws IOException {
    try (Stream<Path> files = Files.list(examples)) {
      return files.filter(file -> file.toString().endsWith(".cypher")).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("scripts")
  void printsWhatItsCommentsSayAndCanRunAgain(Path script) throws Exception {
    server.query("MATCH (n) DETACH DELETE n");
    Path twice =
        Files.writeString(folder.resolve("twice.cypher"), Files.readString(script).repeat(2));
    assertThat(shell(twice)).isNotEmpty().containsExactlyElementsOf(Printout.of(twice).lines());
  }

  /** Their graphs have plain partitions, or they print only bounds that a good one keeps. */
  @ParameterizedTest
  @MethodSource("releasedScripts")
  void aScriptOfAnEarlierReleaseStillFindsItsClusters(Path script) throws Exception {
    server.query("MATCH (n) DETACH DELETE n");
    Printout expected = Printout.of(script);

    assertThat(expected.promised(shell(script)))
        .isNotEmpty()
        .containsExactlyElementsOf(expected.promised(expected.lines()));
  }

  @Test
  void everyNeoDashCardShowsTheExampleGraph() throws Exception {
    shell(EXAMPLES.resolve("09-dashboard-queries.cypher"));
    Dashboard dashboard =
        new Gson().fromJson(Files.readString(EXAMPLES.resolve("neodash.json")), Dashboard.class);
    Map<String, Object> parameters = new HashMap<>(dashboard.settings().parameters());
    // What has been typed into a selector so far.
    parameters.put("input", "");

    Map<String, String> shown = new HashMap<>();
    for (Card card : dashboard.pages().stream().flatMap(page -> page.reports().stream()).toList()) {
      List<Record> rows = server.query(card.query(), parameters);
      shown.put(
          card.title(),
          rows.size()
              + " "
              + (card.type().equals("graph") ? rows.get(0).keys() : rows.get(0).values()));
      if (card.type().equals("bar")) {
        assertThat(rows.get(0).keys())
            .contains(card.selection().get("index"), card.selection().get("value"));
      }
    }

    assertThat(dashboard.version()).isEqualTo("2.4");
    assertThat(shown)
        .containsExactlyInAnyOrderEntriesOf(
            Map.ofEntries(
                Map.entry("Cluster property", "1 [TRUE]"),
                Map.entry("Caption property", "1 [TRUE]"),
                Map.entry("Clusters", "1 [4]"),
                Map.entry("Clustered nodes", "1 [70]"),
                Map.entry("Worst conductance", "1 [0.032]"),
                Map.entry("Size", "4 [\"0: Graphs\", 25]"),
                Map.entry("Conductance (lower is better)", "4 [\"0\", 0.032]"),
                Map.entry("Clusters by name", "4 [0, \"Graphs\", 25, \"Graphs 1\", 0.032]"),
                Map.entry("Name and traits", "1 [\"Graphs\", \"field\", \"Graphs\", 1.0, 2.8]"),
                Map.entry("Links between clusters", "3 [0, 1, 2]"),
                Map.entry("Cluster", "4 [\"0\", \"0\"]"),
                Map.entry("Leading members", "25 [\"Graphs 1\", 24]"),
                Map.entry("Members with links to other clusters", "2 [\"Graphs 4\", 3]"),
                Map.entry("Inside the cluster", "90 [n, r, m]"),
                Map.entry("Map of the clusters", "6 [c, r, other]"),
                Map.entry("Members of the clicked cluster", "25 [\"Graphs 1\", 24]"),
                Map.entry("Its neighbours", "3 [\"Climate\", 2.0, 0.09]")));
  }

  private static List<String> shell(Path script) throws Exception {
    String classPath =
        Release.NEO4J_5_26.cypherShellClassPath().stream()
            .map(Path::toString)
            .collect(Collectors.joining(File.pathSeparator));
    List<String> command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    command.addAll(
        List.of(
            QuickStart.JVM_OPTION,
            "-Xmx256m",
            "-Duser.home=" + folder,
            "-cp",
            classPath,
            "org.neo4j.shell.Main"));
    command.addAll(
        List.of("-a", server.boltUri().toString(), "--format", "plain", "-f", script.toString()));
    Finished shell = Finished.run(new ProcessBuilder(command), "");
    assertThat(shell.exitCode()).as(shell.err()).isZero();
    return shell.out().lines().toList();
  }
}
