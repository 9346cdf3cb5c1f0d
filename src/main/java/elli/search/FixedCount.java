package elli.search;

import elli.graph.Groups;
import java.util.Arrays;

/**
 * Exactly k clusters that are all of use. Where the data has fewer, a search spends the spare ones
 * on a few members each. Those are dissolved, and made again by splitting the others.
 *
 * @param spareCount the clusters that were made only because k is more than the data has
 */
public record FixedCount(int[] labels, int spareCount) {
  /** Finishes what a search found. */
  public static FixedCount of(Problem problem, int[] guided) {
    int[] found = problem.level().witnesses() == null ? guided : exchanged(problem, guided);
    double small = smallSize(problem);
    double[] sizes = problem.level().sizesOf(found);
    if (Arrays.stream(sizes).allMatch(size -> size >= small)) {
      return new FixedCount(found, 0);
    }
    boolean[] isScrap = new boolean[sizes.length];
    for (Merges.Merge merge : new Merges(problem, problem.level().observed(), found).list()) {
      isScrap[merge.cluster()] =
          sizes[merge.cluster()] < small && (merge.gain() > 0 || sizes[merge.cluster()] < 2);
    }
    int[] kept = Groups.renumbered(Arrays.stream(found).map(c -> isScrap[c] ? -1 : c).toArray());
    if (Groups.count(kept) == sizes.length) {
      return new FixedCount(found, 0);
    }
    Splits splits = new Splits(problem, Newcomers.place(problem, kept));
    int[] labels = splits.growTo(problem.k());
    Clusters clusters = Balancer.balance(Clusters.of(problem, labels));
    Pieces.connect(clusters, Double.POSITIVE_INFINITY);
    return new FixedCount(clusters.labels(), splits.unpaidCount());
  }

  /**
   * The terms that guide the search may halve a large cluster and miss a small one. So clusters
   * without evidence of their own are merged, if as many splits have more.
   */
  private static int[] exchanged(Problem problem, int[] found) {
    Merges merges = new Merges(problem, problem.level().observed(), found);
    if (merges.downToPaid() == problem.k()) {
      return found;
    }
    Splits splits = new Splits(problem.observed(), merges.labels());
    Clusters other = Clusters.of(problem.observed(), splits.growTo(problem.k()));
    return splits.unpaidCount() == 0
            && other.violation() == 0
            && other.evidence() > Clusters.of(problem.observed(), found).evidence()
        ? other.labels()
        : found;
  }

  /** The size below which one of k clusters is small. So is a lone member, where k leaves room. */
  public static double smallSize(Problem problem) {
    double even = problem.level().size() / problem.k();
    return Math.max(Settings.SMALL_SHARE * even, Math.min(2, even / 2));
  }
}
