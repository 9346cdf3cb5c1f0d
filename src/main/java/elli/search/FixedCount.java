package elli.search;

import elli.graph.Groups;
import elli.graph.Subset;
import java.util.Arrays;

/**
 * Exactly k clusters that are all of use. Where the data has fewer, a search spends the spare ones
 * on a few members each. Those are dissolved, and made again by splitting the others.
 *
 * @param spareCount the clusters that were made only because k is more than the data has
 */
public record FixedCount(int[] labels, int spareCount) {
  /** Finishes what a search found. */
  public static FixedCount of(Problem problem, int[] searched) {
    int[] found = withGiantCut(problem, searched);
    found = problem.level().witnesses() == null ? found : exchanged(problem, found);
    found = Bridges.mended(problem, found);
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
    if (Groups.count(kept) <= 1 && !hasEvidence(problem)) {
      return new FixedCount(evenly(problem), 0);
    }
    Splits splits = new Splits(problem, Newcomers.place(problem, kept));
    int[] labels = splits.growTo(problem.k());
    Clusters clusters = Balancer.balance(Clusters.of(problem, labels));
    Pieces.connect(clusters, Double.POSITIVE_INFINITY);
    return new FixedCount(clusters.labels(), splits.unpaidCount());
  }

  private static boolean hasEvidence(Problem problem) {
    return new Splits(problem, new int[problem.level().nodeCount()]).list().get(0).evidence() > 0;
  }

  /** Faint communities may not pay for their labels, so the search must be held to useful sizes. */
  private static int[] evenly(Problem problem) {
    double least = Math.floor(Settings.HALF_SHARE * problem.level().size() / problem.k());
    return new Search(problem.within(problem.limits().atLeast(least)))
        .fromScratch(null)
        .improve(Search.rounds(problem.level(), Settings.WORK))
        .labels();
  }

  /**
   * Dense groups that dangle from a giant draw every start to themselves. So the giant is searched
   * without them, and they then join their neighbours.
   */
  private static int[] withGiantCut(Problem problem, int[] found) {
    Level level = problem.level();
    double most = Settings.GIANT_SHARE * level.size();
    if (problem.k() == 1 || Arrays.stream(level.sizesOf(found)).allMatch(size -> size < most)) {
      return found;
    }
    int[] groups =
        new Search(Problem.free(level.observed(), problem.job())).fromScratch(null).labels();
    int largest = Groups.byFalling(level.sizesOf(groups))[0];
    Subset giant = Subset.of(groups.length, node -> groups[node] == largest);
    if (giant.isAll() || giant.size() < problem.k()) {
      return found;
    }
    int[] labels = new int[groups.length];
    Arrays.fill(labels, -1);
    giant.put(
        evenly(
            new Problem(
                level.restrict(giant, problem.job()), problem.k(), SizeLimits.NONE, problem.job())),
        0,
        labels);
    Clusters other = Clusters.of(problem, Newcomers.place(problem, labels));
    return other.violation() == 0 && other.evidence() > Clusters.of(problem, found).evidence()
        ? other.labels()
        : found;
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
