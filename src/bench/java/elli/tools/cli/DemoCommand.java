package elli.tools.cli;

import elli.tools.cli.Findings.Cluster;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.generate.NamedGraphGenerator;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code ./elli demo}: the whole path on a small real graph. */
@Command(
    name = "demo",
    description = "Cluster Zachary's karate club in a temporary Neo4j, and write a report.")
final class DemoCommand implements Callable<Integer> {
  /** Zachary's numbers for the members, in the order in which JGraphT creates them. */
  private static final List<Integer> ORDER_OF_APPEARANCE =
      List.of(
          1, 2, 3, 4, 5, 6, 7, 8, 9, 11, 12, 13, 14, 18, 20, 22, 32, 31, 10, 28, 29, 33, 17, 34, 15,
          16, 19, 21, 23, 24, 26, 30, 25, 27);

  @Spec private CommandSpec spec;

  @Option(
      names = {"-k", "--k"},
      paramLabel = "K",
      description = "The number of clusters. Default: ${DEFAULT-VALUE}.")
  private int k = 2;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "The HTML report. Default: karate-report.html.")
  private @Nullable Path report;

  @Override
  public Integer call() {
    Function<String, Path> page = page();
    PrintWriter out = spec.commandLine().getOut();
    List<String> names = names();
    List<List<Integer>> friendships = friendships();
    out.printf(
        "Zachary's karate club (1977): %d members, %d friendships, and a quarrel that split it.%n",
        names.size(), friendships.size());
    out.printf("%n  CALL elli.write({k: %d, writeProperty: 'cluster'})%n", k);

    Path written;
    try (EmbeddedDatabase database = EmbeddedDatabase.open()) {
      DemoDatabase club = new DemoDatabase(database);
      club.store(names, friendships);
      Findings findings = club.cluster(k, "Zachary's karate club");
      written = page.apply(findings.html());
      Tables.printClusters(out, findings);
      findings.warnings().forEach(warning -> out.println("Warning: " + warning));
      out.printf("%nMembers, as read back from the database:%n");
      for (Cluster cluster : findings.clusters()) {
        out.printf("%7d  %s%n", cluster.id(), String.join(", ", club.members(cluster.id())));
      }
    }
    out.printf(
        "%nOpen the report in a browser: %s%n", written.toAbsolutePath().normalize().toUri());
    out.println("Then try a file of your own: ./elli cluster edges.csv");
    return 0;
  }

  /** Writes the report and says where. A given place is checked now. */
  private Function<String, Path> page() {
    Path given = report;
    if (given == null) {
      ResultFiles files = new ResultFiles(Path.of(""), "karate", "the demo", List.of());
      return html ->
          files.write(Map.of(ResultFiles.REPORT, html), spec.commandLine().getErr()).get(0);
    }
    OutputFile file = new OutputFile(given);
    return html -> {
      file.write(html);
      return given;
    };
  }

  /** Members have Zachary's numbers, but for the instructor and the president, whom he names. */
  private static List<String> names() {
    Map<Integer, String> leaders = Map.of(1, "Mr. Hi", 34, "John A.");
    return IntStream.rangeClosed(1, ORDER_OF_APPEARANCE.size())
        .mapToObj(number -> leaders.getOrDefault(number, Integer.toString(number)))
        .toList();
  }

  private static List<List<Integer>> friendships() {
    Iterator<Integer> numbers = ORDER_OF_APPEARANCE.iterator();
    Graph<Integer, DefaultEdge> club = new SimpleGraph<>(numbers::next, DefaultEdge::new, false);
    new NamedGraphGenerator<Integer, DefaultEdge>().generateZacharyKarateClubGraph(club);
    return club.edgeSet().stream()
        .map(edge -> List.of(club.getEdgeSource(edge) - 1, club.getEdgeTarget(edge) - 1))
        .toList();
  }
}
