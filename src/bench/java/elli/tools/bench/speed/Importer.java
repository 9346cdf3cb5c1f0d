package elli.tools.bench.speed;

import elli.runtime.ElliException;
import elli.tools.data.PlantedGraph;
import elli.tools.server.ServerSetup;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.io.FileUtils;

/** Fills a new server's database with Neo4j's offline importer. */
final class Importer {
  /** The server's folder, within the benchmark's. */
  static final String SERVER = "server";

  private final Contenders contenders;
  private final Path home;
  private final List<String> arguments = new ArrayList<>();

  Importer(Contenders contenders) throws IOException {
    this.contenders = contenders;
    this.home = contenders.folder().resolve(SERVER);
    delete();
    Files.createDirectories(home);
    arguments.addAll(List.of("org.neo4j.cli.AdminTool", "database", "import", "full"));
    arguments.addAll(List.of("--id-type=integer", "--max-off-heap-memory=2g"));
    arguments.add("--report-file=" + home.resolve("import.report"));
  }

  void nodes(String label, String header, Consumer<PrintWriter> rows) throws IOException {
    arguments.add("--nodes=" + label + "=" + file(label, header, rows));
  }

  void relationships(String type, Consumer<PrintWriter> rows) throws IOException {
    arguments.add("--relationships=" + type + "=" + file(type, ":START_ID,:END_ID", rows));
  }

  void relationships(String type, PlantedGraph graph) throws IOException {
    relationships(
        type, rows -> graph.forEachEdge((source, target) -> rows.println(source + "," + target)));
  }

  private Path file(String name, String header, Consumer<PrintWriter> rows) throws IOException {
    Path file = home.resolve(name + ".csv");
    try (PrintWriter writer = new PrintWriter(Files.newBufferedWriter(file))) {
      writer.println(header);
      rows.accept(writer);
      if (writer.checkError()) {
        throw new ElliException("Cannot write the graph to " + home + ". Is the disk full?");
      }
    }
    return file;
  }

  /** Imports, and returns a server that has room for the graph in its heap and page cache. */
  ServerSetup load() throws IOException {
    Files.writeString(
        Files.createDirectories(home.resolve("conf")).resolve("neo4j.conf"),
        "dbms.usage_report.enabled=false\ndb.tx_log.preallocate=false\n");
    contenders.java(
        List.of(
            "-Xmx2g",
            "--add-opens=java.base/java.nio=ALL-UNNAMED",
            "--add-opens=java.base/java.io=ALL-UNNAMED",
            "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED"),
        arguments.toArray(String[]::new));
    // The server writes a configuration of its own, and replaces nobody else's.
    FileUtils.deleteDirectory(home.resolve("conf").toFile());
    return new ServerSetup(home)
        .simd(true)
        .heap("6g")
        .jvmOption("-Xms6g")
        .jvmOption("-XX:+AlwaysPreTouch")
        .setting("server.memory.pagecache.size", "2g");
  }

  void delete() throws IOException {
    FileUtils.deleteDirectory(home.toFile());
  }
}
