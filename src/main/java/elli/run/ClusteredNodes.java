package elli.run;

import elli.pipeline.Clustering;
import elli.source.NodeIds;

/** A finished clustering run, without its graph. Nothing is stored unless it has a sink. */
public record ClusteredNodes(
    NodeIds nodes,
    Clustering clustering,
    long relationshipCount,
    String reader,
    long readMillis,
    long computeMillis,
    long propertiesStored,
    long storeMillis) {

  ClusteredNodes withStored(long properties, long millis) {
    return new ClusteredNodes(
        nodes,
        clustering,
        relationshipCount,
        reader,
        readMillis,
        computeMillis,
        properties,
        millis);
  }
}
