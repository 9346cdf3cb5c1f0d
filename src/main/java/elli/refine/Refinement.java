package elli.refine;

import elli.graph.Graph;
import elli.graph.NodeHeap;
import elli.runtime.Job;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Improves partitions of a graph towards one goal, within size limits.
 *
 * <p>Labels run from 0 without gaps, and results have exactly k clusters. A start may have more.
 * Arguments are never changed. Results are the same at any thread count and any scale of weights.
 */
public final class Refinement {
  /** How often an island may read the graph. One cycle reads it about ten times. */
  private static final double COMMUNITIES_READINGS = 20;

  private static final double CONDUCTANCE_READINGS = 40;

  /** Work that any graph gets besides, since it takes only a fraction of a second. */
  private static final double COMMUNITIES_BASE = 6e6;

  private static final double CONDUCTANCE_BASE = 30e6;

  /** Moving and connecting undo each other only rarely, and then settle quickly. */
  private static final int MAX_SETTLING_ROUNDS = 6;

  /** A gain under this share of a clear one leaves doubt. */
  private static final double DOUBT = 0.25;

  /** Scratch arrays, the partitions in hand, and the nodes of a hierarchy that shrinks slowly. */
  private static final long ISLAND_BYTES_PER_NODE = 176;

  private final Level level;
  private final Goal goal;
  private final double readings;
  private final double base;
  private final Job job;

  /**
   * How long to search.
   *
   * @param readings multiplies the part of the budget that grows with the graph
   * @param base multiplies the part that any graph gets
   * @param seed tells apart searches that should not repeat each other
   */
  public record Length(double readings, double base, int seed) {}

  private Refinement(Level level, Goal goal, double readings, double base, Job job) {
    this.level = level;
    this.goal = goal;
    this.readings = readings;
    this.base = base;
    this.job = job;
  }

  /** Towards connected clusters of the most evidence. */
  public static Refinement ofCommunities(Evidence evidence, Job job) {
    Goal goal = Goal.lowest(evidence.cost());
    return new Refinement(evidence.level(), goal, COMMUNITIES_READINGS, COMMUNITIES_BASE, job);
  }

  /**
   * Towards the lowest maximum conductance.
   *
   * @param sizes the members that each node stands for
   */
  public static Refinement ofConductance(Graph graph, int[] sizes, Job job) {
    Level level = FinestLevel.of(graph, sizes, true, job);
    Goal goal = Goal.lowestMaxConductance();
    return new Refinement(level, goal, CONDUCTANCE_READINGS, CONDUCTANCE_BASE, job);
  }

  /** The most heap that an instance and any of its methods take, its evidence included. */
  public static long peakBytes(long nodes, long entries, boolean weighted) {
    // Hushing a hub gives any level weights. A second is held to judge given ones on another scale.
    long level = (weighted ? 2 : 1) * (48 * nodes + 4 * entries);
    long island = ISLAND_BYTES_PER_NODE * nodes + 8 * Coarsener.capacity(nodes, entries);
    // Every further thread has a tally with a place for each node.
    long tallies = Math.max(0, Runtime.getRuntime().availableProcessors() - Search.ISLANDS);
    return level + Search.ISLANDS * island + tallies * Double.BYTES * nodes;
  }

  /** The start after greedy moves of single nodes. */
  public int[] polish(int[] start, int k, SizeLimits limits) {
    return Search.polish(new Search.Problem(level, goal, k, limits), start, job);
  }

  /** The best that a search finds from these starts and from fresh ones. */
  public int[] search(List<int[]> starts, int k, SizeLimits limits, Length length) {
    return Search.run(new Search.Problem(level, goal, k, limits), starts, budget(length), job);
  }

  /** The best that a search finds from a start on a coarsened graph and from fresh ones. */
  public int[] search(CoarseStart start, int k, SizeLimits limits, Length length) {
    return Search.run(new Search.Problem(level, goal, k, limits), start, budget(length), job);
  }

  private Search.Budget budget(Length length) {
    long work = (long) (length.readings() * readings * level.work() + length.base() * base);
    return new Search.Budget(
        work, (int) (Math.max(1, length.readings()) * Search.PATIENCE), length.seed());
  }

  /**
   * Moves the nodes that have no home freely, and the others only for a clear gain or a limit.
   * Settling a result again, with every node at home in it, moves nobody.
   *
   * @param homes each node's earlier cluster, or -1
   * @param largestToMove a piece that is cut off from its cluster joins another up to this size
   */
  public int[] settle(int[] start, int[] homes, SizeLimits limits, int largestToMove) {
    Work work = new Work(job);
    Clusters clusters = balanced(start, new Homes(homes, false), limits, work);
    NodeMoves moves = greedyMoves(work);
    boolean moved = true;
    for (int round = 0; moved && round < MAX_SETTLING_ROUNDS; round++) {
      moved = moves.descend(clusters);
      moved |= goal.connected() && Pieces.connect(clusters, largestToMove, work);
      clusters.tiedTo(new Homes(clusters.labels().clone(), false));
    }
    return clusters.labels();
  }

  /**
   * Moves each node to its cluster by another account, where it has a link to that and the move
   * costs too little to be sure of. That may cut off pieces.
   *
   * @param others each node's cluster by that account, or -1
   */
  public int[] breakTies(int[] start, int[] others, SizeLimits limits) {
    int[] labels = start.clone();
    Clusters clusters =
        new Clusters(level, labels, Groups.count(start), goal.last(), new Work(job)).within(limits);
    for (int node = 0; node < labels.length; node++) {
      int other = others[node];
      if (other >= 0 && other != labels[node] && clusters.canLeave(node)) {
        double link = level.weightTo(node, labels, other);
        double change = clusters.leaveChange(node) + clusters.joinChange(node, other, link);
        double clear = goal.last().clearGain(level.masses().populations()[node]);
        if (link > 0 && change < DOUBT * clear) {
          clusters.move(node, other);
        }
      }
    }
    return labels;
  }

  /** Moves only the nodes that have no home. */
  public int[] place(int[] start, int[] homes, SizeLimits limits) {
    Work work = new Work(job);
    Clusters clusters = balanced(start, new Homes(homes, true), limits, work);
    greedyMoves(work).descend(clusters);
    return clusters.labels();
  }

  private Clusters balanced(int[] start, Homes homes, SizeLimits limits, Work work) {
    Clusters clusters =
        new Clusters(level, start.clone(), Groups.count(start), goal.last(), work)
            .within(limits)
            .tiedTo(homes);
    if (clusters.violation() > 0) {
      new Balancer(new NodeHeap(level.nodeCount()), work).balance(clusters, true);
    }
    return clusters;
  }

  private NodeMoves greedyMoves(Work work) {
    return new NodeMoves(level.nodeCount(), new NodeHeap(0), new SplittableRandom(0), work);
  }
}
