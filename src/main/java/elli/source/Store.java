package elli.source;

import elli.runtime.Job;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The reads for which Neo4j's kernel is much faster than its public API. */
interface Store {
  /** Takes the relationships that {@link #read} finds. */
  @FunctionalInterface
  interface Visitor {
    /** The ends are numbers in the selection; {@code weight} is null if it is absent. */
    void visit(long relationship, int source, int target, @Nullable Object weight);
  }

  /** The relationships to read: those of {@code types}, or of any if it is empty. */
  record Filter(List<String> types, @Nullable String weightProperty) {}

  /** Bounds on a count. */
  record Range(long least, long most) {}

  String name();

  /** Bounds on the nodes that have one of the labels; on all nodes if there is none. */
  Range countNodes(List<String> labels, Job job);

  /** Bounds on the relationships between nodes that have one of the labels. */
  Range countRelationships(List<String> labels, Filter filter, Job job);

  /** Visits each relationship between the nodes once; there are about {@code expected}. */
  void read(NodeIds nodes, Filter filter, long expected, Visitor visitor, Job job);
}
