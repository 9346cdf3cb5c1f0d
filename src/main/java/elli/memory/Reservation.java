package elli.memory;

import java.util.function.BooleanSupplier;

/** One run's memory, held both with the {@link HeapGuard} and in its host's {@link Account}. */
public final class Reservation implements AutoCloseable {
  private final HeapGuard guard;
  private final Account account;
  private final BooleanSupplier transaction;
  private final long earlierExhaustions;
  private volatile long reserved;
  private volatile String advice = Demand.SELECT_LESS;
  private long counted;
  private boolean closed;

  public Reservation(Account account) {
    this(HeapGuard.SHARED, account);
  }

  Reservation(HeapGuard guard, Account account) {
    this.guard = guard;
    this.earlierExhaustions = guard.exhaustions().count();
    this.account = account;
    this.transaction = account.transaction();
  }

  /** Raises or lowers the reservation; {@code advice} says how the job could need less. */
  public void set(long bytes, String advice) {
    HeapGuard.Shortage shortage = guard.claim(this, transaction, bytes);
    if (shortage != null) {
      throw refusal(bytes, shortage, advice);
    }
    account.set(bytes, advice);
    counted = bytes;
    reserved = bytes;
    this.advice = advice;
  }

  /** Throws if a collection has left too little since the run began. Any thread may call it. */
  public void checkStop() {
    HeapGuard.Exhaustions exhaustions = guard.exhaustions();
    if (exhaustions.count() > earlierExhaustions) {
      throw new Refusal(
          reserved,
          (", and was stopped: after a full garbage collection, %s of the %s heap were still in"
                  + " use. Try again when less else is on the heap, raise %s, or %s.")
              .formatted(
                  Bytes.format(exhaustions.liveBytes()),
                  Bytes.format(guard.maxBytes()),
                  account.heapSetting(),
                  advice),
          true);
    }
  }

  /** Lowers only the account, to make room for what the host is about to count itself. */
  public void countOnly(long bytes) {
    counted = Math.min(counted, bytes);
    account.set(counted, "");
  }

  /** Gives up bytes that are about to become the transaction's state. The guard keeps them. */
  public void handOver(long bytes) {
    guard.transfer(this, bytes, transaction, transaction);
    countOnly(counted - bytes);
  }

  private Refusal refusal(long bytes, HeapGuard.Shortage shortage, String advice) {
    String facts =
        ", but only %s of the %s heap is available"
            .formatted(Bytes.format(shortage.available()), Bytes.format(guard.maxBytes()));
    String remedy =
        shortage.passing()
            ? ", as other ELLI jobs hold %s. Try again when they have finished, or %s."
                .formatted(Bytes.format(shortage.jobs()), advice)
            : ". Raise %s, or %s.".formatted(account.heapSetting(), advice);
    return new Refusal(bytes, facts + remedy, shortage.passing());
  }

  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      guard.release(this);
      account.close();
    }
  }
}
