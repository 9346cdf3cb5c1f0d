package elli.pipeline;

import elli.graph.PropertyGraph;
import elli.model.Effort;
import elli.runtime.ElliException;
import elli.search.SizeLimits;

/** Refuses settings that have no meaning together, or on the graph at hand. */
final class Combinations {
  private Combinations() {}

  static void check(Options options) {
    SizeLimits limits = options.limits();
    if (options.objective() == Objective.PAPER) {
      refuseWithPaper(!limits.equals(SizeLimits.NONE), "limit the clusters' sizes");
      refuseWithPaper(options.keep() != Keep.IDS, "`keep` earlier members");
      refuseWithPaper(options.hasPins(), "hold the nodes of a `pinnedProperty`");
      refuseWithPaper(options.outliers() != Outliers.ASSIGN, "set `outliers` aside");
      refuseWithPaper(options.hierarchy(), "build a `hierarchy`");
      refuseWithPaper(options.effort() == Effort.FAST, "coarsen the graph for `effort` 'fast'");
      refuseWithPaper(options.k() > Options.MAX_K, "make over " + Options.MAX_K + " clusters");
    }
    refuse(
        limits.minSize() > limits.maxSize(),
        "`minClusterSize` is %d, which is above `maxClusterSize`, %d.",
        limits.minSize(),
        limits.maxSize());
    refuse(
        options.hierarchy() && options.ks().length > 1,
        "`hierarchy` finds the levels itself, and a list for `k` fixes them. Give one of the two.");
    refuse(
        options.hierarchy() && limits.maxSize() < 2L * limits.minSize() - 1,
        "With `hierarchy`, a cluster just above `maxClusterSize` must split in two, so that limit"
            + " must be at least %d for `minClusterSize` %d. For tighter limits, give `k` as a"
            + " list.",
        2L * limits.minSize() - 1,
        limits.minSize());
  }

  static void check(PropertyGraph input, Options options) {
    for (long[] seeds : options.seedLevels()) {
      refuse(
          seeds.length != input.memberCount(),
          "There are %s for %s. Give one for each node, negative where it has none.",
          Warnings.count(seeds.length, "seed"),
          Warnings.count(input.memberCount(), "node"));
    }
    refuse(
        input.data().repulsion() != null && options.objective() != Objective.COMMUNITIES,
        "Conductance knows no negative weights, so `negativeWeights: 'repel'` needs `objective`"
            + " 'communities'.");
    refuse(
        input.hasFeatures() && options.objective() != Objective.COMMUNITIES,
        "`objective` '%s' looks at the relationships alone, so it cannot use `featureProperties` or"
            + " `textProperties`. Leave out one of the two.",
        options.objective() == Objective.PAPER ? "paper" : "conductance");
    refuse(
        !input.hasFeatures() && options.featureWeight() != null,
        "`featureWeight` weighs features against relationships, so it needs `featureProperties`.");
  }

  private static void refuseWithPaper(boolean asked, String what) {
    refuse(
        asked,
        "`objective` 'paper' is the paper's algorithm and nothing else, so it cannot %s. Use"
            + " 'communities' or 'conductance'.",
        what);
  }

  private static void refuse(boolean wrong, String message, Object... arguments) {
    if (wrong) {
      throw new ElliException(Warnings.format(message, arguments));
    }
  }
}
