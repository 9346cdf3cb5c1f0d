package elli.memory;

import elli.database.Transactions;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.neo4j.graphdb.Transaction;
import org.neo4j.kernel.api.exceptions.Status;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;
import org.neo4j.memory.EmptyMemoryTracker;
import org.neo4j.memory.MemoryTracker;

/**
 * One run's memory, held both with the {@link HeapGuard} and against Neo4j's transaction limits.
 *
 * <p>A job that can never fit gets a client error. One that fits once others have finished gets a
 * transient error, which drivers retry.
 */
public final class Reservation implements AutoCloseable {
  /** Neo4j tells its limit and the setting behind it only in the words of its refusal. */
  private static final Pattern LIMIT =
      Pattern.compile("limit ([\\d.,]+) (\\w+)\\..* (\\S+) threshold");

  /**
   * At each release Neo4j returns only a quarter of a transaction's unused memory to the pool that
   * others draw on. So many releases leave a ten-thousandth.
   */
  private static final int RELEASE_STEPS = 32;

  private final HeapGuard guard = HeapGuard.SHARED;
  private final MemoryTracker tracker;
  private final Transactions.Lifetime transaction;
  private long tracked;
  private boolean closed;

  public Reservation(Transaction transaction) {
    this.tracker = trackerOf(transaction);
    this.transaction = Transactions.lifetime(transaction);
  }

  /**
   * What {@code ProcedureMemory} hands out, which exists only from Neo4j 5.25. Should this stop
   * linking, the guard alone holds.
   */
  private static MemoryTracker trackerOf(Transaction transaction) {
    try {
      return transaction instanceof InternalTransaction internal
          ? internal.kernelTransaction().memoryTracker().getScopedMemoryTracker()
          : EmptyMemoryTracker.INSTANCE;
    } catch (LinkageError changedApi) {
      return EmptyMemoryTracker.INSTANCE;
    }
  }

  /** Raises or lowers the reservation; {@code advice} says how the job could need less. */
  public void set(long bytes, String advice) {
    HeapGuard.Shortage shortage = guard.claim(this, transaction, bytes);
    if (shortage != null) {
      throw refusal(bytes, shortage, advice);
    }
    try {
      track(bytes);
    } catch (RuntimeException e) {
      if (e instanceof Status.HasStatus known && isAboutMemory(known.status())) {
        throw refusal(bytes, known.status(), String.valueOf(e.getMessage()), advice);
      }
      throw e;
    }
  }

  /** Sets only the part that Neo4j counts, to make room for what it is about to count itself. */
  public void track(long bytes) {
    if (bytes > tracked) {
      tracker.allocateHeap(bytes - tracked);
    } else if (bytes < tracked) {
      release(tracked - bytes);
    }
    tracked = bytes;
  }

  private void release(long bytes) {
    long steps = Math.min(bytes, RELEASE_STEPS);
    tracker.releaseHeap(bytes - steps);
    for (int step = 0; step < steps; step++) {
      tracker.releaseHeap(1);
    }
  }

  /** Gives up bytes that are about to become the transaction's state. The guard keeps them. */
  public void handOver(long bytes) {
    guard.transfer(this, bytes, transaction, transaction::isOpen);
    track(tracked - bytes);
  }

  private static boolean isAboutMemory(Status status) {
    return status.code().serialize().contains("Memory");
  }

  private Refusal refusal(long bytes, HeapGuard.Shortage shortage, String advice) {
    String facts =
        "%s, but only %s of the %s heap is available"
            .formatted(
                need(bytes), Bytes.format(shortage.available()), Bytes.format(guard.maxBytes()));
    if (shortage.passing()) {
      return new Refusal(
          Status.General.MemoryPoolOutOfMemoryError,
          "%s, as other ELLI jobs hold %s. Try again when they have finished, or %s."
              .formatted(facts, Bytes.format(shortage.jobs()), advice));
    }
    return new Refusal(
        Status.Procedure.ProcedureCallFailed,
        "%s. %sRaise server.memory.heap.max_size, or %s."
            .formatted(facts, otherData(bytes, shortage), advice));
  }

  /** Names the rest of the heap if the job would fit without it. */
  private static String otherData(long bytes, HeapGuard.Shortage shortage) {
    return bytes > shortage.available() + shortage.others()
        ? ""
        : "Other data, such as GDS graphs, took %s at the JVM's last garbage collection. "
            .formatted(Bytes.format(shortage.others()));
  }

  private static Refusal refusal(long bytes, Status status, String message, String advice) {
    Matcher limit = LIMIT.matcher(message);
    if (!limit.find()) {
      return new Refusal(
          status, "%s. %s. Raise that limit, or %s.".formatted(need(bytes), message, advice));
    }
    String setting = "%s (%s %s)".formatted(limit.group(3), limit.group(1), limit.group(2));
    if (bytes < Bytes.parse(limit.group(1), limit.group(2))) {
      return new Refusal(
          status,
          "%s, more than is left under the limit %s. Try again later, raise that limit, or %s."
              .formatted(need(bytes), setting, advice));
    }
    return new Refusal(
        Status.Procedure.ProcedureCallFailed,
        "%s, more than the limit %s. Raise that limit, or %s."
            .formatted(need(bytes), setting, advice));
  }

  private static String need(long bytes) {
    return "This job needs " + Bytes.format(bytes) + " of memory";
  }

  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      guard.release(this);
      track(0);
      tracker.close();
    }
  }
}
