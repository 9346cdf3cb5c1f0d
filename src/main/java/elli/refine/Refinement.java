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
  private static final double COMMUNITIES_READINGS = 30;

  private static final double CONDUCTANCE_READINGS = 40;

  /** Work that any graph gets besides, since it takes only a fraction of a second. */
  static final double COMMUNITIES_BASE = 6e6;

  private static final double CONDUCTANCE_BASE = 30e6;

  /** An island stops after this many challengers in a row have brought nothing. */
  private static final int PATIENCE = 30;

  /** Moving and connecting undo each other only rarely, and then settle quickly. */
  private static final int MAX_SETTLING_ROUNDS = 6;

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
   * @param factor multiplies the budget
   * @param share the part of the whole graph that this one is, which gets that part of the base
   * @param seed tells apart searches that should not repeat each other
   */
  public record Length(double factor, double share, int seed) {}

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
    Level level = Level.of(graph, sizes, true, job);
    Goal goal = Goal.lowestMaxConductance();
    return new Refinement(level, goal, CONDUCTANCE_READINGS, CONDUCTANCE_BASE, job);
  }

  /** The most heap that an instance and any of its methods take, its evidence included. */
  public static long peakBytes(long nodes, long entries, boolean weighted) {
    long level = 36 * nodes + (weighted ? 4 * entries : 0);
    long island = ISLAND_BYTES_PER_NODE * nodes + 8 * Coarsener.capacity(nodes, entries);
    return level + Search.ISLANDS * island;
  }

  /** The start after greedy moves of single nodes. */
  public int[] polish(int[] start, int k, SizeLimits limits) {
    return Search.polish(new Search.Problem(level, goal, k, limits), start, job);
  }

  /** The best that a search finds from these starts and from fresh ones. */
  public int[] search(List<int[]> starts, int k, SizeLimits limits, Length length) {
    long work = (long) (length.factor() * (readings * level.work() + length.share() * base));
    int patience = (int) Math.ceil(length.factor() * PATIENCE);
    Search.Budget budget = new Search.Budget(work, patience, length.seed());
    return Search.run(new Search.Problem(level, goal, k, limits), starts, budget, job);
  }

  /**
   * Moves the nodes that have no home freely, and the others only for a clear gain or a limit.
   * Settling a result again, with every node at home in it, moves nobody.
   *
   * @param homes each node's earlier cluster, or -1
   * @param binding whether a node that has a home must stay there
   */
  public int[] settle(int[] start, int[] homes, SizeLimits limits, boolean binding) {
    Work work = new Work(job);
    int[] labels = start.clone();
    int count = Groups.count(labels);
    NodeHeap heap = new NodeHeap(limits.equals(SizeLimits.NONE) ? 0 : level.nodeCount());
    Clusters clusters =
        new Clusters(level, labels, count, goal.last(), work)
            .within(limits)
            .tiedTo(new Homes(homes, binding));
    new Balancer(heap, work).balance(clusters, true);
    NodeMoves moves = new NodeMoves(level.nodeCount(), heap, new SplittableRandom(0), work);
    for (int round = 0; round < MAX_SETTLING_ROUNDS; round++) {
      boolean moved = moves.descend(clusters);
      if (!((goal.connected() && !binding && Pieces.connect(clusters, work)) || moved) || binding) {
        break;
      }
      clusters.tiedTo(new Homes(labels.clone(), false));
    }
    return labels;
  }
}
