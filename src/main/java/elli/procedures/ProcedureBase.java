package elli.procedures;

import elli.config.Config;
import elli.config.Key;
import elli.config.Keys;
import elli.run.Host;
import elli.run.Run;
import elli.sink.PartialWriteException;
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
import org.neo4j.procedure.memory.ProcedureMemory;

/** What Neo4j gives every ELLI procedure. All of it is available without any setting. */
public abstract class ProcedureBase {
  @Context public GraphDatabaseService database;
  @Context public Transaction transaction;
  @Context public TerminationGuard termination;
  @Context public ProcedureMemory memory;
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
    Host host = new Host(transaction, termination, memory, log);
    try {
      Run run = new Run(host, Config.parse(configuration, Keys.join(keys, Keys.RUN)));
      return run.execute(body);
    } catch (RuntimeException | OutOfMemoryError e) {
      if (e instanceof PartialWriteException) {
        // The client that should hear how far the write got may be gone.
        log.warn("ELLI: %s", e.getMessage());
      }
      throw ClientError.of(e);
    }
  }

  /** The stored graph that the run's configuration selects. */
  protected final Source storedGraph(Run run) {
    return Source.of(run.database(), run.config());
  }
}
