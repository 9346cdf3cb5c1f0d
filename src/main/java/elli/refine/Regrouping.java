package elli.refine;

import elli.refine.Coarsener.Hierarchy;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Decides which communities share a cluster, where a graph has more than k. Many groupings then
 * have nearly the same evidence, and the densest communities and the hubs tip the scale, although
 * their edges mostly repeat each other. So whole communities are grouped again, with each edge
 * {@linkplain FinestLevel#discounted discounted} by how well they predict it.
 */
public final class Regrouping {
  /** The communities are merged from a level with this many nodes for each cluster. */
  private static final int NODES_PER_CLUSTER = 16;

  /** Discounting can leave too little of faint communities to pay for their labels. */
  private static final double LEAST_KEPT_SHARE = 0.9;

  /** The communities are few, so this pays for many cycles. */
  private static final double WORK = 1e6;

  private final Evidence evidence;
  private final int[] labels;
  private final int k;
  private final SizeLimits limits;
  private final Work work;

  private Regrouping(Evidence evidence, int[] labels, SizeLimits limits) {
    this.evidence = evidence;
    this.labels = labels;
    this.limits = limits;
    k = Groups.count(labels);
    work = new Work(evidence.job());
  }

  /**
   * As many clusters as before, which may miss the limits.
   *
   * @param share scales the search's budget
   */
  public static int[] of(Evidence evidence, int[] labels, SizeLimits limits, double share) {
    return new Regrouping(evidence, labels, limits).run((long) (share * WORK));
  }

  private int[] run(long budget) {
    int[] communities = communities();
    if (Groups.count(communities) == k) {
      return labels;
    }
    int[] regrouped =
        Refinement.ofCommunities(evidence, work.job())
            .polish(grouped(communities, budget), k, limits);
    return evidence.of(regrouped) > LEAST_KEPT_SHARE * evidence.of(labels) ? regrouped : labels;
  }

  /** The parts of the clusters that pay for themselves, or the clusters if those explain more. */
  private int[] communities() {
    int[] coarse = coarseNodes();
    Evidence sceptical = evidence.sceptical();
    int[] paid = sceptical.withoutUnpaid(coarse, coarse.length, SizeLimits.NONE);
    return Groups.count(paid) > k && sceptical.of(paid) > sceptical.of(labels)
        ? Groups.intersection(paid, labels)
        : labels;
  }

  private int[] coarseNodes() {
    Hierarchy hierarchy =
        new Coarsener(evidence.level(), limits, new SplittableRandom(0), work).coarsen(labels, k);
    // Merging the nodes of the finest level would read the graph far too often.
    int depth = Math.max(1, hierarchy.coarsestWith(NODES_PER_CLUSTER * k));
    return depth < hierarchy.levels().size() ? hierarchy.ancestors(depth) : labels;
  }

  private int[] grouped(int[] communities, long budget) {
    Groups groups = Groups.of(communities, Groups.count(communities));
    Level level = FinestLevel.discounted(evidence.clusters(communities), work.job());
    Goal goal = Goal.lowest(DescriptionLength.of(level, work));
    int[] start = new int[groups.count()];
    Arrays.setAll(start, community -> labels[groups.first(community)]);
    int[] found =
        Search.run(
            new Search.Problem(level.quotient(groups, work), goal, k, limits),
            List.of(start),
            new Search.Budget(budget, Search.PATIENCE, 0),
            work.job());
    return Arrays.stream(communities).map(community -> found[community]).toArray();
  }
}
