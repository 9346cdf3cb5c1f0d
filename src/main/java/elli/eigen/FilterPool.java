package elli.eigen;

import elli.runtime.Job;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntUnaryOperator;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/**
 * Shares the filtering of a block's panels among the threads. The result is the same either way.
 *
 * <p>Threads that split the rows of one panel pass most of it between their caches at every step.
 * On a sparse matrix that fits in the cache this costs more than the product itself, so there each
 * thread takes whole panels.
 */
final class FilterPool {
  /** Beyond this a panel comes from main memory anyway, and a filter per thread is dear. */
  private static final int MAX_CACHED_ROWS = 150_000;

  /** With more entries to a row than this, arithmetic outweighs the traffic between caches. */
  private static final int MAX_SPARSE_COST = 64;

  private final FusedOperator operator;
  private final Job job;
  private final Deque<ChebyshevFilter> idle = new ArrayDeque<>();

  FilterPool(FusedOperator operator, Job job) {
    this.operator = operator;
    this.job = job;
  }

  static long peakBytes(long size, int panels) {
    int atOnce = Math.min(panels, Runtime.getRuntime().availableProcessors());
    return Math.max(
        ChebyshevFilter.bytes(size),
        atOnce * ChebyshevFilter.bytes(Math.min(size, MAX_CACHED_ROWS)));
  }

  /** Runs the task for panels {@code [from, to)}, each with a filter that is its own meanwhile. */
  void forPanels(int from, int to, IntUnaryOperator degree, ObjIntConsumer<ChebyshevFilter> task) {
    boolean cached =
        operator.isThreadSafe()
            && operator.size() <= MAX_CACHED_ROWS
            && operator.cost() <= (long) MAX_SPARSE_COST * operator.size();
    int[] longestFirst =
        IntStream.range(from, to)
            .boxed()
            .sorted(Comparator.comparingInt(panel -> -degree.applyAsInt(panel)))
            .mapToInt(panel -> panel)
            .toArray();
    if (cached && 2 * longestFirst.length > job.threads()) {
      AtomicInteger taken = new AtomicInteger();
      job.forEach(
          longestFirst.length, (index, worker) -> run(task, longestFirst[taken.getAndIncrement()]));
    } else {
      Arrays.stream(longestFirst).forEach(panel -> run(task, panel));
    }
  }

  /** Frees the filters' memory until they are next needed. */
  synchronized void release() {
    idle.clear();
  }

  private void run(ObjIntConsumer<ChebyshevFilter> task, int panel) {
    ChebyshevFilter filter = take();
    task.accept(filter, panel);
    giveBack(filter);
  }

  private synchronized ChebyshevFilter take() {
    return idle.isEmpty() ? new ChebyshevFilter(operator, job) : idle.pop();
  }

  private synchronized void giveBack(ChebyshevFilter filter) {
    idle.push(filter);
  }
}
