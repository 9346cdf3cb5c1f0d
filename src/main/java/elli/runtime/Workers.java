package elli.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A job's own threads, which share each parallel loop with the calling thread.
 *
 * <p>The eigensolver runs thousands of loops of under a millisecond each. An executor parks its
 * threads between them, and waking one costs a good part of a loop, so these spin briefly first.
 */
final class Workers implements AutoCloseable {
  /** About the cost of parking and waking a thread, so spinning at most doubles that cost. */
  private static final long SPIN_NANOS = 60_000;

  private final int count;
  private final List<Thread> helpers = new ArrayList<>();
  private volatile @Nullable Loop current;
  private volatile boolean closed;

  Workers(int count) {
    this.count = count;
  }

  int count() {
    return count;
  }

  boolean isInsideLoop() {
    return current != null;
  }

  void run(int pieces, Job.Task task) {
    if (isInsideLoop()) {
      int worker = helpers.indexOf(Thread.currentThread()) + 1;
      for (int index = 0; index < pieces; index++) {
        task.run(index, worker);
      }
      return;
    }
    Loop loop = new Loop(pieces, count, task);
    if (pieces > 1) {
      startHelpers();
    }
    current = loop;
    try {
      if (pieces > 1) {
        helpers.forEach(LockSupport::unpark);
      }
      loop.work(0);
      await(() -> loop.unfinished.get() == 0);
    } finally {
      current = null;
    }
    loop.rethrowFailure();
  }

  private void startHelpers() {
    while (!closed && helpers.size() < count - 1) {
      int worker = helpers.size() + 1;
      Thread thread = new Thread(() -> serve(worker), "elli-worker-" + worker);
      thread.setDaemon(true);
      helpers.add(thread);
      thread.start();
    }
  }

  private void serve(int worker) {
    while (!closed) {
      await(() -> closed || hasWork());
      help(worker);
    }
  }

  private boolean hasWork() {
    Loop loop = current;
    return loop != null && !loop.handedOut;
  }

  /** A method of its own, so that an idle helper holds no reference to the last loop's data. */
  private void help(int worker) {
    Loop loop = current;
    if (loop != null) {
      loop.work(worker);
    }
  }

  /** An interrupted thread cannot park, so its interrupt is held back until the wait is over. */
  private static void await(BooleanSupplier condition) {
    long start = System.nanoTime();
    boolean interrupted = false;
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - start < SPIN_NANOS) {
        Thread.onSpinWait();
      } else {
        interrupted |= Thread.interrupted();
        LockSupport.park();
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    closed = true;
    helpers.forEach(LockSupport::unpark);
    boolean interrupted = false;
    for (Thread helper : helpers) {
      while (helper.isAlive()) {
        try {
          helper.join();
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /**
   * Each worker starts on its own stretch of the pieces and then helps with the others. Loop after
   * loop it thus meets the same rows, which are still in its own cache: fetching them from another
   * core's can cost more than the second core gains.
   */
  private static final class Loop {
    /** Keeps the cursors on separate cache lines. */
    private static final int SPACING = 32;

    private final Thread caller = Thread.currentThread();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private final AtomicIntegerArray cursors;
    private final AtomicInteger unfinished;
    private final int pieces;
    private final int stretches;
    private final Job.Task task;
    private volatile boolean handedOut;

    Loop(int pieces, int stretches, Job.Task task) {
      this.pieces = pieces;
      this.stretches = stretches;
      this.task = task;
      this.unfinished = new AtomicInteger(pieces);
      this.cursors = new AtomicIntegerArray((stretches + 1) * SPACING);
      for (int stretch = 0; stretch < stretches; stretch++) {
        cursors.set((stretch + 1) * SPACING, start(stretch));
      }
    }

    private int start(int stretch) {
      return (int) (((long) pieces * stretch + stretches - 1) / stretches);
    }

    void work(int worker) {
      int done = 0;
      for (int turn = 0; turn < stretches; turn++) {
        int stretch = (worker + turn) % stretches;
        int cursor = (stretch + 1) * SPACING;
        int end = start(stretch + 1);
        for (int index = cursors.getAndIncrement(cursor);
            index < end;
            index = cursors.getAndIncrement(cursor)) {
          runPiece(index, worker);
          done++;
        }
      }
      handedOut = true;
      if (done > 0 && unfinished.addAndGet(-done) == 0 && worker != 0) {
        LockSupport.unpark(caller);
      }
    }

    private void runPiece(int index, int worker) {
      try {
        if (failure.get() == null) {
          task.run(index, worker);
        }
      } catch (Throwable e) {
        failure.compareAndSet(null, e);
      }
    }

    void rethrowFailure() {
      Throwable thrown = failure.get();
      if (thrown instanceof RuntimeException e) {
        throw e;
      }
      if (thrown instanceof Error e) {
        throw e;
      }
      if (thrown != null) {
        throw new IllegalStateException(thrown);
      }
    }
  }
}
