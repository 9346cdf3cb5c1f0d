package elli.search;

import elli.graph.Groups;
import elli.search.Term.Scope;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Lowers the cost of a problem. Each start is improved, the best becomes the champion, and
 * challengers are then made from it and afresh.
 *
 * <p>Its random numbers are fixed and its length follows from the size of the data, so the result
 * depends on neither the threads nor the time.
 */
public final class Search {
  private static final long BYTES_PER_NODE = 160;
  private static final long BYTES_PER_ENTRY = 16;

  /** A partition; one that misses the limits by less beats any that misses by more. */
  private record Candidate(int[] labels, double violation, double cost) {
    boolean beats(Candidate other) {
      return violation < other.violation
          || (violation == other.violation
              && cost < other.cost - Clusters.TIE * Math.abs(other.cost));
    }
  }

  /** A way to a partition, which may decline. */
  private interface Attempt extends Function<Cycles, @Nullable Clusters> {}

  /** A start that is found on a coarsened graph. */
  @FunctionalInterface
  public interface CoarseStart {
    /** Labels for the nodes of the level at this depth, or null to do without. */
    int @Nullable [] labels(Coarsening levels, int depth);
  }

  private final Problem problem;
  private final Level level;
  private long seed;
  private @Nullable Candidate champion;

  public Search(Problem problem) {
    this(problem, 0);
  }

  Search(Problem problem, long seed) {
    this.problem = problem;
    this.level = problem.level();
    this.seed = seed;
  }

  /** The rounds of challengers that so much work pays for. */
  public static int rounds(Level level, double work) {
    return (int) Math.min(Settings.MAX_ROUNDS, work / level.work());
  }

  /**
   * The most heap that a search takes beside the statistics of its terms: the coarse levels, and
   * each thread's scores.
   */
  public static long peakBytes(long nodes, long entries, int threads) {
    return (BYTES_PER_NODE + 8L * threads) * nodes + BYTES_PER_ENTRY * entries;
  }

  /** The best partition so far, numbered without gaps. */
  public int[] labels() {
    return Objects.requireNonNull(champion).labels;
  }

  /** Tries these partitions, which may have any number of clusters. */
  public Search from(List<int[]> starts) {
    List<Attempt> attempts = new ArrayList<>();
    for (int[] start : starts) {
      attempts.add(
          cycles -> {
            // Coarse nodes would inherit ragged borders, which mislead the largest moves.
            Clusters polished = cycles.from(level.isGraph() ? withinComponents(start) : start);
            return level.isGraph() && !level.isLarge()
                ? cycles.combine(polished.labels(), polished.labels())
                : polished;
          });
    }
    return attempt(attempts);
  }

  private int[] withinComponents(int[] start) {
    return problem.limits().equals(SizeLimits.NONE)
        ? Groups.intersection(start, level.components(problem.job()))
        : start;
  }

  /** Tries the search's own starts: coarsening, and each term's sketch. */
  public Search fromScratch(@Nullable CoarseStart rival) {
    return fromScratch(rival, Starts.of(level));
  }

  Search fromScratch(@Nullable CoarseStart rival, Starts starts) {
    if (isTrivial()) {
      int[] only = problem.k() > 1 ? Groups.singletons(problem.k()) : new int[level.nodeCount()];
      champion = new Candidate(only, 0, 0);
      return this;
    }
    Attempt coarsening = cycles -> coarsened(cycles, rival);
    List<Attempt> sketches =
        problem.k() > Settings.FEW_CLUSTERS && level.scope() != Scope.ANY
            ? List.of()
            : level.terms().stream()
                .<Attempt>map(term -> cycles -> cycles.fromSketch(term))
                .toList();
    List<Attempt> attempts = new ArrayList<>(starts == Starts.COARSENING ? List.of() : sketches);
    if (level.links().entryCount() > 0 && (starts != Starts.SKETCHES || attempts.isEmpty())) {
      attempts.add(0, coarsening);
    }
    int[] cells = problem.isFree() ? null : Crossing.cells(level, problem.job());
    if (cells != null && Groups.count(cells) >= problem.k()) {
      attempts.add(cycles -> cycles.from(cells));
    }
    attempt(attempts);
    if (champion == null) {
      attempt(List.of(level.links().entryCount() > 0 ? coarsening : cycles -> cycles.from(even())));
    }
    // Where most cells of a sketch stay apart, each may hide several clusters.
    for (int before = 0; problem.isFree() && starts != Starts.COARSENING && isGrowing(before); ) {
      int[] best = labels();
      before = Groups.count(best);
      attempt(List.of(cycles -> level.isGraph() ? cycles.dividePaid(best) : cycles.divide(best)));
    }
    return this;
  }

  private boolean isGrowing(int before) {
    int count = Groups.count(labels());
    return count > Settings.FREE_CELLS / 2 && count > (level.isGraph() ? 1.1 : 1.8) * before;
  }

  /** Stretches of equal length, for members about which nothing is known. */
  private int[] even() {
    int[] labels = new int[level.nodeCount()];
    Arrays.setAll(labels, node -> (int) ((long) node * problem.k() / labels.length));
    return labels;
  }

  private Clusters coarsened(Cycles cycles, @Nullable CoarseStart rival) {
    Coarsening levels = cycles.coarsen(new int[level.nodeCount()]);
    int depth = levels.coarsestWith((long) Settings.EMBEDDED_PER_CLUSTER * problem.k());
    int[] labels = rival == null ? null : rival.labels(levels, depth);
    return labels == null ? cycles.fromCoarseNodes(levels) : cycles.betterOf(levels, depth, labels);
  }

  /** Tries so many rounds of challengers. */
  public Search improve(int rounds) {
    for (int round = 0; round < rounds && !isTrivial(); round++) {
      int[] best = labels();
      attempt(challengers(best, round));
      if (!level.isGraph() && Arrays.equals(best, labels())) {
        break;
      }
    }
    int[] best = labels();
    return level.isGraph() || isTrivial() ? this : attempt(List.of(cycles -> cycles.finish(best)));
  }

  private boolean isTrivial() {
    return problem.k() == 1 || problem.k() == level.nodeCount() || level.nodeCount() == 1;
  }

  private List<Attempt> challengers(int[] best, int round) {
    if (!level.isGraph()) {
      return List.of(cycles -> cycles.divide(best));
    }
    Attempt crossed =
        cycles -> {
          int[] fresh = Groups.renumbered(coarsened(cycles, null).labels());
          return round % 2 == 0 ? cycles.combine(fresh, best) : cycles.combine(best, fresh);
        };
    Attempt derived =
        cycles -> {
          if (round == 0) {
            return cycles.divide(best);
          }
          return problem.isFree() ? cycles.combine(best, best) : cycles.growTrials(best);
        };
    return List.of(crossed, derived);
  }

  /** Small levels share the threads among the attempts, and large ones within each. */
  private Search attempt(List<Attempt> attempts) {
    @Nullable Candidate[] found = new Candidate[attempts.size()];
    long first = seed;
    seed += found.length;
    if (level.isLarge() || found.length == 1) {
      Arrays.setAll(found, i -> run(attempts.get(i), first + i));
    } else {
      problem
          .job()
          .forEach(found.length, (i, worker) -> found[i] = run(attempts.get(i), first + i));
    }
    for (Candidate candidate : found) {
      if (candidate != null && (champion == null || candidate.beats(champion))) {
        champion = candidate;
      }
    }
    return this;
  }

  private @Nullable Candidate run(Attempt attempt, long ownSeed) {
    Clusters clusters = attempt.apply(new Cycles(problem, ownSeed));
    if (clusters == null) {
      return null;
    }
    Pieces.connect(clusters, Double.POSITIVE_INFINITY);
    if (problem.isFree() && clusters.cost() >= 0) {
      return new Candidate(new int[level.nodeCount()], 0, 0);
    }
    return new Candidate(
        Groups.renumbered(clusters.labels()), clusters.violation(), clusters.cost());
  }
}
