package elli.search;

/** Forbids moves, whatever they would save. */
@FunctionalInterface
public interface Constraint {
  /** Whether the node may go to a cluster. The offers are the node's. */
  boolean allows(Clusters clusters, int node, int to, Offers offers);

  default Constraint and(Constraint other) {
    return (clusters, node, to, offers) ->
        allows(clusters, node, to, offers) && other.allows(clusters, node, to, offers);
  }
}
