package elli.database;

import elli.runtime.Job;
import elli.source.Weights;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.neo4j.internal.kernel.api.CursorFactory;
import org.neo4j.internal.kernel.api.PartitionedScan;
import org.neo4j.internal.kernel.api.PropertyCursor;
import org.neo4j.internal.kernel.api.RelationshipScanCursor;
import org.neo4j.kernel.api.ExecutionContext;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.api.Statement;

/**
 * Scans all relationships on several threads. Neo4j allows that only in a transaction without
 * changes, and gives the threads the user's own permissions even in a boosted procedure.
 *
 * <p>It runs in rounds: each scanner fills its buffer, and the calling thread then empties them
 * into the visitor, which therefore needs no locks and may reserve memory.
 */
final class ParallelScan {
  /** Relationships per scanner and round: about a millisecond of work. */
  private static final int ROUND = 1 << 13;

  /** More would only wait for the calling thread. */
  private static final int MAX_SCANNERS = 8;

  /** Small partitions let all scanners finish at about the same time. */
  private static final int PARTITIONS_PER_SCANNER = 32;

  /** A relationship's id, ends, rule and boxed weight. */
  private static final int BUFFERED_BYTES = 48;

  private ParallelScan() {}

  static boolean pays(long relationships, Job job) {
    return job.threads() > 1 && relationships > 2L * ROUND;
  }

  static long peakBytes(int concurrency) {
    int processors = Runtime.getRuntime().availableProcessors();
    return (long) Math.min(MAX_SCANNERS, Math.min(concurrency, processors))
        * ROUND
        * BUFFERED_BYTES;
  }

  /**
   * Scans, unless the user's own permissions hide nodes or relationships, and says whether it did.
   *
   * @param reread visits a relationship on the calling thread, with the procedure's permissions
   */
  @SuppressWarnings("try") // Execution contexts need an open statement.
  static boolean run(
      KernelTransaction kernel,
      CursorReader.Wanted wanted,
      LongConsumer reread,
      RelationshipReader.Visitor visitor,
      Job job) {
    int count = Math.min(MAX_SCANNERS, job.threads());
    List<Scanner> scanners = new ArrayList<>();
    try (Statement statement = kernel.acquireStatement();
        Resources resources = new Resources()) {
      while (scanners.size() < count) {
        ExecutionContext context = kernel.createExecutionContext();
        resources.add(context::close);
        resources.add(context::complete);
        if (!KernelReader.traversesAll(context.securityContext())) {
          return false;
        }
        scanners.add(new Scanner(context, wanted, resources, job));
      }
      PartitionedScan<RelationshipScanCursor> scan =
          kernel
              .dataRead()
              .allRelationshipsScan(count * PARTITIONS_PER_SCANNER, kernel.cursorContext());
      while (scanners.stream().anyMatch(scanner -> !scanner.finished)) {
        job.forEach(count, (index, worker) -> scanners.get(index).fill(scan));
        scanners.forEach(scanner -> scanner.empty(reread, visitor));
      }
      return true;
    }
  }

  /** Closes all that was opened, the last first, even if closing some of it fails. */
  private static final class Resources implements AutoCloseable {
    private final Deque<Runnable> closers = new ArrayDeque<>();

    void add(Runnable closer) {
      closers.push(closer);
    }

    @Override
    public void close() {
      if (!closers.isEmpty()) {
        try {
          closers.pop().run();
        } finally {
          close();
        }
      }
    }
  }

  private static final class Scanner {
    private final long[] ids = new long[ROUND];
    private final int[] ends = new int[2 * ROUND];
    private final Weights.Rule[] rules = new Weights.Rule[ROUND];
    private final @Nullable Object[] values = new Object[ROUND];
    private final ExecutionContext context;
    private final RelationshipScanCursor cursor;
    private final CursorReader reader;
    private int size;
    private boolean inPartition;
    private boolean finished;

    Scanner(ExecutionContext context, CursorReader.Wanted wanted, Resources resources, Job job) {
      CursorFactory cursors = context.cursors();
      this.context = context;
      this.cursor = cursors.allocateRelationshipScanCursor(context.cursorContext());
      // A method reference would name the interface that declares it, which Neo4j 2026 has moved.
      resources.add(() -> cursor.close());
      PropertyCursor properties =
          cursors.allocatePropertyCursor(context.cursorContext(), context.memoryTracker());
      resources.add(() -> properties.close());
      this.reader = new CursorReader(wanted, properties, this::buffer, job);
    }

    void fill(PartitionedScan<RelationshipScanCursor> scan) {
      finished = finished || !(inPartition || scan.reservePartition(cursor, context));
      inPartition = !finished && reader.scan(cursor, ROUND);
    }

    private void buffer(
        long id, int source, int target, Weights.Rule rule, @Nullable Object value) {
      ids[size] = id;
      ends[2 * size] = source;
      ends[2 * size + 1] = target;
      rules[size] = rule;
      values[size++] = value;
    }

    /** A weight that seems absent may only be hidden from the user, and not from the procedure. */
    void empty(LongConsumer reread, RelationshipReader.Visitor visitor) {
      for (int i = 0; i < size; i++) {
        if (values[i] == null && rules[i].property() != null) {
          reread.accept(ids[i]);
        } else {
          visitor.visit(ids[i], ends[2 * i], ends[2 * i + 1], rules[i], values[i]);
        }
      }
      size = 0;
    }
  }
}
