package elli.tools.server;

import elli.runtime.ElliException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.commons.io.FileUtils;

/** Lays out a server's home folder as Neo4j's own distribution does. */
final class Installation {
  private static final String GDS_GROUP = Path.of("org", "neo4j", "gds") + File.separator;

  /** What Neo4j's stock neo4j.conf gives the JVM, as far as it changes behaviour. */
  private static final List<String> STOCK_OPTIONS =
      List.of(
          "-XX:+UseG1GC",
          "-XX:-OmitStackTraceInFastThrow",
          "-Dfile.encoding=UTF-8",
          "-Dlog4j2.disable.jmx=true",
          "--add-opens=java.base/java.nio=ALL-UNNAMED",
          "--add-opens=java.base/java.io=ALL-UNNAMED",
          "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
          "--add-opens=java.base/java.util.concurrent=ALL-UNNAMED",
          "--enable-native-access=ALL-UNNAMED");

  private final ServerSetup setup;

  Installation(ServerSetup setup) {
    this.setup = setup;
  }

  /** Writes the folder, and returns the command that runs the server in it. */
  List<String> install(Ports ports) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(java().toString());
    command.addAll(STOCK_OPTIONS);
    command.add("-Xmx" + setup.heap);
    if (setup.simd) {
      command.add("--add-modules=jdk.incubator.vector");
    }
    command.addAll(setup.jvmOptions);
    command.add("--class-path");
    command.add(String.join(File.pathSeparator, installClasses()));
    command.add(ServerMain.class.getName());
    command.add("--home-dir=" + setup.home);
    command.add("--config-dir=" + writeConfiguration(ports));
    command.add("--console-mode");
    return command;
  }

  private Path java() {
    int oldest = setup.release.oldestJava();
    return JavaHomes.atLeast(oldest)
        .map(JavaHomes::launcher)
        .orElseThrow(
            () ->
                new ElliException(
                    "Neo4j %s needs Java %d or later. Install one, and name it in JAVA_HOME_%2$d."
                        .formatted(setup.release.version(), oldest)));
  }

  /** Returns the class path. Plugins come first on it, as with {@code bin/neo4j}. */
  private List<String> installClasses() throws IOException {
    if (!Files.isRegularFile(setup.plugin)) {
      throw new ElliException(
          "The plugin " + setup.plugin + " is missing. Build it with `mvn -DskipTests package`.");
    }
    Path plugins = emptyFolder("plugins");
    Files.copy(setup.plugin, plugins.resolve("elli.jar"));
    List<String> classPath = new ArrayList<>(List.of("plugins/*", "bin"));
    for (Path jar : Artifacts.resolve(setup.release, profiles())) {
      if (jar.toString().contains(GDS_GROUP)) {
        Files.copy(jar, plugins.resolve(jar.getFileName()));
      } else {
        classPath.add(jar.toString());
      }
    }
    String main = ServerMain.class.getName().replace('.', '/') + ".class";
    try (InputStream bytes = ServerMain.class.getResourceAsStream("/" + main)) {
      FileUtils.copyToFile(
          Objects.requireNonNull(bytes), emptyFolder("bin").resolve(main).toFile());
    }
    return classPath;
  }

  private List<String> profiles() {
    List<String> profiles = new ArrayList<>(List.of("server"));
    if (setup.gds) {
      if (setup.release.gdsVersion() == null) {
        throw new ElliException("There is no GDS for Neo4j " + setup.release.version() + ".");
      }
      profiles.add("gds");
    }
    if (setup.browser) {
      profiles.add("browser");
    }
    return profiles;
  }

  private Path writeConfiguration(Ports ports) throws IOException {
    Map<String, String> settings = setup.release.ownSettings();
    settings.put("dbms.usage_report.enabled", "false");
    settings.put("client.allow_telemetry", "false");
    settings.put("dbms.security.auth_enabled", String.valueOf(setup.password != null));
    settings.put("server.default_listen_address", Ports.LOOPBACK);
    settings.put("server.default_advertised_address", Ports.LOOPBACK);
    settings.put("server.bolt.enabled", "true");
    settings.put("server.http.enabled", String.valueOf(setup.browser));
    for (String address : List.of("listen_address", "advertised_address")) {
      settings.put("server.bolt." + address, Ports.LOOPBACK + ":" + ports.bolt());
      settings.put("server.http." + address, Ports.LOOPBACK + ":" + ports.http());
    }
    settings.put("server.directories.import", "import");
    settings.put("server.memory.pagecache.size", "512m");
    settings.put("db.tx_log.preallocate", "false");
    if (setup.gds) {
      settings.put("dbms.security.procedures.unrestricted", "gds.*");
    }
    settings.putAll(setup.settings);
    Files.createDirectories(setup.home.resolve("import"));
    Path folder = emptyFolder("conf");
    Files.writeString(
        folder.resolve("neo4j.conf"),
        settings.entrySet().stream()
            .map(setting -> setting.getKey() + "=" + setting.getValue() + "\n")
            .collect(Collectors.joining()));
    return folder;
  }

  private Path emptyFolder(String name) throws IOException {
    Path folder = Files.createDirectories(setup.home.resolve(name));
    FileUtils.cleanDirectory(folder.toFile());
    return folder;
  }
}
