package elli.search;

import elli.graph.Groups;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Ever coarser levels, whose nodes are made by {@link GroupMoves} and so are communities
 * themselves.
 *
 * @param levels from the finest to the coarsest
 * @param parents for each level but the last, each node's node on the next
 */
public record Coarsening(List<Level> levels, List<int[]> parents) {
  /** A round that leaves more than this share of the nodes has stalled. */
  private static final double STALLED = 0.6;

  /** One that leaves this share has hardly changed the level. */
  private static final double UNCHANGED = 0.9;

  /** After a stall the resolution is divided by this. */
  private static final double RESOLUTION_STEP = 3;

  /** Below this resolution only nodes that a negligible weight joins are still apart. */
  private static final double MIN_RESOLUTION = 1e-3;

  /** A cluster of the largest size allowed consists of at least this many coarse nodes. */
  private static final double NODES_AT_LIMIT = 4;

  /**
   * No coarse node joins nodes of different regions. For a free count it ends at modularity's
   * communities, and otherwise where about k nodes are left.
   */
  static Coarsening of(Problem problem, Level finest, int[] regions, SplittableRandom random) {
    Coarsening all = new Coarsening(new ArrayList<>(List.of(finest)), new ArrayList<>());
    double volume = Math.max(Double.MIN_NORMAL, Arrays.stream(finest.volumes()).sum());
    SizeLimits limits = problem.limits();
    double maxSize = limits.hasCap() ? limits.maxSize() / NODES_AT_LIMIT : Double.POSITIVE_INFINITY;
    double resolution = Math.max(1, problem.k());
    double lowest = problem.isFree() ? 1 : MIN_RESOLUTION;
    Level level = finest;
    int[] levelRegions = regions;
    while (resolution >= lowest && level.nodeCount() > Math.max(1, problem.k())) {
      GroupMoves moves = new GroupMoves(level, levelRegions, maxSize, resolution / volume);
      Groups groups = Groups.of(moves.run(random, problem.job()));
      double share = (double) groups.count() / level.nodeCount();
      resolution /= share > (problem.isFree() ? UNCHANGED : STALLED) ? RESOLUTION_STEP : 1;
      if (share < (problem.isFree() ? 1 : UNCHANGED)) {
        level = level.contract(groups, problem.job());
        levelRegions = groups.lift(levelRegions);
        all.add(level, groups.of());
      }
    }
    return all;
  }

  /** A level that hardly has fewer links than the one before takes its place, to bound the heap. */
  private void add(Level level, int[] groups) {
    int last = depth();
    boolean replaces =
        last > 0
            && level.isLarge()
            && level.links().entryCount() > levels.get(last).links().entryCount() / 2;
    if (replaces) {
      levels.set(last, level);
      parents.set(last - 1, Groups.pick(groups, parents.get(last - 1)));
    } else {
      levels.add(level);
      parents.add(groups);
    }
  }

  /** The depth of the coarsest level. */
  int depth() {
    return levels.size() - 1;
  }

  /** The depth of the coarsest level that has so many nodes, or else of the finest. */
  public int coarsestWith(long nodes) {
    int depth = depth();
    while (depth > 0 && levels.get(depth).nodeCount() < nodes) {
      depth--;
    }
    return depth;
  }

  /** Labels of the finest level, which no coarse node mixes, as labels of another level. */
  int[] lift(int[] labels, int depth) {
    int[] lifted = labels.clone();
    for (int at = 0; at < depth; at++) {
      int[] above = new int[levels.get(at + 1).nodeCount()];
      for (int node = 0; node < lifted.length; node++) {
        above[parents.get(at)[node]] = lifted[node];
      }
      lifted = above;
    }
    return lifted;
  }

  /** Labels of a level as labels of the next finer one. */
  int[] project(int[] labels, int depth) {
    return Groups.pick(labels, parents.get(depth - 1));
  }

  /** The node of a level that each finest node belongs to. */
  public int[] ancestors(int depth) {
    int[] nodes = Groups.singletons(levels.get(depth).nodeCount());
    for (int at = depth; at > 0; at--) {
      nodes = project(nodes, at);
    }
    return nodes;
  }
}
