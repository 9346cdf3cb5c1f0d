package elli.procedures;

import elli.database.Transactions;
import elli.memory.Account;
import elli.memory.Bytes;
import elli.memory.Refusal;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.neo4j.graphdb.Transaction;
import org.neo4j.kernel.api.exceptions.Status;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;
import org.neo4j.memory.EmptyMemoryTracker;
import org.neo4j.memory.MemoryTracker;

/** Counts a run's memory against Neo4j's limits on transactions. */
final class TransactionAccount implements Account {
  /** Neo4j tells its limit and the setting behind it only in the words of its refusal. */
  private static final Pattern LIMIT =
      Pattern.compile("limit ([\\d.,]+) (\\w+)\\..* (\\S+) threshold");

  /**
   * At each release Neo4j returns only a quarter of a transaction's unused memory to the pool that
   * others draw on. So many releases leave a ten-thousandth.
   */
  private static final int RELEASE_STEPS = 32;

  private final MemoryTracker tracker;
  private final Transactions.Lifetime lifetime;
  private long tracked;

  record IsOpen(Transactions.Lifetime lifetime) implements BooleanSupplier {
    @Override
    public boolean getAsBoolean() {
      return lifetime.isOpen();
    }
  }

  TransactionAccount(Transaction transaction) {
    this.tracker = trackerOf(transaction);
    this.lifetime = Transactions.lifetime(transaction);
  }

  /**
   * What {@code ProcedureMemory} hands out, which exists only from Neo4j 5.25. Should this stop
   * linking, the heap guard alone holds.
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

  @Override
  public String heapSetting() {
    return "server.memory.heap.max_size";
  }

  @Override
  public BooleanSupplier transaction() {
    return new IsOpen(lifetime);
  }

  @Override
  public void set(long bytes, String advice) {
    if (bytes < tracked) {
      release(tracked - bytes);
    } else if (bytes > tracked) {
      try {
        tracker.allocateHeap(bytes - tracked);
      } catch (RuntimeException e) {
        if (e instanceof Status.HasStatus known
            && known.status().code().serialize().contains("Memory")) {
          throw refusal(bytes, e, advice);
        }
        throw e;
      }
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

  /** Unless the job can never fit, Neo4j's error is the cause, and so gives the status. */
  private static Refusal refusal(long bytes, RuntimeException exceeded, String advice) {
    Matcher limit = LIMIT.matcher(String.valueOf(exceeded.getMessage()));
    String rest = ". %s. Raise that limit, or %s.".formatted(exceeded.getMessage(), advice);
    if (limit.find()) {
      String setting = "%s (%s %s)".formatted(limit.group(3), limit.group(1), limit.group(2));
      if (bytes >= Bytes.parse(limit.group(1), limit.group(2))) {
        return new Refusal(
            bytes,
            ", more than the limit %s. Raise that limit, or %s.".formatted(setting, advice),
            false);
      }
      rest =
          ", more than is left under the limit %s. Try again later, raise that limit, or %s."
              .formatted(setting, advice);
    }
    Refusal refusal = new Refusal(bytes, rest, true);
    refusal.initCause(exceeded);
    return refusal;
  }

  @Override
  public void close() {
    set(0, "");
    tracker.close();
  }
}
