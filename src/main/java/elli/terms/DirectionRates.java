package elli.terms;

/**
 * A {@link DirectionTerm} as it was fitted to some clusters, without their members.
 *
 * @param price what stating a cluster's direction takes
 * @param sums that of each cluster's vectors
 * @param squares its squared length
 * @param sizes how many vectors it has
 */
public record DirectionRates(
    double concentration, double price, double[][] sums, double[] squares, double[] sizes) {
  /** By how much a row lengthens a sum, less its own length. Each comes with its squared length. */
  static double longer(
      double[] sum, double sumSquare, float[] row, double square, boolean isCounted) {
    double sign = isCounted ? -1 : 1;
    double changed = sumSquare + 2 * sign * Directions.dot(sum, row) + square;
    return sign * (Math.sqrt(Math.max(0, changed)) - Math.sqrt(sumSquare)) - Math.sqrt(square);
  }

  /** Whether the cluster has a vector beside the one that it has {@code isCounted}. */
  public boolean hasOthers(int cluster, boolean isCounted) {
    return sizes[cluster] > (isCounted ? 1 : 0);
  }

  /** The nats that a cluster saves with a unit vector, less those without it. */
  public double score(int cluster, float[] unit, boolean isCounted) {
    return hasOthers(cluster, isCounted)
        ? concentration * longer(sums[cluster], squares[cluster], unit, 1, isCounted) + price
        : 0;
  }
}
