package elli.source;

import elli.runtime.Job;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.ResourceIterable;
import org.neo4j.graphdb.ResourceIterator;
import org.neo4j.graphdb.Transaction;

/** Reads through Neo4j's public API alone, which every version has. It counts by visiting. */
final class PublicStore implements Store {
  private final Transaction transaction;

  PublicStore(Transaction transaction) {
    this.transaction = transaction;
  }

  @Override
  public String name() {
    return "public";
  }

  /** Visits up to {@code limit} nodes of each label in turn, or of all if there is no label. */
  void forEachNode(List<String> labels, long limit, Job job, Consumer<Node> action) {
    if (labels.isEmpty()) {
      try (ResourceIterable<Node> all = transaction.getAllNodes()) {
        drain(all.iterator(), limit, job, action);
      }
    }
    for (String label : labels) {
      drain(transaction.findNodes(Label.label(label)), limit, job, action);
    }
  }

  private static <T> void drain(
      ResourceIterator<T> items, long limit, Job job, Consumer<T> action) {
    try (items) {
      for (long count = 0; count < limit && items.hasNext(); count++) {
        job.checkStop();
        action.accept(items.next());
      }
    }
  }

  @Override
  public Range countNodes(List<String> labels, Job job) {
    long count = sum(labels, job, node -> 1);
    return new Range(count / Math.max(1, labels.size()), count);
  }

  @Override
  public Range countRelationships(List<String> labels, Filter filter, Job job) {
    long outgoing = sum(labels, job, node -> degree(node, filter, Direction.OUTGOING));
    return new Range(labels.isEmpty() ? outgoing : 0, outgoing);
  }

  private long sum(List<String> labels, Job job, ToIntFunction<Node> term) {
    long[] sum = {0};
    forEachNode(labels, Long.MAX_VALUE, job, node -> sum[0] += term.applyAsInt(node));
    return sum[0];
  }

  /** An upper bound on the relationships between the nodes. */
  long countRelationships(NodeIds nodes, Filter filter, Job job) {
    long outgoing = 0;
    long incoming = 0;
    for (int index = 0; index < nodes.count(); index++) {
      job.checkStop();
      Node node = nodes.node(transaction, index);
      outgoing += degree(node, filter, Direction.OUTGOING);
      incoming += degree(node, filter, Direction.INCOMING);
    }
    return Math.min(outgoing, incoming);
  }

  private static int degree(@Nullable Node node, Filter filter, Direction direction) {
    if (node == null) {
      return 0;
    }
    try {
      int degree = filter.types().isEmpty() ? node.getDegree(direction) : 0;
      for (String type : filter.types()) {
        degree += node.getDegree(RelationshipType.withName(type), direction);
      }
      return degree;
    } catch (NotFoundException deleted) {
      return 0;
    }
  }

  @Override
  public void read(NodeIds nodes, Filter filter, long expected, Visitor visitor, Job job) {
    RelationshipType[] types =
        filter.types().stream().map(RelationshipType::withName).toArray(RelationshipType[]::new);
    for (int index = 0; index < nodes.count(); index++) {
      job.checkStop();
      int source = index;
      try (ResourceIterable<Relationship> all = outgoing(nodes.node(transaction, index), types)) {
        if (all != null) {
          drain(
              all.iterator(),
              Long.MAX_VALUE,
              job,
              found -> visit(found, source, nodes, filter, visitor));
        }
      }
    }
  }

  private static @Nullable ResourceIterable<Relationship> outgoing(
      @Nullable Node node, RelationshipType[] types) {
    if (node == null) {
      return null;
    }
    return types.length == 0
        ? node.getRelationships(Direction.OUTGOING)
        : node.getRelationships(Direction.OUTGOING, types);
  }

  @SuppressWarnings("removal") // As in NodeIds.
  private static void visit(
      Relationship relationship, int source, NodeIds nodes, Filter filter, Visitor visitor) {
    int target = nodes.indexOf(relationship.getEndNodeId());
    if (target >= 0) {
      String key = filter.weightProperty();
      Object weight = key == null ? null : NodeValues.property(relationship, key);
      visitor.visit(relationship.getId(), source, target, weight);
    }
  }
}
