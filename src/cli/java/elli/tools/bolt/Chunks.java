package elli.tools.bolt;

import elli.runtime.Job;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import org.neo4j.driver.Record;

/**
 * Runs a query on many nodes, a chunk in each read transaction. No transaction is long or large,
 * and a retry repeats one chunk, of which nothing has been handed on yet.
 */
final class Chunks {
  /** Nodes in a chunk: enough to hide a round trip, and few enough to hold their vectors. */
  private static final int SIZE = 4096;

  /** The most transactions at a time, out of regard for a server that has other work. */
  private static final int MOST_AT_ONCE = 4;

  private Chunks() {}

  /**
   * Runs {@link Cypher#EACH_NODE} and then {@code rest}. Other threads convert the rows; {@code
   * action} gets them on this one, chunk after chunk, with the position of the chunk's first id.
   */
  static <T> void read(
      Connection connection,
      long[] ids,
      String rest,
      Job job,
      Function<Record, T> converter,
      ObjIntConsumer<T> action) {
    read(connection, ids, rest, Map.of(), job, converter, action);
  }

  /** For a {@code rest} that has parameters. */
  static <T> void read(
      Connection connection,
      long[] ids,
      String rest,
      Map<String, Object> parameters,
      Job job,
      Function<Record, T> converter,
      ObjIntConsumer<T> action) {
    int atOnce = Math.min(MOST_AT_ONCE, job.threads() + 1);
    ExecutorService threads = Executors.newFixedThreadPool(atOnce);
    Deque<CompletableFuture<List<T>>> pending = new ArrayDeque<>();
    try {
      int asked = 0;
      for (int first = 0; first < ids.length; first += SIZE) {
        for (; pending.size() < atOnce && asked < ids.length; asked += SIZE) {
          Map<String, Object> chunk = new HashMap<>(parameters);
          chunk.put("ids", Arrays.copyOfRange(ids, asked, Math.min(ids.length, asked + SIZE)));
          pending.add(
              CompletableFuture.supplyAsync(
                  () ->
                      connection.read(Cypher.EACH_NODE + rest, chunk, rows -> rows.list(converter)),
                  threads));
        }
        job.checkStop();
        for (T row : pending.remove().join()) {
          action.accept(row, first);
        }
      }
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    } finally {
      threads.shutdownNow();
    }
  }
}
