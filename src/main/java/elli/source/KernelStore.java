package elli.source;

import elli.runtime.Job;
import java.util.List;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Transaction;
import org.neo4j.internal.kernel.api.CursorFactory;
import org.neo4j.internal.kernel.api.NodeCursor;
import org.neo4j.internal.kernel.api.PropertyCursor;
import org.neo4j.internal.kernel.api.Read;
import org.neo4j.internal.kernel.api.RelationshipDataAccessor;
import org.neo4j.internal.kernel.api.RelationshipScanCursor;
import org.neo4j.internal.kernel.api.RelationshipTraversalCursor;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;
import org.neo4j.storageengine.api.PropertySelection;
import org.neo4j.storageengine.api.RelationshipSelection;

/**
 * Reads through the kernel cursors of the caller's transaction, which see its uncommitted changes
 * and enforce its permissions. These are no public API, so any method may throw a {@link
 * LinkageError} on a later Neo4j.
 */
final class KernelStore implements Store {
  /** The kernel's token for every label or type, and for a name that it does not know. */
  private static final int ANY = -1;

  /** Following a node's chain costs about this many steps of a sequential scan. */
  private static final int CHAIN_COST = 5;

  /** Neo4j groups a node's relationships by type from 50 on, which bounds those walked in vain. */
  private static final int UNGROUPED_OUTGOING = 25;

  private static final int STOP_INTERVAL = 256;

  private final KernelTransaction kernel;

  private KernelStore(KernelTransaction kernel) {
    this.kernel = kernel;
  }

  /** Null if the transaction does not offer its kernel. */
  static @Nullable Store open(Transaction transaction) {
    return transaction instanceof InternalTransaction internal
        ? new KernelStore(internal.kernelTransaction())
        : null;
  }

  @Override
  public String name() {
    return "kernel";
  }

  @Override
  public Range countNodes(List<String> labels, Job job) {
    long largest = 0;
    long sum = 0;
    for (int label : tokens(labels, kernel.tokenRead()::nodeLabel)) {
      long count = kernel.dataRead().countsForNode(label);
      largest = Math.max(largest, count);
      sum += count;
    }
    return new Range(largest, Math.min(sum, kernel.dataRead().nodesGetCount() + created(sum)));
  }

  /** The store's total may lack what this transaction has made. */
  private long created(long bound) {
    return kernel.dataRead().transactionStateHasChanges() ? bound : 0;
  }

  @Override
  public Range countRelationships(List<String> labels, Filter filter, Job job) {
    Read read = kernel.dataRead();
    long least = 0;
    long most = 0;
    for (int type : types(filter)) {
      long all = read.countsForRelationship(ANY, type, ANY);
      long outgoing = 0;
      long incoming = 0;
      long largestOutgoing = 0;
      long largestIncoming = 0;
      for (int label : tokens(labels, kernel.tokenRead()::nodeLabel)) {
        job.checkStop();
        long from = read.countsForRelationship(label, type, ANY);
        long to = read.countsForRelationship(ANY, type, label);
        outgoing += from;
        incoming += to;
        largestOutgoing = Math.max(largestOutgoing, from);
        largestIncoming = Math.max(largestIncoming, to);
      }
      // Neo4j counts by the label at one end only; inclusion and exclusion bound both ends.
      least += Math.max(0, largestOutgoing + largestIncoming - all);
      most += Math.min(all, Math.min(outgoing, incoming));
    }
    return new Range(Math.min(least, most), most);
  }

  @Override
  public long countRelationships(NodeIds nodes, Filter filter, Job job) {
    RelationshipSelection out = selection(filter, Direction.OUTGOING);
    RelationshipSelection in = selection(filter, Direction.INCOMING);
    long outgoing = 0;
    long incoming = 0;
    try (NodeCursor node = kernel.cursors().allocateNodeCursor(kernel.cursorContext())) {
      for (int index = 0; index < nodes.count(); index++) {
        job.checkStop();
        kernel.dataRead().singleNode(nodes.id(index), node);
        if (node.next()) {
          outgoing += node.degree(out);
          incoming += node.degree(in);
        }
      }
    }
    return Math.min(outgoing, incoming);
  }

  @Override
  public void read(NodeIds nodes, Filter filter, long expected, Visitor visitor, Job job) {
    long stored = kernel.dataRead().relationshipsGetCount();
    double share = nodes.count() / (double) Math.max(1, kernel.dataRead().nodesGetCount());
    double inVain = Math.min(share * stored, (double) UNGROUPED_OUTGOING * nodes.count());
    try (PropertyCursor properties =
        kernel.cursors().allocatePropertyCursor(kernel.cursorContext(), kernel.memoryTracker())) {
      Reading reading = new Reading(nodes, weight(filter), properties, visitor, job);
      if (stored <= CHAIN_COST * (expected + inVain)) {
        scan(filter, reading);
      } else {
        expand(filter, reading);
      }
    }
  }

  private void scan(Filter filter, Reading reading) {
    RelationshipSelection types = selection(filter, Direction.BOTH);
    try (RelationshipScanCursor cursor =
        kernel.cursors().allocateRelationshipScanCursor(kernel.cursorContext())) {
      kernel.dataRead().allRelationshipsScan(cursor);
      while (cursor.next()) {
        reading.step();
        if (types.test(cursor.type())) {
          reading.offer(cursor);
        }
      }
    }
  }

  private void expand(Filter filter, Reading reading) {
    RelationshipSelection outgoing = selection(filter, Direction.OUTGOING);
    CursorFactory cursors = kernel.cursors();
    try (NodeCursor node = cursors.allocateNodeCursor(kernel.cursorContext());
        RelationshipTraversalCursor cursor =
            cursors.allocateRelationshipTraversalCursor(kernel.cursorContext())) {
      for (int index = 0; index < reading.nodes.count(); index++) {
        reading.step();
        kernel.dataRead().singleNode(reading.nodes.id(index), node);
        if (node.next()) {
          node.relationships(cursor, outgoing);
          while (cursor.next()) {
            reading.step();
            reading.offer(cursor);
          }
        }
      }
    }
  }

  private RelationshipSelection selection(Filter filter, Direction direction) {
    return filter.types().isEmpty()
        ? RelationshipSelection.selection(direction)
        : RelationshipSelection.selection(types(filter), direction);
  }

  private int[] types(Filter filter) {
    return tokens(filter.types(), kernel.tokenRead()::relationshipType);
  }

  private static int[] tokens(List<String> names, ToIntFunction<String> lookUp) {
    return names.isEmpty()
        ? new int[] {ANY}
        : names.stream().mapToInt(lookUp).filter(token -> token != ANY).toArray();
  }

  private @Nullable PropertySelection weight(Filter filter) {
    String name = filter.weightProperty();
    int key = name == null ? ANY : kernel.tokenRead().propertyKey(name);
    return key == ANY ? null : PropertySelection.selection(key);
  }

  /** What both plans do with a relationship. */
  private static final class Reading {
    private final NodeIds nodes;
    private final @Nullable PropertySelection weight;
    private final PropertyCursor properties;
    private final Visitor visitor;
    private final Job job;
    private long steps;

    Reading(
        NodeIds nodes,
        @Nullable PropertySelection weight,
        PropertyCursor properties,
        Visitor visitor,
        Job job) {
      this.nodes = nodes;
      this.weight = weight;
      this.properties = properties;
      this.visitor = visitor;
      this.job = job;
    }

    void step() {
      if (steps++ % STOP_INTERVAL == 0) {
        job.checkStop();
      }
    }

    void offer(RelationshipDataAccessor cursor) {
      int source = nodes.indexOf(cursor.sourceNodeReference());
      int target = nodes.indexOf(cursor.targetNodeReference());
      if (source < 0 || target < 0) {
        return;
      }
      Object value = null;
      if (weight != null) {
        cursor.properties(properties, weight);
        value = properties.next() ? properties.propertyValue().asObject() : null;
      }
      visitor.visit(cursor.relationshipReference(), source, target, value);
    }
  }
}
