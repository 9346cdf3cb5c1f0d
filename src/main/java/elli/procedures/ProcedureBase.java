package elli.procedures;

import elli.config.Config;
import elli.config.Key;
import elli.config.Keys;
import elli.run.Host;
import elli.run.Run;
import elli.sink.Origin;
import elli.sink.PluginSink;
import elli.sink.Sink;
import elli.source.Source;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;
import org.neo4j.logging.Log;
import org.neo4j.procedure.Context;
import org.neo4j.procedure.TerminationGuard;

/**
 * What Neo4j gives every ELLI procedure. All of it is available without any setting, and on every
 * Neo4j 5: a field of a type that a server lacks keeps that server from starting.
 */
public abstract class ProcedureBase {
  @Context public GraphDatabaseService database;
  @Context public Transaction transaction;
  @Context public TerminationGuard termination;
  @Context public Log log;

  /**
   * Parses the configuration and runs {@code body}. Errors reach the client in their own words.
   *
   * @param keys what the procedure takes, apart from {@link Keys#RUN}
   */
  protected <T> Stream<T> run(
      @Nullable Map<String, Object> configuration,
      List<Key<?>> keys,
      Function<Run, Stream<T>> body) {
    Host host = new ServerHost(transaction, termination, log);
    try {
      Run run = new Run(host, WrittenConfiguration.parse(configuration, Keys.join(keys, Keys.RUN)));
      return run.execute(body);
    } catch (RuntimeException | OutOfMemoryError | LinkageError e) {
      throw ClientError.of(e, log);
    }
  }

  /** The node properties that the {@link Keys#WRITE} keys ask for. */
  protected final Sink sink(Config config) {
    return sink(config, Origin.database(config));
  }

  /** As {@link #sink(Config)}, for members that are selected elsewhere. */
  protected final Sink sink(Config config, Origin origin) {
    return PluginSink.of(database, transaction, config, origin);
  }

  /** The stored graph that the run's configuration selects. */
  protected final Source storedGraph(Run run) {
    return Source.of(run.database(), run.config());
  }
}
