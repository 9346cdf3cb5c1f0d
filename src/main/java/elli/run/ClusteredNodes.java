package elli.run;

import elli.pipeline.Cluster;
import elli.pipeline.Clustering;
import elli.sink.Stored;
import elli.source.NodeIds;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** A finished clustering run, without its graph. Nothing is stored unless it has a sink. */
public record ClusteredNodes(
    NodeIds nodes,
    Clustering clustering,
    long relationshipCount,
    Map<String, Object> sourceDiagnostics,
    long readMillis,
    long computeMillis,
    long propertiesStored,
    long nodesSkipped,
    long storeMillis) {
  /** The most clusters that one row lists. */
  public static final int MAX_LISTED = 40_000;

  /** The clusters by id; of more than {@link #MAX_LISTED}, the largest. */
  public List<Cluster> listed() {
    return clustering.clusters().stream()
        .sorted(Comparator.comparingInt(Cluster::size).reversed())
        .limit(MAX_LISTED)
        .sorted(Comparator.comparingLong(Cluster::id))
        .toList();
  }

  ClusteredNodes withStored(Stored stored, long millis) {
    return new ClusteredNodes(
        nodes,
        stored.clustering(),
        relationshipCount,
        sourceDiagnostics,
        readMillis,
        computeMillis,
        stored.properties(),
        stored.skipped(),
        millis);
  }
}
