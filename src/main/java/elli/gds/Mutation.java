package elli.gds;

import elli.config.OutputKeys;
import elli.pipeline.Clustering;
import elli.runtime.ElliException;
import elli.runtime.Job;
import elli.sink.Sink;
import elli.sink.Stored;
import elli.source.NodeIds;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.neo4j.gds.api.GraphStore;
import org.neo4j.gds.api.properties.nodes.NodePropertyValues;

/** Adds a clustering to a catalog graph: all its properties, or none. */
final class Mutation implements Sink {
  private final CatalogGraph graph;
  private final OutputKeys output;
  private final List<String> keys;

  Mutation(CatalogGraph graph) {
    this.graph = graph;
    this.output = OutputKeys.checked(graph.config(), GdsKeys.MUTATE_PROPERTY);
    this.keys = output.all();
  }

  @Override
  public long peakBytes(long nodes) {
    return SlotValues.bytes(graph.store().nodeCount(), keys.size());
  }

  @Override
  public void check() {
    for (String key : keys) {
      if (graph.store().hasNodeProperty(key)) {
        throw new ElliException(
            "Node property `%s` already exists in graph `%s`. Choose another `mutateProperty`, or"
                    .formatted(key, graph.name())
                + " drop it with gds.graph.nodeProperties.drop.");
      }
    }
  }

  @Override
  public Stored write(NodeIds nodes, Clustering clustering, Job job) {
    GraphStore store = graph.store();
    SlotValues values = new SlotValues(new Numbering(store), nodes, clustering, job);
    Map<String, NodePropertyValues> properties = new LinkedHashMap<>();
    output.names().forEach((column, name) -> properties.put(name, values.property(column)));
    // GDS changes a graph under this same lock, so no other mutate can take a name in between.
    synchronized (store) {
      check();
      try {
        properties.forEach(
            (name, property) -> store.addNodeProperty(Set.copyOf(graph.labels()), name, property));
      } catch (RuntimeException | Error e) {
        keys.stream().filter(store::hasNodeProperty).forEach(store::removeNodeProperty);
        throw e;
      }
    }
    return new Stored(clustering, (long) keys.size() * nodes.count(), 0, List.of());
  }
}
