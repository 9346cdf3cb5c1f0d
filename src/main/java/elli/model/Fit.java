package elli.model;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The clusters that an objective settled on.
 *
 * @param labels each member's cluster, from 0 without gaps
 * @param start the source of the eigenvalues and affinities; null if nothing was embedded
 * @param paper Algorithm 1 on the whole graph, whose eigenvalues bound the conductance; null if it
 *     was not run
 * @param spareCount the clusters that were made only because k is more than the data has
 */
public record Fit(int[] labels, @Nullable Start start, @Nullable Start paper, int spareCount) {
  /** Clusters for which nothing was embedded. */
  public static Fit of(int[] labels) {
    return new Fit(labels, null, null, 0);
  }

  /** The result of Algorithm 1 as it is, for so many members. */
  public static Fit ofPaper(Start paper, int members) {
    return new Fit(Arrays.copyOf(paper.labels(), members), paper, paper, 0);
  }

  public Fit withLabels(int[] other) {
    return new Fit(other, start, paper, spareCount);
  }

  /** False if the eigensolver missed its tolerance. Nothing is refined then. */
  public boolean didConverge() {
    return start == null || start.didConverge();
  }
}
