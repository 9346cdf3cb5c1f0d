package elli.tools.server;

import elli.runtime.ElliException;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.neo4j.driver.AuthToken;
import org.neo4j.driver.AuthTokens;
import org.neo4j.driver.Config;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;
import org.neo4j.driver.Logging;
import org.neo4j.driver.Record;
import org.neo4j.driver.Session;
import org.neo4j.driver.SessionConfig;
import org.neo4j.driver.exceptions.AuthenticationException;

/**
 * A running Neo4j server process, started by {@link ServerSetup#start()}. It ends when it is
 * closed, and with this JVM however that ends.
 */
public final class Neo4jServer implements AutoCloseable {
  /** The administrator's name, which is also the password of a new store. */
  public static final String USER = "neo4j";

  /** A start takes seconds; recovery of a large store on a busy machine takes minutes. */
  private static final Duration START_LIMIT = Duration.ofMinutes(10);

  private final Path home;
  private final HomeLock lock;
  private final ChildProcess process;
  private final Ports ports;
  private final AuthToken login;
  private final Driver driver;

  private Neo4jServer(ServerSetup setup, HomeLock lock) throws IOException {
    this.home = setup.home;
    this.lock = lock;
    this.ports = Ports.choose(setup.boltPort, setup.httpPort);
    List<String> command = new Installation(setup).install(ports);
    Path log = Files.createDirectories(home.resolve("logs")).resolve("console.log");
    this.process = ChildProcess.start(command, home, log);
    this.login =
        setup.password == null ? AuthTokens.none() : AuthTokens.basic(USER, setup.password);
    this.driver = connect(boltUri(), login);
  }

  static Neo4jServer start(ServerSetup setup) {
    Neo4jServer server;
    try {
      HomeLock lock = HomeLock.acquire(setup.home);
      try {
        server = new Neo4jServer(setup, lock);
      } catch (IOException | RuntimeException e) {
        lock.close();
        throw e;
      }
    } catch (IOException e) {
      throw new ElliException("Cannot set up a server in " + setup.home + ": " + e, e);
    }
    try {
      server.awaitStart();
      server.logIn(setup.password);
      return server;
    } catch (RuntimeException e) {
      server.close();
      throw e;
    }
  }

  /** Reads the log rather than trying the port, which might be somebody else's by now. */
  private void awaitStart() {
    Instant deadline = Instant.now().plus(START_LIMIT);
    while (process.output().lines().noneMatch(line -> line.endsWith(" Started."))) {
      if (process.endsWithin(Duration.ofMillis(100)) || Instant.now().isAfter(deadline)) {
        throw new ElliException(
            "Neo4j did not start. Its logs are in %s, and end with:%n%s"
                .formatted(home.resolve("logs"), process.lastOutput()));
      }
    }
  }

  private void logIn(@Nullable String password) {
    if (password == null || driver.verifyAuthentication(login)) {
      driver.verifyConnectivity();
      return;
    }
    try (Driver first = connect(boltUri(), AuthTokens.basic(USER, USER));
        Session session = first.session(SessionConfig.forDatabase("system"))) {
      session
          .run(
              "ALTER CURRENT USER SET PASSWORD FROM $old TO $new",
              Map.of("old", USER, "new", password))
          .consume();
    } catch (AuthenticationException e) {
      throw new ElliException(
          "The data in " + home + " has another password. Give that one, or use another folder.",
          e);
    }
  }

  @SuppressWarnings("deprecation") // The driver's 5.x series has no other way to be silent.
  private static Driver connect(URI uri, AuthToken login) {
    Config quiet = Config.builder().withLogging(Logging.none()).withTelemetryDisabled(true).build();
    return GraphDatabase.driver(uri, login, quiet);
  }

  /** The folder that holds {@code data}, {@code import} and {@code logs}. */
  public Path home() {
    return home;
  }

  public URI boltUri() {
    return URI.create("bolt://" + Ports.LOOPBACK + ":" + ports.bolt());
  }

  /** Where Neo4j Browser is, if the setup asked for it. */
  public URI browserUri() {
    return URI.create("http://" + Ports.LOOPBACK + ":" + ports.http() + "/browser/");
  }

  /** A driver that is logged in as {@link #USER}, and closes with the server. */
  public Driver driver() {
    return driver;
  }

  /** A driver of the caller's own, to be closed by the caller. */
  public Driver connect(AuthToken user) {
    return connect(boltUri(), user);
  }

  /** Runs one query in a transaction of its own, without retries. */
  public List<Record> query(String cypher, Map<String, Object> parameters) {
    try (Session session = driver.session()) {
      return session.run(cypher, parameters).list();
    }
  }

  public List<Record> query(String cypher) {
    return query(cypher, Map.of());
  }

  /** What the server has logged since this start. */
  public String log() {
    return process.output();
  }

  public ProcessHandle process() {
    return process.handle();
  }

  /** Waits until the server ends, and returns its exit status. */
  public int waitFor() {
    return process.waitFor();
  }

  /** Ends the process as a crash would. */
  public void kill() {
    process.kill();
    close();
  }

  /** Shuts the server down cleanly. */
  @Override
  public void close() {
    try (lock;
        process) {
      driver.close();
    }
  }
}
