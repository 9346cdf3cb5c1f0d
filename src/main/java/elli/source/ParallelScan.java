package elli.source;

import elli.runtime.Job;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neo4j.internal.kernel.api.PartitionedScan;
import org.neo4j.internal.kernel.api.RelationshipScanCursor;
import org.neo4j.kernel.api.ExecutionContext;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.api.Statement;

/**
 * Scans all relationships on several threads, with the caller's permissions. Neo4j allows that only
 * in a transaction without changes.
 *
 * <p>It runs in rounds: each lane fills its buffer, and the calling thread then empties them into
 * the visitor, which therefore needs no locks and may reserve memory.
 */
final class ParallelScan {
  /** Relationships per lane and round: about a millisecond of work. */
  private static final int ROUND = 1 << 13;

  /** More would only wait for the calling thread. */
  private static final int MAX_LANES = 8;

  /** Small partitions let all lanes finish at about the same time. */
  private static final int PARTITIONS_PER_LANE = 32;

  /** A relationship's id, ends and boxed weight. */
  private static final int BUFFERED_BYTES = 44;

  private ParallelScan() {}

  static boolean pays(long relationships, Job job) {
    return job.threads() > 1 && relationships > 2L * ROUND;
  }

  static long peakBytes(int concurrency) {
    int processors = Runtime.getRuntime().availableProcessors();
    return (long) Math.min(MAX_LANES, Math.min(concurrency, processors)) * ROUND * BUFFERED_BYTES;
  }

  @SuppressWarnings("try") // Execution contexts need an open statement.
  static void run(
      KernelTransaction kernel, CursorReader.Wanted wanted, Store.Visitor visitor, Job job) {
    int count = Math.min(MAX_LANES, job.threads());
    List<Lane> lanes = new ArrayList<>();
    try (Statement statement = kernel.acquireStatement()) {
      try {
        PartitionedScan<RelationshipScanCursor> scan =
            kernel
                .dataRead()
                .allRelationshipsScan(count * PARTITIONS_PER_LANE, kernel.cursorContext());
        while (lanes.size() < count) {
          lanes.add(new Lane(kernel.createExecutionContext(), wanted, job));
        }
        while (lanes.stream().anyMatch(lane -> !lane.finished)) {
          job.forEach(count, (index, worker) -> lanes.get(index).fill(scan));
          lanes.forEach(lane -> lane.empty(visitor));
        }
      } finally {
        lanes.forEach(Lane::close);
      }
    }
  }

  private static final class Lane {
    private final long[] ids = new long[ROUND];
    private final int[] ends = new int[2 * ROUND];
    private final @Nullable Object[] weights = new Object[ROUND];
    private final ExecutionContext context;
    private final RelationshipScanCursor cursor;
    private final CursorReader reader;
    private int size;
    private boolean inPartition;
    private boolean finished;

    Lane(ExecutionContext context, CursorReader.Wanted wanted, Job job) {
      this.context = context;
      this.cursor = context.cursors().allocateRelationshipScanCursor(context.cursorContext());
      this.reader =
          new CursorReader(
              wanted,
              context
                  .cursors()
                  .allocatePropertyCursor(context.cursorContext(), context.memoryTracker()),
              this::buffer,
              job);
    }

    void fill(PartitionedScan<RelationshipScanCursor> scan) {
      finished = finished || !(inPartition || scan.reservePartition(cursor, context));
      inPartition = !finished && reader.scan(cursor, ROUND);
    }

    private void buffer(long id, int source, int target, @Nullable Object weight) {
      ids[size] = id;
      ends[2 * size] = source;
      ends[2 * size + 1] = target;
      weights[size++] = weight;
    }

    void empty(Store.Visitor visitor) {
      for (int i = 0; i < size; i++) {
        visitor.visit(ids[i], ends[2 * i], ends[2 * i + 1], weights[i]);
      }
      size = 0;
    }

    void close() {
      reader.close();
      cursor.close();
      context.complete();
      context.close();
    }
  }
}
