package elli.refine;

/** What one cluster adds to a sum that the search lowers. */
sealed interface Cost permits ConductancePower, DescriptionLength {
  /** The cost of a cluster of {@code population} original nodes, of which there is at least one. */
  double of(double cut, double volume, int population);

  /** This cost with its free parameter fitted to a partition. */
  Cost fittedTo(Clusters clusters);

  /** A figure by which whole partitions compare, the lower the better. */
  double score(Clusters clusters);
}
