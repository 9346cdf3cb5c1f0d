package elli.gds;

import elli.procedures.MembershipResult;
import elli.run.ClusteredNodes;

/** A row of {@code gds.elli.stream}. */
public final class NodeIdResult extends MembershipResult {
  public final long nodeId;

  NodeIdResult(ClusteredNodes clustered, int index) {
    super(clustered.clustering(), index);
    nodeId = clustered.nodes().id(index);
  }
}
