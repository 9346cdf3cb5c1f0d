package elli.pipeline;

import org.jspecify.annotations.Nullable;

/**
 * What the spectrum says about one number of clusters.
 *
 * @param eigenvalue the k-th smallest
 * @param gap the next eigenvalue minus this one; null if the graph has only k nodes
 * @param suggested true in exactly one row: the k that {@code 'auto'} takes
 */
public record SpectrumRow(int k, double eigenvalue, @Nullable Double gap, boolean suggested) {}
