package elli.tools.cli;

import elli.config.Config;
import elli.config.GraphKeys;
import elli.config.Key;
import elli.config.Keys;
import elli.config.OutputKeys;
import elli.runtime.ElliException;
import elli.tools.bolt.Connection;
import elli.tools.bolt.ServerOptions;
import elli.tools.reader.FileGraph;
import elli.tools.reader.GraphReader;
import elli.tools.reader.ReadOptions;
import elli.tools.store.FileStore;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;
import picocli.CommandLine;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;

/** {@code elli cluster}: from a file or a server to a table of nodes and a report. */
@Command(
    name = "cluster",
    description =
        "Cluster the graph in a file or on a server, and write a CSV of its nodes and a report.",
    sortOptions = false,
    abbreviateSynopsis = true,
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:Done.",
      "1:The graph could not be clustered as asked.",
      "2:The command line is wrong.",
      "3:A file cannot be read, understood or written.",
      "4:Java or Maven is missing, or the build failed.",
      "5:The server cannot be reached, or was lost.",
      "6:The server refused the login.",
      "7:The server has no such database.",
      "8:The server refused to read or write. Nothing was written.",
      "9:It failed during or after a write. The message says what was committed."
    })
final class ClusterCommand implements Callable<Integer> {
  /** The options for a file's weights, which on a server name the keys of the same meaning. */
  private static final Map<String, Key<?>> WEIGHT_OPTIONS =
      Map.of("--weight", Keys.WEIGHT_PROPERTY, "--default-weight", Keys.DEFAULT_WEIGHT);

  private final Map<String, String> environment;

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "FILE|URI",
      arity = "1..*",
      description =
          "A file with a graph, the files or the folder of a neo4j-admin import, - for standard"
              + " input, or a server such as neo4j+s://host.")
  private List<String> places;

  @Mixin private Outputs outputs;

  @ArgGroup(validate = false, order = 2, heading = "%nA server:%n")
  private ServerOptions server = new ServerOptions();

  @ArgGroup(
      validate = false,
      order = 3,
      heading = "%nA file, where it leaves a doubt. On a server, --weight names a property:%n")
  private ReadOptions reading = new ReadOptions();

  private ClusterCommand(Map<String, String> environment) {
    this.environment = environment;
  }

  static CommandLine create(Map<String, String> environment) {
    CommandLine command = new CommandLine(new ClusterCommand(environment));
    ClusterOptions.addTo(command.getCommandSpec());
    return command;
  }

  @Override
  public Integer call() {
    boolean remote = Connection.isAddress(input());
    if (places.size() > 1
        && places.stream().anyMatch(place -> place.equals("-") || Connection.isAddress(place))) {
      throw misuse(
          "Only files can be read together. Give a server or - alone, and a list without spaces, as"
              + " in A,B.");
    }
    Map<String, Object> keys = keys(remote);
    if (remote) {
      onServer(keys);
    } else {
      show(onFile(keys), keys);
    }
    return 0;
  }

  private String input() {
    return places.get(0);
  }

  private void show(Findings findings, Map<String, Object> keys) {
    PrintWriter summary = outputs.summary();
    if (Keys.clusteringOptions(ClusterOptions.parse(keys)).isAuto()) {
      summary.println(
          "Chose k = " + findings.clusters().size() + " from the data. --k sets another.");
    }
    Tables.printClusters(summary, findings);
    for (String warning : findings.warnings()) {
      err().println("Warning: " + warning);
    }
    outputs.write(findings);
  }

  /** The keys that were given. A bad value is a usage error, found before anything is read. */
  private Map<String, Object> keys(boolean remote) {
    ParseResult parsed = spec.commandLine().getParseResult();
    for (OptionSpec option :
        CommandSpec.forAnnotatedObject(remote ? new ReadOptions() : new ServerOptions())
            .options()) {
      String name = option.longestName();
      if (parsed.hasMatchedOption(name) && !WEIGHT_OPTIONS.containsKey(name)) {
        throw misuse(
            name
                + (remote
                    ? " is for files, and not for a server."
                    : " is for a server, and not for a file."));
      }
    }
    try {
      Map<String, Object> keys = ClusterOptions.given(parsed, WEIGHT_OPTIONS.keySet());
      WEIGHT_OPTIONS.forEach(
          (name, key) -> {
            if (remote && parsed.hasMatchedOption(name)) {
              ClusterOptions.put(
                  keys, key, parsed.matchedOption(name).originalStringValues().get(0));
            }
          });
      Config config = ClusterOptions.parse(keys);
      Keys.clusteringOptions(config);
      checkWrite(config, remote);
      if (remote) {
        GraphKeys.check(config);
      }
      return keys;
    } catch (ElliException e) {
      throw misuse(ClusterOptions.inOptionTerms(String.valueOf(e.getMessage())));
    }
  }

  private static void checkWrite(Config config, boolean remote) {
    if (remote && config.has(Keys.WRITE_PROPERTY)) {
      OutputKeys.checked(config, Keys.WRITE_PROPERTY);
      return;
    }
    for (Key<?> key : Keys.WRITE) {
      if (config.has(key)) {
        throw new ElliException(
            "`%s` is for writing to a server%s."
                .formatted(
                    key.name(),
                    remote ? ". Add `writeProperty`" : ". A file's result goes to --out"));
      }
    }
  }

  private Findings onFile(Map<String, Object> keys) {
    boolean piped = input().equals("-");
    List<Path> files = places.stream().map(place -> path(piped ? "/dev/stdin" : place)).toList();
    Path file = files.get(0);
    String name =
        piped
            ? "graph"
            : Objects.toString(file.toAbsolutePath().normalize().getFileName(), "graph");
    boolean lasting =
        !piped
            && files.stream()
                .allMatch(each -> Files.isRegularFile(each) || Files.isDirectory(each));
    outputs.prepare(
        Files.isDirectory(file)
            ? name
            : FilenameUtils.removeExtension(name.replaceFirst("(?i)\\.gz$", "")),
        lasting
            ? source(
                files.stream().map(ClusterCommand::relative).collect(Collectors.joining(" ")), keys)
            : null,
        Stream.concat(files.stream(), Stream.ofNullable(reading.nodeTable()))
            .flatMap(place -> inputsIn(place).stream())
            .toList());
    reading.check(spec.commandLine());
    reading.expect(ClusterOptions.parse(keys));
    KernelWarmUp.startFor(file);
    FileStore store =
        store(
            piped
                ? GraphReader.read(System.in, "standard input", reading)
                : GraphReader.read(files, reading));
    store.complete(keys).forEach(note -> err().println("  " + note));
    outputs.title(keys, "Clusters of " + name);
    try (ProgressBar progress = new ProgressBar(err(), ProgressBar.isTerminal())) {
      return new Clusterer(store, keys, progress).run(null, outputs.wantsReport(), () -> {});
    }
  }

  /** An earlier result in the folder is no input. */
  private static List<Path> inputsIn(Path place) {
    return GraphReader.files(place).stream()
        .filter(file -> file.equals(place) || !file.toString().endsWith(ResultFiles.CSV))
        .toList();
  }

  private FileStore store(FileGraph edges) {
    err()
        .printf(
            Locale.ROOT,
            "Read %,d nodes and %,d edges.%n",
            edges.names().size(),
            edges.edgeCount());
    edges.notes().forEach(note -> err().println("  " + note));
    return new FileStore(edges);
  }

  /** From the current folder, so that it stays the same if a whole project is moved. */
  private static String relative(Path file) {
    Path here = Path.of("").toAbsolutePath();
    Path there = file.toAbsolutePath().normalize();
    return (there.startsWith(here) ? here.relativize(there) : there).toString();
  }

  /** Other nodes of one file or database are another input. */
  private static String source(String place, Map<String, Object> keys) {
    return place + " " + keys.get(Keys.NODE_LABELS.name()) + " " + keys.get(Keys.NODES.name());
  }

  private Path path(String text) {
    try {
      return Path.of(text);
    } catch (InvalidPathException e) {
      throw misuse(text + " is no name for a file: " + e.getReason() + ".");
    }
  }

  private void onServer(Map<String, Object> keys) {
    try (Connection connection = connect();
        ProgressBar progress = new ProgressBar(err(), ProgressBar.isTerminal())) {
      outputs.prepare(connection.database(), source(connection.identity(), keys), List.of());
      outputs.title(keys, "Clusters of " + connection.database());
      new ServerRun(connection, keys, progress, outputs.wantsReport())
          .run(
              findings -> {
                progress.close();
                show(findings, keys);
              });
    }
  }

  private Connection connect() {
    try {
      return Connection.open(input(), server, environment);
    } catch (IllegalArgumentException e) {
      throw misuse(
          "%s is not the address of a Neo4j server, such as neo4j+s://host or bolt://host:7687: %s"
              .formatted(input(), e.getMessage()));
    }
  }

  private PrintWriter err() {
    return spec.commandLine().getErr();
  }

  private ParameterException misuse(String message) {
    return new ParameterException(spec.commandLine(), message);
  }
}
