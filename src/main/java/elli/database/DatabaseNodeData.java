package elli.database;

import elli.runtime.Job;
import elli.source.NodeIds;
import elli.source.Projection;
import elli.traits.NodeData;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.ResourceIterable;
import org.neo4j.graphdb.Transaction;

/** Node data as the caller's transaction sees it, and so with the caller's permissions. */
@SuppressWarnings("removal") // Numeric ids are safe within a transaction, and much faster.
public final class DatabaseNodeData implements NodeData {
  private final Transaction transaction;
  private final NodeIds members;
  private final NodeIds connecting;
  private final int graphNodes;
  private final Job job;

  public DatabaseNodeData(Transaction transaction, Projection projection, Job job) {
    this.transaction = transaction;
    this.members = projection.nodes();
    this.connecting = projection.connecting();
    this.graphNodes = members.count() + connecting.count();
    this.job = job;
  }

  @Override
  public long id(long node) {
    if (node >= graphNodes) {
      return node - graphNodes;
    }
    return node < members.count()
        ? members.id((int) node)
        : connecting.id((int) node - members.count());
  }

  private long number(long id) {
    int member = members.indexOf(id);
    if (member >= 0) {
      return member;
    }
    int index = connecting.indexOf(id);
    return index >= 0 ? members.count() + index : graphNodes + id;
  }

  private <T> T read(long node, Function<Node, T> reader, T ifDeleted) {
    try {
      return reader.apply(transaction.getNodeById(id(node)));
    } catch (NotFoundException deleted) {
      return ifDeleted;
    }
  }

  @Override
  public List<String> labels(long node) {
    return read(node, DatabaseNodeData::labels, List.of());
  }

  private static List<String> labels(Node node) {
    List<String> names = new ArrayList<>(2);
    for (Label label : node.getLabels()) {
      names.add(label.name());
    }
    return names;
  }

  @Override
  public Map<String, Object> properties(long node) {
    return read(node, Node::getAllProperties, Map.of());
  }

  @Override
  public Map<String, Object> properties(long node, String[] keys) {
    return read(node, found -> found.getProperties(keys), Map.of());
  }

  @Override
  public void relationships(long node, int limit, Visitor visitor) {
    read(node, found -> visitEachType(found, limit, visitor), false);
  }

  /** Only a hub is read type by type, so that one type cannot hide the others. */
  private boolean visitEachType(Node node, int limit, Visitor visitor) {
    boolean isHub = !visit(node, node.getRelationships(), limit, visitor);
    if (isHub) {
      for (RelationshipType type : node.getRelationshipTypes()) {
        visit(node, node.getRelationships(type), limit, visitor);
      }
    }
    return isHub;
  }

  /** Says whether the limit was enough for all. */
  private boolean visit(Node node, ResourceIterable<Relationship> all, int limit, Visitor visitor) {
    try (all) {
      int count = 0;
      for (Relationship relationship : all) {
        if (count++ == limit) {
          return false;
        }
        if (count % Job.GRAIN == 0) {
          job.checkStop();
        }
        visitor.visit(
            relationship.getType().name(), number(relationship.getOtherNodeId(node.getId())));
      }
      return true;
    }
  }
}
