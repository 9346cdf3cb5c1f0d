package elli.pipeline;

import elli.model.Algorithm1;
import elli.model.Fit;
import elli.model.Model;
import elli.refine.Groups;
import elli.refine.SizeLimits;
import elli.runtime.ElliException;
import elli.runtime.Job;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Asks the models for each level's clusters, afresh or from the earlier ones, and nests them. */
final class Planner {
  /** Absorbing and moving make each other a little work, which runs out in a few rounds. */
  private static final int MAX_TIDYING_ROUNDS = 3;

  private final Selection selection;
  private final Models models;
  private final List<Earlier> earlier;
  private final Options options;
  private final SizeLimits limits;
  private final Algorithm1 algorithm1;
  private final Job job;

  Planner(Selection selection, Models models, Options options, Algorithm1 algorithm1, Job job) {
    this.selection = selection;
    this.models = models;
    this.earlier = Earlier.levels(selection, options);
    this.options = options;
    this.limits = options.limits();
    this.algorithm1 = algorithm1;
    this.job = job;
  }

  /** Levels of these counts, or with {@code hierarchy} as many as it takes below the one count. */
  Levels levels(int[] ks) {
    Levels levels = options.hierarchy() ? hierarchy(ks[0]) : listed(ks);
    int[] labels = levels.finest().labels();
    if (levels.finest().didConverge()
        && !Arrays.stream(selection.sizesOf(labels, Groups.count(labels)))
            .allMatch(limits::allows)) {
      throw new ElliException(
          Warnings.format(
              "Copies of a vector share a cluster, and no way was found to fit them into clusters"
                  + " of %s. Widen the limits.",
              Warnings.describe(limits)));
    }
    return levels;
  }

  private Levels listed(int[] ks) {
    int last = ks.length - 1;
    selection.requireRoomFor(ks[last], limits);
    Fit finest = fit(models.objective(), ks[last], limits, earlierFinest());
    List<int[]> coarser = new ArrayList<>();
    for (int level = 0; level < last && finest.didConverge(); level++) {
      Fit fit = coarse(ks[level], earlier.size() == ks.length ? earlier.get(level) : null);
      coarser.add(fit.labels());
      finest = fit.didConverge() ? finest : fit;
    }
    return nested(coarser, finest, level -> ks[level]);
  }

  private Levels hierarchy(int k) {
    selection.requireRoomFor(k, withoutCap());
    selection.requireRoomFor(Math.max(k, limits.fewestClusters(selection.memberCount())), limits);
    Earlier leaves = earlierFinest();
    if (leaves == null || leaves.count() < k) {
      Fit top = fit(models.objective(), k, withoutCap(), leaves);
      return top.didConverge() ? subdivided(List.of(), top, k) : new Levels(List.of(), top);
    }
    List<int[]> coarser = new ArrayList<>();
    if (earlier.size() > 1 || leaves.count() > k) {
      coarser.add(coarse(k, earlier.size() > 1 ? earlier.get(0) : null).labels());
    }
    for (int level = 1; level < earlier.size() - 1; level++) {
      coarser.add(coarse(earlier.get(level).count(), earlier.get(level)).labels());
    }
    boolean fits =
        Arrays.stream(leaves.sizes(selection)).allMatch(size -> size <= limits.maxSize())
            && leaves.count() >= limits.fewestClusters(selection.memberCount());
    int count = Math.min(leaves.count(), limits.mostClusters(selection.memberCount()));
    Model model = coarser.isEmpty() ? models.objective() : models.communities();
    if (options.keep() == Keep.ALL || (fits && leaves.count() > k)) {
      selection.requireRoomFor(count, limits);
      return nested(coarser, fit(model, count, limits, leaves), level -> k);
    }
    return subdivided(coarser, fit(model, count, withoutCap(), leaves), k);
  }

  private SizeLimits withoutCap() {
    return new SizeLimits(limits.minSize(), Integer.MAX_VALUE);
  }

  private Levels subdivided(List<int[]> above, Fit top, int k) {
    Model model = models.communities();
    List<int[]> below =
        job.stage(
            "levels",
            () -> new Subdivision(selection, options, algorithm1, job).below(model, top.labels()));
    if (below.isEmpty()) {
      return nested(above, top, level -> k);
    }
    List<int[]> coarser = new ArrayList<>(above);
    coarser.add(top.labels());
    coarser.addAll(below.subList(0, below.size() - 1));
    int[] leaves = job.stage("levels", () -> tidied(below.get(below.size() - 1), k));
    return nested(coarser, new Fit(leaves, top.start(), top.diagnostics()), level -> k);
  }

  /** Lets members cross the borders of their parents, as a later run that keeps them would. */
  private int[] tidied(int[] leaves, int least) {
    int[] labels = Singletons.absorb(selection, leaves, limits.maxSize(), least, job);
    for (int round = 0; round < MAX_TIDYING_ROUNDS; round++) {
      int[] moved = models.communities().resume(labels, Groups.count(labels), limits).labels();
      int[] tidy = Singletons.absorb(selection, moved, limits.maxSize(), least, job);
      if (Arrays.equals(tidy, labels)) {
        break;
      }
      labels = tidy;
    }
    return labels;
  }

  private Levels nested(List<int[]> coarser, Fit finest, IntUnaryOperator least) {
    if (!finest.didConverge()) {
      return new Levels(List.of(), finest);
    }
    int[][] levels = new int[coarser.size()][];
    int[] below = finest.labels();
    for (int level = levels.length - 1; level >= 0; level--) {
      levels[level] = Nesting.around(below, coarser.get(level), least.applyAsInt(level), job);
      below = levels[level];
    }
    return new Levels(List.of(levels), finest);
  }

  private @Nullable Earlier earlierFinest() {
    return earlier.isEmpty() ? null : earlier.get(earlier.size() - 1);
  }

  /** A level above the finest. It follows the finer ones, so its members need not move. */
  private Fit coarse(int k, @Nullable Earlier before) {
    return before != null && before.count() == k
        ? models.objective().complete(before.labels(), k, SizeLimits.NONE)
        : fit(models.objective(), k, SizeLimits.NONE, before);
  }

  private Fit fit(Model model, int k, SizeLimits within, @Nullable Earlier before) {
    if (before == null) {
      return model.cluster(k, within, algorithm1);
    }
    if (options.keep() == Keep.MOST) {
      return model.resume(before.labels(), k, within);
    }
    requireKeepable(before, k, within);
    return model.complete(before.labels(), k, within);
  }

  private void requireKeepable(Earlier before, int k, SizeLimits within) {
    if (before.count() != k) {
      throw new ElliException(
          Warnings.format(
              "`keep` 'all' leaves the %s as they are, but `k` is %d. Leave `k` out, or use `keep`"
                  + " 'most'.",
              Warnings.count(before.count(), "earlier cluster"), k));
    }
    int[] sizes = before.sizes(selection);
    long needed = Arrays.stream(sizes).mapToLong(size -> Math.max(size, within.minSize())).sum();
    if (needed > selection.memberCount()
        || Arrays.stream(sizes).anyMatch(size -> size > within.maxSize())) {
      throw new ElliException(
          Warnings.format(
              "`keep` 'all' moves no node, and the earlier clusters have from %d to %d nodes, so"
                  + " they cannot have %s. Widen the limits, or use `keep` 'most'.",
              Arrays.stream(sizes).min().orElseThrow(),
              Arrays.stream(sizes).max().orElseThrow(),
              Warnings.describe(within)));
    }
  }
}
