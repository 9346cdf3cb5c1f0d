package elli.mixture;

import static elli.refine.Logarithm.log;

import elli.refine.Groups;
import java.util.SplittableRandom;

/** The arithmetic of likelihoods, with the same bits on every machine. */
final class Nats {
  static final double LOG_2 = 0.6931471805599453;

  /**
   * The most that clusters save on noise, as a multiple of their labels' cost. An exact code would
   * make it 1, which cutting a uniform number into intervals just attains.
   */
  static final double CHANCE = 1.05;

  private Nats() {}

  /** {@code log(1 + x)}, which stays positive for a tiny x. */
  static double log1p(double x) {
    return x < 1e-8 ? x : log(1 + x);
  }

  /** {@code log Γ(x)} for a positive x, less a constant: Stirling's series, from 6 on. */
  static double logGamma(double x) {
    double product = 1;
    double z = x;
    for (; z < 6; z++) {
      product *= z;
    }
    double series = (z - 0.5) * log(z) - z + (1 - 1 / (30 * z * z)) / (12 * z);
    return z == x ? series : series - log(product);
  }

  /** The nats that it takes to name the cluster of each member that has one. */
  static double ofLabels(int[] labels, int k) {
    double nats = 0;
    int members = 0;
    for (int size : Groups.sizes(labels, k)) {
      nats -= size > 0 ? size * log(size) : 0;
      members += size;
    }
    return members > 0 ? nats + members * log(members) : 0;
  }

  /** A fixed pseudo-random number for each argument. */
  static long scramble(long value) {
    return new SplittableRandom(value).nextLong();
  }
}
