package elli.source;

import elli.config.CypherValues;
import elli.config.Key;
import elli.config.Keys;
import elli.runtime.Job;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Holds nodes and relationships: a database, a catalog graph or a file. It only fetches, so that
 * every store gives the same graph. All reads are in bulk, and call back on the calling thread.
 *
 * <p>An empty list of labels or types stands for all of them.
 */
public interface Store {
  /** What a name in a configuration refers to. */
  enum Token {
    LABEL,
    RELATIONSHIP_TYPE,
    PROPERTY
  }

  /** Bounds on a count. */
  record Range(long least, long most) {
    public static Range exactly(long count) {
      return new Range(count, count);
    }
  }

  /** The relationships to read, and how to weigh them. */
  record Filter(List<String> types, Weights weights) {}

  /** Takes the values of a property. */
  @FunctionalInterface
  interface ValueVisitor {
    /** The value is null if the node lacks the property. A point is a {@link elli.config.Point}. */
    void visit(int index, @Nullable Object value);
  }

  /** Takes relationships, their ends given by their numbers in a {@link NodeIds}. */
  interface RelationshipVisitor {
    /** The weight is what {@link Weights.Rule#weigh} gave, and not NaN. */
    void visit(int source, int target, double weight, String type);

    /** Forgets all visits, since the store begins again. */
    void restart();
  }

  /** Takes the nodes at the other end of relationships. */
  @FunctionalInterface
  interface NeighborVisitor {
    void visit(int index, String type, long neighborId);
  }

  /** What last read relationships, for the diagnostics. */
  String reader();

  /** The names that the store knows. */
  Set<String> names(Token token);

  /** Refuses a name, given under {@code key}, that the store does not know. */
  default void require(Token token, Key<?> key, String name) {
    Set<String> known = names(token);
    if (!known.contains(name)) {
      throw Names.unknown(token, key, name, known);
    }
  }

  /** Refuses a property that nothing of this label or type, or of {@link Keys#ALL}, can have. */
  default void requireOn(Token token, String owner, Key<?> key, String property) {
    require(Token.PROPERTY, key, property);
  }

  /** Refuses weight properties that the store does not know. */
  default void requireWeights(Filter filter) {
    filter
        .weights()
        .properties()
        .forEach(name -> require(Token.PROPERTY, Keys.WEIGHT_PROPERTY, name));
  }

  /** Bounds on the nodes that have one of the labels, found quickly. */
  Range countNodes(List<String> labels, Job job);

  /** Bounds on the relationships between nodes that have one of the labels, found quickly. */
  Range countRelationships(List<String> labels, List<String> types, Job job);

  /** Bounds on the relationships between the nodes. */
  Range countRelationships(NodeIds nodes, List<String> types, Job job);

  /** Those of the types that may join two nodes with one of the labels, found without a read. */
  default Collection<String> typesBetween(List<String> labels, List<String> types, Job job) {
    return types.isEmpty() ? names(Token.RELATIONSHIP_TYPE) : types;
  }

  /** The nodes that have one of the labels. */
  NodeIds nodes(List<String> labels, Job job);

  /** The nodes that stand for clusters. No {@code '*'} selects them, and nothing describes them. */
  default NodeIds clusterNodes(Job job) {
    return ClusterNodes.labelled(this, ClusterNodes.LABEL, job);
  }

  /** Up to about {@code size} nodes of each label, found without listing the others. */
  NodeIds sample(List<String> labels, int size, Job job);

  /** Those of the nodes that have one of the labels, of which there is at least one. */
  NodeIds having(NodeIds nodes, List<String> labels, Job job);

  /** Visits the labels and the number of each node that still exists, in any order. */
  default void readLabels(NodeIds nodes, Job job, ObjIntConsumer<List<String>> visitor) {
    Map<String, NodeIds> holders = new TreeMap<>();
    names(Token.LABEL).forEach(label -> holders.put(label, having(nodes, List.of(label), job)));
    holders.values().removeIf(some -> some.count() == 0);
    for (int index = 0; index < nodes.count(); index++) {
      long id = nodes.id(index);
      visitor.accept(
          holders.entrySet().stream()
              .filter(each -> each.getValue().indexOf(id) >= 0)
              .map(Map.Entry::getKey)
              .toList(),
          index);
    }
  }

  /**
   * The id of each node that a configuration lists, or an error for an item that is none.
   *
   * @param place names an item by its position, as in "`nodes[3]`"
   */
  long[] resolve(List<?> items, IntFunction<String> place, Job job);

  /** Visits, in order, the nodes that still exist. */
  void readProperty(NodeIds nodes, String property, Job job, ValueVisitor visitor);

  /** A node and the integer that it has in some property. */
  record Holder(long nodeId, long value) {}

  /** Any {@code wanted} node with the label and an integer in the property, or null. */
  default @Nullable Holder findHolder(
      String label, String property, Predicate<Holder> wanted, Job job) {
    NodeIds nodes = nodes(List.of(label), job);
    @Nullable Holder[] found = {null};
    readProperty(
        nodes,
        property,
        job,
        (index, value) -> {
          if (found[0] == null && value instanceof Number id && CypherValues.isInteger(id)) {
            Holder holder = new Holder(nodes.id(index), id.longValue());
            found[0] = wanted.test(holder) ? holder : null;
          }
        });
    return found[0];
  }

  /**
   * Visits each relationship between the nodes once, in any order, if its rule's {@link Sieve}
   * admits it. One that cannot be weighed gets its rule's {@link Weights.Rule#refusal}.
   *
   * @param expected about how many there are
   */
  void readRelationships(
      NodeIds nodes, Filter filter, long expected, Job job, RelationshipVisitor visitor);

  /** Visits each relationship that leads from or to one of the nodes from outside them. */
  void readNeighbors(NodeIds nodes, List<String> types, Job job, NeighborVisitor visitor);

  /** The heap that {@link #readRelationships} takes for itself. */
  default long bufferBytes(int concurrency) {
    return 0;
  }

  /** "Node 4:…:17 (:Paper)", to start an error message. */
  String describe(long nodeId);

  /**
   * The call that clusters this store with these entries of a Cypher map, to end an error message.
   */
  default String exampleCall(String keys) {
    return "CALL elli.stream({" + keys + "})";
  }
}
