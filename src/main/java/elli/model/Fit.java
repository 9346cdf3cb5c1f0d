package elli.model;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The clusters that a model settled on.
 *
 * @param labels each member's cluster, from 0 to k-1; none is empty
 * @param start the source of the eigenvalues and affinities; null if nothing was embedded
 * @param diagnostics figures about the run, such as {@code featureWeight}
 */
public record Fit(int[] labels, @Nullable Start start, Map<String, Object> diagnostics) {}
