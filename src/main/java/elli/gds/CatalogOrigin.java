package elli.gds;

import elli.config.Config;
import elli.config.Keys;
import elli.config.ShapeKeys;
import elli.pipeline.Keep;
import elli.runtime.Job;
import elli.sink.Origin;
import elli.source.NodeIds;
import elli.source.Store;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import org.neo4j.gds.NodeLabel;
import org.neo4j.gds.api.PropertyState;

/**
 * A catalog graph as a copy of the database, which may have changed since. The id of a deleted node
 * may by now be a stranger's, which only its labels give away.
 */
record CatalogOrigin(CatalogGraph graph) implements Origin {
  @Override
  public List<String> labels() {
    return List.of();
  }

  /** A node counts by its selected labels, or by its others if those exist only in the catalog. */
  @Override
  public LongFunction<List<String>> labelsOfEach(NodeIds members, Store database, Job job) {
    Numbering numbering = new Numbering(graph.store());
    Map<NodeLabel, String> all = storedLabels(members, database, job);
    Map<NodeLabel, String> selected = new HashMap<>(all);
    selected.keySet().retainAll(graph.labels());
    return id -> {
      long slot = numbering.slot(id);
      List<String> labels = labelsOf(numbering, slot, selected);
      labels = labels.isEmpty() ? labelsOf(numbering, slot, all) : labels;
      return labels.contains(Keys.ALL) ? List.of() : labels;
    };
  }

  private static List<String> labelsOf(
      Numbering numbering, long slot, Map<NodeLabel, String> stored) {
    List<String> labels = new ArrayList<>();
    stored.forEach(
        (projected, label) -> {
          if (numbering.hasLabel(slot, projected)) {
            labels.add(label);
          }
        });
    return labels;
  }

  /**
   * The stored label behind each projected one, or '*'. A native projection names it. A Cypher
   * projection may make labels up, so its label counts as stored if one of its nodes has it.
   */
  private Map<NodeLabel, String> storedLabels(NodeIds members, Store database, Job job) {
    Map<?, ?> named = graph.nodeProjection();
    Set<String> known = database.names(Store.Token.LABEL);
    Store catalog = new CatalogStore(graph);
    Map<NodeLabel, String> stored = new HashMap<>();
    for (NodeLabel label : graph.store().nodeLabels()) {
      List<String> name = List.of(label.name());
      if (named.get(label.name()) instanceof Map<?, ?> projection
          && projection.get("label") instanceof String source) {
        stored.put(label, source);
      } else if (named.isEmpty()
          && known.contains(label.name())
          && database.having(catalog.having(members, name, job), name, job).count() > 0) {
        stored.put(label, label.name());
      }
    }
    return stored;
  }

  /** Ids that are kept were read when they were projected. Those of a mutate never were stored. */
  @Override
  public @Nullable Store copyOfIds() {
    Config config = graph.config();
    String property = config.get(Keys.WRITE_PROPERTY);
    return config.get(ShapeKeys.KEEP) != Keep.IDS
            && !Keys.seedsFromDatabase(config)
            && property.equals(config.find(Keys.SEED_PROPERTY))
            && graph.store().nodeProperty(property).propertyState() == PropertyState.PERSISTENT
        ? new CatalogStore(graph)
        : null;
  }

  @Override
  public String advice() {
    return "Project the graph `%s` again to take the changes in.".formatted(graph.name());
  }
}
