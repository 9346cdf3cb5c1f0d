package elli.refine;

/** What one cluster adds to a sum that the search lowers. */
sealed interface Cost permits ConductancePower, DescriptionLength {
  /** The cost of a non-empty cluster; its population is counted as in {@link Level}. */
  double of(double cut, double volume, double population);

  /** This cost with its free parameter fitted to a partition. */
  Cost fittedTo(Clusters clusters);

  /** A figure by which whole partitions compare, the lower the better. */
  double score(Clusters clusters);
}
