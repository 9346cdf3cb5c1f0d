package elli.sink;

import elli.config.Config;
import elli.config.Key;
import elli.config.Keys;
import elli.config.OutputKeys;
import elli.report.ReportKeys;
import elli.runtime.ElliException;
import elli.source.NodeIds;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;

/** A write by a procedure, whose transaction state is on the server's own heap. */
public abstract class PluginSink extends DatabaseSink {
  final Transaction caller;
  final WriteCost cost;

  PluginSink(Transaction caller, Config config, Origin origin, Claims claims) {
    super(config, new TransactionTarget(caller), origin, claims);
    this.caller = caller;
    this.cost =
        new WriteCost(
            caller, OutputKeys.of(config, Keys.WRITE_PROPERTY), config.has(Keys.CLUSTER_LABEL));
  }

  /** The sink that the {@code Keys.WRITE} keys ask for. */
  public static Sink of(
      GraphDatabaseService database, Transaction caller, Config config, Origin origin) {
    for (Key<?> key : ReportKeys.NAMING) {
      if (config.has(key) && !config.has(Keys.CLUSTER_LABEL)) {
        throw new ElliException(
            "`%s` is for the names on cluster nodes, so a write takes it only with `clusterLabel`."
                .formatted(key.name()));
      }
    }
    Claims claims = new ServerClaims(database, caller, ServerClaims.PATIENCE);
    return config.has(Keys.BATCH_SIZE)
        ? new BatchedSink(database, caller, config, origin, claims, BatchedSink.PATIENCE)
        : new AtomicSink(caller, config, origin, claims);
  }

  @Override
  public final void inspect(NodeIds nodes) {
    cost.sample(nodes);
  }

  @Override
  public final boolean isCountedByNeo4j() {
    return true;
  }
}
