package elli.sink;

import elli.pipeline.Clustering;
import elli.runtime.Job;
import elli.source.NodeIds;

/** Where a clustering is stored. */
public interface Sink {
  /** The name of the stage in which a run stores its result. */
  String STAGE = "write";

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

  /** Stores the clustering, and returns how many values it stands for, changed or not. */
  long write(NodeIds nodes, Clustering clustering, Job job);
}
