package elli.pipeline;

import elli.graph.PropertyGraph;
import elli.model.Effort;
import elli.runtime.ElliException;
import elli.search.SizeLimits;
import java.util.Arrays;

/** Refuses settings that are out of range, or have no meaning together or on the graph at hand. */
final class Combinations {
  /** Below this, rounding in double precision is larger than the tolerance. */
  private static final double MIN_TOLERANCE = 1e-13;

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

  static void checkLevels(int[] ks) {
    if (ks.length == 0) {
      throw new ElliException("`k` is an empty list. Give a number of clusters for each level.");
    }
    requireRange("k", ks[0], 1, Options.MAX_K);
    for (int level = 1; level < ks.length; level++) {
      requireRange("k", ks[level], 1, Options.MAX_LEVEL_K);
      if (ks[level] <= ks[level - 1]) {
        throw new ElliException(
            "`k` must rise from the coarsest level to the finest, but is "
                + Arrays.toString(ks)
                + ".");
      }
    }
  }

  static void checkTolerance(double value) {
    if (!(value >= MIN_TOLERANCE && value < 1)) {
      throw new ElliException(
          "`tolerance` must be at least 1e-13 and below 1, but is " + value + ".");
    }
  }

  static void requireRange(String key, long value, long min, long max) {
    if (value < min || value > max) {
      throw new ElliException(
          "`" + key + "` must be from " + min + " to " + max + ", but is " + value + ".");
    }
  }
}
