package elli.traits;

/** A fact that a sample suggests as a trait of a cluster, and then its exact counts. */
final class Candidate {
  final Fact fact;
  final int cluster;

  /** The least share of the cluster that makes it common there. */
  final double leastShare;

  /** The cluster's members that have the fact. */
  int inside;

  /** Its holders among the members of all clusters, and among those without a cluster. */
  int holders;

  int unassignedHolders;

  Candidate(Fact fact, int cluster, double leastShare) {
    this.leastShare = leastShare;
    this.fact = fact;
    this.cluster = cluster;
  }
}
