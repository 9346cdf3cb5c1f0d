package elli.mixture;

/**
 * A view's part in the score of one partition, in nats. The higher, the better. Several threads may
 * ask for scores and typicality at once.
 */
interface Term {
  /**
   * Adds {@code weight} times the member's score in each cluster, judged by the cluster's other
   * members. Only the differences between clusters have a meaning.
   *
   * @param own the member's cluster, or -1
   */
  void addScores(int member, int own, double weight, double[] scores);

  /** Notes a move, before the labels show it. {@code from} is -1 for a first cluster. */
  void move(int member, int from, int to);

  /** Fits what all clusters share, such as their spread, to the present partition. */
  void refit();

  /** How central the member is in its cluster, on a scale on which 1 is about the most. */
  double typicality(int member);

  /** The score of the partition, less that of a single cluster. */
  double gain();
}
