package elli.tools.bolt;

import elli.tools.bolt.ServerException.Kind;
import java.io.Console;
import java.io.IOException;
import java.net.URI;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;
import org.neo4j.driver.AccessMode;
import org.neo4j.driver.AuthToken;
import org.neo4j.driver.AuthTokens;
import org.neo4j.driver.Config;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;
import org.neo4j.driver.Logging;
import org.neo4j.driver.Result;
import org.neo4j.driver.Session;
import org.neo4j.driver.SessionConfig;
import org.neo4j.driver.TransactionConfig;
import org.neo4j.driver.exceptions.AuthenticationException;
import org.neo4j.driver.exceptions.Neo4jException;
import org.neo4j.driver.exceptions.ServiceUnavailableException;
import org.neo4j.driver.exceptions.SessionExpiredException;

/** A driver that is logged in to one database, and the words for its failures. */
public final class Connection implements AutoCloseable {
  /** Shows in SHOW TRANSACTIONS and the query log. */
  static final Map<String, Object> TAGS = Map.of("app", "elli");

  static final TransactionConfig TAGGED = TransactionConfig.builder().withMetadata(TAGS).build();

  private static final Pattern ADDRESS = Pattern.compile("(?i)[a-z][a-z0-9+]+://.*");

  /** Rows that the driver holds at once. They may be vectors, of tens of kilobytes each. */
  private static final int FETCH_SIZE = 1000;

  private final String address;
  private final String user;
  private final Driver driver;
  private final boolean retries;
  private @Nullable String database;
  private volatile @Nullable IdHold hold;

  @SuppressWarnings("deprecation") // The driver's 5.x series has no other way to be silent.
  private Connection(
      String address, String user, AuthToken login, @Nullable String database, int retrySeconds) {
    this.address = address;
    this.user = user;
    this.database = database;
    this.retries = retrySeconds > 0;
    this.driver =
        GraphDatabase.driver(
            address,
            login,
            Config.builder()
                .withLogging(Logging.none())
                .withTelemetryDisabled(true)
                .withUserAgent("elli")
                .withMaxTransactionRetryTime(Math.max(0, retrySeconds), TimeUnit.SECONDS)
                // Clustering leaves connections idle for long, and firewalls drop those silently.
                .withConnectionLivenessCheckTimeout(30, TimeUnit.SECONDS)
                .build());
  }

  /** Whether the text is a URI, and so no file's name. */
  public static boolean isAddress(String text) {
    return ADDRESS.matcher(text).matches();
  }

  /**
   * Logs in, and asks for the password if the server wants one that {@code environment} lacks.
   *
   * @throws IllegalArgumentException if the driver does not take the address
   */
  @SuppressWarnings(
      "SystemConsoleNull") // Where it is never null, it reads null without a terminal.
  public static Connection open(
      String address, ServerOptions options, Map<String, String> environment) {
    String user =
        Objects.requireNonNullElse(
            options.user, environment.getOrDefault("NEO4J_USERNAME", "neo4j"));
    String database =
        options.database == null ? environment.get("NEO4J_DATABASE") : options.database;
    Function<AuthToken, Connection> logIn =
        login -> new Connection(address, user, login, database, options.retrySeconds).checked();
    String password = environment.getOrDefault("NEO4J_PASSWORD", "");
    if (!password.isEmpty()) {
      return logIn.apply(AuthTokens.basic(user, password));
    }
    try {
      return logIn.apply(AuthTokens.none());
    } catch (ServerException refused) {
      if (refused.kind() != Kind.LOGIN_REFUSED) {
        throw refused;
      }
      Console terminal = System.console();
      char[] typed = terminal == null ? null : terminal.readPassword("Password for %s: ", user);
      if (typed == null) {
        throw new ServerException(
            Kind.LOGIN_REFUSED,
            address + " needs a password, and there is no terminal to ask on. Set NEO4J_PASSWORD.",
            refused);
      }
      return logIn.apply(AuthTokens.basic(user, new String(typed)));
    }
  }

  /** One query that is not retried, so that a mistake shows at once. It pins the home database. */
  private Connection checked() {
    try (Session session = session(AccessMode.READ, FETCH_SIZE)) {
      database = session.run("RETURN 1", TAGGED).consume().database().name();
      return this;
    } catch (Neo4jException e) {
      close();
      throw explained(e);
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  /** Sessions share their bookmarks, so that each sees what the others wrote, on any member. */
  Session session(AccessMode mode, long fetchSize) {
    SessionConfig.Builder config =
        SessionConfig.builder()
            .withDefaultAccessMode(mode)
            .withFetchSize(fetchSize)
            .withBookmarkManager(driver.executableQueryBookmarkManager());
    return driver.session((database == null ? config : config.withDatabase(database)).build());
  }

  /** Runs a query in a read transaction. The driver may retry it, and {@code reader} with it. */
  <T> T read(String query, Map<String, Object> parameters, Function<Result, T> reader) {
    return read(query, parameters, FETCH_SIZE, reader);
  }

  <T> T read(
      String query, Map<String, Object> parameters, long fetchSize, Function<Result, T> reader) {
    try (Session session = session(AccessMode.READ, fetchSize)) {
      return session.executeRead(
          transaction -> reader.apply(transaction.run(query, parameters)), TAGGED);
    } catch (Neo4jException e) {
      throw explained(e);
    }
  }

  public String database() {
    return String.valueOf(database);
  }

  /** Tells this database from any other, also from one that had its address before. */
  public String identity() {
    String place = URI.create(address).getAuthority() + "/" + database;
    try {
      return read("CALL db.info() YIELD id", Map.of(), rows -> place + "/" + rows.single().get(0));
    } catch (ServerException failure) {
      if (failure.kind() != Kind.REFUSED) {
        throw failure;
      }
      return place;
    }
  }

  /** Whether what failed for a passing reason is to be tried again. */
  public boolean retries() {
    return retries;
  }

  /**
   * Keeps node ids from being reused until the result is closed. It is the writer that hands out
   * ids, so only a run that does not write makes do with another server where there is none.
   */
  public IdHold holdIds(boolean writes) {
    IdHold opened;
    try (Session waiting = session(AccessMode.WRITE, 1)) {
      if (writes) {
        // Retried by the driver, this outlasts an election. Later reads see what it saw.
        waiting.executeWrite(transaction -> transaction.run("RETURN 1").consume(), TAGGED);
      }
      opened = new IdHold(session(AccessMode.WRITE, 1));
    } catch (Neo4jException noWriter) {
      if (writes) {
        throw explained(noWriter);
      }
      opened = holdOnAReader();
    }
    hold = opened;
    return opened;
  }

  private IdHold holdOnAReader() {
    try {
      return new IdHold(session(AccessMode.READ, 1));
    } catch (Neo4jException e) {
      throw explained(e);
    }
  }

  /** What {@link #holdIds} gave. A write confirms it before each commit. */
  IdHold hold() {
    return Objects.requireNonNull(hold, "Nothing is written without holdIds.");
  }

  /** Why the failure's write found no server to take it, or null if that is not what happened. */
  @Nullable ServerException noWriter(Neo4jException failure) {
    String code = String.valueOf(failure.code());
    String message = String.valueOf(failure.getMessage());
    // A router that lists no writer does not say why, and the driver then gives no code.
    boolean unlisted = message.matches("(?s).*(no longer accepts writes|WRITE server).*");
    if (code.matches(".*(ReadOnly.*|AccessMode)") || (unlisted && isReadOnly())) {
      return new ServerException(
          Kind.REFUSED,
          "The database %s is read-only. Use one that takes writes, or leave out `writeProperty`."
              .formatted(database),
          failure);
    }
    if (code.endsWith("NotALeader")) {
      return new ServerException(
          Kind.REFUSED,
          "%s is not its cluster's leader. With neo4j:// in place of bolt://, writes find it."
              .formatted(address),
          failure);
    }
    return unlisted
        ? new ServerException(
            Kind.UNREACHABLE,
            ("No server that takes writes for the database %s can be reached: its cluster may have"
                    + " no leader just now. Try again later, or raise --retry-seconds.")
                .formatted(database),
            failure)
        : null;
  }

  private boolean isReadOnly() {
    try (Session system =
        driver.session(
            SessionConfig.builder()
                .withDatabase("system")
                .withDefaultAccessMode(AccessMode.READ)
                .build())) {
      return system
          .run(
              "SHOW DATABASES YIELD name, access WHERE name = $name AND access = 'read-only'",
              Map.of("name", database()),
              TAGGED)
          .hasNext();
    } catch (Neo4jException unknown) {
      return false;
    }
  }

  /** The driver wraps this process's own lack of memory as if it came from the server. */
  static void throwOwnError(Neo4jException failure) {
    for (Throwable cause : causes(failure).toList()) {
      if (cause instanceof OutOfMemoryError own) {
        throw own;
      }
    }
  }

  /** Whether this attempt, or one that the driver made before it, lost its connection. */
  static boolean wasEverLost(Neo4jException failure) {
    return causes(failure).anyMatch(cause -> cause instanceof Neo4jException one && isLost(one));
  }

  /** Whether the user lacks a privilege. */
  static boolean isForbidden(Neo4jException failure) {
    return String.valueOf(failure.code()).endsWith("Security.Forbidden");
  }

  static boolean isLost(Neo4jException failure) {
    return failure instanceof ServiceUnavailableException
        || failure instanceof SessionExpiredException;
  }

  ServerException explained(Neo4jException failure) {
    throwOwnError(failure);
    ServerException noWriter = noWriter(failure);
    if (noWriter != null) {
      return noWriter;
    }
    String code = String.valueOf(failure.code());
    if (causes(failure).anyMatch(Connection::isAboutEncryption)) {
      return new ServerException(
          Kind.UNREACHABLE,
          ("Cannot set up encryption with %s. Use +ssc in place of +s for a self-signed"
                  + " certificate, and neither for a server without encryption.")
              .formatted(address),
          failure);
    }
    if (failure instanceof AuthenticationException || code.endsWith("AuthenticationRateLimit")) {
      return new ServerException(
          Kind.LOGIN_REFUSED,
          "%s refused the user '%s' with this password. Check --user and NEO4J_PASSWORD."
              .formatted(address, user),
          failure);
    }
    if (code.endsWith("CredentialsExpired")) {
      return new ServerException(
          Kind.LOGIN_REFUSED,
          "The password of '%s' has expired. Change it in Neo4j Browser or cypher-shell."
              .formatted(user),
          failure);
    }
    if (code.endsWith("DatabaseNotFound")) {
      return new ServerException(
          Kind.NO_DATABASE,
          "%s has no %s. SHOW DATABASES lists the names for --database."
              .formatted(
                  address,
                  database == null ? "home database for this user" : "database '" + database + "'"),
          failure);
    }
    if (isLost(failure) || code.endsWith("DatabaseUnavailable")) {
      return new ServerException(
          Kind.UNREACHABLE,
          ("Cannot reach %s. Check the address, the port and that the database is running; Aura"
               + " needs neo4j+s://, and a server without encryption neo4j://. The driver says: %s")
              .formatted(
                  address,
                  firstLine(
                      causes(failure)
                          .filter(IOException.class::isInstance)
                          .findFirst()
                          .orElse(failure))),
          failure);
    }
    return new ServerException(Kind.REFUSED, address + " refused: " + sentence(failure), failure);
  }

  /** Routing hides what went wrong with each server among its suppressed exceptions. */
  private static Stream<Throwable> causes(Throwable failure) {
    return Stream.concat(Stream.of(failure), Stream.of(failure.getSuppressed()))
        .flatMap(ExceptionUtils::stream);
  }

  /** A server without encryption answers a TLS greeting by hanging up. */
  private static boolean isAboutEncryption(Throwable cause) {
    return cause instanceof SSLException
        || Stream.of(cause.getSuppressed()).anyMatch(SSLException.class::isInstance);
  }

  static String sentence(Throwable failure) {
    return firstLine(failure).replaceFirst("\\.?$", ".");
  }

  private static String firstLine(Throwable failure) {
    return String.valueOf(failure.getMessage()).lines().findFirst().orElse("").strip();
  }

  @Override
  public void close() {
    driver.close();
  }
}
