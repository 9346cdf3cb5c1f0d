package elli.gds;

import elli.procedures.MembershipResult;
import elli.procedures.Outcome;

/** A row of {@code gds.elli.stream}. */
public final class NodeIdResult extends MembershipResult {
  public final long nodeId;

  NodeIdResult(Outcome outcome, int index) {
    super(outcome.clustering(), index);
    nodeId = outcome.nodes().id(index);
  }
}
