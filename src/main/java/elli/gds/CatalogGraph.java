package elli.gds;

import elli.config.CatalogKeys;
import elli.config.Config;
import elli.config.Key;
import elli.config.Keys;
import elli.config.Spelling;
import elli.runtime.ElliException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.neo4j.gds.NodeLabel;
import org.neo4j.gds.api.GraphStore;
import org.neo4j.gds.core.loading.CatalogRequest;
import org.neo4j.gds.core.loading.GraphNotFoundException;
import org.neo4j.gds.core.loading.GraphStoreCatalog;
import org.neo4j.gds.core.loading.GraphStoreCatalogEntry;

/** A graph of the catalog, with the labels that a call selects from it. */
final class CatalogGraph {
  private final String name;
  private final GraphStoreCatalogEntry entry;
  private final GraphStore store;
  private final Config config;
  private final List<NodeLabel> labels;

  private CatalogGraph(String name, GraphStoreCatalogEntry entry, Config config) {
    this.name = name;
    this.entry = entry;
    this.store = entry.graphStore();
    this.config = config;
    this.labels = selectedLabels();
  }

  /** Looks the graph up under GDS's own rules of who sees what. */
  static CatalogGraph find(Caller caller, @Nullable String name, Config config) {
    if (name == null || name.isBlank()) {
      throw new ElliException("`graphName` is empty. Name a graph that gds.graph.list() shows.");
    }
    Optional<String> owner =
        Optional.ofNullable(config.find(CatalogKeys.USERNAME)).map(String::strip);
    if (owner.isPresent() && !caller.admin()) {
      throw new ElliException("Only an administrator may set `username`. Remove it.");
    }
    CatalogRequest request =
        caller.admin()
            ? CatalogRequest.ofAdmin(caller.user(), owner, caller.database())
            : CatalogRequest.of(caller.user(), caller.database());
    return new CatalogGraph(name, lookUp(request, name.strip()), config);
  }

  private static GraphStoreCatalogEntry lookUp(CatalogRequest request, String name) {
    try {
      return GraphStoreCatalog.get(request, name);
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

  private List<NodeLabel> selectedLabels() {
    List<String> known = store.nodeLabels().stream().map(NodeLabel::name).sorted().toList();
    List<String> wanted = config.get(Keys.NODE_LABELS);
    for (String label : wanted) {
      if (!label.equals(Keys.ALL) && !known.contains(label)) {
        throw lacks(Keys.NODE_LABELS, label, "graph `" + name + "`", known);
      }
    }
    return (wanted.contains(Keys.ALL) ? known : wanted).stream().map(NodeLabel::of).toList();
  }

  /** The error for a name in {@code key} that {@code place} does not have. */
  static ElliException lacks(Key<?> key, String missing, String place, Collection<String> known) {
    String others =
        known.isEmpty() ? "none" : "`" + String.join("`, `", new TreeSet<>(known)) + "`";
    return new ElliException(
        "`%s` names `%s`, which is not in %s.%s It has %s. Project what you need with the graph."
            .formatted(
                key.name(),
                missing,
                place,
                Spelling.suggestion(missing, new TreeSet<>(known)),
                others));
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

  /** As gds.graph.list shows it; empty unless the projection was native, and this GDS tells. */
  Map<?, ?> nodeProjection() {
    try {
      Object labels = entry.config().asProcedureResultConfigurationField().get("nodeProjection");
      return labels instanceof Map<?, ?> map ? map : Map.of();
    } catch (LinkageError otherVersion) {
      return Map.of();
    }
  }

  /** Whether its node ids are those of this database, rather than numbers from elsewhere. */
  boolean isFromDatabase() {
    return store.capabilities().canWriteToLocalDatabase();
  }
}
