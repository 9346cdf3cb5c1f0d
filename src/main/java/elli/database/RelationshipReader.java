package elli.database;

import elli.runtime.Job;
import elli.source.NodeIds;
import elli.source.Store;
import elli.source.Weights;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The reads of a {@link Store} for which Neo4j's kernel is much faster than its public API. */
interface RelationshipReader {
  /** Takes the relationships that {@link #read} finds. */
  @FunctionalInterface
  interface Visitor {
    /** The ends are numbers in the selection; {@code value} is that of the rule's property. */
    void visit(long id, int source, int target, Weights.Rule rule, @Nullable Object value);
  }

  String name();

  Store.Range countNodes(List<String> labels, Job job);

  Store.Range countRelationships(List<String> labels, List<String> types, Job job);

  /** False if the database knows without a read that no such relationship joins two such nodes. */
  default boolean mayJoin(List<String> labels, String type, Job job) {
    return true;
  }

  /** Visits each relationship between the nodes once; there are about {@code expected}. */
  void read(NodeIds nodes, Store.Filter filter, long expected, Visitor visitor, Job job);
}
