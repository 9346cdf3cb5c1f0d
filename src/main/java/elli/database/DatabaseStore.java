package elli.database;

import elli.config.CypherValues;
import elli.config.Key;
import elli.runtime.ElliException;
import elli.runtime.Job;
import elli.source.Names;
import elli.source.NodeIds;
import elli.source.Store;
import elli.source.Weights;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.ResourceIterator;
import org.neo4j.graphdb.Transaction;

/** A database as one transaction sees it: with its uncommitted changes and its permissions. */
public final class DatabaseStore implements Store {
  private final Transaction transaction;
  private final PublicReader publicReader;
  private String reader = "";

  public DatabaseStore(Transaction transaction) {
    this.transaction = transaction;
    this.publicReader = new PublicReader(transaction);
  }

  /** Runs {@code work} on the kernel, or from the start on the public API if that does not link. */
  private <T> T withReader(Function<RelationshipReader, T> work) {
    try {
      RelationshipReader kernel = KernelReader.open(transaction, publicReader);
      return work.apply(kernel == null ? publicReader : kernel);
    } catch (LinkageError | UnsupportedOperationException changedApi) {
      return work.apply(publicReader);
    }
  }

  @Override
  public String reader() {
    return reader;
  }

  @Override
  public Set<String> names(Token token) {
    return switch (token) {
      case LABEL -> collect(transaction.getAllLabels(), Label::name);
      case RELATIONSHIP_TYPE ->
          collect(transaction.getAllRelationshipTypes(), RelationshipType::name);
      case PROPERTY -> collect(transaction.getAllPropertyKeys(), Function.identity());
    };
  }

  /** Suggests only names that the caller may see. */
  @Override
  public void require(Token token, Key<?> key, String name) {
    if (!names(token).contains(name)) {
      Set<String> visible =
          switch (token) {
            case LABEL -> collect(transaction.getAllLabelsInUse(), Label::name);
            case RELATIONSHIP_TYPE ->
                collect(transaction.getAllRelationshipTypesInUse(), RelationshipType::name);
            case PROPERTY -> names(token);
          };
      throw Names.unknown(token, key, name, visible);
    }
  }

  private static <T> Set<String> collect(Iterable<T> tokens, Function<T, String> nameOf) {
    Set<String> names = new HashSet<>();
    tokens.forEach(token -> names.add(nameOf.apply(token)));
    return names;
  }

  @Override
  public Range countNodes(List<String> labels, Job job) {
    return withReader(chosen -> chosen.countNodes(labels, job));
  }

  @Override
  public Range countRelationships(List<String> labels, List<String> types, Job job) {
    return withReader(chosen -> chosen.countRelationships(labels, types, job));
  }

  @Override
  public Range countRelationships(NodeIds nodes, List<String> types, Job job) {
    return new Range(0, publicReader.countRelationships(nodes, types, job));
  }

  @Override
  public Collection<String> typesBetween(List<String> labels, List<String> types, Job job) {
    return Store.super.typesBetween(labels, types, job).stream()
        .filter(type -> withReader(chosen -> chosen.mayJoin(labels, type, job)))
        .toList();
  }

  @Override
  public NodeIds nodes(List<String> labels, Job job) {
    return publicReader.nodes(labels, Long.MAX_VALUE, job);
  }

  @Override
  public NodeIds sample(List<String> labels, int size, Job job) {
    return publicReader.nodes(labels, size, job);
  }

  @Override
  public NodeIds having(NodeIds nodes, List<String> labels, Job job) {
    List<Label> wanted = labels.stream().map(Label::label).toList();
    return nodes.filter(
        id -> {
          job.checkStop();
          Node node = NodeValues.node(transaction, id);
          return node != null && wanted.stream().anyMatch(node::hasLabel);
        });
  }

  @Override
  public void readLabels(NodeIds nodes, Job job, ObjIntConsumer<List<String>> visitor) {
    for (int index = 0; index < nodes.count(); index++) {
      job.checkStop();
      List<String> labels = NodeValues.labels(transaction, nodes.id(index));
      if (labels != null) {
        visitor.accept(labels, index);
      }
    }
  }

  /** A node is given as itself, by element id or by id. */
  @Override
  public long[] resolve(List<?> items, IntFunction<String> place, Job job) {
    long[] ids = new long[items.size()];
    int at = 0;
    for (Object item : items) {
      job.checkStop();
      Node node;
      if (item instanceof Node given) {
        node = given;
      } else if (item instanceof String elementId) {
        node = byElementId(elementId);
      } else if (item instanceof Number id && CypherValues.isInteger(id)) {
        node = NodeValues.node(transaction, id.longValue());
      } else {
        throw new ElliException(
            place.apply(at) + " must be a node, but is " + CypherValues.describe(item) + ".");
      }
      if (node == null) {
        throw new ElliException(
            "%s is %s, which is not the id of a node. Pass the node itself."
                .formatted(place.apply(at), CypherValues.describe(item)));
      }
      ids[at++] = NodeValues.id(node);
    }
    return ids;
  }

  private @Nullable Node byElementId(String elementId) {
    try {
      return transaction.getNodeByElementId(elementId);
    } catch (NotFoundException | IllegalArgumentException unknown) {
      return null;
    }
  }

  @Override
  public void readProperty(NodeIds nodes, String property, Job job, ValueVisitor visitor) {
    for (int index = 0; index < nodes.count(); index++) {
      job.checkStop();
      Node node = NodeValues.node(transaction, nodes.id(index));
      if (node != null) {
        Object value = NodeValues.property(node, property);
        if (value != null || NodeValues.node(transaction, nodes.id(index)) != null) {
          visitor.visit(index, NodeValues.plain(value));
        }
      }
    }
  }

  @Override
  public @Nullable Holder findHolder(
      String label, String property, Predicate<Holder> wanted, Job job) {
    try (ResourceIterator<Node> nodes = transaction.findNodes(Label.label(label))) {
      while (nodes.hasNext()) {
        job.checkStop();
        Node node = nodes.next();
        if (NodeValues.property(node, property) instanceof Number id
            && CypherValues.isInteger(id)) {
          Holder holder = new Holder(NodeValues.id(node), id.longValue());
          if (wanted.test(holder)) {
            return holder;
          }
        }
      }
      return null;
    }
  }

  @Override
  public void readRelationships(
      NodeIds nodes, Filter filter, long expected, Job job, RelationshipVisitor visitor) {
    RelationshipReader.Visitor weighing =
        (id, source, target, rule, value) -> {
          double weight = rule.weigh(value);
          if (Double.isNaN(weight)) {
            refuseUnlessDeleted(transaction, id, rule, value);
          } else {
            visitor.visit(source, target, weight, rule.type());
          }
        };
    reader =
        withReader(
            chosen -> {
              visitor.restart();
              chosen.read(nodes, filter, expected, weighing, job);
              return chosen.name();
            });
  }

  /** A relationship that another transaction deletes while it is read seems to lack its weight. */
  @SuppressWarnings("removal") // As in NodeValues.
  static void refuseUnlessDeleted(
      Transaction transaction, long id, Weights.Rule rule, @Nullable Object value) {
    String subject;
    try {
      Relationship relationship = transaction.getRelationshipById(id);
      subject =
          "Relationship %s (:%s)"
              .formatted(relationship.getElementId(), relationship.getType().name());
    } catch (NotFoundException deleted) {
      return;
    }
    throw rule.refusal(subject, value);
  }

  @Override
  public void readNeighbors(NodeIds nodes, List<String> types, Job job, NeighborVisitor visitor) {
    publicReader.readNeighbors(nodes, types, job, visitor);
  }

  @Override
  public long bufferBytes(int concurrency) {
    return ParallelScan.peakBytes(concurrency);
  }

  @Override
  public String describe(long nodeId) {
    Node node = NodeValues.node(transaction, nodeId);
    if (node == null) {
      return "Node " + nodeId;
    }
    StringJoiner labels = new StringJoiner(":", " (:", ")").setEmptyValue("");
    node.getLabels().forEach(label -> labels.add(label.name()));
    return "Node " + node.getElementId() + labels;
  }
}
