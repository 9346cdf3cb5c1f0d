package elli.sink;

import elli.pipeline.Clustering;
import elli.runtime.Job;
import elli.source.NodeIds;
import elli.source.Projection;
import java.util.function.LongConsumer;

/** Where a clustering is stored. A run calls the steps in the order in which they stand here. */
public interface Sink extends AutoCloseable {
  /** The name of the stage in which a run stores its result. */
  String STAGE = "write";

  /** The heap that it holds from before the graph is read until the clustering is stored. */
  default long heldBytes(long nodes) {
    return 0;
  }

  /** The most heap that storing takes on top, transaction state and commit included. */
  long peakBytes(long nodes);

  /** Whether Neo4j itself counts that memory against its limits, as it does transaction state. */
  default boolean isCountedByNeo4j() {
    return false;
  }

  /** Whether that memory stays in use until the caller's transaction ends. */
  default boolean lastsUntilCommit() {
    return false;
  }

  /** Refuses a write that cannot succeed, whatever the nodes. */
  default void check() {}

  /** Lets {@link #peakBytes} take into account what these nodes already hold. */
  default void inspect(NodeIds nodes) {}

  /** Learns which nodes the graph will have, and may wait or refuse. */
  default void beforeReading(NodeIds members, Job job) {}

  /** Refuses a write that cannot succeed on this graph. */
  default void beforeComputing(Projection read, Job job) {}

  /** The lowest id that a new cluster may get. */
  default long lowestFreshId() {
    return 0;
  }

  /** Learns the result while memory for the graph is reserved, and may ask for more. */
  default void afterComputing(Clustering clustering, Job job, LongConsumer reserve) {}

  Stored write(NodeIds nodes, Clustering clustering, Job job);

  /** Ends the run's use of it, whether anything was stored or not. */
  @Override
  default void close() {}
}
