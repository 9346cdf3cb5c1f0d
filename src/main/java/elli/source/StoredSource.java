package elli.source;

import elli.config.Config;
import elli.config.Key;
import elli.config.Keys;
import elli.runtime.Job;
import java.util.List;
import java.util.function.LongConsumer;

/** A graph on nodes of a store. Subclasses say where its edges come from. */
abstract class StoredSource implements Source {
  /** A listed node and a pair, as Cypher's value and as the Java objects that Neo4j makes of it. */
  private static final int NODE_BYTES = 64;

  private static final int PAIR_BYTES = 640;

  final Store store;
  final Config config;
  final SelectedNodes selected;

  StoredSource(Store store, Config config) {
    this.store = store;
    this.config = config;
    this.selected = new SelectedNodes(store, config);
    // A job that seeds itself from its last result has nothing to read on its first run.
    if (config.has(Keys.SEED_PROPERTY)
        && !config.get(Keys.SEED_PROPERTY).equals(config.find(Keys.WRITE_PROPERTY))) {
      Names.property(store, config, Keys.SEED_PROPERTY);
    }
  }

  @Override
  public final long argumentBytes() {
    return PAIR_BYTES * length(Keys.PAIRS) + NODE_BYTES * length(Keys.NODES);
  }

  private long length(Key<List<?>> key) {
    return config.has(key) ? config.get(key).size() : 0;
  }

  @Override
  public NodeIds members(Job job) {
    return selected.ids(job);
  }

  @Override
  public NodeIds sample(Job job) {
    return selected.sample(job);
  }

  @Override
  public final Seeds seeds(NodeIds nodes, Job job, LongConsumer reserve) {
    return job.stage(STAGE, () -> Seeds.read(store, config, nodes, job, reserve));
  }
}
