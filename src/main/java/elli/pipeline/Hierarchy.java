package elli.pipeline;

import elli.graph.Groups;
import elli.graph.Subset;
import elli.quality.Overlaps;
import elli.runtime.Job;
import elli.search.Clusters;
import elli.search.FreeCount;
import elli.search.Level;
import elli.search.Parts;
import elli.search.Problem;
import elli.search.Resizing;
import elli.search.Resumption;
import elli.search.Settings;
import elli.search.SizeLimits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;

/**
 * The search again, on each cluster by itself, until none is above the size limit or, without one,
 * has clear structure left. A list of levels runs from the coarsest.
 *
 * @param movesNobody whether every member keeps its earlier clusters
 */
record Hierarchy(SizeLimits limits, boolean movesNobody, int rounds, Job job) {
  /** Moves on one level make a little work on the next, which runs out in a few rounds. */
  private static final int MAX_ROUNDS = 8;

  /**
   * The top and the levels below it.
   *
   * @param earlier the levels that there were below the top. They stay as many
   */
  List<int[]> below(Level level, int[] top, List<int[]> earlier) {
    List<int[]> levels = earlier.isEmpty() ? split(level, top) : carry(level, top, earlier);
    // What a rerun would change is changed now.
    for (int round = 0; round < MAX_ROUNDS && levels.size() > 1 && !movesNobody; round++) {
      List<int[]> next = carry(level, top, levels.subList(1, levels.size()));
      if (Arrays.deepEquals(next.toArray(), levels.toArray())) {
        break;
      }
      levels = next;
    }
    return levels;
  }

  /** A partition, and the levels that its clusters have afresh. */
  private List<int[]> split(Level level, int[] labels) {
    return stacked(level, labels, (members, part) -> afresh(part));
  }

  private List<int[]> afresh(Level part) {
    double size = part.size();
    if (limits.hasCap() ? size <= limits.maxSize() : limits.mostClusters(size) < 2) {
      return List.of();
    }
    Problem problem = Problem.free(part, job);
    int[] labels =
        Resizing.meet(
            problem.within(limits.withoutCap()), new FreeCount(rounds, job).cluster(part));
    // Peeling a little off a giant is too slow a way down to a limit.
    if (limits.hasCap()
        && Arrays.stream(part.sizesOf(labels)).anyMatch(s -> s > Settings.GIANT_SHARE * size)) {
      return List.of(Resizing.meet(problem.within(limits), labels));
    }
    boolean isWorthALevel =
        Groups.count(labels) > 1
            && (limits.hasCap() || Clusters.of(problem.observed(), labels).standOut());
    return isWorthALevel ? split(part, labels) : List.of();
  }

  /** A partition, and the earlier levels below it as they are now. */
  private List<int[]> carry(Level level, int[] labels, List<int[]> earlier) {
    List<int[]> inherited = earlier.stream().map(each -> inherited(each, labels)).toList();
    return stacked(
        level,
        labels,
        (members, part) ->
            resumed(
                part,
                inherited.stream().map(each -> Groups.renumbered(members.pick(each))).toList()));
  }

  /** An earlier cluster goes to the parent that has most of it, and is new to its other members. */
  private int[] inherited(int[] earlier, int[] parents) {
    Overlaps table = Overlaps.of(earlier, parents, job);
    int[] heirs = new int[table.rowCount()];
    Arrays.setAll(
        heirs, row -> table.largestCell(row) < 0 ? -1 : table.columns()[table.largestCell(row)]);
    int[] labels = new int[earlier.length];
    Arrays.setAll(
        labels, v -> earlier[v] >= 0 && heirs[earlier[v]] == parents[v] ? earlier[v] : -1);
    return labels;
  }

  private List<int[]> resumed(Level part, List<int[]> earlier) {
    int depth = earlier.size();
    if (Groups.count(earlier.get(0)) == 0) {
      List<int[]> fresh = new ArrayList<>(afresh(part));
      fresh
          .subList(
              Math.min(depth - 1, fresh.size()),
              Math.max(Math.min(depth - 1, fresh.size()), fresh.size() - 1))
          .clear();
      return padded(fresh, depth, part.nodeCount());
    }
    Problem problem = Problem.free(part, job).within(depth == 1 ? limits : limits.withoutCap());
    Resumption resumption = new Resumption(problem, rounds);
    int[] labels =
        movesNobody ? resumption.complete(earlier.get(0)) : resumption.follow(earlier.get(0));
    return depth == 1 ? List.of(labels) : carry(part, labels, earlier.subList(1, depth));
  }

  /** A cluster that is not split is its own only child. */
  private static List<int[]> padded(List<int[]> levels, int depth, int members) {
    List<int[]> all = new ArrayList<>(levels);
    while (all.size() < depth) {
      all.add(all.isEmpty() ? new int[members] : all.get(all.size() - 1));
    }
    return all;
  }

  /** A partition, and below it the levels of all its clusters side by side. */
  private List<int[]> stacked(
      Level level, int[] labels, BiFunction<Subset, Level, List<int[]>> inside) {
    List<Subset> parts = Groups.of(labels).subsets();
    List<List<int[]>> inner = Parts.map(level, parts, job, inside);
    int depth = inner.stream().mapToInt(List::size).max().orElse(0);
    List<int[]> levels = new ArrayList<>(List.of(Groups.renumbered(labels)));
    for (int at = 0; at < depth; at++) {
      int[] within = new int[labels.length];
      for (int i = 0; i < parts.size(); i++) {
        parts.get(i).put(padded(inner.get(i), at + 1, parts.get(i).size()).get(at), 0, within);
      }
      levels.add(Groups.intersection(labels, within));
    }
    return levels;
  }
}
