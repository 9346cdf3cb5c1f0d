package elli.traits;

import org.hipparchus.distribution.discrete.HypergeometricDistribution;

/**
 * How a fact and a cluster coincide among the members that have a cluster. The counts are exact, or
 * scaled up from a sample.
 *
 * @param inside the cluster's members that have the fact
 * @param size the cluster's members
 * @param holders all members that have the fact
 * @param total all members
 */
record Contingency(double inside, double size, double holders, double total) {
  private static final double PRECISION = 1e-6;

  double share() {
    return inside / size;
  }

  /** Whether the share is at least {@code factor} times that in the other clusters together. */
  boolean exceedsTheRest(double factor) {
    return total > size && share() >= factor * shareElsewhere();
  }

  double shareElsewhere() {
    return (holders - inside) / (total - size);
  }

  /** How telling the fact is: its mutual information with being in the cluster, times the total. */
  double information() {
    return term(inside, size, holders)
        + term(size - inside, size, total - holders)
        + term(holders - inside, total - size, holders)
        + term(total - size - holders + inside, total - size, total - holders);
  }

  private double term(double count, double row, double column) {
    return count <= 0 || row * column <= 0
        ? 0
        : count * StrictMath.log(count * total / (row * column));
  }

  /** The probability that a random cluster of this size has as many holders: Fisher's test. */
  double chance() {
    HypergeometricDistribution draws =
        new HypergeometricDistribution((int) total, (int) holders, (int) size);
    // The library's own sum of the tail takes a step for each member. Its terms soon vanish.
    double sum = 0;
    double term = draws.probability((int) inside);
    for (int count = (int) inside + 1; term > PRECISION * sum; count++) {
      sum += term;
      term = draws.probability(count);
    }
    return sum;
  }
}
