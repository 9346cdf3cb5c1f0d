package elli.sink;

import elli.config.Config;
import elli.config.Keys;
import elli.config.OutputKeys;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;

/** Chooses how to write node properties. */
public final class DatabaseSinks {
  private DatabaseSinks() {}

  /** The sink that the {@code Keys.WRITE} keys ask for. Refuses names that collide. */
  public static Sink of(GraphDatabaseService database, Transaction transaction, Config config) {
    OutputKeys keys = OutputKeys.checked(config, Keys.WRITE_PROPERTY);
    WriteCost cost = new WriteCost(transaction, keys);
    return config.has(Keys.BATCH_SIZE)
        ? new BatchedSink(database, transaction, keys, config, cost, BatchedSink.PATIENCE)
        : new AtomicSink(transaction, keys, config, cost);
  }
}
