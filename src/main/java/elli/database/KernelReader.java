package elli.database;

import elli.runtime.Job;
import elli.source.NodeIds;
import elli.source.Store.Filter;
import elli.source.Store.Range;
import elli.source.Weights;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Transaction;
import org.neo4j.internal.kernel.api.CursorFactory;
import org.neo4j.internal.kernel.api.NodeCursor;
import org.neo4j.internal.kernel.api.PropertyCursor;
import org.neo4j.internal.kernel.api.Read;
import org.neo4j.internal.kernel.api.RelationshipScanCursor;
import org.neo4j.internal.kernel.api.RelationshipTraversalCursor;
import org.neo4j.internal.kernel.api.security.SecurityContext;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;
import org.neo4j.storageengine.api.PropertySelection;
import org.neo4j.storageengine.api.RelationshipSelection;

/**
 * Reads through the kernel cursors of the caller's transaction, which see its uncommitted changes
 * and enforce its permissions. These are no public API, so any method may throw a {@link
 * LinkageError} on a later Neo4j.
 */
final class KernelReader implements RelationshipReader {
  /** The kernel's token for every label or type, and for a name that it does not know. */
  private static final int ANY = -1;

  /** Following a node's chain costs about this many steps of a sequential scan. */
  private static final int CHAIN_COST = 5;

  /** Neo4j groups a node's relationships by type from 50 on, which bounds those walked in vain. */
  private static final int UNGROUPED_OUTGOING = 25;

  private final KernelTransaction kernel;
  private final PublicReader visiting;

  private KernelReader(KernelTransaction kernel, PublicReader visiting) {
    this.kernel = kernel;
    this.visiting = visiting;
  }

  /**
   * Null if the transaction does not offer its kernel.
   *
   * @param visiting counts for a user from whom something is hidden. The kernel would scan the
   *     whole store for each count, and could not be stopped
   */
  static @Nullable RelationshipReader open(Transaction transaction, PublicReader visiting) {
    return transaction instanceof InternalTransaction internal
        ? new KernelReader(internal.kernelTransaction(), visiting)
        : null;
  }

  /** Whether no node and no relationship is hidden. */
  static boolean traversesAll(SecurityContext security) {
    return security.mode().allowsTraverseAllLabels() && security.mode().allowsTraverseAllRelTypes();
  }

  @Override
  public String name() {
    return "kernel";
  }

  @Override
  public Range countNodes(List<String> labels, Job job) {
    if (!traversesAll(kernel.securityContext())) {
      return visiting.countNodes(labels, job);
    }
    long largest = 0;
    long sum = 0;
    for (int label : tokens(labels, kernel.tokenRead()::nodeLabel)) {
      long count = kernel.dataRead().countsForNode(label);
      largest = Math.max(largest, count);
      sum += count;
    }
    return new Range(
        largest, Math.max(largest, Math.min(sum, kernel.dataRead().countsForNode(ANY))));
  }

  @Override
  public Range countRelationships(List<String> labels, List<String> types, Job job) {
    if (!traversesAll(kernel.securityContext())) {
      return visiting.countRelationships(labels, types, job);
    }
    Read read = kernel.dataRead();
    long least = 0;
    long most = 0;
    for (int type : types(types)) {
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
  public boolean mayJoin(List<String> labels, String type, Job job) {
    return !traversesAll(kernel.securityContext())
        || countRelationships(labels, List.of(type), job).most() > 0;
  }

  /**
   * Scans the whole store if that is at most a few times the selection, and else follows chains.
   */
  @Override
  public void read(NodeIds nodes, Filter filter, long expected, Visitor visitor, Job job) {
    Read read = kernel.dataRead();
    // These come from the counts store for any user. They include what is hidden, as a scan's cost
    // does.
    long stored = read.estimateCountsForRelationships(ANY, ANY, ANY);
    double share = nodes.count() / (double) Math.max(1, read.estimateCountsForNode(ANY));
    double inVain = Math.min(share * stored, (double) UNGROUPED_OUTGOING * nodes.count());
    boolean scans = stored <= CHAIN_COST * (expected + inVain);
    CursorReader.Wanted wanted = wanted(nodes, filter);
    CursorFactory cursors = kernel.cursors();
    try (PropertyCursor properties =
            cursors.allocatePropertyCursor(kernel.cursorContext(), kernel.memoryTracker());
        RelationshipScanCursor cursor =
            cursors.allocateRelationshipScanCursor(kernel.cursorContext())) {
      CursorReader reader = new CursorReader(wanted, properties, visitor, job);
      LongConsumer reread =
          id -> {
            read.singleRelationship(id, cursor);
            reader.scan(cursor, 1);
          };
      // A sieve counts on one thread, and must see what the procedure may see.
      boolean parallel =
          ParallelScan.pays(stored, job)
              && !read.transactionStateHasChanges()
              && filter.weights().sieves().isEmpty();
      if (!scans) {
        expand(wanted, reader, job);
      } else if (!parallel || !ParallelScan.run(kernel, wanted, reread, visitor, job)) {
        read.allRelationshipsScan(cursor);
        reader.scan(cursor, Long.MAX_VALUE);
      }
    }
  }

  private void expand(CursorReader.Wanted wanted, CursorReader reader, Job job) {
    CursorFactory cursors = kernel.cursors();
    try (NodeCursor node = cursors.allocateNodeCursor(kernel.cursorContext());
        RelationshipTraversalCursor cursor =
            cursors.allocateRelationshipTraversalCursor(kernel.cursorContext())) {
      for (int index = 0; index < wanted.nodes().count(); index++) {
        job.checkStop();
        kernel.dataRead().singleNode(wanted.nodes().id(index), node);
        if (node.next()) {
          node.relationships(cursor, wanted.types());
          reader.traverse(cursor);
        }
      }
    }
  }

  private CursorReader.Wanted wanted(NodeIds nodes, Filter filter) {
    Weights weights = filter.weights();
    CursorReader.Weighing others = weighing(weights.of(""));
    List<CursorReader.Weighing> byType = new ArrayList<>();
    kernel
        .tokenRead()
        .relationshipTypesGetAllTokens()
        .forEachRemaining(
            type -> {
              byType.addAll(
                  Collections.nCopies(Math.max(0, type.id() + 1 - byType.size()), others));
              byType.set(type.id(), weighing(weights.of(type.name())));
            });
    RelationshipSelection outgoing =
        filter.types().isEmpty()
            ? RelationshipSelection.selection(Direction.OUTGOING)
            : RelationshipSelection.selection(types(filter.types()), Direction.OUTGOING);
    return new CursorReader.Wanted(nodes, outgoing, byType, others);
  }

  private int[] types(List<String> names) {
    return tokens(names, kernel.tokenRead()::relationshipType);
  }

  private static int[] tokens(List<String> names, ToIntFunction<String> lookUp) {
    return names.isEmpty()
        ? new int[] {ANY}
        : names.stream().mapToInt(lookUp).filter(token -> token != ANY).toArray();
  }

  private CursorReader.Weighing weighing(Weights.Rule rule) {
    Map<String, PropertySelection> sifted = new HashMap<>();
    rule.sieve().properties().forEach(name -> sifted.computeIfAbsent(name, this::selection));
    return new CursorReader.Weighing(rule, selection(rule.property()), sifted);
  }

  private @Nullable PropertySelection selection(@Nullable String name) {
    int key = name == null ? ANY : kernel.tokenRead().propertyKey(name);
    return key == ANY ? null : PropertySelection.selection(key);
  }
}
