package elli.sink;

import elli.config.OutputKeys;
import elli.database.NodeValues;
import elli.runtime.ElliException;
import elli.source.NodeIds;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.neo4j.graphdb.ConstraintViolationException;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Transaction;

/**
 * Writes a node's properties, but for those that are already right.
 *
 * @param touched the properties that it may change, which it reads in one pass over the node
 */
record NodeWriter(NodeIds nodes, WrittenValues values, String[] touched) {
  /** What {@link #write} returns for a node that the transaction does not see. */
  static final int GONE = -1;

  NodeWriter(NodeIds nodes, WrittenValues values) {
    this(
        nodes,
        values,
        Stream.concat(values.keys().all().stream(), Stream.ofNullable(values.keys().stalePath()))
            .toArray(String[]::new));
  }

  /** Sets the properties, or removes them from a node set aside. Returns how many it then has. */
  int write(Transaction transaction, int index) {
    Node node = NodeValues.node(transaction, nodes.id(index));
    if (node == null) {
      return GONE;
    }
    try {
      // Without the lock, another write could change a value that this one has found right.
      transaction.acquireWriteLock(node);
      Map<String, Object> stored = node.getProperties(touched);
      int held = 0;
      for (Map.Entry<OutputKeys.Part, String> property : values.keys().names().entrySet()) {
        Object value = values.value(property.getKey(), index);
        if (value == null) {
          node.removeProperty(property.getValue());
        } else {
          held++;
          if (!Objects.deepEquals(value, stored.get(property.getValue()))) {
            node.setProperty(property.getValue(), value);
          }
        }
      }
      // Only a list of integers can be a path. Anything else under that name is the user's own.
      String stalePath = values.keys().stalePath();
      if (stalePath != null && stored.get(stalePath) instanceof long[]) {
        node.removeProperty(stalePath);
      }
      return held;
    } catch (NotFoundException deletedWhileWaitingForItsLock) {
      return GONE;
    } catch (ConstraintViolationException e) {
      throw new ElliException(
          ("Writing `%s` to node %s violates a constraint: %s. The members of a cluster share"
                  + " their values, so write to other properties or drop the constraint.")
              .formatted(
                  String.join("`, `", values.keys().all()), node.getElementId(), e.getMessage()),
          e);
    }
  }
}
