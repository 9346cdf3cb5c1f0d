package elli.traits;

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
  double share() {
    return inside / size;
  }

  /** Whether the share is at least {@code factor} times that in the other clusters together. */
  boolean exceedsTheRest(double factor) {
    return total > size && share() >= factor * (holders - inside) / (total - size);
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
    double others = total - holders;
    double term =
        StrictMath.exp(
            logChoose(holders, inside) + logChoose(others, size - inside) - logChoose(total, size));
    double sum = 0;
    for (double x = inside; term > 1e-6 * sum; x++) {
      sum += term;
      term *= (holders - x) * (size - x) / ((x + 1) * (others - size + x + 1));
    }
    return sum;
  }

  private static double logChoose(double n, double k) {
    return logFactorial(n) - logFactorial(k) - logFactorial(n - k);
  }

  /** Stirling's series, which is within 0.003 from 1 on. */
  private static double logFactorial(double n) {
    return n < 2
        ? 0
        : (n + 0.5) * StrictMath.log(n) - n + 0.5 * StrictMath.log(2 * Math.PI) + 1 / (12 * n);
  }
}
