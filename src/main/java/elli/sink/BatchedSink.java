package elli.sink;

import elli.config.Config;
import elli.config.Keys;
import elli.database.Transactions;
import elli.runtime.ElliException;
import elli.runtime.Job;
import java.time.Duration;
import java.util.Objects;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;

/**
 * Writes in transactions of its own. The database that Neo4j gives a procedure opens them with the
 * caller's permissions.
 */
final class BatchedSink extends PluginSink {
  static final Duration PATIENCE = Duration.ofSeconds(10);

  final GraphDatabaseService database;

  /** How long a batch may wait for one node's lock. */
  final Duration patience;

  private final Config config;

  BatchedSink(
      GraphDatabaseService database,
      Transaction caller,
      Config config,
      Origin origin,
      Claims claims,
      Duration patience) {
    super(caller, config, origin, claims);
    this.database = database;
    this.config = config;
    this.patience = patience;
  }

  int batchSize() {
    return config.get(Keys.BATCH_SIZE);
  }

  /** The members of a cluster all point to one node, for whose lock several writers would wait. */
  int writers(long nodes) {
    int asked =
        config.has(Keys.CLUSTER_LABEL)
            ? 1
            : Objects.requireNonNullElse(
                config.find(Keys.WRITE_CONCURRENCY), config.get(Keys.CONCURRENCY));
    long batches = (nodes + batchSize() - 1) / batchSize();
    return (int) Math.min(Math.min(asked, Runtime.getRuntime().availableProcessors()), batches);
  }

  @Override
  public long peakBytes(long nodes) {
    return cost.bytes(Math.min(nodes, (long) writers(nodes) * batchSize()));
  }

  @Override
  public void check() {
    super.check();
    if (Transactions.hasChanges(caller)) {
      throw uncommitted();
    }
  }

  static ElliException uncommitted() {
    return new ElliException(
        "`batchSize` writes in transactions of its own, which would wait for this transaction's"
            + " uncommitted changes. Commit them first, or remove `batchSize`.");
  }

  @Override
  protected void store(WritePlan plan, Job job) {
    plan.inRounds(job, round -> new BatchedWrite(this, round, plan.nodes().count()).run(job));
  }
}
