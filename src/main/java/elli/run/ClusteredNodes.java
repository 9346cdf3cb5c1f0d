package elli.run;

import elli.pipeline.Clustering;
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
    long storeMillis) {

  ClusteredNodes withStored(long properties, long millis) {
    return new ClusteredNodes(
        nodes,
        clustering,
        relationshipCount,
        sourceDiagnostics,
        readMillis,
        computeMillis,
        properties,
        millis);
  }
}
