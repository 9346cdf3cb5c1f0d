package elli.mixture;

/**
 * One sort of data about the members. It is immutable. In the labels that it is given, a negative
 * one is a member without a cluster, whose data is left out.
 */
interface View {
  /** Whether it says nothing about any member. */
  boolean isEmpty();

  /** The statistics of these clusters, which {@link Term#move} keeps up to date. */
  Term open(int[] labels, int k);

  /**
   * The nats that the clusters save in describing the data, net of their parameters but not of
   * their labels. On noise it stays below the cost of the labels, however they were chosen.
   */
  double saving(int[] labels, int k);

  /** {@code K x}, for a positive semidefinite K that is large where two members are alike. */
  double[] similarityTimes(double[] x);

  /** The vector that K has in every cluster alike, and that therefore parts none. */
  double[] trivialVector();

  /** The view of some members, which ascend, in time linear in their data. */
  View restrictedTo(int[] members);
}
