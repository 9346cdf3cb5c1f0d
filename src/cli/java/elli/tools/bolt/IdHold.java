package elli.tools.bolt;

import elli.tools.bolt.ServerException.Kind;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Timer;
import java.util.TimerTask;
import org.jspecify.annotations.Nullable;
import org.neo4j.driver.Session;
import org.neo4j.driver.Transaction;
import org.neo4j.driver.TransactionConfig;
import org.neo4j.driver.exceptions.Neo4jException;

/**
 * An open transaction that takes no lock and changes nothing. A server reuses the id of a deleted
 * node only once all older transactions have ended, so while this one lasts, an id that was read
 * means the same node or none.
 */
public final class IdHold implements AutoCloseable {
  /** In place of the server's own timeout, which is meant for queries and not for whole runs. */
  private static final Duration TIMEOUT = Duration.ofDays(7);

  /** Often enough that no firewall takes the connection for idle. */
  private static final long PULSE_MILLIS = 5000;

  private final Session session;
  private final Transaction transaction;
  private final Timer pulse;
  private volatile @Nullable Neo4jException loss;
  private boolean closed;

  /** Takes the session over. */
  IdHold(Session session) {
    this.session = session;
    try {
      transaction =
          session.beginTransaction(
              TransactionConfig.builder()
                  .withMetadata(Connection.TAGS)
                  .withTimeout(TIMEOUT)
                  .build());
      // The database's own transaction begins with the first query.
      touch();
    } catch (Neo4jException e) {
      session.close();
      throw e;
    }
    pulse = new Timer("elli-id-hold", true);
    pulse.schedule(
        new TimerTask() {
          @Override
          public void run() {
            probe();
          }
        },
        PULSE_MILLIS,
        PULSE_MILLIS);
  }

  private void touch() {
    transaction.run("RETURN 'ELLI keeps node ids from being reused' AS purpose").consume();
  }

  private void probe() {
    attempt(this::touch);
  }

  /** Shows others these entries in the transaction's metadata, in place of any earlier ones. */
  void tag(Map<String, Object> entries) {
    Map<String, Object> all = new HashMap<>(Connection.TAGS);
    all.putAll(entries);
    attempt(() -> transaction.run("CALL tx.setMetaData($all)", Map.of("all", all)).consume());
  }

  /** A failure ends the transaction, which {@link #checkStop} then reports. */
  private synchronized void attempt(Runnable query) {
    if (!closed && loss == null) {
      try {
        query.run();
      } catch (Neo4jException e) {
        loss = e;
      }
    }
  }

  /** Asks the server, and throws unless the ids have been held all along. */
  public void confirm() {
    probe();
    checkStop();
  }

  /** Throws if the transaction is known to be lost. Any thread may call it, and often. */
  public void checkStop() {
    Neo4jException cause = loss;
    if (cause != null) {
      Connection.throwOwnError(cause);
      throw new ServerException(
          Kind.UNREACHABLE,
          "Stopped, since the transaction that keeps node ids from being reused was lost: "
              + Connection.sentence(cause),
          cause);
    }
  }

  /** Whether it went with its connection, rather than being terminated. */
  public boolean wasCutOff() {
    Neo4jException cause = loss;
    return cause != null && Connection.isLost(cause);
  }

  @Override
  public synchronized void close() {
    closed = true;
    pulse.cancel();
    try {
      session.close();
    } catch (Neo4jException endedAlready) {
      return;
    }
  }
}
