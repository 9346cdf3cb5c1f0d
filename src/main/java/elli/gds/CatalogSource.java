package elli.gds;

import elli.config.Config;
import elli.config.Keys;
import elli.runtime.ElliException;
import elli.runtime.Job;
import elli.source.NodeIds;
import elli.source.Source;
import org.neo4j.gds.api.nodeproperties.ValueType;
import org.neo4j.gds.api.properties.nodes.NodePropertyValues;

/** A graph on the nodes of a catalog graph. Subclasses say where its edges come from. */
abstract class CatalogSource implements Source {
  static final String STAGE = "projection";

  final CatalogGraph graph;
  final Config config;
  final CatalogNodes selection;

  CatalogSource(CatalogGraph graph, Job job) {
    this.graph = graph;
    this.config = graph.config();
    if (config.has(Keys.SEED_PROPERTY)) {
      seedValues();
    }
    this.selection = new CatalogNodes(graph, job);
  }

  /** The source that the graph's configuration asks for. Refuses properties that are missing. */
  static Source of(CatalogGraph graph, Job job) {
    Keys.checkEdgeKeys(graph.config());
    return graph.config().has(Keys.VECTOR_PROPERTY)
        ? new CatalogVectors(graph, job)
        : new CatalogRelationships(graph, job);
  }

  @Override
  public final NodeIds sample(Job job) {
    return selection.sample();
  }

  /** GDS gives a node without a seed the lowest integer, and mutate gives it -1. */
  @Override
  public final long[] seeds(NodeIds nodes, String property, Job job) {
    NodePropertyValues values = seedValues();
    long[] seeds = new long[nodes.count()];
    selection.forEach(
        job, slot -> seeds[nodes.indexOf(selection.id(slot))] = values.longValue(slot));
    return seeds;
  }

  private NodePropertyValues seedValues() {
    NodePropertyValues values = graph.nodeProperty(Keys.SEED_PROPERTY);
    if (values.valueType() != ValueType.LONG) {
      throw new ElliException(
          "A `seedProperty` holds integers, but `%s` has the type %s. Project it with toInteger()."
              .formatted(config.get(Keys.SEED_PROPERTY), values.valueType().cypherName()));
    }
    return values;
  }
}
