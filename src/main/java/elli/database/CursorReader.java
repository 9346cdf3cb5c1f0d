package elli.database;

import elli.runtime.Job;
import elli.source.NodeIds;
import elli.source.Sieve;
import elli.source.Weights;
import java.util.List;
import java.util.Map;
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
final class CursorReader {
  /**
   * How one relationship type is weighed.
   *
   * @param property null if none is read
   * @param sifted the properties of the rule's sieve that the database knows
   */
  record Weighing(
      Weights.Rule rule,
      @Nullable PropertySelection property,
      Map<String, PropertySelection> sifted) {}

  /**
   * What to read.
   *
   * @param byType the weighing of each type's token; later tokens have that of the {@code others}
   */
  record Wanted(
      NodeIds nodes, RelationshipSelection types, List<Weighing> byType, Weighing others) {
    Weighing weighing(int type) {
      return type < byType.size() ? byType.get(type) : others;
    }
  }

  private static final int STOP_INTERVAL = 256;

  private final Wanted wanted;
  private final PropertyCursor properties;
  private final RelationshipReader.Visitor visitor;
  private final Job job;

  CursorReader(
      Wanted wanted, PropertyCursor properties, RelationshipReader.Visitor visitor, Job job) {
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
            cursor.type(),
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
          cursor.type(),
          cursor.sourceNodeReference(),
          cursor.targetNodeReference());
    }
  }

  private void checkStop(long step) {
    if (step % STOP_INTERVAL == 0) {
      job.checkStop();
    }
  }

  private void offer(EntityCursor cursor, long id, int type, long sourceId, long targetId) {
    int source = wanted.nodes().indexOf(sourceId);
    int target = wanted.nodes().indexOf(targetId);
    if (source < 0 || target < 0) {
      return;
    }
    Weighing weighing = wanted.weighing(type);
    Sieve sieve = weighing.rule().sieve();
    if (sieve.isOpen()
        || sieve.admits(
            name -> value(cursor, weighing.sifted().get(name)), () -> "relationship " + id)) {
      visitor.visit(id, source, target, weighing.rule(), value(cursor, weighing.property()));
    }
  }

  private @Nullable Object value(EntityCursor cursor, @Nullable PropertySelection property) {
    if (property == null) {
      return null;
    }
    cursor.properties(properties, property);
    return properties.next() ? properties.propertyValue().asObject() : null;
  }
}
