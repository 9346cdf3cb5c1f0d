package elli.model;

import elli.graph.Graph;
import elli.graph.GraphBuilder;
import elli.graph.Groups;
import elli.graph.Rows;
import elli.graph.Subset;
import elli.kernel.Panel;
import elli.runtime.Job;
import elli.search.Clusters;
import elli.search.FixedCount;
import elli.search.FreeCount;
import elli.search.Level;
import elli.search.Newcomers;
import elli.search.Problem;
import elli.search.Resumption;
import elli.search.Sample;
import elli.search.Search;
import elli.search.Settings;
import elli.search.SizeLimits;
import elli.terms.Directions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The clusters that shorten the description of a model's data most. ELLI gives the search its first
 * starts.
 *
 * @param embedsWhole whether ELLI runs on all members, whatever that costs
 */
public record Communities(Model model, Algorithm1 algorithm1, Effort effort, boolean embedsWhole) {
  /** The usual choice (Qin and Rohe 2013): every degree grows by the mean degree. */
  private static final double REGULARIZATION = 1;

  /** The most coordinates of an embedding where the count is free. */
  public static final int MAX_FREELY_EMBEDDED = 50;

  /** The most work of a level that is embedded because that is cheap, and so its most entries. */
  public static long cheapWork(int k) {
    return (long) (Settings.WORK / (1 + k / 16.0));
  }

  /** The most nodes of one. Each takes a row of a panel. */
  public static long mostEmbedded(int k) {
    return cheapWork(k) / Panel.WIDTH;
  }

  private static boolean isCheap(Level level, int k) {
    return level.work() <= cheapWork(k) && level.nodeCount() <= mostEmbedded(k);
  }

  private Job job() {
    return model.job();
  }

  private <T> T refining(Supplier<T> work) {
    return job().stage("refinement", work);
  }

  /** The rounds of challengers that each search gets. */
  public int rounds() {
    int usual =
        model.input().isPlain()
            ? Search.rounds(model.level(), Settings.WORK)
            : Math.max(1, Search.rounds(model.level(), Settings.MIXTURE_WORK));
    return switch (effort) {
      case FAST -> 0;
      case NORMAL -> usual;
      case STRONG -> Settings.STRONG * Math.max(1, usual);
    };
  }

  /** Exactly k clusters. There are as many members, and k clusters can meet the limits. */
  public Fit cluster(int k, SizeLimits limits) {
    Problem problem = new Problem(model.level(), k, limits, job());
    List<Start> starts = starts(k);
    Start paper = model.input().isPlain() && !starts.isEmpty() ? starts.get(0) : null;
    if (!starts.isEmpty() && !starts.get(0).didConverge()) {
      return new Fit(starts.get(0).labels(), starts.get(0), paper, 0);
    }
    return refining(
        () -> {
          AtomicReference<@Nullable Start> coarse = new AtomicReference<>();
          FixedCount found = amongComponents(problem, starts, coarse);
          Start best =
              starts.size() < 2
                  ? starts.stream().findFirst().orElse(coarse.get())
                  : starts.stream()
                      .max(
                          Comparator.comparingDouble(
                              s -> Clusters.of(problem, s.labels()).evidence()))
                      .orElseThrow();
          return new Fit(settled(problem, found.labels()), best, paper, found.spareCount());
        });
  }

  /** As many clusters as the data has. */
  public Fit cluster(SizeLimits limits) {
    Problem problem = Problem.free(model.level(), job()).within(limits);
    int[] labels =
        refining(() -> settled(problem, new FreeCount(rounds(), job()).cluster(model.level())));
    int k = Groups.count(labels);
    List<Start> starts = starts(Math.min(k, MAX_FREELY_EMBEDDED));
    Start start = starts.isEmpty() ? null : starts.get(0);
    return new Fit(
        labels, start, model.input().isPlain() && k <= MAX_FREELY_EMBEDDED ? start : null, 0);
  }

  /** What a rerun with {@code keep} would change is changed now. */
  private int[] settled(Problem problem, int[] labels) {
    return new Resumption(problem, rounds()).settle(labels);
  }

  /**
   * A small component gets a cluster only where the larger ones have no use for it, and otherwise
   * joins one whole. Size limits can force any to share a cluster, so the search then has them all.
   */
  private FixedCount amongComponents(
      Problem problem, List<Start> starts, AtomicReference<@Nullable Start> coarse) {
    Level level = problem.level();
    int k = problem.k();
    int[] components =
        problem.limits().equals(SizeLimits.NONE)
            ? level.components(job())
            : new int[level.nodeCount()];
    double[] sizes = Groups.sums(components, Groups.count(components), model.copies());
    int[] bySize = Groups.byFalling(sizes);
    int[] ranks = new int[bySize.length];
    IntStream.range(0, ranks.length).forEach(rank -> ranks[bySize[rank]] = rank);
    double least = Settings.HOST_SHARE * Arrays.stream(sizes).sum() / k;
    int large =
        (int) Math.max(1, Math.min(k, Arrays.stream(sizes).filter(s -> s >= least).count()));
    Subset hosts = Subset.of(components.length, node -> ranks[components[node]] < large);
    int most = Math.min(k, bySize.length) - large;
    // The cost would cut up a cloud of points, for it knows no gaps.
    int[] natural =
        most > 0
                || (model.input().properties().points() != null
                    && problem.limits().equals(SizeLimits.NONE))
            ? new FreeCount(rounds(), job()).cluster(model.level().restrict(hosts, job()))
            : new int[0];
    int own = Math.max(0, Math.min(most, k - Groups.count(natural)));
    if (k - own > hosts.size()) {
      return search(problem, Subset.of(level.nodeCount(), node -> true), starts, coarse);
    }
    FixedCount found =
        Groups.count(natural) == k - own
            ? new FixedCount(natural, 0)
            : search(problem.withK(k - own), hosts, starts, coarse);
    int[] labels = new int[components.length];
    for (int node = 0; node < labels.length; node++) {
      int rank = ranks[components[node]] - large;
      labels[node] = rank < own ? k - own + rank : -1;
    }
    hosts.put(found.labels(), 0, labels);
    Newcomers.pack(components, model.copies(), labels, k);
    return new FixedCount(labels, found.spareCount());
  }

  private FixedCount search(
      Problem whole, Subset members, List<Start> starts, AtomicReference<@Nullable Start> coarse) {
    Problem problem =
        new Problem(whole.level().restrict(members, job()), whole.k(), whole.limits(), job());
    Search.CoarseStart rival =
        (levels, depth) -> {
          Start start = coarseStart(levels.levels().get(depth), problem.k());
          if (start == null) {
            return null;
          }
          int[] rows = new int[model.memberCount()];
          Arrays.fill(rows, -1);
          members.put(levels.ancestors(depth), 0, rows);
          coarse.set(start.seenFrom(rows));
          return start.labels().clone();
        };
    int[] found =
        Sample.search(
            problem,
            (part, some) ->
                new Search(part)
                    .from(
                        starts.stream()
                            .map(each -> Groups.renumbered(some.pick(members.pick(each.labels()))))
                            .toList())
                    .fromScratch(starts.isEmpty() && model.input().isPlain() ? rival : null)
                    .improve(rounds())
                    .labels());
    return FixedCount.of(problem, found);
  }

  /** Algorithm 1 on a coarse level, where that takes only a moment. */
  private @Nullable Start coarseStart(Level level, int k) {
    Rows links = level.links();
    if (!isCheap(level, k) || Arrays.stream(level.volumes()).anyMatch(volume -> volume == 0)) {
      return null;
    }
    GraphBuilder builder = new GraphBuilder(level.nodeCount());
    double[] outer = links.rowSums();
    for (int node = 0; node < level.nodeCount(); node++) {
      builder.add(node, node, Math.max(0, level.volumes()[node] - outer[node]) / 2);
      for (int entry = links.start(node); entry < links.end(node); entry++) {
        if (links.columns()[entry] > node) {
          builder.add(node, links.columns()[entry], links.value(entry));
        }
      }
    }
    return Paper.start(builder.build(job()), level.nodeCount(), k, algorithm1);
  }

  /** ELLI on all members, if the effort pays for it. One that did not converge comes alone. */
  public List<Start> starts(int k) {
    if (k > Algorithm1.MAX_K
        || !(embedsWhole || (effort == Effort.NORMAL && isCheap(model.level(), k)))) {
      return List.of();
    }
    List<Start> starts = new ArrayList<>();
    Graph graph = model.input().graph();
    if (model.input().isPlain()) {
      if (IntStream.range(0, graph.nodeCount()).anyMatch(node -> graph.degree(node) == 0)) {
        return List.of();
      }
      starts.add(Paper.start(graph, graph.nodeCount(), k, algorithm1));
      // Eigenvectors tend to settle on a few dangling nodes, and regularizing prevents it.
      double small = FixedCount.smallSize(new Problem(model.level(), k, SizeLimits.NONE, job()));
      if (algorithm1.regularization() == null
          && starts.get(0).didConverge()
          && Arrays.stream(model.level().sizesOf(starts.get(0).labels()))
              .anyMatch(s -> s < small)) {
        starts.add(Paper.start(graph, graph.nodeCount(), k, REGULARIZATION, algorithm1));
      }
    }
    Embeddings embeddings = new Embeddings(algorithm1.solver(), job());
    if (model.items().entryCount() > 0) {
      starts.add(algorithm1.run(null, () -> embeddings.ofItems(model.items(), k)));
    }
    for (Directions features : model.features()) {
      starts.add(algorithm1.run(null, () -> embeddings.ofFeatures(features, k)));
    }
    return starts.isEmpty() || starts.get(0).didConverge()
        ? starts.stream().filter(Start::didConverge).toList()
        : starts.subList(0, 1);
  }
}
