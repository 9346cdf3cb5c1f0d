package elli.model;

import elli.dense.Block;
import elli.grouping.Partition;
import elli.spectral.Spectrum;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What one run of Algorithm 1 gave: a partition to refine, and the embedding that it came from.
 *
 * @param points a row for each node that was embedded
 * @param regularization the multiple of the mean degree that was added to each degree
 * @param activePoints the points on the ellipsoid; 0 if the grouping used none
 * @param isOptimal false if the search for the ellipsoid ran out of steps
 * @param rows each member's row of the points, or -1; null if member i has row i
 */
public record Start(
    Partition partition,
    Supplier<Block> points,
    Spectrum spectrum,
    double regularization,
    int activePoints,
    boolean isOptimal,
    int @Nullable [] rows) {
  public int[] labels() {
    return partition.labels();
  }

  public boolean didConverge() {
    return spectrum.convergence().converged();
  }

  /** This start for other members; {@code nodes} has the node here of each, or -1. */
  public Start seenFrom(int[] nodes) {
    int[] own = rows;
    int[] seen = own == null ? nodes : Arrays.stream(nodes).map(v -> v < 0 ? v : own[v]).toArray();
    return new Start(partition, points, spectrum, regularization, activePoints, isOptimal, seen);
  }
}
