package elli.local;

import elli.runtime.ElliException;
import elli.runtime.Job;
import java.lang.ref.SoftReference;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * What calls keep for later ones. All of it together stays within a bound, beyond which the least
 * recently used goes, and the garbage collector may take any of it before the heap runs out.
 *
 * @param <T> immutable
 */
final class Memory<T> {
  /** A slot with its key, which holds a configuration. */
  private static final long SLOT_BYTES = 8192;

  private static final long WAIT_MILLIS = 20;

  /**
   * What something is kept under.
   *
   * @param isWanted says whether anybody can still ask for it
   */
  record Key(Object subject, BooleanSupplier isWanted) {
    private static final BooleanSupplier ALWAYS = () -> true;

    Key(Object subject) {
      this(subject, ALWAYS);
    }
  }

  private record Kept<T>(SoftReference<T> value, long startNanos, long bytes) {}

  private static final class Slot<T> {
    final ReentrantLock renewing = new ReentrantLock();
    volatile @Nullable Kept<T> kept;

    long bytes() {
      Kept<T> now = kept;
      return SLOT_BYTES + (now == null ? 0 : now.bytes);
    }
  }

  private final long maxBytes;
  private final ToLongFunction<T> bytes;
  private final LongSupplier nanos;

  /** The least recently used first. */
  private final Map<Key, Slot<T>> slots = new LinkedHashMap<>(16, 0.75f, true);

  Memory(long maxBytes, ToLongFunction<T> bytes, LongSupplier nanos) {
    this.maxBytes = maxBytes;
    this.bytes = bytes;
    this.nanos = nanos;
  }

  synchronized boolean has(Key key) {
    return slots.containsKey(key);
  }

  synchronized long bytes() {
    return slots.values().stream().mapToLong(Slot::bytes).sum();
  }

  /** Whether something of this size can be kept at all. */
  boolean holds(long size) {
    return size + SLOT_BYTES <= maxBytes;
  }

  /**
   * What is kept, or else what {@code reading} gives. One caller reads at a time. While it renews
   * what is only too old, the others go on with that; where there is nothing to go on with, they
   * wait for it.
   *
   * @param refuted what the caller has found to be wrong, if anything
   */
  @SuppressWarnings("ReferenceEquality") // A new reading may equal the refuted one.
  T get(Key key, double maxSeconds, @Nullable T refuted, Supplier<T> reading, Job job) {
    Slot<T> slot = slot(key);
    Kept<T> seen = slot.kept;
    T value = seen == null ? null : seen.value.get();
    if (seen != null && value != null && value != refuted) {
      if (nanos.getAsLong() - seen.startNanos <= maxSeconds * 1e9 || !slot.renewing.tryLock()) {
        return value;
      }
    } else {
      lock(slot, job);
    }
    try {
      Kept<T> now = slot.kept;
      T renewed = now == null || now == seen ? null : now.value.get();
      return renewed != null ? renewed : renew(slot, reading);
    } finally {
      slot.renewing.unlock();
      trim();
    }
  }

  private synchronized Slot<T> slot(Key key) {
    return slots.computeIfAbsent(key, absent -> new Slot<>());
  }

  private static void lock(Slot<?> slot, Job job) {
    try {
      while (!slot.renewing.tryLock(WAIT_MILLIS, TimeUnit.MILLISECONDS)) {
        job.checkStop();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new ElliException("The call was interrupted while another read the clusters.", e);
    }
  }

  private T renew(Slot<T> slot, Supplier<T> reading) {
    long start = nanos.getAsLong();
    T value = reading.get();
    long size = bytes.applyAsLong(value);
    slot.kept = holds(size) ? new Kept<>(new SoftReference<>(value), start, size) : null;
    return value;
  }

  private synchronized void trim() {
    slots.keySet().removeIf(key -> !key.isWanted.getAsBoolean());
    long excess = bytes() - maxBytes;
    for (Iterator<Slot<T>> oldest = slots.values().iterator(); excess > 0 && oldest.hasNext(); ) {
      excess -= oldest.next().bytes();
      oldest.remove();
    }
  }
}
