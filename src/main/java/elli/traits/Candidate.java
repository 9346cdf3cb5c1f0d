package elli.traits;

/** A fact that a sample suggests as a trait of a cluster, and then its exact counts. */
final class Candidate {
  final Fact fact;
  final int cluster;

  /** The least share of the cluster that makes it common there. */
  final double leastShare;

  /** A bit that no other candidate of the cluster has. */
  final int bit;

  /** The cluster's members that have the fact. */
  int inside;

  /** Its holders among the members of all clusters, and among those without a cluster. */
  int holders;

  int unassignedHolders;

  Candidate(Fact fact, int cluster, int bit, double leastShare) {
    this.bit = bit;
    this.leastShare = leastShare;
    this.fact = fact;
    this.cluster = cluster;
  }
}
