package elli.terms;

import static elli.search.Nats.log;
import static elli.search.Nats.logRising;

/**
 * An {@link ItemTerm} as it was fitted to some clusters, without their members and their items. A
 * member's score in a cluster is {@link #ofMass} and the sum of {@link #ofItem}. Counts are in the
 * term's own unit, in which all add up to {@code total}.
 *
 * @param nats what its figures are multiplied by
 * @param strength the sum of the items' priors
 * @param totals the sum of each cluster's counts
 * @param saved the nats that the clusters save
 */
public record ItemRates(double nats, double strength, double total, double[] totals, double saved) {
  /** The logarithm of a cluster's count of an item with its prior, over the prior. */
  static double ofHolding(double held, double strength, double share) {
    return log(1 + held / (strength * share));
  }

  /**
   * For a member's count of an item, of which a cluster's others have {@code held} and all have
   * {@code all}.
   */
  public double ofItem(double count, double held, double all) {
    return nats * count * ofHolding(held, strength, all / total);
  }

  /**
   * For the sum of a member's counts. {@code isCounted} says whether the cluster has those already.
   */
  public double ofMass(int cluster, double mass, boolean isCounted) {
    double others = Math.max(0, totals[cluster] - (isCounted ? mass : 0));
    return nats * (logRising(strength, mass) - logRising(strength + others, mass));
  }
}
