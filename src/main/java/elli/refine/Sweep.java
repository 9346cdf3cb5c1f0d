package elli.refine;

import elli.graph.NodeHeap;
import elli.runtime.Job;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The evidence for every number of clusters, from one multilevel run: a partition into too many
 * clusters is merged down, cheapest merge first, and its nodes move whenever a share has gone.
 */
final class Sweep {
  /** The share of the clusters that is left when the nodes move again. */
  private static final double PHASE = 0.6;

  /** About how often a multilevel cycle reads the graph. */
  private static final int CYCLE_READINGS = 20;

  private Sweep() {}

  /**
   * For each k up to {@code top}, at index k-1, the nats that k clusters save.
   *
   * @param spare work for fresh partitions on the way down
   */
  static double[] evidence(Level level, DescriptionLength cost, int top, double spare, Job job) {
    Search.Problem problem = new Search.Problem(level, Goal.lowest(cost), top, SizeLimits.NONE);
    int[] labels = Search.create(problem, job);
    Work work = new Work(job);
    NodeMoves moves =
        new NodeMoves(level.nodeCount(), new NodeHeap(0), new SplittableRandom(0), work);
    double allowance = spare;
    double[] evidence = new double[top];
    for (int count = top; count > 1; ) {
      Clusters clusters = new Clusters(level, labels, count, cost, work);
      moves.descend(clusters);
      evidence[count - 1] = -cost.score(clusters);
      // In a small graph, the clusters that were too many have bent the others out of shape.
      if (count < top && (allowance -= CYCLE_READINGS * level.work()) > 0) {
        int[] fresh =
            Search.create(
                new Search.Problem(level, Goal.lowest(cost), count, SizeLimits.NONE), job);
        double saved = -cost.score(new Clusters(level, fresh, count, cost, work));
        if (saved > evidence[count - 1]) {
          evidence[count - 1] = saved;
          System.arraycopy(fresh, 0, labels, 0, labels.length);
        }
      }
      int target = Math.max(1, (int) (PHASE * count));
      Level quotient = level.quotient(Groups.of(labels, count), work);
      int[] merged =
          Merges.downTo(
              target,
              quotient,
              cost,
              SizeLimits.NONE,
              work,
              (fewer, left) -> evidence[left - 1] = -cost.score(fewer));
      Arrays.setAll(labels, node -> merged[labels[node]]);
      count = target;
    }
    evidence[0] = 0;
    return evidence;
  }
}
