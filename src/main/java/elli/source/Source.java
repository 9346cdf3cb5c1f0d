package elli.source;

import elli.config.Config;
import elli.config.Keys;
import elli.runtime.Job;
import java.util.function.Consumer;
import org.neo4j.graphdb.Transaction;

/** Where a run's graph comes from. */
public interface Source {
  /** The graph that the {@code Keys.STORED_GRAPH} keys select, as {@code transaction} sees it. */
  static Source stored(Transaction transaction, Config config) {
    return StoredSource.of(transaction, config);
  }

  /** Bounds on the size, found quickly and without reading the graph. */
  Extent extent(Job job);

  /** The extent of a graph that is given only by {@code nodeCount} and what goes with it. */
  default Extent imagine(long nodes, Config config) {
    return Extent.of(nodes, config.get(Keys.RELATIONSHIP_COUNT), config);
  }

  /** The most heap that reading a graph of this size takes, the finished graph included. */
  long peakBytes(Size size);

  /** Some of the nodes, found quickly. What they hold decides the memory that writing takes. */
  default NodeIds sample(Job job) {
    return NodeIds.of(new long[0]);
  }

  /** The heap that the call's own lists take, from start to end. */
  default long argumentBytes() {
    return 0;
  }

  /** What an estimate should say about reading, beyond the memory; empty if nothing. */
  default String note(Size size) {
    return "";
  }

  /**
   * Reads the graph, in stages of its own. Memory is reserved for {@link Extent#least()}. Before
   * the source grows beyond that it tells {@code growth}, on the calling thread, which may refuse.
   */
  Projection read(Job job, Consumer<Size> growth);

  /** Each node's value of {@code seedProperty}, negative where it has none. */
  long[] seeds(NodeIds nodes, String property, Job job);
}
