package elli.database;

import elli.runtime.Job;
import elli.source.NodeIds;
import elli.source.Projection;
import elli.traits.NodeData;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;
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
  private final LongPredicate shown;
  private final Job job;

  /** {@code shown} tells by its id whether a node may be shown. */
  public DatabaseNodeData(
      Transaction transaction, Projection projection, LongPredicate shown, Job job) {
    this.shown = shown;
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
    return Objects.requireNonNullElse(NodeValues.labels(transaction, id(node)), List.of());
  }

  @Override
  public boolean mayShow(long node) {
    return shown.test(id(node));
  }

  @Override
  public Map<String, Object> properties(long node) {
    return read(node, Node::getAllProperties, Map.of());
  }

  @Override
  public void scan(int from, int to, List<String> keys, MemberVisitor visitor) {
    int member = from;
    // A member is read whole before it is visited, so that the public API can take over from it.
    @Nullable Object[] values = new Object[keys.size()];
    try (NodeCursors cursors = new NodeCursors(transaction, keys)) {
      for (; member < to; member++) {
        if (cursors.moveTo(id(member))) {
          cursors.properties(values);
          visitor.member(member, cursors.labels());
          for (int key = 0; key < values.length; key++) {
            Object value = values[key];
            if (value != null) {
              visitor.property(keys.get(key), value);
            }
          }
        }
      }
    } catch (LinkageError | UnsupportedOperationException changedApi) {
      NodeData.super.scan(member, to, keys, visitor);
    }
  }

  @Override
  public void relationships(long node, int limit, Visitor visitor) {
    if (!visitAll(node, limit, visitor)) {
      read(node, found -> visitEachType(found, limit, visitor), false);
    }
  }

  /** The quick way, which fails for a hub beyond the limit, and where the kernel does not link. */
  private boolean visitAll(long node, int limit, Visitor visitor) {
    try (NodeCursors cursors = new NodeCursors(transaction, List.of())) {
      return !cursors.moveTo(id(node))
          || cursors.relationships(limit, job, (type, other) -> visitor.visit(type, number(other)));
    } catch (LinkageError | UnsupportedOperationException changedApi) {
      return false;
    }
  }

  /** Type by type, so that one type cannot hide the others. */
  private boolean visitEachType(Node node, int limit, Visitor visitor) {
    for (RelationshipType type : node.getRelationshipTypes()) {
      try (ResourceIterable<Relationship> all = node.getRelationships(type)) {
        Iterator<Relationship> each = all.iterator();
        for (int count = 0; count < limit && each.hasNext(); count++) {
          job.checkStop();
          visitor.visit(type.name(), number(each.next().getOtherNodeId(node.getId())));
        }
      }
    }
    return true;
  }
}
