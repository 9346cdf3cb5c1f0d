package elli.pipeline;

import elli.model.Fit;
import java.util.List;

/**
 * Nested partitions of the selected members.
 *
 * @param coarser the labels of the levels above the finest, from the coarsest
 * @param finest the finest level, with the embedding that is reported
 */
record Levels(List<int[]> coarser, Fit finest) {}
