package elli.tools.cli;

import elli.report.ReportKeys;
import elli.tools.reader.FileException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** Where the CSV, the report and the printed clusters go. */
final class Outputs {
  private static final Path STANDARD_STREAM = Path.of("-");
  private static final Path HERE = Path.of("");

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

  private String stem = "";
  private @Nullable String source;
  private final List<Path> spared = new ArrayList<>();

  /**
   * Checks that the results can be written.
   *
   * @param stem what those without a given name are called after
   * @param source tells this input from others; null for a pipe, which is known by its result
   */
  void prepare(String stem, @Nullable String source, List<Path> inputs) {
    this.stem = stem;
    this.source = source;
    out = destination(out);
    report = destination(report);
    if (noReport && report != null) {
      throw misuse("--report and --no-report exclude each other.");
    }
    List<Path> wanted = new ArrayList<>();
    wanted.add(Objects.requireNonNullElse(out, Path.of(stem + ResultFiles.CSV)));
    if (!noReport) {
      wanted.add(Objects.requireNonNullElse(report, Path.of(stem + ResultFiles.REPORT)));
    }
    for (Path path : wanted) {
      if (!path.equals(STANDARD_STREAM)
          && inputs.stream().anyMatch(input -> OutputFile.replaces(path, input))) {
        throw misuse(path + " is the input, which is never overwritten. Name another file.");
      }
    }
    spared.addAll(inputs);
    for (Path given : Stream.of(out, report).filter(Objects::nonNull).toList()) {
      if (!given.equals(STANDARD_STREAM)) {
        OutputFile.check(given);
        spared.add(given);
      }
    }
    if (out == null || (report == null && !noReport)) {
      OutputFile.checkFolder(HERE);
    } else if (report != null
        && (out.equals(STANDARD_STREAM)
            ? report.equals(STANDARD_STREAM)
            : OutputFile.replaces(out, report))) {
      throw misuse("--out and --report both name " + out + ". Give each its own.");
    }
  }

  /** /dev/stdout may lead to a log that the shell appends to, which must not be replaced. */
  private static @Nullable Path destination(@Nullable Path given) {
    return Path.of("/dev/stdout").equals(given) ? STANDARD_STREAM : given;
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
    boolean piped = STANDARD_STREAM.equals(out) || STANDARD_STREAM.equals(report);
    return piped ? spec.commandLine().getErr() : spec.commandLine().getOut();
  }

  void write(Findings findings) {
    String csv = Tables.csv(findings);
    Map<String, String> unnamed = new LinkedHashMap<>();
    if (out == null) {
      unnamed.put(ResultFiles.CSV, csv);
    } else {
      write(out, csv);
    }
    if (report != null) {
      write(report, findings.html());
    } else if (!noReport) {
      unnamed.put(ResultFiles.REPORT, findings.html());
    }
    if (!unnamed.isEmpty()) {
      PrintWriter err = spec.commandLine().getErr();
      new ResultFiles(HERE, stem, Objects.requireNonNullElse(source, csv), spared)
          .write(unnamed, err)
          .forEach(file -> err.println("Wrote " + file));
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
