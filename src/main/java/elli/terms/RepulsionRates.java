package elli.terms;

/**
 * A {@link RepulsionTerm} as it was fitted to some clusters, without their members.
 *
 * @param nats what a unit of weight counts for
 * @param price the logarithm of how much rarer the edges are inside clusters than between them
 * @param gap the difference of those two rates
 * @param sums each cluster's part of the volume
 */
public record RepulsionRates(double nats, double price, double gap, double volume, double[] sums) {
  /**
   * The nats that a cluster saves with a node, less those without it.
   *
   * @param weight the node's into the cluster
   * @param isCounted whether the cluster has the node already
   */
  public double score(int cluster, double weight, double degree, boolean isCounted) {
    double others = sums[cluster] - (isCounted ? degree : 0);
    return nats * (gap * degree / volume * others - price * weight);
  }
}
