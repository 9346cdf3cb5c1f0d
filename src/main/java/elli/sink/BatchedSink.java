package elli.sink;

import elli.config.Config;
import elli.config.Keys;
import elli.config.OutputKeys;
import elli.database.Transactions;
import elli.pipeline.Clustering;
import elli.runtime.ElliException;
import elli.runtime.Job;
import elli.source.NodeIds;
import java.time.Duration;
import java.util.Objects;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;

/**
 * Writes in transactions of its own. The database that Neo4j gives a procedure opens them with the
 * caller's permissions.
 *
 * @param patience how long a batch may wait for one node's lock
 */
record BatchedSink(
    GraphDatabaseService database,
    Transaction caller,
    OutputKeys keys,
    Config config,
    WriteCost cost,
    Duration patience)
    implements Sink {
  static final Duration PATIENCE = Duration.ofSeconds(10);

  int batchSize() {
    return config.get(Keys.BATCH_SIZE);
  }

  int writers(long nodes) {
    int asked =
        Objects.requireNonNullElse(
            config.find(Keys.WRITE_CONCURRENCY), config.get(Keys.CONCURRENCY));
    long batches = (nodes + batchSize() - 1) / batchSize();
    return (int) Math.min(Math.min(asked, Runtime.getRuntime().availableProcessors()), batches);
  }

  @Override
  public long peakBytes(long nodes) {
    return cost.bytes(Math.min(nodes, (long) writers(nodes) * batchSize()));
  }

  @Override
  public void inspect(NodeIds nodes) {
    cost.sample(nodes);
  }

  @Override
  public boolean isCountedByNeo4j() {
    return true;
  }

  @Override
  public void check() {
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
  public long write(NodeIds nodes, Clustering clustering, Job job) {
    return new BatchedWrite(this, new NodeWriter(nodes, WrittenValues.of(keys, config, clustering)))
        .run(job);
  }
}
