package elli.tools.bench.speed;

import com.google.gson.Gson;
import elli.runtime.ElliException;
import elli.tools.bench.common.Children;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.apache.commons.io.IOUtils;

/** Starts the processes that are measured. Each prints a {@link Measurement} as its last line. */
record Contenders(String python, Path folder) {
  static final String SIMD = "--add-modules=jdk.incubator.vector";

  /** Runs of a quick graph, of which the best counts. */
  static final int RUNS = 5;

  private static final Duration UNLIMITED = Duration.ofHours(6);

  /** Runs {@link Runner}. */
  Measurement elli(List<String> jvmOptions, Runner.Mode mode, Object graph, int k)
      throws IOException {
    return parse(
        java(
            jvmOptions,
            Runner.class.getName(),
            mode.name(),
            graph.toString(),
            Integer.toString(k)));
  }

  /** Runs a class of this class path to its end, and returns what it printed. */
  List<String> java(List<String> jvmOptions, String... mainAndArguments) throws IOException {
    List<String> command = Children.java(jvmOptions, mainAndArguments);
    return run(command, mainAndArguments[0], UNLIMITED).orElseThrow();
  }

  Measurement eigsh(Path graph, int k) throws IOException {
    return peer("eigsh", graph, k, UNLIMITED).orElseThrow();
  }

  Measurement leiden(Path graph) throws IOException {
    return peer("leiden", graph, 0, UNLIMITED).orElseThrow();
  }

  Measurement plm(Path graph) throws IOException {
    return peer("plm", graph, 0, UNLIMITED).orElseThrow();
  }

  /** Empty if it did not finish in time. */
  Optional<Measurement> peer(String name, Path graph, int k, Duration limit) throws IOException {
    String script =
        IOUtils.resourceToString("/elli/tools/bench/speed/peer.py", StandardCharsets.UTF_8);
    List<String> command =
        List.of(
            python,
            "-c",
            script,
            name,
            graph.toString(),
            Integer.toString(k),
            Integer.toString(RUNS));
    return run(command, name + " with --python " + python, limit).map(Contenders::parse);
  }

  private Optional<List<String>> run(List<String> command, String what, Duration limit)
      throws IOException {
    Path log = folder.resolve("contender.log");
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
    builder.environment().put("NEO4J_HOME", folder.resolve(Importer.SERVER).toString());
    Process process = Children.start(builder);
    try {
      if (!process.waitFor(limit.toMillis(), TimeUnit.MILLISECONDS)) {
        process.destroyForcibly().waitFor();
        return Optional.empty();
      }
    } catch (InterruptedException e) {
      process.destroyForcibly();
      Thread.currentThread().interrupt();
      throw new ElliException("Interrupted while running " + what + ".", e);
    }
    if (process.exitValue() != 0) {
      throw new ElliException("Running " + what + " failed:\n" + Files.readString(log));
    }
    return Optional.of(Files.readAllLines(log));
  }

  private static Measurement parse(List<String> lines) {
    return new Gson().fromJson(lines.get(lines.size() - 1), Measurement.class);
  }
}
