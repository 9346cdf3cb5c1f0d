package elli.source;

import elli.config.CypherValues;
import elli.runtime.ElliException;
import elli.runtime.Job;
import java.util.Arrays;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Transaction;

/** Reads one property of each selected node. */
public final class NodeValues {
  /** Takes the values that {@link #forEach} finds. */
  @FunctionalInterface
  public interface Visitor {
    void visit(int index, Node node, Object value);
  }

  private NodeValues() {}

  /** Visits, in order, the nodes that still exist and have the property. */
  public static void forEach(
      Transaction transaction, NodeIds nodes, String property, Job job, Visitor visitor) {
    for (int index = 0; index < nodes.count(); index++) {
      job.checkStop();
      Node node = nodes.node(transaction, index);
      if (node != null) {
        Object value = property(node, property);
        if (value != null) {
          visitor.visit(index, node, value);
        }
      }
    }
  }

  /** The property's value; null if the entity lacks it or has been deleted. */
  public static @Nullable Object property(Entity entity, String key) {
    try {
      return entity.getProperty(key, null);
    } catch (NotFoundException deleted) {
      return null;
    }
  }

  /** "Node 4:…:17 (:Paper)", to start an error message. */
  static String describe(Node node) {
    StringJoiner labels = new StringJoiner(":", " (:", ")").setEmptyValue("");
    node.getLabels().forEach(label -> labels.add(label.name()));
    return "Node " + node.getElementId() + labels;
  }

  static long[] seeds(Transaction transaction, NodeIds nodes, String property, Job job) {
    long[] seeds = new long[nodes.count()];
    Arrays.fill(seeds, -1);
    forEach(
        transaction,
        nodes,
        property,
        job,
        (index, node, value) -> {
          if (!CypherValues.isInteger(value)) {
            throw new ElliException(
                "%s has %s in `%s`. A `seedProperty` holds integers; convert it with toInteger()."
                    .formatted(describe(node), CypherValues.describe(value), property));
          }
          seeds[index] = ((Number) value).longValue();
        });
    return seeds;
  }
}
