package elli.model;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The clusters that a model settled on.
 *
 * @param labels each member's cluster, from 0 to k-1; none is empty
 * @param start the source of the eigenvalues and affinities; null if nothing was embedded
 * @param diagnostics figures about the run, such as {@code featureWeight}
 * @param paper Algorithm 1 on the whole graph, whose eigenvalues bound the conductance; null if it
 *     was not run
 * @param spareCount the clusters that were made only because k is more than the data has
 */
public record Fit(
    int[] labels,
    @Nullable Start start,
    Map<String, Object> diagnostics,
    @Nullable Start paper,
    int spareCount) {
  public Fit(int[] labels, @Nullable Start start, Map<String, Object> diagnostics) {
    this(labels, start, diagnostics, null, 0);
  }

  /** Clusters for which nothing was embedded. */
  public static Fit of(int[] labels) {
    return new Fit(labels, null, Map.of());
  }

  /** The result of Algorithm 1 as it is. */
  static Fit ofPaper(Start paper) {
    return new Fit(paper.labels(), paper, Map.of(), paper, 0);
  }

  public Fit withLabels(int[] other) {
    return withLabels(other, spareCount);
  }

  Fit withLabels(int[] other, int otherSpareCount) {
    return new Fit(other, start, diagnostics, paper, otherSpareCount);
  }

  /** False if the eigensolver missed its tolerance. Nothing is refined then. */
  public boolean didConverge() {
    return start == null || start.didConverge();
  }
}
