package elli.pipeline;

import org.jspecify.annotations.Nullable;

/**
 * What the graph says about one number of clusters.
 *
 * @param eigenvalue the k-th smallest
 * @param gap the next eigenvalue minus this one; null if the graph has only k nodes
 * @param suggested true in exactly one row: the k that {@code 'auto'} takes
 * @param evidence the nats by which k clusters shorten the graph's description; null if not weighed
 */
public record SpectrumRow(
    int k, double eigenvalue, @Nullable Double gap, boolean suggested, @Nullable Double evidence) {
  public SpectrumRow(int k, double eigenvalue, @Nullable Double gap, boolean suggested) {
    this(k, eigenvalue, gap, suggested, null);
  }
}
