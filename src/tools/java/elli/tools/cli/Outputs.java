package elli.tools.cli;

import elli.report.ReportKeys;
import elli.tools.edgelist.FileException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** Where the CSV, the report and the printed clusters go. */
final class Outputs {
  private static final Path STANDARD_STREAM = Path.of("-");

  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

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
      description = "The report's title. Default: from the name of the file or the database.")
  private String title = "";

  private Path csvPath = STANDARD_STREAM;
  private Path reportPath = STANDARD_STREAM;

  /**
   * Names the files after {@code stem} unless they were given, and checks that they can be written.
   */
  void prepare(String stem, List<Path> inputs) {
    csvPath = destination(out, stem + "-clusters.csv");
    reportPath = destination(report, stem + "-report.html");
    if (noReport && report != null) {
      throw misuse("--report and --no-report exclude each other.");
    }
    for (Path path : noReport ? List.of(csvPath) : List.of(csvPath, reportPath)) {
      if (!path.equals(STANDARD_STREAM)
          && inputs.stream().anyMatch(new OutputFile(path)::replaces)) {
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

  /** /dev/stdout may lead to a log that the shell appends to, which must not be replaced. */
  private static Path destination(@Nullable Path given, String fallback) {
    if (given == null) {
      return Path.of(fallback);
    }
    return given.equals(Path.of("/dev/stdout")) ? STANDARD_STREAM : given;
  }

  private ParameterException misuse(String message) {
    return new ParameterException(spec.commandLine(), message);
  }

  /** Adds the report's title to the keys. */
  void title(Map<String, Object> keys, String fallback) {
    keys.putIfAbsent(ReportKeys.TITLE.name(), title.isBlank() ? fallback : title);
  }

  boolean wantsReport() {
    return !noReport;
  }

  /** Standard output, unless a file goes there. */
  PrintWriter summary() {
    boolean piped = csvPath.equals(STANDARD_STREAM) || reportPath.equals(STANDARD_STREAM);
    return piped ? spec.commandLine().getErr() : spec.commandLine().getOut();
  }

  void write(Findings findings) {
    write(csvPath, Tables.csv(findings));
    if (!noReport) {
      write(reportPath, findings.html());
    }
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
