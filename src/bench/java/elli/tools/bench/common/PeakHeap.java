package elli.tools.bench.common;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;

/**
 * Measures the most live heap that some work adds. Whenever the old generation grows past the peak
 * so far, a full collection tells how much of it is live.
 */
public final class PeakHeap {
  /** A collector that leaves no garbage behind, and hides at most 2 MiB of new objects. */
  public static final List<String> JVM_OPTIONS =
      List.of("-XX:+UseSerialGC", "-XX:MarkSweepDeadRatio=0", "-Xmn2m", "-Xms2g");

  private static final long POLL_NANOS = 300_000;

  private PeakHeap() {}

  /** The peak in bytes, which may be up to {@code step} too low. */
  public static long of(Runnable work, long step) {
    MemoryPoolMXBean old =
        ManagementFactory.getMemoryPoolMXBeans().stream()
            .filter(pool -> pool.getName().equals("Tenured Gen"))
            .findAny()
            .orElseThrow();
    long before = live(old);
    long peak = before;
    CompletableFuture<Void> running =
        CompletableFuture.runAsync(work, task -> new Thread(task, "measured").start());
    while (!running.isDone()) {
      if (old.getUsage().getUsed() > peak + step) {
        peak = Math.max(peak, live(old));
      }
      LockSupport.parkNanos(POLL_NANOS);
    }
    running.join();
    return peak - before;
  }

  private static long live(MemoryPoolMXBean old) {
    System.gc();
    return old.getCollectionUsage().getUsed();
  }
}
