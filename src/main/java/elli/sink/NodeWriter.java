package elli.sink;

import elli.config.Config;
import elli.config.Keys;
import elli.config.OutputKeys;
import elli.database.NodeValues;
import elli.pipeline.Cluster;
import elli.pipeline.Clustering;
import elli.runtime.ElliException;
import elli.source.NodeIds;
import java.util.Objects;
import org.neo4j.graphdb.ConstraintViolationException;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Transaction;

/**
 * Writes a node's three properties.
 *
 * @param minSize the members of a smaller cluster count as set aside
 */
record NodeWriter(OutputKeys keys, int minSize, NodeIds nodes, Clustering clustering) {
  /** What {@link #write} returns for a node that the transaction does not see. */
  static final int GONE = -1;

  private static final int PROPERTIES = 3;

  static NodeWriter of(OutputKeys keys, Config config, NodeIds nodes, Clustering clustering) {
    int minSize = Objects.requireNonNullElse(config.find(Keys.MIN_COMMUNITY_SIZE), 1);
    return new NodeWriter(keys, minSize, nodes, clustering);
  }

  /** Sets the properties, or removes them from a node set aside. Returns how many it set. */
  int write(Transaction transaction, int index) {
    Node node = NodeValues.node(transaction, nodes.id(index));
    if (node == null) {
      return GONE;
    }
    Cluster cluster = clustering.clusterOf(index);
    try {
      if (cluster == null || cluster.size() < minSize) {
        keys.all().forEach(node::removeProperty);
        return 0;
      }
      node.setProperty(keys.community(), cluster.id());
      node.setProperty(keys.representative(), cluster.representative() == index);
      node.setProperty(keys.conductance(), cluster.conductance());
      return PROPERTIES;
    } catch (NotFoundException deletedWhileWaitingForItsLock) {
      return GONE;
    } catch (ConstraintViolationException e) {
      throw new ElliException(
          ("Writing `%s`, `%s` and `%s` to node %s violates a constraint: %s. The members of a"
                  + " cluster share these values, so write to other properties or drop the"
                  + " constraint.")
              .formatted(
                  keys.community(),
                  keys.representative(),
                  keys.conductance(),
                  node.getElementId(),
                  e.getMessage()),
          e);
    }
  }
}
