package elli.procedures;

import elli.pipeline.Clustering;
import org.neo4j.graphdb.Node;

/** A row of {@code elli.stream}. */
public final class StreamResult extends MembershipResult {
  public final Node node;

  StreamResult(Node node, Clustering clustering, int index) {
    super(clustering, index);
    this.node = node;
  }
}
