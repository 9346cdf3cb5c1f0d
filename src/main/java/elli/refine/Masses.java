package elli.refine;

import java.util.Arrays;

/**
 * What adds up when original nodes are put together, for each of some sets of them.
 *
 * @param volumes the sum of their degrees
 * @param propensities the sum of their propensities: two nodes expect a weight in proportion to the
 *     product of theirs. A propensity is the degree, raised for the node's share of it, since no
 *     node pairs with itself
 * @param squares the sum of their squared propensities
 * @param populations their number, where one whose edges are lighter than average counts in
 *     proportion, so that what its label costs never drowns what its edges say
 * @param sizes the members that they stand for
 */
record Masses(
    double[] volumes, double[] propensities, double[] squares, double[] populations, int[] sizes) {

  /** The centre of a star would get an infinite propensity. */
  private static final double MAX_SHARE = 0.5;

  private static final int MAX_ROUNDS = 40;
  private static final double SETTLED = 1e-7;

  /** The propensities add up to the volume. */
  static Masses ofNodes(double[] degrees, double[] populations, int[] sizes) {
    double volume = Arrays.stream(degrees).sum();
    double[] propensities = degrees.clone();
    double change = volume > 0 ? 1 : 0;
    for (int round = 0; round < MAX_ROUNDS && change > SETTLED; round++) {
      double sum = 0;
      for (int node = 0; node < degrees.length; node++) {
        sum += degrees[node] / (1 - Math.min(MAX_SHARE, propensities[node] / volume));
      }
      change = 0;
      for (int node = 0; node < degrees.length; node++) {
        double share = Math.min(MAX_SHARE, propensities[node] / volume);
        double next = degrees[node] / (1 - share) * (volume / sum);
        change = Math.max(change, Math.abs(next - propensities[node]) / volume);
        propensities[node] = next;
      }
    }
    double[] squares = Arrays.stream(propensities).map(p -> p * p).toArray();
    return new Masses(degrees, propensities, squares, populations, sizes);
  }

  /** The masses of {@code count} unions of these sets. */
  Masses summed(int[] labels, int count) {
    Masses sums =
        new Masses(
            new double[count],
            new double[count],
            new double[count],
            new double[count],
            new int[count]);
    for (int set = 0; set < labels.length; set++) {
      sums.add(labels[set], 1, this, set);
    }
    return sums;
  }

  /** Adds a set of {@code other} to one of these, or takes it away if the sign is -1. */
  void add(int to, int sign, Masses other, int set) {
    volumes[to] += sign * other.volumes[set];
    propensities[to] += sign * other.propensities[set];
    squares[to] += sign * other.squares[set];
    populations[to] += sign * other.populations[set];

    sizes[to] += sign * other.sizes[set];
  }

  /** Removes the rounding that is left in a set when all its parts have been taken away. */
  void clear(int set) {
    volumes[set] = 0;
    propensities[set] = 0;
    squares[set] = 0;
    populations[set] = 0;
  }

  /** What a set costs as a cluster with this cut. */
  double price(Cost cost, double cut, int set) {
    return cost.of(cut, volumes[set], propensities[set], squares[set], populations[set]);
  }

  /** What it would cost after {@link #add}. */
  double price(Cost cost, double cut, int to, int sign, Masses other, int set) {
    return cost.of(
        cut,
        volumes[to] + sign * other.volumes[set],
        propensities[to] + sign * other.propensities[set],
        squares[to] + sign * other.squares[set],
        populations[to] + sign * other.populations[set]);
  }

  double totalVolume() {
    return Arrays.stream(volumes).sum();
  }

  int largestSize() {
    return Arrays.stream(sizes).max().orElse(0);
  }
}
