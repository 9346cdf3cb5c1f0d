package elli.tools.bolt;

import elli.config.Config;
import elli.config.Keys;
import elli.runtime.Job;
import elli.sink.DatabaseSink;
import elli.sink.NodeAccess;
import elli.sink.Origin;
import elli.sink.Round;
import elli.sink.WritePlan;
import elli.tools.bolt.ServerException.Kind;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.neo4j.driver.AccessMode;
import org.neo4j.driver.Session;
import org.neo4j.driver.exceptions.Neo4jException;

/**
 * Writes a clustering to a server, in one transaction or one for each batch. The driver may retry
 * any of them, and a rerun completes a write that broke off.
 */
public final class BoltSink extends DatabaseSink {
  /** Nodes in one query. A transaction takes as many queries as it needs. */
  private static final int CHUNK = 4096;

  /** A chunk's ids and values, as objects and in the driver's buffers. */
  private static final long BYTES = 2048L * CHUNK;

  /** Ends a managed transaction without a commit. */
  private static final class Rollback extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private final Connection connection;
  private final Config config;
  private final Consumer<String> notices;

  private volatile int total;
  private volatile int committed;
  private volatile boolean begun;
  private volatile boolean complete;

  /** Whether a commit has been sent and not confirmed. */
  private volatile boolean committing;

  /** Whether an earlier attempt at this transaction got that far, and so may have succeeded. */
  private boolean retriedACommit;

  /** {@code notices} is told what has been written, also if the process is interrupted. */
  public BoltSink(Connection connection, Config config, Consumer<String> notices) {
    super(
        config,
        new BoltTarget(connection, new BoltStore(connection)),
        Origin.database(config),
        new BoltClaims(connection, notices));
    this.connection = connection;
    this.config = config;
    this.notices = notices;
  }

  @Override
  public long peakBytes(long nodes) {
    return BYTES;
  }

  /**
   * Creates a node and rolls back, so that a read-only database shows before the long work. That
   * locks nothing that exists. A user who may not create nodes may still set properties.
   */
  @Override
  public void check() {
    super.check();
    Map<String, Object> one = Map.of("values", List.of(Map.of(config.get(Keys.WRITE_PROPERTY), 0)));
    try (Session session = connection.session(AccessMode.WRITE, 1)) {
      session.executeWrite(
          transaction -> {
            transaction.run("CREATE (n) SET n += $values[0]", one).consume();
            throw new Rollback();
          },
          Connection.TAGGED);
    } catch (Rollback accepted) {
      return;
    } catch (Neo4jException e) {
      if (!Connection.isForbidden(e)) {
        throw Connection.isLost(e) ? connection.explained(e) : failure(e);
      }
    }
  }

  @Override
  protected void store(WritePlan plan, Job job) {
    total = plan.nodes().count();
    Thread farewell = new Thread(() -> notices.accept(state()));
    Runtime.getRuntime().addShutdownHook(farewell);
    try (Session session = connection.session(AccessMode.WRITE, -1)) {
      if (config.has(Keys.BATCH_SIZE)) {
        plan.inRounds(job, round -> commitBatches(session, round, job));
      } else {
        commit(
            session,
            access -> plan.inRounds(job, round -> send(access, round, 0, round.size(), job)));
      }
      complete = true;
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
            plan.clusteredCount(),
            connection.database()));
  }

  private void commitBatches(Session session, Round round, Job job) {
    int size = config.get(Keys.BATCH_SIZE);
    committed = round.membersAfter(0);
    for (long first = 0; first < round.size(); first += size) {
      int from = (int) first;
      int to = (int) Math.min(round.size(), first + size);
      commit(session, access -> send(access, round, from, to, job));
      committed = round.membersAfter(to);
    }
  }

  private void commit(Session session, Consumer<NodeAccess> work) {
    session.executeWriteWithoutResult(
        transaction -> {
          retriedACommit |= committing;
          work.accept(new BoltNodes(transaction));
          connection.hold().confirm();
          committing = true;
        },
        Connection.TAGGED);
    begun = true;
    committing = false;
    retriedACommit = false;
  }

  private void send(NodeAccess access, Round round, int from, int to, Job job) {
    for (int first = from; first < to; first += CHUNK) {
      job.progress((double) round.membersAfter(first) / total);
      round.write(access, first, Math.min(to, first + CHUNK));
    }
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
    return begun || committing;
  }

  /** What the database holds now. */
  public String state() {
    String rerun = " Run the same command again to complete it.";
    if (!mayHaveWritten()) {
      return "Nothing was written.";
    }
    if (complete) {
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
