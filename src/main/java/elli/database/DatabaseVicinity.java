package elli.database;

import elli.neighbors.Metric;
import elli.runtime.Job;
import elli.source.Store;
import elli.source.Vicinity;
import elli.source.Weights;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.LongPredicate;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.ResourceIterable;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.schema.IndexDefinition;
import org.neo4j.graphdb.schema.IndexType;
import org.neo4j.graphdb.schema.Schema;
import org.neo4j.graphdb.security.AuthorizationViolationException;

/** Single nodes as one transaction sees them: with its uncommitted changes and its permissions. */
@SuppressWarnings("removal") // As in NodeValues.
public final class DatabaseVicinity implements Vicinity {
  /** Up to so many relationships are read without asking how many there are. */
  private static final int FEW = 128;

  /** A hub's sample is this many times smaller than the limit. */
  private static final int THINNING = 4;

  private static final String QUERY =
      "CALL db.index.vector.queryNodes($name, $count, $vector) YIELD node RETURN node";

  private final Transaction transaction;

  public DatabaseVicinity(Transaction transaction) {
    this.transaction = transaction;
  }

  @Override
  public @Nullable List<String> labels(long node) {
    return NodeValues.labels(transaction, node);
  }

  @Override
  public @Nullable Object value(long node, String property) {
    Node found = NodeValues.node(transaction, node);
    return found == null ? null : NodeValues.plain(NodeValues.property(found, property));
  }

  @Override
  public void relationships(
      long id, Store.Filter filter, int limit, LongPredicate isWanted, Job job, Visitor visitor) {
    Node node = NodeValues.node(transaction, id);
    if (node == null) {
      return;
    }
    RelationshipType[] types =
        filter.types().stream().map(RelationshipType::withName).toArray(RelationshipType[]::new);
    ObjDoubleConsumer<Relationship> offer =
        (relationship, standsFor) -> {
          long other = relationship.getOtherNodeId(id);
          if (isWanted.test(other)) {
            visit(relationship, other, filter, standsFor, visitor);
          }
        };
    try {
      List<Relationship> first =
          first(types.length == 0 ? node.getRelationships() : node.getRelationships(types), FEW);
      if (first.size() < FEW) {
        first.forEach(each -> offer.accept(each, 1));
        return;
      }
      for (RelationshipType type :
          types.length == 0 ? node.getRelationshipTypes() : List.of(types)) {
        for (Direction direction : List.of(Direction.OUTGOING, Direction.INCOMING)) {
          job.checkStop();
          int degree = node.getDegree(type, direction);
          List<Relationship> some =
              first(
                  node.getRelationships(direction, type),
                  degree > limit ? limit / THINNING : limit);
          double standsFor = degree > limit ? (double) degree / some.size() : 1;
          some.forEach(each -> offer.accept(each, standsFor));
        }
      }
    } catch (NotFoundException deleted) {
      return;
    }
  }

  private static List<Relationship> first(ResourceIterable<Relationship> all, int count) {
    List<Relationship> first = new ArrayList<>();
    try (all) {
      for (Iterator<Relationship> each = all.iterator(); first.size() < count && each.hasNext(); ) {
        first.add(each.next());
      }
    }
    return first;
  }

  private void visit(
      Relationship relationship,
      long other,
      Store.Filter filter,
      double standsFor,
      Visitor visitor) {
    Weights.Rule rule = filter.weights().of(relationship.getType().name());
    if (PublicReader.admits(rule, relationship)) {
      Object value = PublicReader.weightValue(rule, relationship);
      double weight = rule.weigh(value);
      if (!Double.isNaN(weight)) {
        visitor.visit(other, rule.type(), weight, standsFor);
      } else {
        DatabaseStore.refuseUnlessDeleted(transaction, relationship.getId(), rule, value);
      }
    }
  }

  /** A user who may not see or query indexes has none. */
  @Override
  public @Nullable VectorIndex vectorIndex(
      List<String> labels, String property, Metric metric, int length) {
    List<String> names = new ArrayList<>();
    try {
      for (String label : labels) {
        for (IndexDefinition index : transaction.schema().getIndexes(Label.label(label))) {
          if (serves(index, property, metric, length)) {
            names.add(index.getName());
            break;
          }
        }
      }
    } catch (AuthorizationViolationException forbidden) {
      return null;
    }
    return names.isEmpty() || names.size() < labels.size()
        ? null
        : (vector, count) ->
            names.stream().flatMapToLong(name -> query(name, vector, count)).toArray();
  }

  private boolean serves(IndexDefinition index, String property, Metric metric, int length) {
    if (index.getIndexType() != IndexType.VECTOR
        || !index.getPropertyKeys().iterator().next().equals(property)
        || transaction.schema().getIndexState(index) != Schema.IndexState.ONLINE) {
      return false;
    }
    Map<String, Object> settings = new HashMap<>();
    index
        .getIndexConfiguration()
        .forEach((key, value) -> settings.put(key.getSettingName(), value));
    return metric
            .name()
            .equalsIgnoreCase(String.valueOf(settings.get("vector.similarity_function")))
        && !(settings.get("vector.dimensions") instanceof Number given
            && given.intValue() != length);
  }

  private LongStream query(String name, float[] vector, int count) {
    try (Result rows =
        transaction.execute(QUERY, Map.of("name", name, "count", count, "vector", vector))) {
      return Arrays.stream(rows.<Node>columnAs("node").stream().mapToLong(Node::getId).toArray());
    }
  }
}
