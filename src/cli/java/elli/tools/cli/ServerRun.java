package elli.tools.cli;

import elli.config.Config;
import elli.config.Keys;
import elli.tools.bolt.BoltSink;
import elli.tools.bolt.BoltStore;
import elli.tools.bolt.Connection;
import elli.tools.bolt.IdHold;
import elli.tools.bolt.ServerException;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Clusters a server's graph, with its node ids held from the first read to the last. */
record ServerRun(
    Connection connection, Map<String, Object> keys, ProgressBar progress, boolean reports) {
  /** Gives the findings to {@code output}. Whatever fails after a commit says what was written. */
  void run(Consumer<Findings> output) {
    Config config = ClusterOptions.parse(keys);
    if (!config.has(Keys.WRITE_PROPERTY)) {
      output.accept(read());
      return;
    }
    BoltSink sink = new BoltSink(connection, config, progress::println);
    try {
      Findings findings;
      try (IdHold ids = connection.holdIds(true)) {
        findings = cluster(ids, sink);
      }
      output.accept(findings);
    } catch (RuntimeException | OutOfMemoryError failure) {
      boolean told =
          failure instanceof ServerException server
              && server.kind() == ServerException.Kind.WRITE_INCOMPLETE;
      if (sink.mayHaveWritten() && !told) {
        throw new FailureAfterWrite(sink.state(), failure);
      }
      throw failure;
    }
  }

  /** A run that only reads loses nothing but time if it starts over, which it does once. */
  private Findings read() {
    for (boolean mayRetry = connection.retries(); ; mayRetry = false) {
      try (IdHold ids = connection.holdIds(false)) {
        try {
          return cluster(ids, null);
        } catch (ServerException failure) {
          if (!mayRetry || !ids.wasCutOff()) {
            throw failure;
          }
        }
      }
    }
  }

  private Findings cluster(IdHold ids, @Nullable BoltSink sink) {
    Findings findings =
        new Clusterer(new BoltStore(connection), keys, progress).run(sink, reports, ids::checkStop);
    ids.confirm();
    return findings;
  }
}
