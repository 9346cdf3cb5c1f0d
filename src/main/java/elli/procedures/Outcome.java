package elli.procedures;

import elli.pipeline.Clustering;
import elli.source.NodeIds;

/** A finished clustering run, without its graph. Nothing is stored unless it has a sink. */
public record Outcome(
    NodeIds nodes,
    Clustering clustering,
    long relationshipCount,
    String reader,
    long readMillis,
    long computeMillis,
    long propertiesStored,
    long storeMillis) {

  Outcome withStored(long properties, long millis) {
    return new Outcome(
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
