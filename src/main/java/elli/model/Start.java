package elli.model;

import elli.dense.Block;
import elli.grouping.Partition;
import elli.spectral.Spectrum;
import java.util.function.Supplier;

/**
 * What one run of Algorithm 1 gave: a partition to refine, and the embedding that it came from.
 *
 * @param points a row for each member
 * @param regularization the multiple of the mean degree that was added to each degree
 * @param activePoints the points on the ellipsoid; 0 if the grouping used none
 * @param isOptimal false if the search for the ellipsoid ran out of steps
 */
public record Start(
    Partition partition,
    Supplier<Block> points,
    Spectrum spectrum,
    double regularization,
    int activePoints,
    boolean isOptimal) {}
