package elli.gds;

import elli.config.Config;
import elli.config.Key;
import elli.config.Keys;
import elli.config.Spelling;
import elli.runtime.ElliException;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.neo4j.gds.ElementIdentifier;
import org.neo4j.gds.NodeLabel;
import org.neo4j.gds.RelationshipType;
import org.neo4j.gds.api.GraphStore;
import org.neo4j.gds.api.properties.nodes.NodePropertyValues;
import org.neo4j.gds.core.loading.CatalogRequest;
import org.neo4j.gds.core.loading.GraphNotFoundException;
import org.neo4j.gds.core.loading.GraphStoreCatalog;

/** A graph of the catalog, with the labels and types that a call selects from it. */
final class CatalogGraph {
  private final String name;
  private final GraphStore store;
  private final Config config;
  private final List<NodeLabel> labels;
  private final List<RelationshipType> types;

  private CatalogGraph(String name, GraphStore store, Config config) {
    this.name = name;
    this.store = store;
    this.config = config;
    this.labels = select(Keys.NODE_LABELS, store.nodeLabels(), NodeLabel::of);
    this.types = select(Keys.RELATIONSHIP_TYPES, store.relationshipTypes(), RelationshipType::of);
  }

  /** Looks the graph up under GDS's own rules of who sees what. */
  static CatalogGraph find(Caller caller, @Nullable String name, Config config) {
    if (name == null || name.isBlank()) {
      throw new ElliException("`graphName` is empty. Name a graph that gds.graph.list() shows.");
    }
    Optional<String> owner = Optional.ofNullable(config.find(GdsKeys.USERNAME)).map(String::strip);
    if (owner.isPresent() && !caller.admin()) {
      throw new ElliException("Only an administrator may set `username`. Remove it.");
    }
    CatalogRequest request =
        caller.admin()
            ? CatalogRequest.ofAdmin(caller.user(), owner, caller.database())
            : CatalogRequest.of(caller.user(), caller.database());
    return new CatalogGraph(name, lookUp(request, name.strip()), config);
  }

  private static GraphStore lookUp(CatalogRequest request, String name) {
    try {
      return GraphStoreCatalog.get(request, name).graphStore();
    } catch (GraphNotFoundException e) {
      throw new ElliException(
          "Graph with name `%s` does not exist on database `%s`. Create it with gds.graph.project,"
                  .formatted(name, request.databaseName())
              + " or see yours with gds.graph.list().",
          e);
    } catch (IllegalArgumentException ownedBySeveral) {
      throw new ElliException(
          ownedBySeveral.getMessage() + " Choose one with `username`.", ownedBySeveral);
    }
  }

  private <T extends ElementIdentifier> List<T> select(
      Key<List<String>> key, Set<T> available, Function<String, T> identifier) {
    Collection<String> known = available.stream().map(ElementIdentifier::name).sorted().toList();
    List<String> wanted = config.get(key);
    for (String item : wanted) {
      if (!item.equals(Keys.ALL) && !known.contains(item)) {
        throw lacks(key, item, "graph `" + name + "`", known);
      }
    }
    return (wanted.contains(Keys.ALL) ? known : wanted).stream().map(identifier).toList();
  }

  /** The error for a name in {@code key} that {@code place} does not have. */
  static ElliException lacks(Key<?> key, String missing, String place, Collection<String> known) {
    String others =
        known.isEmpty() ? "none" : "`" + String.join("`, `", new TreeSet<>(known)) + "`";
    return new ElliException(
        "`%s` names `%s`, which is not in %s.%s It has %s. Project what you need with the graph."
            .formatted(key.name(), missing, place, Spelling.suggestion(missing, known), others));
  }

  String name() {
    return name;
  }

  GraphStore store() {
    return store;
  }

  Config config() {
    return config;
  }

  List<NodeLabel> labels() {
    return labels;
  }

  List<RelationshipType> types() {
    return types;
  }

  /** Whether its node ids are those of this database, rather than numbers from elsewhere. */
  boolean isFromDatabase() {
    return store.capabilities().canWriteToLocalDatabase();
  }

  /** The values of the node property that {@code key} names, by GDS's internal node id. */
  NodePropertyValues nodeProperty(Key<String> key) {
    String property = config.get(key);
    Set<String> known = new TreeSet<>();
    labels.forEach(label -> known.addAll(store.nodePropertyKeys(label)));
    if (!known.contains(property)) {
      throw lacks(key, property, "the selected nodes' part of graph `" + name + "`", known);
    }
    return store.nodeProperty(property).values();
  }
}
