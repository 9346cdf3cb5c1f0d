package elli.run;

import elli.pipeline.Clustering;
import elli.sink.Stored;
import elli.source.NodeIds;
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
