package elli.refine;

/** What one cluster adds to a sum that the search lowers. */
interface Cost {
  /** The cost of a non-empty cluster with this cut and these {@link Masses}. */
  double of(double cut, double volume, double propensity, double squares, double population);

  /** This cost with its free parameters fitted to a partition. */
  Cost fittedTo(Clusters clusters);

  /** A figure by which whole partitions compare, the lower the better. */
  double score(Clusters clusters);

  /** The cost under which a new partition takes shape on coarse levels. */
  default Cost forShaping() {
    return this;
  }

  /** A node stays if what leaves its cluster is at most this share of what would by chance. */
  double settledShare();

  /** Nothing joins a cluster by under this share of its heaviest link, unless that is denser. */
  double leastLinkShare();

  /** What a node of this population must gain to leave its earlier cluster. */
  double clearGain(double population);
}
