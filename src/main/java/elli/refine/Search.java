package elli.refine;

import elli.runtime.Job;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * An evolutionary search over multilevel cycles. Each of two islands holds a champion, and crosses
 * it with challengers that are built afresh or derived from it. At the end the champions are
 * crossed with each other.
 *
 * <p>The number of islands and their random numbers are fixed, and the budget is counted in work,
 * so the result does not depend on threads or time.
 */
final class Search {
  /** Every island holds a hierarchy of its own, so memory limits their number. */
  static final int ISLANDS = 2;

  /** An island stops after this many challengers in a row have brought nothing. */
  static final int PATIENCE = 30;

  /** A partition; one that misses the limits by fewer members beats any that misses by more. */
  private record Candidate(int[] labels, long violation, double score, double verdict) {
    static final Comparator<Candidate> BY_SCORE =
        Comparator.comparingLong(Candidate::violation).thenComparingDouble(Candidate::score);
    static final Comparator<Candidate> BY_VERDICT =
        Comparator.comparingLong(Candidate::violation)
            .thenComparingDouble(Candidate::verdict)
            .thenComparingDouble(Candidate::score);
    static final Candidate NONE = new Candidate(new int[0], Long.MAX_VALUE, 0, 0);
  }

  private final Goal goal;
  private final Budget budget;
  private final Work work;
  private final Multilevel cycles;
  private Candidate champion = Candidate.NONE;
  private Candidate result = Candidate.NONE;
  private long lastCycleWork;

  private Search(Problem problem, Budget budget, int island, Job job) {
    this.goal = problem.goal();
    this.budget = budget;
    work = new Work(job);
    SplittableRandom random = new SplittableRandom((long) budget.seed() * ISLANDS + island);
    cycles = new Multilevel(problem.level(), problem.k(), problem.limits(), random, work);
  }

  /** The k clusters to find. */
  record Problem(Level level, Goal goal, int k, SizeLimits limits) {}

  /**
   * How long an island searches. It runs at least one cycle.
   *
   * @param patience how many challengers in a row may bring nothing
   */
  record Budget(long work, int patience, int seed) {}

  /**
   * The best partition found.
   *
   * @param starts the first island begins with the best of these, and the other without their bias
   */
  static int[] run(Problem problem, List<int[]> starts, Budget budget, Job job) {
    return run(problem, budget, search -> search.begin(starts), job);
  }

  /** The same, where the first island takes its start from a coarse level. */
  static int[] run(Problem problem, CoarseStart start, Budget budget, Job job) {
    if (problem.level().isLarge()) {
      // One cycle that all threads share ends sooner than one on each island.
      Search search = new Search(problem, budget, 0, job);
      search.begin(start);
      search.close(search.champion, search.champion);
      return search.result.labels();
    }
    return run(problem, budget, search -> search.begin(start), job);
  }

  private static int[] run(Problem problem, Budget budget, Consumer<Search> first, Job job) {
    try (Job one = job.share(ISLANDS);
        Job other = job.share(ISLANDS)) {
      return run(problem, budget, first, List.of(one, other), job);
    }
  }

  private static int[] run(
      Problem problem, Budget budget, Consumer<Search> first, List<Job> shares, Job job) {
    Search[] islands = new Search[ISLANDS];
    job.forEach(
        ISLANDS,
        (island, worker) -> {
          islands[island] = new Search(problem, budget, island, shares.get(island));
          if (island == 0) {
            first.accept(islands[island]);
          } else {
            islands[island].begin(List.of());
          }
          islands[island].explore();
        });
    List<Candidate> champions =
        Arrays.stream(islands).map(island -> island.champion).sorted(Candidate.BY_SCORE).toList();
    job.forEach(
        ISLANDS, (island, worker) -> islands[island].close(champions.get(0), champions.get(1)));
    return Arrays.stream(islands)
        .map(island -> island.result)
        .min(Candidate.BY_VERDICT)
        .orElseThrow()
        .labels();
  }

  /** A start after single moves only. */
  static int[] polish(Problem problem, int[] start, Job job) {
    Search search = new Search(problem, new Budget(0, 0, 0), 0, job);
    return search.cycle(() -> search.cycles.polish(start, search.goal.closing())).labels();
  }

  /** A partition from one cycle. */
  static int[] create(Problem problem, Job job) {
    Search search = new Search(problem, new Budget(0, 0, 0), 0, job);
    return search.cycle(() -> search.cycles.create(search.goal.rough())).labels();
  }

  private void begin(CoarseStart start) {
    champion = cycle(() -> cycles.create(start, goal.rough()));
  }

  private void begin(List<int[]> starts) {
    // Coarse nodes inherit ragged boundaries, which would mislead the first and largest moves.
    List<Candidate> polished =
        starts.stream()
            .map(start -> cycle(() -> cycles.polish(start, goal.rough())))
            .sorted(Candidate.BY_SCORE)
            .toList();
    champion =
        cycle(polished.isEmpty() ? () -> cycles.create(goal.rough()) : improved(polished.get(0)));
    for (int next = 1; next < polished.size() && affords(1); next++) {
      challenge(cycle(improved(polished.get(next))));
    }
  }

  private void explore() {
    for (int round = 0, idle = 0; idle < budget.patience() && affords(2); round++) {
      Candidate before = champion;
      challenge(cycle(challenger(round)));
      idle = Candidate.BY_SCORE.compare(champion, before) < 0 ? 0 : idle + 1;
    }
  }

  private Supplier<Clusters> improved(Candidate start) {
    return () -> cycles.combine(start.labels(), start.labels(), goal.rough());
  }

  private Supplier<Clusters> challenger(int round) {
    return switch (round % 3) {
      case 0 -> () -> cycles.growTrials(champion.labels(), goal.rough());
      case 1 -> () -> cycles.create(goal.rough());
      default -> () -> cycles.perturb(champion.labels(), goal.rough());
    };
  }

  private void challenge(Candidate challenger) {
    boolean wins = Candidate.BY_SCORE.compare(challenger, champion) < 0;
    Candidate loser = wins ? champion : challenger;
    champion = wins ? challenger : champion;
    if (affords(2)) {
      Candidate child =
          cycle(() -> cycles.combine(champion.labels(), loser.labels(), List.of(goal.fine())));
      champion = Candidate.BY_SCORE.compare(child, champion) <= 0 ? child : champion;
    }
  }

  private void close(Candidate better, Candidate worse) {
    if (affords(1)) {
      cycle(() -> cycles.combine(better.labels(), worse.labels(), goal.closing()));
    } else if (!goal.closing().equals(goal.rough())) {
      cycle(() -> cycles.polish(better.labels(), goal.closing()));
    }
  }

  /** Whether this many more cycles fit the budget, to the nearest cycle. */
  private boolean affords(int count) {
    return work.spent() + (count - 0.5) * lastCycleWork <= budget.work();
  }

  private Candidate cycle(Supplier<Clusters> steps) {
    long before = work.spent();
    Clusters found = steps.get();
    if (goal.connected()) {
      Pieces.connect(found, Integer.MAX_VALUE, work);
    }
    Clusters clusters = found.recounted();
    Candidate candidate =
        new Candidate(
            clusters.labels(),
            clusters.violation(),
            goal.fine().score(clusters),
            goal.verdict().applyAsDouble(clusters));
    lastCycleWork = work.spent() - before;
    result = Candidate.BY_VERDICT.compare(candidate, result) < 0 ? candidate : result;
    return candidate;
  }
}
