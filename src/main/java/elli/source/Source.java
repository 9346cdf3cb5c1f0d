package elli.source;

import elli.config.Config;
import elli.config.GraphKeys;
import elli.config.Keys;
import elli.runtime.Job;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongConsumer;

/** Where a run's graph comes from. */
public interface Source {
  /** The name of the stage that reads. */
  String STAGE = "projection";

  /** The graph that the {@link Keys#STORED_GRAPH} keys select from the store. */
  static Source of(Store store, Config config) {
    GraphKeys.check(config);
    if (config.has(Keys.VECTOR_PROPERTY)) {
      return new VectorSource(store, config);
    }
    return config.has(Keys.PAIRS)
        ? new PairSource(store, config)
        : new RelationshipSource(store, config);
  }

  /** Bounds on the size, found quickly and without reading the graph. */
  Extent extent(Job job);

  /** The extent of a graph that is given only by the {@link Keys#PLANNED_COUNTS}. */
  Extent plannedExtent(Job job);

  /** The most heap that reading a graph of this size takes, the finished graph included. */
  long peakBytes(Size size);

  /** What stays of that beside {@link Size#graphBytes()} while the clusters are computed. */
  default long heldBytes(Size size) {
    return 0;
  }

  /** The members that {@link #read} will find, but for those that are deleted meanwhile. */
  NodeIds members(Job job);

  /** Some of the members, found quickly. What they hold decides the memory that writing takes. */
  NodeIds sample(Job job);

  /** The heap that the call's own lists take, from start to end. */
  long argumentBytes();

  /** What an estimate should say about reading, beyond the memory; empty if nothing. */
  default String note(Size size) {
    return "";
  }

  /**
   * Reads the graph, in stages of its own. Memory is reserved for {@link Extent#least()}. Before
   * the source grows beyond that it tells {@code growth}, on the calling thread, which may refuse.
   */
  Projection read(Job job, Consumer<Size> growth);

  /**
   * Refuses to go on to clustering where nothing joins the members that were read, and says what
   * would. Such a graph can still be scored.
   */
  default void requireConnections(Projection read, Job job) {}

  /** What {@code seedProperty} names. {@code reserve} is asked for all but one id for each node. */
  Seeds seeds(NodeIds nodes, Job job, LongConsumer reserve);

  /** After {@link #read} with {@code targetNodes}: how the values of the features were taken. */
  default List<Coding> codings() {
    return List.of();
  }
}
