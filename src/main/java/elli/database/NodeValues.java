package elli.database;

import elli.config.Point;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Transaction;
import org.neo4j.values.storable.CoordinateReferenceSystem;
import org.neo4j.values.storable.Values;

/**
 * Finds nodes and their values, which another transaction may have deleted.
 *
 * <p>Numeric ids are deprecated as references that outlive a transaction, which these do not.
 * Element ids are strings, and reading a graph through them takes four times as long.
 */
public final class NodeValues {
  private NodeValues() {}

  /** The node as the transaction sees it, or null if it has been deleted. */
  @SuppressWarnings("removal")
  public static @Nullable Node node(Transaction transaction, long id) {
    try {
      return transaction.getNodeById(id);
    } catch (NotFoundException deleted) {
      return null;
    }
  }

  @SuppressWarnings("removal")
  public static long id(Node node) {
    return node.getId();
  }

  /** The node's labels; null if it has been deleted. */
  @SuppressWarnings("removal")
  static @Nullable List<String> labels(Transaction transaction, long id) {
    try {
      List<String> names = new ArrayList<>(2);
      transaction.getNodeById(id).getLabels().forEach(label -> names.add(label.name()));
      return names;
    } catch (NotFoundException deleted) {
      return null;
    }
  }

  /** A stored value without Neo4j's own class for points. */
  static @Nullable Object plain(@Nullable Object value) {
    if (!(value instanceof org.neo4j.graphdb.spatial.Point point)) {
      return value;
    }
    double[] at = point.getCoordinate().getCoordinate();
    return new Point(point.getCRS().getCode(), at[0], at[1], at.length > 2 ? at[2] : Double.NaN);
  }

  /** A {@link #plain} value as Cypher takes it. */
  public static Object stored(Object value) {
    if (!(value instanceof Point point)) {
      return value;
    }
    double[] at =
        Double.isNaN(point.z())
            ? new double[] {point.x(), point.y()}
            : new double[] {point.x(), point.y(), point.z()};
    return Values.pointValue(CoordinateReferenceSystem.get(point.srid()), at);
  }

  /** The property's value; null if the entity lacks it or has been deleted. */
  public static @Nullable Object property(Entity entity, String key) {
    try {
      return entity.getProperty(key, null);
    } catch (NotFoundException deleted) {
      return null;
    }
  }
}
