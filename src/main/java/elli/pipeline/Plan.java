package elli.pipeline;

import elli.eigen.Convergence;
import elli.refine.SizeLimits;
import elli.runtime.ElliException;
import elli.runtime.Job;
import java.util.List;

/**
 * Which members go into how many clusters.
 *
 * @param ks the count of each level, from the coarsest; with {@code hierarchy}, only the top's
 * @param convergence of the eigensolve that chose k, if one did
 */
record Plan(Selection selection, int[] ks, Convergence convergence) {
  static Plan of(Selector selector, Options options, Job job) {
    if (!options.isAuto()) {
      return new Plan(selector.select(options.k()), options.ks(), Convergence.EXACT);
    }
    boolean keepsCount = options.count() == Options.Count.EARLIER || options.keep() == Keep.ALL;
    if (keepsCount && !selector.census().anchored().isEmpty()) {
      List<Earlier> earlier = Earlier.levels(selector.select(1), options);
      int k = earlier.get(options.hierarchy() ? 0 : earlier.size() - 1).count();
      return new Plan(selector.select(k), new int[] {k}, Convergence.EXACT);
    }
    Choice choice = choose(selector, options, job);
    int k = choice.k();
    Selection selection = selector.select(k);
    // More clusters keep smaller components, whose members need room as well.
    for (int next; (next = withinLimits(k, selection, options)) > k; k = next) {
      selection = selector.select(next);
    }
    return new Plan(
        selection, new int[] {withinLimits(k, selection, options)}, choice.convergence());
  }

  /** What is left of a suggestion, whose selection may be a second copy of the graph. */
  private record Choice(int k, Convergence convergence) {}

  private static Choice choose(Selector selector, Options options, Job job) {
    Suggestion suggestion = Suggestion.of(selector, options, job);
    return new Choice(suggestion.k(), suggestion.convergence());
  }

  private static int withinLimits(int k, Selection selection, Options options) {
    SizeLimits limits = options.limits();
    int fewest = options.hierarchy() ? 1 : limits.fewestClusters(selection.memberCount());
    if (fewest > Options.MAX_K) {
      throw new ElliException(
          Warnings.format(
              "%s need %d clusters of %s, and one level has at most %d. Add `hierarchy: true`.",
              Warnings.count(selection.memberCount(), "node"),
              fewest,
              Warnings.describe(limits),
              Options.MAX_K));
    }
    return Math.max(fewest, Math.min(k, limits.mostClusters(selection.memberCount())));
  }
}
