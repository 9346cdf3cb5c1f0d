package elli.tools.cli;

import elli.tools.cli.StoredEdges.Cluster;
import elli.tools.cli.StoredEdges.Scores;
import elli.tools.edgelist.EdgeList;
import elli.tools.edgelist.EdgeListReader;
import elli.tools.edgelist.FileException;
import elli.tools.edgelist.ReadOptions;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.commons.io.FilenameUtils;
import org.jspecify.annotations.Nullable;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.dbms.api.DatabaseManagementServiceBuilder;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code ./elli cluster}: from an edge list to a table of nodes and a report. */
@Command(
    name = "cluster",
    description = "Cluster the graph in an edge list, and write a CSV of its nodes and a report.",
    sortOptions = false,
    abbreviateSynopsis = true,
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:Done.",
      "1:The graph could not be clustered as asked.",
      "2:The command line is wrong.",
      "3:A file cannot be read, understood or written.",
      "4:Java or Maven is missing, or the build failed."
    })
final class ClusterCommand implements Callable<Integer> {
  private static final Path STANDARD_STREAM = Path.of("-");

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "FILE",
      description =
          "One edge on each line: two nodes and perhaps a weight. - reads standard input.")
  private Path file;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "The CSV of nodes; - for standard output. Default: NAME-clusters.csv.")
  private @Nullable Path out;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "The HTML report; - for standard output. Default: NAME-report.html.")
  private @Nullable Path report;

  @Option(names = "--no-report", description = "Write no report.")
  private boolean noReport;

  @Option(
      names = "--title",
      paramLabel = "TEXT",
      description = "The report's title. Default: the file's name.")
  private String title = "";

  @ArgGroup(validate = false, heading = "%nClustering:%n")
  private ClusterOptions clustering = new ClusterOptions();

  @ArgGroup(validate = false, heading = "%nReading, where the file itself leaves a doubt:%n")
  private ReadOptions reading = new ReadOptions();

  @Override
  public Integer call() throws IOException {
    Map<String, Object> configuration = clustering.configuration(spec.commandLine());
    String name = file.equals(STANDARD_STREAM) ? "graph" : String.valueOf(file.getFileName());
    String stem = FilenameUtils.removeExtension(name.replaceFirst("(?i)\\.gz$", ""));
    Path csvPath = destination(out, stem + "-clusters.csv");
    Path reportPath = destination(report, stem + "-report.html");
    checkOutputs(csvPath, reportPath);
    EdgeList edges = read();

    Scores scores;
    List<Cluster> clusters;
    String csv;
    String html;
    PrintWriter err = spec.commandLine().getErr();
    try (ProgressBar progress = new ProgressBar(err, ProgressBar.isTerminal());
        EmbeddedDatabase database = EmbeddedDatabase.open(ClusterCommand::allowWholeHeap)) {
      StoredEdges graph = new StoredEdges(database, edges, progress);
      scores = graph.cluster(configuration);
      clusters = graph.clusters();
      csv = Tables.csv(graph.members());
      html = noReport ? "" : graph.report(title.isBlank() ? "Clusters of " + name : title);
    }

    boolean piped = csvPath.equals(STANDARD_STREAM) || reportPath.equals(STANDARD_STREAM);
    PrintWriter summary = piped ? err : spec.commandLine().getOut();
    if (clustering.choosesK()) {
      summary.println(
          "Chose k = " + clusters.size() + " from the graph's spectrum. --k sets another.");
    }
    Tables.printClusters(summary, clusters, scores);
    scores.warnings().forEach(warning -> err.println("Warning: " + warning));
    write(csvPath, csv);
    if (!noReport) {
      write(reportPath, html);
    }
    return 0;
  }

  /** The heap is this command's alone, so its size is the one limit that a refusal should name. */
  private static void allowWholeHeap(DatabaseManagementServiceBuilder settings) {
    settings.setConfig(GraphDatabaseSettings.memory_transaction_global_max_size, 0L);
  }

  /** /dev/stdout may lead to a log that the shell appends to, which must not be replaced. */
  private static Path destination(@Nullable Path given, String fallback) {
    if (given == null) {
      return Path.of(fallback);
    }
    return given.equals(Path.of("/dev/stdout")) ? STANDARD_STREAM : given;
  }

  private void checkOutputs(Path csvPath, Path reportPath) {
    if (noReport && report != null) {
      throw misuse("--report and --no-report exclude each other.");
    }
    Path input = file.equals(STANDARD_STREAM) ? Path.of("/dev/stdin") : file;
    for (Path path : noReport ? List.of(csvPath) : List.of(csvPath, reportPath)) {
      if (!path.equals(STANDARD_STREAM) && new OutputFile(path).replaces(input)) {
        throw misuse(path + " is the input, which is never overwritten. Name another file.");
      }
    }
    boolean same =
        csvPath.equals(STANDARD_STREAM)
            ? reportPath.equals(STANDARD_STREAM)
            : new OutputFile(csvPath).replaces(reportPath);
    if (same && !noReport) {
      throw misuse("--out and --report both name " + csvPath + ". Give each its own.");
    }
  }

  private ParameterException misuse(String message) {
    return new ParameterException(spec.commandLine(), message);
  }

  private EdgeList read() {
    reading.check(spec.commandLine());
    EdgeList edges =
        file.equals(STANDARD_STREAM)
            ? EdgeListReader.read(System.in, "standard input", reading)
            : EdgeListReader.read(file, reading);
    PrintWriter err = spec.commandLine().getErr();
    err.printf(
        Locale.ROOT, "Read %,d nodes and %,d edges.%n", edges.names().size(), edges.edgeCount());
    edges.notes().forEach(note -> err.println("  " + note));
    return edges;
  }

  private void write(Path path, String text) {
    if (path.equals(STANDARD_STREAM)) {
      PrintWriter stream = spec.commandLine().getOut();
      stream.print(text);
      if (stream.checkError()) {
        throw new FileException("Cannot write all of the result to standard output.");
      }
    } else {
      new OutputFile(path).write(text);
      spec.commandLine().getErr().println("Wrote " + path);
    }
  }
}
