package elli.memory;

import java.util.function.BooleanSupplier;

/** One run's memory, held both with the {@link HeapGuard} and in its host's {@link Account}. */
public final class Reservation implements AutoCloseable {
  private final HeapGuard guard = HeapGuard.SHARED;
  private final Account account;
  private final BooleanSupplier transaction;
  private long counted;
  private boolean closed;

  public Reservation(Account account) {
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
            : ". %sRaise %s, or %s."
                .formatted(otherData(bytes, shortage), account.heapSetting(), advice);
    return new Refusal(bytes, facts + remedy, shortage.passing());
  }

  /** Names the rest of the heap if the job would fit without it. */
  private static String otherData(long bytes, HeapGuard.Shortage shortage) {
    return bytes > shortage.available() + shortage.others()
        ? ""
        : "Other data took %s at the JVM's last garbage collection. "
            .formatted(Bytes.format(shortage.others()));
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
