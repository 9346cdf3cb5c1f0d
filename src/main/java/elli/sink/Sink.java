package elli.sink;

import elli.config.Config;
import elli.config.Keys;
import elli.config.OutputKeys;
import elli.pipeline.Clustering;
import elli.runtime.Job;
import elli.source.NodeIds;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;

/** Where a clustering is stored. */
public interface Sink {
  /** The node properties that the {@code Keys.WRITE} keys ask for. Refuses names that collide. */
  static Sink stored(GraphDatabaseService database, Transaction transaction, Config config) {
    OutputKeys keys = OutputKeys.checked(config, Keys.WRITE_PROPERTY);
    WriteCost cost = new WriteCost(transaction, keys);
    return config.has(Keys.BATCH_SIZE)
        ? new BatchedSink(database, transaction, keys, config, cost, BatchedSink.PATIENCE)
        : new AtomicSink(transaction, keys, config, cost);
  }

  /** The most heap that storing takes, transaction state and commit included. */
  long peakBytes(long nodes);

  /** Lets {@link #peakBytes} take into account what these nodes already hold. */
  default void inspect(NodeIds nodes) {}

  /** Whether Neo4j itself counts that memory against its limits, as it does transaction state. */
  default boolean isCountedByNeo4j() {
    return false;
  }

  /** Whether that memory stays in use until the caller's transaction ends. */
  default boolean lastsUntilCommit() {
    return false;
  }

  /** Refuses, before anything is computed, a write that cannot succeed. */
  default void check() {}

  /** Stores the clustering, and returns how many properties it set. */
  long write(NodeIds nodes, Clustering clustering, Job job);
}
