package elli.search;

import elli.graph.Groups;
import elli.graph.Subset;
import java.util.Arrays;
import java.util.List;

/** Brings clusters within size limits where their count is free, and leaves the others alone. */
public final class Resizing {
  private Resizing() {}

  /** Cuts up the clusters that are too large, and dissolves those that are too small. */
  public static int[] meet(Problem problem, int[] start) {
    Level level = problem.level();
    SizeLimits limits = problem.limits();
    if (limits.allowsAll(level.sizesOf(start))) {
      return start;
    }
    int[] labels = start.clone();
    double[] sizes = level.sizesOf(labels);
    List<Subset> large =
        Groups.of(labels).subsets().stream()
            .filter(part -> sizes[start[part.nodes()[0]]] > limits.maxSize())
            .toList();
    List<int[]> pieces =
        Parts.map(level, large, problem.job(), (nodes, part) -> cut(problem, part));
    for (int i = 0, count = sizes.length; i < large.size(); i++) {
      large.get(i).put(pieces.get(i), count, labels);
      count += Groups.count(pieces.get(i));
    }
    labels = withoutSmall(problem, Groups.renumbered(labels));
    int count = Groups.count(labels);
    int k =
        Math.max(
            limits.fewestClusters(level.size()),
            Math.min(count, limits.mostClusters(level.size())));
    Problem fixed = problem.withK(Math.max(1, Math.min(k, labels.length)));
    labels =
        count > fixed.k()
            ? new Merges(fixed, level, labels).downTo(fixed.k())
            : new Splits(fixed, labels).growTo(fixed.k());
    return Groups.renumbered(Balancer.balance(Clusters.of(fixed, labels)).labels());
  }

  /** Into the fewest clusters that are not too large. */
  private static int[] cut(Problem whole, Level part) {
    int k = Math.min(part.nodeCount(), whole.limits().fewestClusters(part.size()));
    int least = (int) Math.max(1, Math.min(Math.max(2, whole.limits().minSize()), part.size() / k));
    SizeLimits limits = new SizeLimits(least, whole.limits().maxSize());
    return new Search(new Problem(part, k, limits, whole.job())).fromScratch(null).labels();
  }

  /** Merges each cluster that is too small with its best partner that has room. */
  private static int[] withoutSmall(Problem problem, int[] labels) {
    int least = problem.limits().minSize();
    if (Arrays.stream(problem.level().sizesOf(labels)).allMatch(size -> size >= least)) {
      return labels;
    }
    return new Merges(problem, problem.level(), labels).withoutSmallerThan(least);
  }
}
