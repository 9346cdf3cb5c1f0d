package elli.sink;

import elli.database.DatabaseStore;
import elli.database.NodeValues;
import elli.runtime.ElliException;
import elli.runtime.Job;
import elli.source.NodeIds;
import elli.source.Store;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.ConstraintViolationException;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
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
