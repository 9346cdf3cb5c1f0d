package elli.tools.bolt;

import elli.config.Config;
import elli.config.CypherValues;
import elli.config.Keys;
import elli.config.OutputKeys;
import elli.pipeline.Clustering;
import elli.runtime.Job;
import elli.sink.Sink;
import elli.sink.WrittenValues;
import elli.source.NodeIds;
import elli.tools.bolt.ServerException.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.neo4j.driver.AccessMode;
import org.neo4j.driver.Session;
import org.neo4j.driver.TransactionContext;
import org.neo4j.driver.exceptions.Neo4jException;

/**
 * Writes a clustering to a server, in one transaction or one for each batch. Setting a value twice
 * is harmless, so the driver may retry any of them, and a rerun completes a write that broke off.
 */
public final class BoltSink implements Sink {
  /** Nodes in one query. A transaction takes as many queries as it needs. */
  private static final int CHUNK = 4096;

  /** A chunk's ids and values, as objects and in the driver's buffers. */
  private static final long BYTES = 1024L * CHUNK;

  /** Ends a managed transaction without a commit. */
  private static final class Rollback extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private final Connection connection;
  private final Config config;
  private final OutputKeys keys;
  private final Consumer<String> notices;

  /** The names travel inside $values, where null removes a property. */
  private final String query;

  private boolean rehearsed;
  private volatile int total;
  private volatile int committed;

  /** Whether a commit has been sent and not confirmed. */
  private volatile boolean committing;

  /** Whether an earlier attempt at this transaction got that far, and so may have succeeded. */
  private boolean retriedACommit;

  /** {@code notices} is told what has been written, also if the process is interrupted. */
  public BoltSink(Connection connection, Config config, Consumer<String> notices) {
    this.connection = connection;
    this.config = config;
    this.keys = OutputKeys.checked(config, Keys.WRITE_PROPERTY);
    this.notices = notices;
    List<String> labels = config.get(Keys.NODE_LABELS);
    // The id of a deleted node may have gone to a node of another kind.
    this.query =
        Cypher.EACH_NODE
            + (labels.contains(Keys.ALL) ? "" : "AND n" + Cypher.anyOf(labels))
            + " SET n += $values[$which[i]]"
            + removal(keys.stalePath())
            + " RETURN count(*)";
  }

  /** Only a list of integers can be a path. Anything else under that name is the user's own. */
  private static String removal(@Nullable String stalePath) {
    return stalePath == null
        ? ""
        : " FOREACH (x IN CASE WHEN n.%1$s IS :: LIST<INTEGER> NOT NULL THEN [1] END | REMOVE n.%1$s)"
            .formatted(Cypher.name(stalePath));
  }

  @Override
  public long peakBytes(long nodes) {
    return BYTES;
  }

  /** Writes to one node and rolls back, so that a refusal comes before the long work. */
  @Override
  public void inspect(NodeIds nodes) {
    if (rehearsed || nodes.count() == 0) {
      return;
    }
    rehearsed = true;
    Map<String, Object> one =
        Map.of(
            "ids",
            List.of(nodes.id(0)),
            "which",
            List.of(0),
            "values",
            List.of(Map.of(config.get(Keys.WRITE_PROPERTY), 0)));
    try (Session session = connection.session(AccessMode.WRITE, 1)) {
      session.executeWrite(
          transaction -> {
            transaction.run(query, one).consume();
            throw new Rollback();
          },
          Connection.TAGGED);
    } catch (Rollback accepted) {
      return;
    } catch (Neo4jException e) {
      throw Connection.isLost(e) ? connection.explained(e) : failure(e);
    }
  }

  @Override
  public long write(NodeIds nodes, Clustering clustering, Job job) {
    WrittenValues values = WrittenValues.of(keys, config, clustering);
    int batch = Objects.requireNonNullElse(config.find(Keys.BATCH_SIZE), nodes.count());
    total = nodes.count();
    Thread farewell = new Thread(() -> notices.accept(state()));
    Runtime.getRuntime().addShutdownHook(farewell);
    long found = 0;
    try (Session session = connection.session(AccessMode.WRITE, 1)) {
      while (committed < nodes.count()) {
        int to = (int) Math.min(nodes.count(), (long) committed + batch);
        found +=
            session.executeWrite(
                transaction -> send(transaction, nodes, to, values, job), Connection.TAGGED);
        committing = false;
        retriedACommit = false;
        committed = to;
      }
    } catch (Neo4jException e) {
      throw failure(e);
    } finally {
      Runtime.getRuntime().removeShutdownHook(farewell);
    }
    notices.accept(
        String.format(
                Locale.ROOT,
                "Wrote %s to %,d nodes of the database %s.",
                config.get(Keys.WRITE_PROPERTY),
                found - clustering.unassignedCount(),
                connection.database())
            + (found < nodes.count()
                ? " " + (nodes.count() - found) + " had been deleted or relabelled."
                : ""));
    return found * keys.names().size();
  }

  /** Sends the nodes from the last commit up to {@code to}, and returns how many still exist. */
  private long send(
      TransactionContext transaction, NodeIds nodes, int to, WrittenValues values, Job job) {
    retriedACommit |= committing;
    long found = 0;
    for (int first = committed; first < to; first += CHUNK) {
      job.progress((double) first / nodes.count());
      long[] ids = new long[Math.min(CHUNK, to - first)];
      int[] which = new int[ids.length];
      // The members of a cluster share their values, which are sent once.
      Map<Map<String, @Nullable Object>, Integer> distinct = new LinkedHashMap<>();
      for (int at = 0; at < ids.length; at++) {
        ids[at] = nodes.id(first + at);
        which[at] =
            distinct.computeIfAbsent(properties(values, first + at), unused -> distinct.size());
      }
      Map<String, Object> chunk =
          Map.of("ids", ids, "which", which, "values", new ArrayList<>(distinct.keySet()));
      found += transaction.run(query, chunk).single().get(0).asLong();
    }
    connection.confirmIds();
    committing = true;
    return found;
  }

  private Map<String, @Nullable Object> properties(WrittenValues values, int node) {
    Map<String, @Nullable Object> properties = new HashMap<>();
    keys.names()
        .forEach(
            (part, name) -> {
              Object value = values.value(part, node);
              properties.put(
                  name,
                  value != null && CypherValues.isList(value) ? CypherValues.asList(value) : value);
            });
    return properties;
  }

  private ServerException failure(Neo4jException cause) {
    Connection.throwOwnError(cause);
    ServerException noWriter = connection.noWriter(cause);
    boolean lost = Connection.isLost(cause) && noWriter == null;
    // A server that answers a commit with an error has not committed.
    committing = retriedACommit || (committing && Connection.wasEverLost(cause));
    String reason;
    if (noWriter != null) {
      reason = noWriter.getMessage();
    } else if (lost) {
      reason = "The connection was lost while writing.";
    } else {
      reason = "The server refused the write: " + Connection.sentence(cause);
    }
    String advice =
        String.valueOf(cause.code()).contains("Memory")
            ? " Write in smaller parts, as with --batch-size 10000."
            : "";
    Kind clean = noWriter == null ? Kind.REFUSED : noWriter.kind();
    return new ServerException(
        lost || mayHaveWritten() ? Kind.WRITE_INCOMPLETE : clean,
        reason + " " + state() + advice,
        cause);
  }

  public boolean mayHaveWritten() {
    return committed > 0 || committing;
  }

  /** What the database holds now. */
  public String state() {
    String rerun = " Run the same command again to complete it.";
    if (!mayHaveWritten()) {
      return "Nothing was written.";
    }
    if (committed == total) {
      return "The write to the database was complete by then.";
    }
    if (!config.has(Keys.BATCH_SIZE)) {
      return "The commit was not confirmed, so either all nodes have their new values or none has."
          + rerun;
    }
    return String.format(
            Locale.ROOT,
            "The first %,d of %,d nodes were committed%s; the others have their old values.",
            committed,
            total,
            committing ? ", and perhaps one more batch" : "")
        + rerun;
  }
}
