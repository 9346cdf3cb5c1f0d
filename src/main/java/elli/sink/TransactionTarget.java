package elli.sink;

import elli.config.Config;
import elli.database.DatabaseNodeData;
import elli.database.DatabaseStore;
import elli.database.NodeValues;
import elli.runtime.ElliException;
import elli.runtime.Job;
import elli.source.NodeIds;
import elli.source.Projection;
import elli.source.Store;
import elli.source.Territory;
import elli.traits.NodeData;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.ConstraintViolationException;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.ResourceIterable;
import org.neo4j.graphdb.ResourceIterator;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.schema.ConstraintDefinition;
import org.neo4j.graphdb.schema.ConstraintType;

/** The database that the plugin runs in, through one transaction. */
record TransactionTarget(Transaction transaction) implements Target, NodeAccess {
  @Override
  public Store store() {
    return new DatabaseStore(transaction);
  }

  @Override
  public void read(
      NodeIds nodes, List<String> properties, Job job, ObjIntConsumer<NodeState> visitor) {
    for (int index = 0; index < nodes.count(); index++) {
      job.checkStop();
      NodeState state = state(nodes.id(index), properties);
      if (state != null) {
        visitor.accept(state, index);
      }
    }
  }

  @Override
  public List<@Nullable NodeState> read(long[] ids, List<String> properties) {
    List<@Nullable NodeState> states = new ArrayList<>(ids.length);
    for (long id : ids) {
      states.add(state(id, properties));
    }
    return states;
  }

  private @Nullable NodeState state(long id, List<String> properties) {
    Node node = NodeValues.node(transaction, id);
    if (node == null) {
      return null;
    }
    try {
      List<String> labels = new ArrayList<>(2);
      node.getLabels().forEach(label -> labels.add(label.name()));
      return new NodeState(labels, node.getProperties(properties.toArray(String[]::new)));
    } catch (NotFoundException deleted) {
      return null;
    }
  }

  @Override
  public void lock(long[] ids) {
    for (long id : ids) {
      Node node = NodeValues.node(transaction, id);
      if (node != null) {
        transaction.acquireWriteLock(node);
      }
    }
  }

  @Override
  public void set(long[] ids, List<Map<String, @Nullable Object>> values) {
    for (int at = 0; at < ids.length; at++) {
      Node node = NodeValues.node(transaction, ids[at]);
      if (node != null) {
        values.get(at).forEach((property, value) -> set(node, property, value));
      }
    }
  }

  private static void set(Node node, String property, @Nullable Object value) {
    try {
      if (value == null) {
        node.removeProperty(property);
      } else {
        node.setProperty(property, value);
      }
    } catch (ConstraintViolationException e) {
      throw new ElliException(
          ("Writing `%s` to node %s violates a constraint: %s. The members of a cluster share"
                  + " their values, so write to other properties or drop the constraint.")
              .formatted(property, node.getElementId(), e.getMessage()),
          e);
    }
  }

  @Override
  public long[] labelled(String label) {
    try (ResourceIterator<Node> nodes = transaction.findNodes(Label.label(label))) {
      return nodes.stream().mapToLong(NodeValues::id).toArray();
    }
  }

  @Override
  public long[] create(List<String> labels, List<Map<String, Object>> values) {
    long[] ids = new long[values.size()];
    for (int at = 0; at < ids.length; at++) {
      Node node = transaction.createNode(labels.stream().map(Label::label).toArray(Label[]::new));
      values.get(at).forEach((property, value) -> set(node, property, value));
      ids[at] = NodeValues.id(node);
    }
    return ids;
  }

  @Override
  @SuppressWarnings("removal") // As in NodeValues.
  public List<Tie> ties(long[] ids, String type, List<String> properties) {
    List<Tie> ties = new ArrayList<>();
    for (long id : ids) {
      Node node = NodeValues.node(transaction, id);
      if (node == null) {
        continue;
      }
      try (ResourceIterable<Relationship> all =
          node.getRelationships(Direction.OUTGOING, RelationshipType.withName(type))) {
        for (Relationship each : all) {
          Map<String, Object> values = new HashMap<>();
          properties.forEach(
              key -> values.compute(key, (same, none) -> NodeValues.property(each, key)));
          ties.add(new Tie(each.getId(), id, each.getEndNodeId(), values));
        }
      } catch (NotFoundException deleted) {
        ties.removeIf(tie -> tie.from() == id);
      }
    }
    return ties;
  }

  @Override
  public void tie(String type, List<Tie> ties) {
    for (Tie tie : ties) {
      Node from = NodeValues.node(transaction, tie.from());
      Node to = NodeValues.node(transaction, tie.to());
      if (from != null && to != null) {
        Relationship created = from.createRelationshipTo(to, RelationshipType.withName(type));
        tie.values().forEach(created::setProperty);
      }
    }
  }

  @Override
  public void update(List<Tie> ties) {
    ties.forEach(tie -> stored(tie).ifPresent(each -> tie.values().forEach(each::setProperty)));
  }

  @Override
  public void untie(List<Tie> ties) {
    ties.forEach(tie -> stored(tie).ifPresent(Relationship::delete));
  }

  @SuppressWarnings("removal") // As in NodeValues.
  private Optional<Relationship> stored(Tie tie) {
    try {
      return Optional.of(transaction.getRelationshipById(tie.id()));
    } catch (NotFoundException deleted) {
      return Optional.empty();
    }
  }

  @Override
  public NodeData data(Projection read, Config config, Job job) {
    return new DatabaseNodeData(
        transaction, read, Territory.shown(store(), read, config, job), job);
  }

  @Override
  public List<Uniqueness> uniqueness() {
    List<Uniqueness> found = new ArrayList<>();
    for (ConstraintDefinition constraint : transaction.schema().getConstraints()) {
      if (constraint.isConstraintType(ConstraintType.UNIQUENESS)
          || constraint.isConstraintType(ConstraintType.NODE_KEY)) {
        List<String> properties = new ArrayList<>();
        constraint.getPropertyKeys().forEach(properties::add);
        found.add(new Uniqueness(constraint.getName(), constraint.getLabel().name(), properties));
      }
    }
    return found;
  }

  @Override
  public RuntimeException violation(String message) {
    return new ElliException(message, new ConstraintViolationException(message));
  }
}
