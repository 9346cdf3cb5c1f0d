package elli.source;

import elli.config.Config;
import elli.config.Key;
import elli.config.Keys;
import elli.runtime.Job;
import java.util.List;
import java.util.function.Function;
import org.neo4j.graphdb.Transaction;

/** A graph on nodes of the store. Subclasses say where its edges come from. */
abstract class StoredSource implements Source {
  static final String STAGE = "projection";

  /** A listed node and a pair, as Cypher's value and as the Java objects that Neo4j makes of it. */
  private static final int NODE_BYTES = 64;

  private static final int PAIR_BYTES = 640;

  final Transaction transaction;
  final Config config;
  final Selection selection;

  StoredSource(Transaction transaction, Config config) {
    this.transaction = transaction;
    this.config = config;
    this.selection = new Selection(transaction, config);
    // A job that seeds itself from its last result has nothing to read on its first run.
    if (config.has(Keys.SEED_PROPERTY)
        && !config.get(Keys.SEED_PROPERTY).equals(config.find(Keys.WRITE_PROPERTY))) {
      Names.property(transaction, config, Keys.SEED_PROPERTY);
    }
  }

  static Source of(Transaction transaction, Config config) {
    Keys.checkEdgeKeys(config);
    if (config.has(Keys.VECTOR_PROPERTY)) {
      return new VectorSource(transaction, config);
    }
    return config.has(Keys.PAIRS)
        ? new PairSource(transaction, config)
        : new RelationshipSource(transaction, config);
  }

  /** Runs {@code work} on the kernel, or from the start on the public API if that does not link. */
  final <T> T withStore(Function<Store, T> work) {
    Store fallback = new PublicStore(transaction);
    try {
      Store kernel = KernelStore.open(transaction);
      return work.apply(kernel == null ? fallback : kernel);
    } catch (LinkageError | UnsupportedOperationException changedApi) {
      return work.apply(fallback);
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
  public NodeIds sample(Job job) {
    return selection.sample(job);
  }

  @Override
  public final long[] seeds(NodeIds nodes, String property, Job job) {
    return job.stage(STAGE, () -> NodeValues.seeds(transaction, nodes, property, job));
  }
}
