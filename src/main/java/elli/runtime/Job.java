package elli.runtime;

import elli.kernel.Kernel;
import elli.kernel.Kernels;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One run's threads, kernel and monitor. Closing it ends the threads.
 *
 * <p>Work is cut into pieces by its size alone, never by the thread count. A caller that combines
 * per-piece results in piece order therefore gets the same bits at any concurrency.
 */
public final class Job implements AutoCloseable {
  /** One piece of a parallel loop. */
  @FunctionalInterface
  public interface Task {
    /**
     * Runs piece {@code index}; {@code worker}, below {@link #threads()}, indexes scratch space.
     */
    void run(int index, int worker);
  }

  /** One range of a parallel loop. */
  @FunctionalInterface
  public interface RangeTask {
    /** Runs {@code [from, to)}; {@code worker}, below {@link #threads()}, indexes scratch space. */
    void run(int from, int to, int worker);
  }

  /** The nodes in a piece of a parallel loop: enough to outweigh handing it out. */
  public static final int GRAIN = 2048;

  private static final int STOP_INTERVAL = 256;

  private final Kernel kernel;
  private final Monitor monitor;
  private final Workers workers;
  private final Map<String, Long> stageMillis = new LinkedHashMap<>();
  private @Nullable String stage;

  /** A job on exactly {@code threads} threads, the calling one included. */
  public Job(int threads, Kernel kernel, Monitor monitor) {
    if (threads < 1) {
      throw new ElliException("`concurrency` must be at least 1, but is " + threads + ".");
    }
    this.kernel = kernel;
    this.monitor = monitor;
    this.workers = new Workers(threads);
  }

  /** A job with the fastest kernel, on at most as many threads as there are processors. */
  public static Job of(int concurrency, Monitor monitor) {
    int processors = Runtime.getRuntime().availableProcessors();
    return new Job(Math.min(concurrency, processors), Kernels.best(), monitor);
  }

  /** As {@link #of(int, Monitor)}, with nobody watching. */
  public static Job of(int concurrency) {
    return of(concurrency, Monitor.NONE);
  }

  /**
   * A job for one of {@code parts} pieces of a loop, with its share of the threads for loops of its
   * own. It runs no stages, and the caller closes it.
   */
  public Job share(int parts) {
    return new Job(workers.isInsideLoop() ? 1 : Math.max(1, threads() / parts), kernel, monitor);
  }

  public Kernel kernel() {
    return kernel;
  }

  public int threads() {
    return workers.count();
  }

  /** Throws if the host wants the job stopped. Long loops call it every few milliseconds. */
  public void checkStop() {
    monitor.checkStop();
  }

  /** Checks for a stop now and then, in a loop of short steps. */
  public void checkStop(int step) {
    if (step % STOP_INTERVAL == 0) {
      monitor.checkStop();
    }
  }

  /**
   * Runs {@code count} pieces in parallel, checking for a stop before each. The first failure is
   * rethrown as it is. A loop started from inside a piece runs on that piece's thread.
   */
  public void forEach(int count, Task task) {
    workers.run(
        count,
        (index, worker) -> {
          monitor.checkStop();
          task.run(index, worker);
        });
  }

  /** Runs {@code [0, size)} in parallel, in ranges of {@code grain}. */
  public void forRanges(int size, int grain, RangeTask task) {
    forEach(
        rangeCount(size, grain),
        (index, worker) -> {
          int from = index * grain;
          task.run(from, (int) Math.min(size, (long) from + grain), worker);
        });
  }

  /**
   * How many ranges {@link #forRanges} makes; range {@code from / grain} starts at {@code from}.
   */
  public static int rangeCount(int size, int grain) {
    return (int) (((long) size + grain - 1) / grain);
  }

  /** Runs, times and reports a stage. A stage inside another counts as part of the outer one. */
  public <T> T stage(String name, Supplier<T> work) {
    if (stage != null || workers.isInsideLoop()) {
      return work.get();
    }
    stage = name;
    long start = System.nanoTime();
    try {
      monitor.stageStarted(name);
      monitor.checkStop();
      T result = work.get();
      long millis = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start);
      stageMillis.merge(name, millis, Long::sum);
      monitor.stageFinished(name, millis);
      return result;
    } finally {
      stage = null;
    }
  }

  /** Reports how far the running stage has come, from 0 to 1. Ignored inside a parallel loop. */
  public void progress(double fraction) {
    if (stage != null && !workers.isInsideLoop()) {
      monitor.progress(stage, Math.max(0, Math.min(1, fraction)));
    }
  }

  /** Milliseconds per finished stage, in the order that they first ran. */
  public Map<String, Long> stageMillis() {
    return Collections.unmodifiableMap(new LinkedHashMap<>(stageMillis));
  }

  @Override
  public void close() {
    workers.close();
  }
}
