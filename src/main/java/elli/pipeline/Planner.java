package elli.pipeline;

import elli.graph.Groups;
import elli.model.Algorithm1;
import elli.model.Communities;
import elli.model.Conductance;
import elli.model.Fit;
import elli.model.Model;
import elli.model.Paper;
import elli.runtime.ElliException;
import elli.runtime.Job;
import elli.search.Pins;
import elli.search.Problem;
import elli.search.Resumption;
import elli.search.SizeLimits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Asks the objective for each level's clusters, afresh or from the earlier ones, and nests them.
 */
final class Planner {
  private final Selection selection;
  private final Model model;
  private final Communities communities;
  private final List<Earlier> earlier;
  private final Options options;
  private final SizeLimits limits;
  private final Job job;

  Planner(Selection selection, Options options, Algorithm1 algorithm1, Job job) {
    this.selection = selection;
    this.model = job.stage("refinement", () -> selection.model(options, job));
    this.communities = new Communities(model, algorithm1, options.effort(), options.embedsWhole());
    this.earlier = Earlier.levels(selection, options);
    this.options = options;
    this.limits = options.limits();
    this.job = job;
  }

  Model model() {
    return model;
  }

  /** Levels of these counts, or with {@code hierarchy} as many as it takes below the one count. */
  Levels levels(int[] ks) {
    Problem finest =
        new Problem(
            model.level(), options.hierarchy() ? Problem.FREE : ks[ks.length - 1], limits, job);
    Pins pins = Pinning.of(selection, options).within(finest);
    Levels found = options.hierarchy() ? hierarchy(ks[0]) : listed(ks);
    Levels levels =
        pins == null || !found.finest().didConverge()
            ? found
            : refining(() -> Pinning.impose(pins, finest, found));
    int[] labels = levels.finest().labels();
    if (levels.finest().didConverge() && !limits.allowsAll(model.level().sizesOf(labels))) {
      throw new ElliException(
          Warnings.format(
              options.keep() == Keep.ALL && !earlier.isEmpty()
                  ? "`keep` 'all' moves no node, and no way was found to fit the new ones into"
                      + " clusters of %s. Widen the limits, or use `keep` 'most'."
                  : selection.hasWeights()
                      ? "No way was found to fit the nodes into clusters of %s. Widen the limits."
                      : "Copies of a vector share a cluster, and no way was found to fit them into"
                          + " clusters of %s. Widen the limits.",
              selection.describe(limits)));
    }
    return levels;
  }

  private Levels listed(int[] ks) {
    int last = ks.length - 1;
    Fit finest = fit(ks[last], limits, earlier.isEmpty() ? null : earlier.get(earlier.size() - 1));
    List<int[]> coarser = new ArrayList<>();
    int[] below = finest.labels();
    for (int level = last - 1; level >= 0 && finest.didConverge(); level--) {
      Earlier before = earlier.size() == ks.length ? earlier.get(level) : null;
      // It follows the finer levels, so its own members need not move.
      Fit fit =
          before != null && before.count() == ks[level]
              ? Fit.of(
                  refining(
                      () -> resumption(before.count(), SizeLimits.NONE).complete(before.labels())))
              : fit(ks[level], SizeLimits.NONE, before);
      finest = fit.didConverge() ? finest : fit;
      below = Nesting.around(below, fit.labels(), ks[level], job);
      coarser.add(0, below);
    }
    return new Levels(finest.didConverge() ? coarser : List.of(), finest);
  }

  private Levels hierarchy(int k) {
    List<Earlier> levels = new ArrayList<>(earlier);
    Earlier before = levels.isEmpty() ? null : levels.get(0);
    // Earlier clusters without levels are the leaves if they are more than the top is to have.
    boolean areLeaves =
        before != null && levels.size() == 1 && k != Problem.FREE && before.count() > k;
    Fit top = fit(k, limits.withoutCap(), areLeaves ? null : before);
    if (!top.didConverge()) {
      return new Levels(List.of(), top);
    }
    boolean movesNobody = options.keep() == Keep.ALL && before != null;
    if (before != null && movesNobody) {
      requireWithinLimits(levels.get(levels.size() - 1), limits);
    }
    List<int[]> deeper = levels.stream().skip(areLeaves ? 0 : 1).map(Earlier::labels).toList();
    int[] parents =
        areLeaves
            ? Nesting.around(
                resumption(Problem.FREE, SizeLimits.NONE).complete(deeper.get(0)),
                top.labels(),
                k,
                job)
            : top.labels();
    Hierarchy hierarchy = new Hierarchy(limits, movesNobody, communities.rounds(), job);
    List<int[]> all =
        movesNobody && deeper.isEmpty()
            ? List.of(fit(k, limits, before).labels())
            : job.stage("levels", () -> hierarchy.below(model.level(), parents, deeper));
    return new Levels(all.subList(0, all.size() - 1), top.withLabels(all.get(all.size() - 1)));
  }

  /** One level of k clusters, or of as many as the data has. */
  private Fit fit(int k, SizeLimits within, @Nullable Earlier before) {
    if (before == null) {
      return afresh(k, within);
    }
    if (options.keep() == Keep.ALL) {
      requireKeepable(before, k, within);
      return Fit.of(refining(() -> resumption(k, within).complete(before.labels())));
    }
    if (options.objective() == Objective.COMMUNITIES) {
      return Fit.of(refining(() -> resumption(k, within).resume(before.labels())));
    }
    int[] completed =
        refining(
            () ->
                resumption(k == Problem.FREE ? k : before.count(), SizeLimits.NONE)
                    .complete(before.labels()));
    int[] kept =
        (k == Problem.FREE || k == before.count())
                && within.allowsAll(model.level().sizesOf(completed))
            ? completed
            : refining(() -> resumption(k, within).resume(before.labels()));
    Fit fresh = afresh(k == Problem.FREE && options.isAuto() ? k : Groups.count(kept), within);
    boolean isComparable =
        fresh.didConverge() && Groups.count(fresh.labels()) == Groups.count(kept);
    return Fit.of(
        isComparable
            ? new Conductance(communities).keptOrFresh(kept, fresh.labels(), within)
            : kept);
  }

  private Fit afresh(int k, SizeLimits within) {
    if (options.objective() == Objective.PAPER) {
      int members = model.memberCount();
      return Fit.ofPaper(
          Paper.start(model.input().graph(), members, k, communities.algorithm1()), members);
    }
    Fit fit = k == Problem.FREE ? communities.cluster(within) : communities.cluster(k, within);
    return options.objective() == Objective.CONDUCTANCE
        ? new Conductance(communities).improve(fit, within)
        : fit;
  }

  private Resumption resumption(int k, SizeLimits within) {
    return new Resumption(new Problem(model.level(), k, within, job), communities.rounds());
  }

  private <T> T refining(Supplier<T> work) {
    return job.stage("refinement", work);
  }

  private void requireKeepable(Earlier before, int k, SizeLimits within) {
    long newcomers = Arrays.stream(before.labels()).filter(label -> label < 0).count();
    if (k != Problem.FREE && (k < before.count() || k > before.count() + newcomers)) {
      throw new ElliException(
          Warnings.format(
              "`keep` 'all' leaves the %s as they are, but `k` is %d%s. Leave `k` out, or use"
                  + " `keep` 'most'.",
              Warnings.count(before.count(), "earlier cluster"),
              k,
              k < before.count()
                  ? ""
                  : ", and only " + Warnings.count(newcomers, "node") + " could open another"));
    }
    requireWithinLimits(before, within);
  }

  private void requireWithinLimits(Earlier before, SizeLimits within) {
    double[] sizes = model.level().sizesOf(before.labels());
    double needed = Arrays.stream(sizes).map(size -> Math.max(size, within.minSize())).sum();
    if (needed > model.level().size() || Arrays.stream(sizes).anyMatch(s -> s > within.maxSize())) {
      throw new ElliException(
          Warnings.format(
              "`keep` 'all' moves no node, and the earlier clusters have from %.0f to %.0f nodes,"
                  + " so they cannot have %s. Widen the limits, or use `keep` 'most'.",
              Arrays.stream(sizes).min().orElseThrow(),
              Arrays.stream(sizes).max().orElseThrow(),
              selection.describe(within)));
    }
  }
}
