package elli.search;

import elli.graph.Groups;
import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/**
 * Merges clusters, the cheapest first. A merge is a move on the level whose nodes are the clusters.
 */
public final class Merges {
  private final Problem problem;

  /** The level whose nodes are the clusters that are left. */
  private Level quotient;

  /** The node there of each cluster that there was at first. */
  private int[] merged;

  private final int[] start;

  /**
   * One cluster's best merge.
   *
   * @param gain negative infinity if it has none
   */
  record Merge(int cluster, int partner, double gain) {}

  /** {@code labels} run from 0 without gaps. */
  Merges(Problem problem, Level level, int[] labels) {
    this.problem = problem;
    start = labels;
    quotient = level.contract(Groups.of(labels), problem.job());
    merged = Groups.singletons(quotient.nodeCount());
  }

  /**
   * Merges down to the problem's k, or to the count of lowest cost, and lets the nodes move
   * whenever a share of the clusters has gone.
   */
  static int[] reduce(Problem problem, Level level, int[] start, SplittableRandom random) {
    int[] labels = Groups.renumbered(start);
    int[] best = new int[labels.length];
    double lowest = 0;
    for (int count = Groups.count(labels); count > Math.max(1, problem.k()); ) {
      Clusters clusters = new Clusters(problem, level, labels, count);
      new Moves(clusters, 0, random).settle(Settings.ROUGH_SWEEPS);
      if (problem.isFree() && clusters.cost() < lowest) {
        lowest = clusters.cost();
        best = labels;
      } else if (lowest < 0 && clusters.cost() > lowest) {
        break;
      }
      Merges merges = new Merges(problem, level, labels);
      int target = Math.max(Math.max(1, problem.k()), (int) (Settings.KEPT_SHARE * count));
      while (count > target) {
        Clusters fewer = merges.open();
        if (problem.isFree() && fewer.cost() < lowest) {
          lowest = fewer.cost();
          best = merges.labels();
        }
        count = merges.step(fewer, target);
      }
      labels = merges.labels();
    }
    return problem.isFree() ? best : labels;
  }

  /** Merges down to one cluster, and shows the evidence of each count on the way. */
  public static void trace(Problem problem, int[] labels, BiConsumer<Integer, Double> observer) {
    Merges merges = new Merges(problem, problem.level(), labels);
    for (int count = merges.count(); count > 1; ) {
      Clusters clusters = merges.open();
      observer.accept(count, clusters.evidence());
      count = merges.step(clusters, count - 1);
    }
  }

  int count() {
    return quotient.nodeCount();
  }

  /** Each node's cluster, after the merges so far. */
  int[] labels() {
    return Groups.pick(merged, start);
  }

  /** The present clusters, each as one node. */
  Clusters open() {
    int[] labels = Groups.singletons(count());
    // Forced merges and the balancer meet a lower limit.
    Problem capped = problem.within(new SizeLimits(1, problem.limits().maxSize()));
    Clusters clusters = new Clusters(capped, quotient, labels, count()).withFreeCount();
    return clusters.under(
        (all, node, to, offers) -> all.size(node) + all.size(to) <= capped.limits().maxSize());
  }

  /** The best merge of each cluster that has one, the most gainful first. */
  Merge[] list() {
    return list(open().sharpened());
  }

  private Merge[] list(Clusters clusters) {
    Merge[] merges = new Merge[count()];
    problem
        .job()
        .forRanges(
            merges.length,
            Math.max(1, (int) (merges.length * 4096L / quotient.work())),
            (from, to, worker) -> {
              Offers offers = clusters.offers(worker);
              for (int cluster = from; cluster < to; cluster++) {
                double gain = clusters.bestMove(cluster, offers);
                merges[cluster] = new Merge(cluster, offers.best(), gain);
              }
            });
    return Arrays.stream(merges)
        .filter(merge -> merge.gain > Double.NEGATIVE_INFINITY)
        .sorted(Comparator.comparingDouble(merge -> -merge.gain))
        .toArray(Merge[]::new);
  }

  /** Merges down to this count, without moving a node. */
  int[] downTo(int target) {
    while (count() > target) {
      step(open(), target);
    }
    return labels();
  }

  /** Makes the merges that lower the cost, and returns the count. */
  int downToPaid() {
    while (true) {
      Merge[] merges = Arrays.stream(list()).filter(merge -> merge.gain > 0).toArray(Merge[]::new);
      if (merges.length == 0) {
        return count();
      }
      apply(merges, 1 + count() / Settings.MERGE_PACE, false);
    }
  }

  /** Merges the clusters below a size away, as far as others have room. */
  int[] withoutSmallerThan(double least) {
    while (true) {
      double[] sizes = quotient.sizes();
      Merge[] merges =
          Arrays.stream(list()).filter(m -> sizes[m.cluster] < least).toArray(Merge[]::new);
      if (merges.length == 0) {
        merges =
            Arrays.stream(forced())
                .filter(m -> sizes[m.cluster] < least)
                .filter(m -> sizes[m.cluster] + sizes[m.partner] <= problem.limits().maxSize())
                .toArray(Merge[]::new);
      }
      if (merges.length == 0) {
        return labels();
      }
      apply(merges, 1 + merges.length / 2, false);
    }
  }

  /** Makes a few of the cheapest merges, and returns which of the clusters before it joined. */
  Groups step() {
    Merge[] merges = list();
    return apply(merges.length > 0 ? merges : forced(), 1 + count() / Settings.MERGE_PACE, true);
  }

  /** Makes a few of the cheapest merges, or else of the smallest clusters. Returns the count. */
  private int step(Clusters clusters, int target) {
    Merge[] merges = list(clusters);
    int most = Math.min(count() - target, 1 + count() / Settings.MERGE_PACE);
    return apply(merges.length > 0 ? merges : forced(), most, merges.length == 0).count();
  }

  /** Each cluster with the next in size, from the smallest. */
  private Merge[] forced() {
    int[] bySize = Groups.byFalling(quotient.sizes());
    return IntStream.iterate(bySize.length - 1, i -> i > 0, i -> i - 1)
        .mapToObj(i -> new Merge(bySize[i], bySize[i - 1], 0))
        .toArray(Merge[]::new);
  }

  /** Makes the first of these merges that are still priced rightly. */
  private Groups apply(Merge[] merges, int most, boolean isForced) {
    int[] parents = Groups.singletons(count());
    double[] listed = quotient.sizes();
    double[] sizes = listed.clone();
    boolean[] hasGrown = new boolean[count()];
    int made = 0;
    for (int i = 0; i < merges.length && made < most && (i < 2L * most || 4 * made < most); i++) {
      // The price of joining a larger cluster hardly changes as that grows.
      boolean isSmaller = listed[merges[i].cluster] <= listed[merges[i].partner];
      int small = isSmaller ? merges[i].cluster : merges[i].partner;
      int large = isSmaller ? merges[i].partner : merges[i].cluster;
      if (parents[small] == small
          && parents[large] == large
          && !hasGrown[small]
          && (isForced || sizes[large] + sizes[small] <= problem.limits().maxSize())) {
        parents[small] = large;
        sizes[large] += sizes[small];
        hasGrown[large] = true;
        made++;
      }
    }
    Groups groups = Groups.of(Groups.renumbered(parents));
    merged = Groups.pick(groups.of(), merged);
    quotient = quotient.contract(groups, problem.job());
    return groups;
  }
}
