package elli.server;

import static org.assertj.core.api.Assertions.assertThat;

import elli.tools.cli.Main;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.neo4j.driver.AuthTokens;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;
import org.neo4j.driver.Record;

/** {@code ./elli serve}, from what it prints to how it ends. */
@Timeout(600)
class ServeIT {
  private final List<Process> started = new ArrayList<>();

  @TempDir Path folder;

  private record Serving(Process process, Path log) {
    String output() throws IOException {
      return Files.readString(log);
    }

    /** The rest of the printed line that starts with {@code label}. */
    String printed(String label) throws IOException {
      String output = output();
      return Pattern.compile("(?m)^  " + label + " +(.*)$")
          .matcher(output)
          .results()
          .findFirst()
          .orElseThrow(() -> new AssertionError("No " + label + " in: " + output))
          .group(1);
    }

    Record row(String cypher) throws IOException {
      String[] login = printed("Login").split(" / ", -1);
      try (Driver driver =
          GraphDatabase.driver(printed("Bolt"), AuthTokens.basic(login[0], login[1]))) {
        return driver.executableQuery(cypher).execute().records().get(0);
      }
    }

    ProcessHandle server() {
      return process.children().findFirst().orElseThrow();
    }
  }

  @AfterEach
  void stop() {
    started.forEach(Process::destroy);
    started.forEach(process -> process.onExit().join());
  }

  @Test
  void servesKeepsItsDataAndLeavesNoProcessBehind() throws IOException {
    Serving first = serve();
    assertThat(first.printed("Browser")).startsWith("http://127.0.0.1:");
    try (InputStream page = URI.create(first.printed("Browser")).toURL().openStream()) {
      assertThat(new String(page.readAllBytes(), StandardCharsets.UTF_8)).contains("Neo4j Browser");
    }
    Record made =
        first.row(
            """
            CREATE (a)-[:R]->(b)-[:R]->(c)-[:R]->(d)
            WITH a CALL elli.write({k: 2, writeProperty: 'c'}) YIELD diagnostics
            RETURN diagnostics.kernel AS kernel, gds.version() AS gds
            """);
    assertThat(made.get("kernel").asString()).isEqualTo("simd");
    assertThat(made.get("gds").asString()).startsWith("2.13");

    Serving rival = serve();
    assertThat(rival.process().onExit().join().exitValue()).isOne();
    assertThat(rival.output()).contains("A server is already running");

    ProcessHandle orphan = first.server();
    first.process().destroyForcibly();
    ServerChecks.patiently().until(() -> hasEnded(orphan));

    Serving second = serve("--no-gds");
    assertThat(second.printed("Login")).isEqualTo(first.printed("Login"));
    assertThat(second.row("MATCH (n) RETURN count(n.c)").get(0).asInt()).isEqualTo(4);
    ProcessHandle server = second.server();
    second.process().destroy();
    second.process().onExit().join();
    assertThat(server.isAlive()).isFalse();
  }

  /** In a container nobody may reap an orphan. It then counts as alive, but has no command. */
  private static boolean hasEnded(ProcessHandle process) {
    return !process.isAlive() || process.info().command().isEmpty();
  }

  /** Returns when the command has printed its address, or has ended. */
  private Serving serve(String... options) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xmx256m", "-cp", System.getProperty("java.class.path")));
    command.addAll(List.of(Main.class.getName(), "serve", "--bolt-port=0", "--http-port=0"));
    command.add("--home=" + folder.resolve("my server"));
    command.addAll(List.of(options));
    Path log = Files.createTempFile(folder, "serve", ".log");
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().remove("NEO4J_PASSWORD");
    Serving serving = new Serving(builder.redirectOutput(log.toFile()).start(), log);
    started.add(serving.process());
    ServerChecks.patiently()
        .forever()
        .until(() -> !serving.process().isAlive() || serving.output().contains("Ctrl-C"));
    return serving;
  }
}
