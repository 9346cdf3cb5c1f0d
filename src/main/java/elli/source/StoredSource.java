package elli.source;

import elli.config.Config;
import elli.config.Key;
import elli.config.Keys;
import elli.runtime.ElliException;
import elli.runtime.Job;
import java.util.List;
import java.util.function.Function;
import org.neo4j.graphdb.Transaction;

/** A graph on nodes of the store. Subclasses say where its edges come from. */
abstract class StoredSource implements Source {
  static final String STAGE = "projection";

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
    if (config.has(Keys.VECTOR_PROPERTY)) {
      refuseRelationships(config, Keys.VECTOR_PROPERTY);
      refuse(config.has(Keys.PAIRS), Keys.PAIRS, Keys.VECTOR_PROPERTY);
      return new VectorSource(transaction, config);
    }
    if (!config.get(Keys.NEIGHBORS).equals(Keys.NEIGHBORS.fallback())) {
      throw new ElliException("`neighbors` needs a `vectorProperty` to search. Add one.");
    }
    if (config.has(Keys.PAIRS)) {
      refuseRelationships(config, Keys.PAIRS);
      return new PairSource(transaction, config);
    }
    return new RelationshipSource(transaction, config);
  }

  private static void refuseRelationships(Config config, Key<?> replacement) {
    boolean typed = !config.get(Keys.RELATIONSHIP_TYPES).equals(List.of(Keys.ALL));
    refuse(typed, Keys.RELATIONSHIP_TYPES, replacement);
    refuse(config.has(Keys.WEIGHT_PROPERTY), Keys.WEIGHT_PROPERTY, replacement);
  }

  private static void refuse(boolean given, Key<?> key, Key<?> replacement) {
    if (given) {
      throw new ElliException(
          "`%s` has no effect beside `%s`, which supplies the edges. Remove one of them."
              .formatted(key.name(), replacement.name()));
    }
  }

  /** Runs {@code work} on the kernel, or from the start on the public API if that does not link. */
  final <T> T withStore(Function<Store, T> work) {
    Store fallback = new PublicStore(transaction);
    try {
      Store kernel = KernelStore.open(transaction);
      return work.apply(kernel == null ? fallback : kernel);
    } catch (LinkageError changedApi) {
      return work.apply(fallback);
    }
  }

  @Override
  public final long[] seeds(NodeIds nodes, String property, Job job) {
    return job.stage(STAGE, () -> NodeValues.seeds(transaction, nodes, property, job));
  }
}
