package elli.gds;

import elli.config.Config;
import elli.config.CypherValues;
import elli.config.Key;
import elli.config.Keys;
import elli.database.NodeValues;
import elli.graph.Graph;
import elli.runtime.ElliException;
import elli.runtime.Job;
import elli.source.ClusterNodes;
import elli.source.NodeIds;
import elli.source.Store;
import elli.source.Weights;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.LongPredicate;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.neo4j.gds.ElementIdentifier;
import org.neo4j.gds.NodeLabel;
import org.neo4j.gds.RelationshipType;
import org.neo4j.gds.api.GraphStore;
import org.neo4j.gds.api.properties.nodes.NodePropertyValues;
import org.neo4j.graphdb.Node;

/** A catalog graph as a store. */
final class CatalogStore implements Store {
  private final CatalogGraph graph;
  private final GraphStore store;
  private final Numbering numbering;

  private final @Nullable Store database;

  /** A store that knows cluster nodes only by their projected label. */
  CatalogStore(CatalogGraph graph) {
    this(graph, null);
  }

  CatalogStore(CatalogGraph graph, @Nullable Store database) {
    this.database = database;
    this.graph = graph;
    this.store = graph.store();
    this.numbering = new Numbering(store);
    if (numbering.count() > Graph.MAX_NODES) {
      throw new ElliException(
          String.format(
              Locale.ROOT,
              "Graph `%s` has %,d nodes, and the limit is %,d. Shrink it with gds.graph.filter.",
              graph.name(),
              numbering.count(),
              Graph.MAX_NODES));
    }
    // Even as the `writeProperty` it must be projected, or stored ids would silently be lost.
    Config config = graph.config();
    if (config.has(Keys.SEED_PROPERTY) && !Keys.seedsFromDatabase(config)) {
      require(Token.PROPERTY, Keys.SEED_PROPERTY, config.get(Keys.SEED_PROPERTY));
    }
  }

  @Override
  public String reader() {
    return "gds";
  }

  /** The properties are those of the selected labels. */
  @Override
  public Set<String> names(Token token) {
    return switch (token) {
      case LABEL -> namesOf(store.nodeLabels());
      case RELATIONSHIP_TYPE -> namesOf(store.relationshipTypes());
      case PROPERTY ->
          graph.labels().stream()
              .flatMap(label -> store.nodePropertyKeys(label).stream())
              .collect(Collectors.toSet());
    };
  }

  private static Set<String> namesOf(Collection<? extends ElementIdentifier> identifiers) {
    return identifiers.stream().map(ElementIdentifier::name).collect(Collectors.toSet());
  }

  @Override
  public void require(Token token, Key<?> key, String name) {
    if (!names(token).contains(name)) {
      String part = token == Token.PROPERTY ? "the selected nodes' part of " : "";
      throw CatalogGraph.lacks(key, name, part + "graph `" + graph.name() + "`", names(token));
    }
  }

  @Override
  public void requireOn(Token token, String owner, Key<?> key, String property) {
    boolean any = owner.equals(Keys.ALL);
    Set<String> known;
    if (token == Token.LABEL) {
      known = any ? store.nodePropertyKeys() : store.nodePropertyKeys(NodeLabel.of(owner));
    } else {
      known =
          any
              ? store.relationshipPropertyKeys()
              : store.relationshipPropertyKeys(RelationshipType.of(owner));
    }
    if (!known.contains(property)) {
      String part = any ? "" : "`" + owner + "` in ";
      throw CatalogGraph.lacks(key, property, part + "graph `" + graph.name() + "`", known);
    }
  }

  /** Each type must have its property; one type with it is enough if there is a default. */
  @Override
  public void requireWeights(Filter filter) {
    List<RelationshipType> types = types(filter.types());
    for (RelationshipType type : types) {
      Weights.Rule rule = filter.weights().of(type.name());
      String property = rule.property();
      if (property == null || store.hasRelationshipProperty(type, property)) {
        continue;
      }
      if (rule.absent() == null
          || types.stream().noneMatch(other -> store.hasRelationshipProperty(other, property))) {
        String place = "type `%s` of graph `%s`".formatted(type.name(), graph.name());
        throw CatalogGraph.lacks(
            Keys.WEIGHT_PROPERTY, property, place, store.relationshipPropertyKeys(type));
      }
    }
  }

  private List<RelationshipType> types(List<String> names) {
    return (names.isEmpty() ? names(Token.RELATIONSHIP_TYPE).stream().sorted() : names.stream())
        .map(RelationshipType::of)
        .toList();
  }

  @Override
  public Range countNodes(List<String> labels, Job job) {
    return Range.exactly(slots(labels, job).count());
  }

  @Override
  public Range countRelationships(List<String> labels, List<String> types, Job job) {
    return count(slots(labels, job), types, job);
  }

  @Override
  public Range countRelationships(NodeIds nodes, List<String> types, Job job) {
    return count(Slots.of(numbering, nodes), types, job);
  }

  private Range count(Slots slots, List<String> types, Job job) {
    return Range.exactly(
        types(types).stream()
            .mapToLong(type -> new TypeReader(store, type).count(slots, job))
            .sum());
  }

  private Slots slots(List<String> labels, Job job) {
    return Slots.where(numbering, hasAny(labels), job);
  }

  private LongPredicate hasAny(List<String> names) {
    if (names.isEmpty() || names.containsAll(names(Token.LABEL))) {
      return slot -> true;
    }
    NodeLabel[] labels = names.stream().map(NodeLabel::of).toArray(NodeLabel[]::new);
    return slot -> {
      for (NodeLabel label : labels) {
        if (numbering.hasLabel(slot, label)) {
          return true;
        }
      }
      return false;
    };
  }

  @Override
  public NodeIds nodes(List<String> labels, Job job) {
    return slots(labels, job).ids(job);
  }

  /** A projection of '*' has lost their label, so the database tells which they are. */
  @Override
  public NodeIds clusterNodes(Job job) {
    return database != null && graph.isFromDatabase()
        ? database.clusterNodes(job).filter(id -> numbering.slot(id) >= 0)
        : ClusterNodes.labelled(this, ClusterNodes.LABEL, job);
  }

  @Override
  public NodeIds sample(List<String> labels, int size, Job job) {
    return slots(labels, job).sample(size);
  }

  @Override
  public NodeIds having(NodeIds nodes, List<String> labels, Job job) {
    LongPredicate labelled = hasAny(labels);
    return nodes.filter(id -> labelled.test(numbering.slot(id)));
  }

  @Override
  public long[] resolve(List<?> items, IntFunction<String> place, Job job) {
    LongStream.Builder ids = LongStream.builder();
    for (Object item : items) {
      job.checkStop();
      ids.add(listedId(item));
    }
    return ids.build().toArray();
  }

  private long listedId(@Nullable Object item) {
    long id;
    if (item instanceof Node node) {
      id = NodeValues.id(node);
    } else if (item instanceof Number number && CypherValues.isInteger(number)) {
      id = number.longValue();
    } else {
      throw new ElliException(
          "`nodes` must list nodes or node ids, but has " + CypherValues.describe(item) + ".");
    }
    if (numbering.slot(id) < 0) {
      throw new ElliException(
          "`nodes` lists node %s, which is not in graph `%s`. Leave it out, or project it."
              .formatted(id, graph.name()));
    }
    return id;
  }

  @Override
  public void readProperty(NodeIds nodes, String property, Job job, ValueVisitor visitor) {
    NodePropertyValues values = store.nodeProperty(property).values();
    for (int index = 0; index < nodes.count(); index++) {
      job.checkStop();
      Object value = values.getObject(numbering.slot(nodes.id(index)));
      visitor.visit(index, isAbsent(value) ? null : value);
    }
  }

  /** GDS gives a node without a value the lowest integer, or NaN. */
  private static boolean isAbsent(@Nullable Object value) {
    return (value instanceof Long integer && integer == Long.MIN_VALUE)
        || (value instanceof Double real && real.isNaN());
  }

  @Override
  public void readRelationships(
      NodeIds nodes, Filter filter, long expected, Job job, RelationshipVisitor visitor) {
    Slots slots = Slots.of(numbering, nodes);
    for (RelationshipType type : types(filter.types())) {
      new TypeReader(store, type)
          .read(
              slots,
              filter.weights().of(type.name()),
              graph.config().get(Keys.AGGREGATION),
              job,
              (source, target, weight) ->
                  visitor.visit(
                      nodes.indexOf(slots.id(source)),
                      nodes.indexOf(slots.id(target)),
                      weight,
                      type.name()));
    }
  }

  @Override
  public void readNeighbors(NodeIds nodes, List<String> types, Job job, NeighborVisitor visitor) {
    Slots inside = Slots.of(numbering, nodes);
    Slots all = slots(List.of(), job);
    for (RelationshipType type : types(types)) {
      new TypeReader(store, type)
          .readBorder(
              inside,
              all,
              job,
              (slot, other) ->
                  visitor.visit(nodes.indexOf(all.id(slot)), type.name(), all.id(other)));
    }
  }

  @Override
  public String describe(long nodeId) {
    return "Node " + nodeId;
  }

  @Override
  public String exampleCall(String keys) {
    return "CALL gds.elli.stream('%s', {%s})".formatted(graph.name(), keys);
  }
}
