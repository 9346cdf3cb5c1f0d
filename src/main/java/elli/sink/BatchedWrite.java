package elli.sink;

import elli.database.NodeValues;
import elli.runtime.ElliException;
import elli.runtime.Job;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.TransientFailureException;

/**
 * One round of a write in batches. Writer threads commit the batches while the calling thread
 * watches them.
 *
 * <p>Neo4j does not know that the caller waits for the batches, so it would neither pass a
 * termination on to them nor see a deadlock that runs through the caller's locks. The watcher ends
 * the batches in both cases.
 */
final class BatchedWrite {
  private static final long WATCH_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

  /** How often a batch is tried when it loses a deadlock with another writer. */
  private static final int ATTEMPTS = 5;

  private final BatchedSink sink;
  private final Round round;
  private final int members;
  private final int nodeCount;
  private final Thread watcher = Thread.currentThread();
  private final AtomicInteger running = new AtomicInteger();
  private final AtomicLong nextNode = new AtomicLong();
  private final AtomicLong committedNodes = new AtomicLong();
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private final Queue<Integer> unseen = new ConcurrentLinkedQueue<>();

  BatchedWrite(BatchedSink sink, Round round, int members) {
    this.sink = sink;
    this.members = members;
    this.round = round;
    this.nodeCount = round.size();
  }

  /** Returns or throws only once every writer has ended, so that nothing commits afterwards. */
  void run(Job job) {
    List<Writer> writers = startWriters();
    boolean interrupted = false;
    boolean finished;
    do {
      LockSupport.parkNanos(WATCH_NANOS);
      interrupted |= Thread.interrupted();
      finished = running.get() == 0;
      try {
        if (failure.get() == null) {
          watch(writers, finished, job);
        } else {
          writers.forEach(Writer::terminate);
        }
      } catch (RuntimeException | Error e) {
        failure.compareAndSet(null, e);
      }
    } while (!finished);
    if (interrupted) {
      watcher.interrupt();
    }
    Throwable thrown = failure.get();
    if (thrown instanceof Error error) {
      throw error;
    }
    if (thrown instanceof RuntimeException e) {
      throw new PartialWriteException(committed(), members, e);
    }
  }

  private long committed() {
    return round.membersAfter((int) committedNodes.get());
  }

  private List<Writer> startWriters() {
    List<Writer> writers = new ArrayList<>();
    try {
      while (writers.size() < sink.writers(nodeCount)) {
        Writer writer = new Writer();
        writers.add(writer);
        Thread thread = new Thread(writer, "elli-writer-" + writers.size());
        thread.setDaemon(true);
        thread.start();
        // Counted only once started. Nothing reads the count before all have been.
        running.incrementAndGet();
      }
    } catch (RuntimeException | Error e) {
      failure.compareAndSet(null, e);
    }
    return writers;
  }

  private void watch(List<Writer> writers, boolean finished, Job job) {
    job.checkStop();
    job.progress((double) committed() / members);
    if (!finished) {
      writers.forEach(Writer::checkPatience);
    }
    for (Integer index = unseen.poll(); index != null; index = unseen.poll()) {
      if (NodeValues.node(sink.caller, round.nodeId(index)) != null) {
        throw BatchedSink.uncommitted();
      }
    }
  }

  private final class Writer implements Runnable {
    private static final int IDLE = -1;

    private volatile int writing = IDLE;
    private @Nullable Transaction open;

    // Only the watcher uses these two.
    private int lastSeen = IDLE;
    private long lastSeenNanos;

    @Override
    public void run() {
      try {
        long from;
        while (failure.get() == null && (from = nextNode.getAndAdd(sink.batchSize())) < nodeCount) {
          commitWithRetries((int) from, (int) Math.min(nodeCount, from + sink.batchSize()));
        }
      } catch (RuntimeException | Error e) {
        failure.compareAndSet(null, e);
      } finally {
        running.decrementAndGet();
        LockSupport.unpark(watcher);
      }
    }

    private void commitWithRetries(int from, int to) {
      for (int attempt = 1; ; attempt++) {
        try {
          commit(from, to);
          return;
        } catch (TransientFailureException e) {
          if (attempt == ATTEMPTS || failure.get() != null) {
            throw e;
          }
        }
      }
    }

    private void commit(int from, int to) {
      try (Transaction transaction = sink.database.beginTx()) {
        setOpen(transaction);
        try {
          NodeAccess access = new TransactionTarget(transaction);
          for (int at = from; at < to; at++) {
            writing = at;
            round.write(access, at, at + 1);
            if (round.isGone(at)) {
              unseen.add(at);
            }
          }
        } finally {
          writing = IDLE;
          setOpen(null);
        }
        transaction.commit();
      }
      committedNodes.addAndGet(to - from);
    }

    private synchronized void setOpen(@Nullable Transaction transaction) {
      open = transaction;
    }

    synchronized void terminate() {
      if (open != null) {
        open.terminate();
      }
    }

    void checkPatience() {
      int index = writing;
      long now = System.nanoTime();
      if (index == IDLE || index != lastSeen) {
        lastSeen = index;
        lastSeenNanos = now;
      } else if (now - lastSeenNanos > sink.patience.toNanos()) {
        throw new ElliException(
            ("The node with id %s stayed locked for %s seconds. If this transaction holds the"
                    + " lock, commit it first or remove `batchSize`.")
                .formatted(round.nodeId(index), sink.patience.toSeconds()));
      }
    }
  }
}
