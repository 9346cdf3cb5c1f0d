package elli.model;

import elli.spectral.SolverSettings;
import org.jspecify.annotations.Nullable;

/**
 * How a graph is embedded and searched.
 *
 * @param regularization the multiple of the mean degree that is added to each degree; null to try
 *     both with and without
 */
public record Settings(SolverSettings solver, @Nullable Double regularization, Effort effort) {
  /** The most clusters of an embedding: its dense steps take time in k cubed. */
  public static final int MAX_EMBEDDED = 2000;

  /** The most clusters for which {@link Effort#FAST} embeds a coarse graph. */
  public static final int MAX_COARSELY_EMBEDDED = 200;

  /** The regularization of the first embedding. */
  double firstRegularization() {
    return regularization == null ? 0 : regularization;
  }
}
