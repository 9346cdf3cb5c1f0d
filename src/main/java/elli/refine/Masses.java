package elli.refine;

import java.util.Arrays;

/**
 * What adds up when original nodes are put together, for each of some sets of them.
 *
 * @param volumes the sum of their degrees
 * @param squares the sum of their squared degrees
 * @param populations their number, where one whose edges are lighter than average counts in
 *     proportion, so that what its label costs never drowns what its edges say
 * @param sizes the members among them
 */
record Masses(double[] volumes, double[] squares, double[] populations, int[] sizes) {
  static Masses ofNodes(double[] degrees, double[] populations, int[] sizes) {
    return new Masses(
        degrees, Arrays.stream(degrees).map(d -> d * d).toArray(), populations, sizes);
  }

  /** The masses of {@code count} unions of these sets. */
  Masses summed(int[] labels, int count) {
    Masses sums =
        new Masses(new double[count], new double[count], new double[count], new int[count]);
    for (int set = 0; set < labels.length; set++) {
      sums.add(labels[set], 1, this, set);
    }
    return sums;
  }

  /** Adds a set of {@code other} to one of these, or takes it away if the sign is -1. */
  void add(int to, int sign, Masses other, int set) {
    volumes[to] += sign * other.volumes[set];
    squares[to] += sign * other.squares[set];
    populations[to] += sign * other.populations[set];
    sizes[to] += sign * other.sizes[set];
  }

  /** Removes the rounding that is left in a set when all its parts have been taken away. */
  void clear(int set) {
    volumes[set] = 0;
    squares[set] = 0;
    populations[set] = 0;
  }

  /** What a set costs as a cluster with this cut. */
  double price(Cost cost, double cut, int set) {
    return cost.of(cut, volumes[set], squares[set], populations[set], sizes[set]);
  }

  /** What it would cost after {@link #add}. */
  double price(Cost cost, double cut, int to, int sign, Masses other, int set) {
    return cost.of(
        cut,
        volumes[to] + sign * other.volumes[set],
        squares[to] + sign * other.squares[set],
        populations[to] + sign * other.populations[set],
        sizes[to] + sign * other.sizes[set]);
  }

  double totalVolume() {
    return Arrays.stream(volumes).sum();
  }

  long totalSize() {
    return Arrays.stream(sizes).asLongStream().sum();
  }

  int largestSize() {
    return Arrays.stream(sizes).max().orElse(0);
  }
}
