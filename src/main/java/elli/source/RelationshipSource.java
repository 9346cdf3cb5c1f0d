package elli.source;

import elli.config.Config;
import elli.config.Keys;
import elli.model.EdgeShape;
import elli.runtime.Job;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The stored relationships between the selected nodes, and any that connect them. */
final class RelationshipSource extends EdgeSource {
  private final Store.Filter filter;

  RelationshipSource(Store store, Config config) {
    super(store, config, config.has(Keys.WEIGHT_PROPERTY));
    this.filter = Names.filter(store, config);
  }

  @Override
  Counts count(Job job) {
    Store.Range members = selected.count(job);
    if (selected.isListed() || !selected.filter().isOpen()) {
      NodeIds all = roles(job).all();
      return new Counts(
          members,
          Store.Range.exactly(all.count()),
          sifted(store.countRelationships(all, filter.types(), job)),
          shape(labels(), job));
    }
    List<String> labels = labels();
    Store.Range nodes = members;
    if (through != null) {
      Store.Range both = store.countNodes(labels, job);
      nodes =
          new Store.Range(
              Math.max(members.least(), both.least()), Math.max(members.most(), both.most()));
      NodeIds.checkCount(nodes.least());
    }
    return new Counts(
        members,
        nodes,
        sifted(store.countRelationships(labels, filter.types(), job)),
        shape(labels, job));
  }

  /** Those of the members and of the connecting nodes; empty for all. */
  private List<String> labels() {
    List<String> own = selected.labels();
    if (through == null || own.isEmpty()) {
      return own;
    }
    return through.isEmpty()
        ? through
        : Stream.concat(own.stream(), through.stream()).distinct().toList();
  }

  /** The most that the relationships between nodes of these labels can vary. */
  private EdgeShape shape(List<String> labels, Job job) {
    return new EdgeShape(
        Math.max(1, store.typesBetween(labels, filter.types(), job).size()),
        through != null && !store.typesBetween(through, filter.types(), job).isEmpty());
  }

  private Store.Range sifted(Store.Range stored) {
    return sieves().isEmpty() ? stored : new Store.Range(0, stored.most());
  }

  @Override
  List<Sieve> sieves() {
    return filter.weights().sieves();
  }

  @Override
  Set<String> weightProperties() {
    return filter.weights().properties();
  }

  @Override
  Border.Reader links(Job job) {
    return (nodes, visitor) -> store.readNeighbors(nodes, filter.types(), job, visitor);
  }

  @Override
  public long peakBytes(Size size) {
    return store.bufferBytes(config.get(Keys.CONCURRENCY)) + super.peakBytes(size);
  }

  @Override
  String readEdges(NodeIds nodes, long expected, Job job, Store.RelationshipVisitor edges) {
    store.readRelationships(nodes, filter, expected, job, edges);
    return store.reader();
  }

  @Override
  public void requireConnections(Projection read, Job job) {
    Connections.require(store, config, filter.types(), read, job);
  }
}
