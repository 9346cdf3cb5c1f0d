package elli.database;

import elli.runtime.Job;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Transaction;
import org.neo4j.internal.kernel.api.NodeCursor;
import org.neo4j.internal.kernel.api.PropertyCursor;
import org.neo4j.internal.kernel.api.RelationshipTraversalCursor;
import org.neo4j.internal.kernel.api.TokenSet;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;
import org.neo4j.storageengine.api.PropertySelection;
import org.neo4j.storageengine.api.RelationshipSelection;

/**
 * Reads node after node through kernel cursors, which enforce the caller's permissions. As in
 * {@link KernelReader}, any method may throw a {@link LinkageError} on a later Neo4j.
 */
final class NodeCursors implements AutoCloseable {
  private final KernelTransaction kernel;
  private final NodeCursor node;
  private final PropertyCursor properties;
  private final int[] keys;
  private final PropertySelection selection;
  private int[] lastTokens = {};
  private List<String> lastLabels = List.of();

  /** Opens cursors that read the properties with these keys. */
  NodeCursors(Transaction transaction, List<String> wanted) {
    if (!(transaction instanceof InternalTransaction internal)) {
      throw new UnsupportedOperationException("The transaction does not offer its kernel.");
    }
    kernel = internal.kernelTransaction();
    keys = wanted.stream().mapToInt(kernel.tokenRead()::propertyKey).toArray();
    selection =
        PropertySelection.selection(Arrays.stream(keys).filter(token -> token >= 0).toArray());
    node = kernel.cursors().allocateNodeCursor(kernel.cursorContext());
    properties =
        kernel.cursors().allocatePropertyCursor(kernel.cursorContext(), kernel.memoryTracker());
  }

  /** Goes to a node, and says whether it exists. */
  boolean moveTo(long id) {
    kernel.dataRead().singleNode(id, node);
    return node.next();
  }

  List<String> labels() {
    TokenSet labels = node.labels();
    int[] tokens = new int[labels.numberOfTokens()];
    Arrays.setAll(tokens, labels::token);
    if (!Arrays.equals(tokens, lastTokens)) {
      List<String> names = new ArrayList<>();
      for (int token : tokens) {
        names.add(kernel.tokenRead().labelGetName(token));
      }
      lastTokens = tokens;
      lastLabels = names;
    }
    return lastLabels;
  }

  /** Fills in the value of each wanted key, in their order; null where the node has none. */
  void properties(@Nullable Object[] values) {
    Arrays.fill(values, null);
    if (keys.length > 0) {
      node.properties(properties, selection);
      while (properties.next()) {
        for (int key = 0; key < keys.length; key++) {
          if (keys[key] == properties.propertyKey()) {
            values[key] = properties.propertyValue().asObject();
          }
        }
      }
    }
  }

  /**
   * Visits the type and the other end of each relationship, and says whether the limit sufficed.
   */
  boolean relationships(int limit, Job job, ObjLongConsumer<String> visitor) {
    try (RelationshipTraversalCursor cursor =
        kernel.cursors().allocateRelationshipTraversalCursor(kernel.cursorContext())) {
      node.relationships(cursor, RelationshipSelection.ALL_RELATIONSHIPS);
      int lastType = -1;
      String name = "";
      for (int count = 0; cursor.next(); count++) {
        if (count == limit) {
          return false;
        }
        if (count % Job.GRAIN == 0) {
          job.checkStop();
        }
        if (cursor.type() != lastType) {
          lastType = cursor.type();
          name = kernel.tokenRead().relationshipTypeGetName(lastType);
        }
        visitor.accept(name, cursor.otherNodeReference());
      }
      return true;
    }
  }

  @Override
  public void close() {
    properties.close();
    node.close();
  }
}
