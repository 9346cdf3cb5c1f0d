package elli.terms;

import static elli.search.Nats.log;

/**
 * An {@link EdgeTerm} as it was fitted to some clusters, without their members.
 *
 * @param nats what a unit of weight counts for
 * @param background the weight between clusters for a product of unit propensities
 * @param insides the weight inside each cluster
 * @param sums that of its propensities
 * @param squares that of their squares
 * @param saved the nats that the clusters save
 * @param separation how cleanly they part the edges
 */
public record EdgeRates(
    double nats,
    double background,
    double[] insides,
    double[] sums,
    double[] squares,
    double saved,
    double separation) {
  static double saving(
      double nats, double background, double weight, double propensity, double square) {
    double expected = background * EdgeTerm.pairs(propensity, square, weight);
    return weight > expected && expected > 0
        ? nats * (weight * (log(weight / expected) - 1) + expected)
        : 0;
  }

  /**
   * The nats that a cluster saves with a node, less those without it.
   *
   * @param weight the node's into the cluster
   * @param isCounted whether the cluster has the node already
   * @param isNew whether no cluster has, so that the other ends lack its edges too
   */
  public double score(int cluster, double weight, double degree, boolean isCounted, boolean isNew) {
    double own = isCounted ? 1 : 0;
    double inside = Math.max(0, insides[cluster] - own * weight);
    double sum = Math.max(weight, sums[cluster] - own * degree + (isNew ? weight : 0));
    double square = Math.max(0, squares[cluster] - own * degree * degree);
    return saving(nats, background, inside + weight, sum + degree, square + degree * degree)
        - saving(nats, background, inside, sum, square);
  }
}
