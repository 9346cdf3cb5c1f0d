package elli.database;

import elli.runtime.Job;
import elli.source.NodeIds;
import elli.source.Store;
import elli.source.Weights;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.function.ToIntFunction;
import java.util.stream.LongStream;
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
@SuppressWarnings("removal") // As in NodeValues.
final class PublicReader implements RelationshipReader {
  private final Transaction transaction;

  PublicReader(Transaction transaction) {
    this.transaction = transaction;
  }

  @Override
  public String name() {
    return "public";
  }

  /** Up to {@code limit} nodes of each label, or of all if there is no label. */
  NodeIds nodes(List<String> labels, long limit, Job job) {
    LongStream.Builder found = LongStream.builder();
    forEachNode(labels, limit, job, node -> found.add(node.getId()));
    return NodeIds.of(found.build().toArray());
  }

  private void forEachNode(List<String> labels, long limit, Job job, Consumer<Node> action) {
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
  public Store.Range countNodes(List<String> labels, Job job) {
    long count = sum(labels, job, node -> 1);
    return new Store.Range(count / Math.max(1, labels.size()), count);
  }

  @Override
  public Store.Range countRelationships(List<String> labels, List<String> types, Job job) {
    long outgoing = sum(labels, job, node -> degree(node, types, Direction.OUTGOING));
    return new Store.Range(labels.isEmpty() ? outgoing : 0, outgoing);
  }

  private long sum(List<String> labels, Job job, ToIntFunction<Node> term) {
    long[] sum = {0};
    forEachNode(labels, Long.MAX_VALUE, job, node -> sum[0] += term.applyAsInt(node));
    return sum[0];
  }

  /** An upper bound on the relationships between the nodes. */
  long countRelationships(NodeIds nodes, List<String> types, Job job) {
    long outgoing = 0;
    long incoming = 0;
    for (int index = 0; index < nodes.count(); index++) {
      job.checkStop();
      Node node = NodeValues.node(transaction, nodes.id(index));
      outgoing += degree(node, types, Direction.OUTGOING);
      incoming += degree(node, types, Direction.INCOMING);
    }
    return Math.min(outgoing, incoming);
  }

  private static int degree(@Nullable Node node, List<String> types, Direction direction) {
    if (node == null) {
      return 0;
    }
    try {
      int degree = types.isEmpty() ? node.getDegree(direction) : 0;
      for (String type : types) {
        degree += node.getDegree(RelationshipType.withName(type), direction);
      }
      return degree;
    } catch (NotFoundException deleted) {
      return 0;
    }
  }

  @Override
  public void read(NodeIds nodes, Store.Filter filter, long expected, Visitor visitor, Job job) {
    forEachRelationship(
        nodes,
        filter.types(),
        Direction.OUTGOING,
        job,
        (relationship, source) -> {
          int target = nodes.indexOf(relationship.getEndNodeId());
          if (target < 0) {
            return;
          }
          Weights.Rule rule = filter.weights().of(relationship.getType().name());
          if (admits(rule, relationship)) {
            visitor.visit(
                relationship.getId(), source, target, rule, weightValue(rule, relationship));
          }
        });
  }

  static boolean admits(Weights.Rule rule, Relationship relationship) {
    return rule.sieve()
        .admits(
            name -> NodeValues.property(relationship, name),
            () -> "relationship " + relationship.getId());
  }

  /** The value of the rule's property, if it has one. */
  static @Nullable Object weightValue(Weights.Rule rule, Relationship relationship) {
    String key = rule.property();
    return key == null ? null : NodeValues.property(relationship, key);
  }

  void readNeighbors(NodeIds nodes, List<String> types, Job job, Store.NeighborVisitor visitor) {
    forEachRelationship(
        nodes,
        types,
        Direction.BOTH,
        job,
        (relationship, index) -> {
          long other = relationship.getOtherNodeId(nodes.id(index));
          if (nodes.indexOf(other) < 0) {
            visitor.visit(index, relationship.getType().name(), other);
          }
        });
  }

  private void forEachRelationship(
      NodeIds nodes,
      List<String> names,
      Direction direction,
      Job job,
      ObjIntConsumer<Relationship> action) {
    RelationshipType[] types =
        names.stream().map(RelationshipType::withName).toArray(RelationshipType[]::new);
    for (int index = 0; index < nodes.count(); index++) {
      job.checkStop();
      int at = index;
      Node node = NodeValues.node(transaction, nodes.id(index));
      if (node != null) {
        try (ResourceIterable<Relationship> all =
            types.length == 0
                ? node.getRelationships(direction)
                : node.getRelationships(direction, types)) {
          drain(all.iterator(), Long.MAX_VALUE, job, found -> action.accept(found, at));
        }
      }
    }
  }
}
