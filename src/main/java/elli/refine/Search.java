package elli.refine;

import elli.runtime.Job;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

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

  /** A island stops after this many challengers in a row have brought nothing. */
  private static final int MAX_IDLE_ROUNDS = 30;

  private record Candidate(int[] labels, double score, double verdict) {}

  private static final Candidate NONE =
      new Candidate(new int[0], Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

  private final Goal goal;
  private final long budget;
  private final Work work;
  private final Multilevel cycles;
  private Candidate champion = NONE;
  private Candidate result = NONE;
  private long lastCycleWork;

  private Search(Level level, int k, Goal goal, long budget, int island, Job job) {
    this.goal = goal;
    this.budget = budget;
    work = new Work(job);
    cycles = new Multilevel(level, k, new SplittableRandom(island), work);
  }

  /**
   * The best partition found. Each island runs at least one cycle.
   *
   * @param start the first island's first partition; the other begins without its bias
   * @param budget the work of each island
   */
  static int[] run(Level level, int k, Goal goal, int[] start, long budget, Job job) {
    Search[] islands = new Search[ISLANDS];
    job.forEach(
        ISLANDS,
        (island, worker) -> {
          islands[island] = new Search(level, k, goal, budget, island, job);
          islands[island].explore(island == 0 ? start : null);
        });
    List<Candidate> champions =
        Arrays.stream(islands)
            .map(island -> island.champion)
            .sorted(Comparator.comparingDouble(Candidate::score))
            .toList();
    job.forEach(
        ISLANDS, (island, worker) -> islands[island].close(champions.get(0), champions.get(1)));
    return Arrays.stream(islands)
        .map(island -> island.result)
        .min(Comparator.comparingDouble(Candidate::verdict))
        .orElseThrow()
        .labels();
  }

  private void explore(int @Nullable [] start) {
    champion =
        cycle(
            () ->
                start == null ? cycles.create(goal.rough()) : cycles.improve(start, goal.rough()));
    for (int round = 0, idle = 0; idle < MAX_IDLE_ROUNDS && affords(2); round++) {
      double before = champion.score();
      challenge(cycle(challenger(round)));
      idle = champion.score() < before ? 0 : idle + 1;
    }
  }

  private Supplier<Clusters> challenger(int round) {
    return switch (round % 3) {
      case 0 -> () -> cycles.growTrials(champion.labels(), goal.rough());
      case 1 -> () -> cycles.create(goal.rough());
      default -> () -> cycles.perturb(champion.labels(), goal.rough());
    };
  }

  private void challenge(Candidate challenger) {
    boolean wins = challenger.score() < champion.score();
    Candidate loser = wins ? champion : challenger;
    champion = wins ? challenger : champion;
    if (affords(2)) {
      Candidate child =
          cycle(() -> cycles.combine(champion.labels(), loser.labels(), List.of(goal.fine())));
      champion = child.score() <= champion.score() ? child : champion;
    }
  }

  private void close(Candidate better, Candidate worse) {
    if (affords(1)) {
      cycle(() -> cycles.combine(better.labels(), worse.labels(), goal.closing()));
    } else {
      cycle(() -> cycles.polish(better.labels(), goal.closing()));
    }
  }

  /** Whether this many more cycles fit the budget, to the nearest cycle. */
  private boolean affords(int count) {
    return work.spent() + (count - 0.5) * lastCycleWork <= budget;
  }

  private Candidate cycle(Supplier<Clusters> steps) {
    long before = work.spent();
    Clusters clusters = steps.get().recounted();
    Candidate candidate =
        new Candidate(
            clusters.labels(), goal.fine().score(clusters), goal.verdict().applyAsDouble(clusters));
    lastCycleWork = work.spent() - before;
    if (candidate.verdict() < result.verdict()
        || (candidate.verdict() == result.verdict() && candidate.score() < result.score())) {
      result = candidate;
    }
    return candidate;
  }
}
