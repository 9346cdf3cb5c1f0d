package elli.refine;

import elli.graph.Graph;
import elli.graph.NodeHeap;
import elli.runtime.Job;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Improves k-way partitions of a graph without isolated nodes and with at most k components.
 *
 * <p>Labels run from 0 to k-1, and every cluster is non-empty, in arguments and results alike.
 * Arguments are never changed. Results are the same at any thread count and any scale of weights.
 */
public final class Refinement {
  /** Up to this many nodes a long search still ends within a fraction of a second. */
  private static final int SMALL_GRAPH = 10_000;

  private static final long SMALL_COMMUNITIES_WORK = 6_000_000;
  private static final long SMALL_CONDUCTANCE_WORK = 30_000_000;

  /** Readings of the graph per eigensolver pass. A reading takes as long as a few passes. */
  private static final double COMMUNITIES_SWEEPS = 0.15;

  private static final double CONDUCTANCE_SWEEPS = 0.2;

  /**
   * Long paths and meshes take the eigensolver thousands of passes, but are no harder to refine.
   */
  private static final int MAX_PASSES = 400;

  /** Scratch arrays, the partitions in hand, and the nodes of a hierarchy that shrinks slowly. */
  private static final long ISLAND_BYTES_PER_NODE = 160;

  private final Level level;
  private final int k;
  private final Job job;

  public Refinement(Graph graph, int k, Job job) {
    this.level = Level.of(graph, job);
    this.k = k;
    this.job = job;
  }

  /** The most heap that an instance and any of its methods take. */
  public static long peakBytes(long nodes, long entries, boolean weighted) {
    long level = 24 * nodes + (weighted ? 4 * entries : 0);
    long island = ISLAND_BYTES_PER_NODE * nodes + 8 * Coarsener.capacity(nodes, entries);
    return level + Search.ISLANDS * island;
  }

  /** How many nats shorter the graph's description is with this partition than without any. */
  public double evidence(int[] labels) {
    Cost cost = DescriptionLength.of(level);
    return -cost.score(new Clusters(level, labels, k, cost, new Work(job)));
  }

  /** Moves single nodes to the community that explains their edges best. */
  public int[] polishCommunities(int[] labels) {
    return polish(labels, List.of(DescriptionLength.of(level)));
  }

  /** Moves single nodes while that lowers the highest conductances. */
  public int[] polishConductance(int[] labels) {
    return polish(labels, Goal.lowestMaxConductance().closing());
  }

  private int[] polish(int[] labels, List<Cost> costs) {
    Work work = new Work(job);
    NodeMoves moves =
        new NodeMoves(level.nodeCount(), new NodeHeap(0), new SplittableRandom(0), work);
    return moves.polish(new Clusters(level, labels.clone(), k, costs.get(0), work), costs).labels();
  }

  /**
   * Searches for the partition of most {@link #evidence}.
   *
   * @param passes the eigensolver's work on this graph, which sets the search's budget
   */
  public int[] communities(int[] start, int passes) {
    long budget = budget(COMMUNITIES_SWEEPS, passes, SMALL_COMMUNITIES_WORK);
    return Search.run(level, k, Goal.lowest(DescriptionLength.of(level)), start, budget, job);
  }

  /** Searches for dense parts of at least {@code minSize} nodes, whether or not the graph has k. */
  public int[] sizeableParts(int[] start, int minSize, int passes) {
    long budget = budget(COMMUNITIES_SWEEPS, passes, SMALL_COMMUNITIES_WORK);
    return Search.run(
        level, k, Goal.lowest(DescriptionLength.withLeastSize(level, minSize)), start, budget, job);
  }

  /**
   * Searches for the lowest maximum conductance; the parameters are those of {@link #communities}.
   */
  public int[] lowestConductance(int[] start, int passes) {
    long budget = budget(CONDUCTANCE_SWEEPS, passes, SMALL_CONDUCTANCE_WORK);
    return Search.run(level, k, Goal.lowestMaxConductance(), start, budget, job);
  }

  private long budget(double sweepsPerPass, int passes, long smallGraphWork) {
    long work = (long) (sweepsPerPass * Math.min(passes, MAX_PASSES) * level.work());
    return level.nodeCount() <= SMALL_GRAPH ? Math.max(work, smallGraphWork) : work;
  }
}
