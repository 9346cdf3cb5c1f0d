package elli.source;

import elli.runtime.Job;
import org.jspecify.annotations.Nullable;
import org.neo4j.internal.kernel.api.EntityCursor;
import org.neo4j.internal.kernel.api.PropertyCursor;
import org.neo4j.internal.kernel.api.RelationshipScanCursor;
import org.neo4j.internal.kernel.api.RelationshipTraversalCursor;
import org.neo4j.storageengine.api.PropertySelection;
import org.neo4j.storageengine.api.RelationshipSelection;

/**
 * Passes the selected relationships under a kernel cursor on to a visitor. The two kinds of cursor
 * have a method each, because their common type has another name in Neo4j 5 than in later versions.
 */
final class CursorReader implements AutoCloseable {
  /**
   * What to read.
   *
   * @param weight null if no weight is read
   */
  record Wanted(NodeIds nodes, RelationshipSelection types, @Nullable PropertySelection weight) {}

  private static final int STOP_INTERVAL = 256;

  private final Wanted wanted;
  private final PropertyCursor properties;
  private final Store.Visitor visitor;
  private final Job job;

  CursorReader(Wanted wanted, PropertyCursor properties, Store.Visitor visitor, Job job) {
    this.wanted = wanted;
    this.properties = properties;
    this.visitor = visitor;
    this.job = job;
  }

  /** Reads at most {@code limit} relationships, and says whether more may follow. */
  boolean scan(RelationshipScanCursor cursor, long limit) {
    for (long step = 0; step < limit; step++) {
      checkStop(step);
      if (!cursor.next()) {
        return false;
      }
      if (wanted.types().test(cursor.type())) {
        offer(
            cursor,
            cursor.relationshipReference(),
            cursor.sourceNodeReference(),
            cursor.targetNodeReference());
      }
    }
    return true;
  }

  /** Reads the relationships of one node, which the cursor has selected by type. */
  void traverse(RelationshipTraversalCursor cursor) {
    for (long step = 1; cursor.next(); step++) {
      checkStop(step);
      offer(
          cursor,
          cursor.relationshipReference(),
          cursor.sourceNodeReference(),
          cursor.targetNodeReference());
    }
  }

  private void checkStop(long step) {
    if (step % STOP_INTERVAL == 0) {
      job.checkStop();
    }
  }

  private void offer(EntityCursor cursor, long id, long sourceId, long targetId) {
    int source = wanted.nodes().indexOf(sourceId);
    int target = wanted.nodes().indexOf(targetId);
    if (source < 0 || target < 0) {
      return;
    }
    Object weight = null;
    if (wanted.weight() != null) {
      cursor.properties(properties, wanted.weight());
      weight = properties.next() ? properties.propertyValue().asObject() : null;
    }
    visitor.visit(id, source, target, weight);
  }

  @Override
  public void close() {
    properties.close();
  }
}
