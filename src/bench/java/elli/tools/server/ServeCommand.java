package elli.tools.server;

import elli.runtime.ElliException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code ./elli serve}: a local Neo4j to try the plugin on. */
@Command(
    name = "serve",
    description = "Start a local Neo4j with the plugin, GDS and Neo4j Browser.",
    footer = {
      "",
      "The password is taken from NEO4J_PASSWORD, or else made up once and kept with the data."
    },
    sortOptions = false)
public final class ServeCommand implements Callable<Integer> {
  private static final int USUAL_BOLT_PORT = 7687;
  private static final int USUAL_HTTP_PORT = 7474;

  /** Neo4j refuses shorter ones. */
  private static final int SHORTEST_PASSWORD = 8;

  @Spec private CommandSpec spec;

  @Option(
      names = "--home",
      paramLabel = "FOLDER",
      description = "Where the data and logs are kept. Default: .elli/server in the checkout.")
  private Path home = Checkout.HOME.resolve(".elli/server");

  @Option(
      names = "--bolt-port",
      paramLabel = "PORT",
      description = "Default: 7687 if it is free. 0 takes any free port.")
  private @Nullable Integer boltPort;

  @Option(
      names = "--http-port",
      paramLabel = "PORT",
      description = "Default: 7474 if it is free. 0 takes any free port.")
  private @Nullable Integer httpPort;

  @Option(names = "--heap", paramLabel = "SIZE", description = "Default: ${DEFAULT-VALUE}.")
  private String heap = "2g";

  @Option(names = "--no-gds", description = "Leave GDS out.")
  private boolean withoutGds;

  @Option(names = "--no-auth", description = "Ask for no password.")
  private boolean withoutAuthentication;

  @Override
  public Integer call() throws IOException {
    if (!heap.matches("[1-9]\\d*[mMgG]")) {
      throw new ElliException("--heap takes a size such as 512m or 4g, not '" + heap + "'.");
    }
    ServerSetup setup = new ServerSetup(home).gds(!withoutGds).simd(true).browser(true).heap(heap);
    setup.ports(
        boltPort == null ? Ports.ifFree(USUAL_BOLT_PORT) : boltPort,
        httpPort == null ? Ports.ifFree(USUAL_HTTP_PORT) : httpPort);
    String login = withoutAuthentication ? "none needed" : Neo4jServer.USER + " / " + secure(setup);
    PrintWriter out = spec.commandLine().getOut();
    out.printf("Starting Neo4j %s. The first start downloads it.%n", setup.release.version());
    out.flush();
    try (Neo4jServer server = setup.start()) {
      out.printf("%n  Browser  %s?dbms=%s%n", server.browserUri(), server.boltUri());
      out.printf("  Bolt     %s%n", server.boltUri());
      out.printf("  Login    %s%n", login);
      out.printf("  Data     %s (LOAD CSV reads its import folder)%n", server.home());
      out.printf("%nPress Ctrl-C to stop.%n");
      out.flush();
      int status = server.waitFor();
      out.printf("Neo4j has stopped. Its logs are in %s.%n", server.home().resolve("logs"));
      out.flush();
      return status;
    }
  }

  /** Gives the server a password, and returns what to print for it. */
  private String secure(ServerSetup setup) throws IOException {
    String chosen = System.getenv("NEO4J_PASSWORD");
    if (chosen == null || chosen.isEmpty()) {
      String kept = keptPassword();
      setup.password(kept);
      return kept;
    }
    if (chosen.length() < SHORTEST_PASSWORD) {
      throw new ElliException(
          "NEO4J_PASSWORD must have at least " + SHORTEST_PASSWORD + " characters.");
    }
    setup.password(chosen);
    return "the value of NEO4J_PASSWORD";
  }

  private String keptPassword() throws IOException {
    if (Files.exists(home) && !Files.isDirectory(home)) {
      throw new ElliException("--home takes a folder, but " + home + " is a file.");
    }
    Path file = Files.createDirectories(home).resolve("password");
    if (!Files.exists(file)) {
      byte[] random = new byte[8];
      new SecureRandom().nextBytes(random);
      // Only its owner can read a temporary file.
      Path draft = Files.createTempFile(home, "password", null);
      Files.writeString(draft, HexFormat.of().formatHex(random) + "\n");
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    }
    return Files.readString(file).strip();
  }
}
