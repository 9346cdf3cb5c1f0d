package elli.pipeline;

import elli.eigen.Convergence;
import elli.graph.Groups;
import elli.model.Algorithm1;
import elli.model.Model;
import elli.runtime.Job;
import elli.search.Problem;
import elli.search.SizeLimits;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which members went into which clusters.
 *
 * @param convergence of the eigensolve that chose k, if one did
 * @param naturalCount the clusters that the data has, where {@code maxK} was fewer; otherwise 0
 */
record Outcome(
    Selection selection, Model model, Levels levels, Convergence convergence, int naturalCount) {
  /** Settles the number of clusters, selects the members for it, and clusters them. */
  static Outcome of(Selector selector, Options options, Algorithm1 algorithm1, Job job) {
    if (!options.isAuto()) {
      return of(selector.select(options.k()), options.ks(), options, algorithm1, job);
    }
    if (options.objective() == Objective.PAPER) {
      Selection selection = selector.select(options.k());
      Suggestion chosen = Suggestion.of(selection, options, job);
      algorithm1.operatorPasses().addAndGet(chosen.spectrum().convergence().operatorPasses());
      Outcome outcome = of(selection, new int[] {chosen.k()}, options, algorithm1, job);
      return new Outcome(
          selection, outcome.model, outcome.levels, chosen.spectrum().convergence(), 0);
    }
    int before =
        options.keep() == Keep.IDS || selector.census().anchored().isEmpty()
            ? 0
            : earlierTop(selector.select(Problem.FREE), options).count();
    if (options.count() == Options.Count.EARLIER && before > 0) {
      return of(selector.select(before), new int[] {before}, options, algorithm1, job);
    }
    int most = Math.max(options.k(), options.keep() == Keep.ALL ? before : 0);
    Outcome held = before == most ? unchanged(selector, most, options, algorithm1, job) : null;
    if (held != null) {
      return held;
    }
    Free free = free(selector, most, options, algorithm1, job);
    if (free.fitting != null) {
      return free.fitting;
    }
    Outcome fewer = of(selector.select(free.k), new int[] {free.k}, options, algorithm1, job);
    return new Outcome(fewer.selection, fewer.model, fewer.levels, Convergence.EXACT, free.count);
  }

  /** An earlier run may have been held to this count, and then its clusters stay. Else null. */
  private static @Nullable Outcome unchanged(
      Selector selector, int k, Options options, Algorithm1 algorithm1, Job job) {
    Outcome held = of(selector.select(k), new int[] {k}, options, algorithm1, job);
    int[] earlier = earlierTop(held.selection, options).labels();
    return Arrays.equals(Groups.renumbered(held.top()), Groups.renumbered(earlier)) ? held : null;
  }

  /**
   * The clusters that the data has, and the most that are allowed.
   *
   * @param fitting null if they are too many, so that its graph is not held during the next run
   */
  private record Free(int count, int k, @Nullable Outcome fitting) {}

  private static Free free(
      Selector selector, int most, Options options, Algorithm1 algorithm1, Job job) {
    Outcome free =
        of(selector.select(Problem.FREE), new int[] {Problem.FREE}, options, algorithm1, job);
    int count = free.topCount();
    // The size limits outrank maxK.
    int k =
        options.hierarchy()
            ? most
            : Math.max(most, options.limits().fewestClusters(free.selection.load()));
    return new Free(count, k, count <= k ? free : null);
  }

  /** The earlier level whose count is that of {@code k}. */
  private static Earlier earlierTop(Selection selection, Options options) {
    List<Earlier> earlier = Earlier.levels(selection, options);
    return earlier.get(options.hierarchy() ? 0 : earlier.size() - 1);
  }

  private static Outcome of(
      Selection selection, int[] ks, Options options, Algorithm1 algorithm1, Job job) {
    SizeLimits limits = options.limits();
    selection.requireRoomFor(ks[ks.length - 1], options.hierarchy() ? limits.withoutCap() : limits);
    selection.requireRoomFor(Problem.FREE, limits);
    Planner planner = new Planner(selection, options, algorithm1, job);
    return new Outcome(selection, planner.model(), planner.levels(ks), Convergence.EXACT, 0);
  }

  /** The clusters of the coarsest level. */
  int topCount() {
    return Groups.count(top());
  }

  private int[] top() {
    return levels.coarser().isEmpty() ? levels.finest().labels() : levels.coarser().get(0);
  }
}
