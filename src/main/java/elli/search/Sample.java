package elli.search;

import elli.graph.Groups;
import elli.graph.Subset;
import elli.runtime.Job;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BiFunction;

/**
 * A search reads its members a hundred times. Where what each holds is drawn by its cluster alone,
 * some of them tell the clusters as well as all do, and the others are read only a few times.
 */
public final class Sample {
  private Sample() {}

  /**
   * Labels for all members, from a search of as many as it takes.
   *
   * @param search gives labels from 0 up for the problem of some members
   */
  public static int[] search(Problem problem, BiFunction<Problem, Subset, int[]> search) {
    int members = problem.level().nodeCount();
    double size = size(members, problem.k(), 0);
    for (Term term : problem.level().terms()) {
      size = size < members ? Math.max(size, size(members, 0, term.sampleShare())) : size;
    }
    while (size < members) {
      double share = size / members;
      SplittableRandom random = new SplittableRandom(0);
      Subset some = Subset.of(members, member -> random.nextDouble() < share);
      int[] labels = search.apply(restricted(problem, some), some);
      labels = problem.isFree() ? withoutScraps(labels) : labels;
      int count = Groups.count(labels);
      if (count == 1) {
        return new int[members];
      }
      if (count > 1 && size(members, count, 0) <= size) {
        int[] all = extended(problem.withK(count), some, labels);
        return problem.isFree() ? Newcomers.place(problem, withoutScraps(all)) : all;
      }
      size = size(members, 2 * count, 2 * share);
    }
    return search.apply(problem, Subset.of(members, member -> true));
  }

  /** The members that are searched, if the terms ask for this share. Half of them saves little. */
  public static double size(long members, int clusters, double share) {
    double least = Math.max(Settings.SAMPLE, (double) Settings.SAMPLE_PER_CLUSTER * clusters);
    double size = Math.max(least, share * members);
    return 2 * size < members ? size : members;
  }

  private static Problem restricted(Problem problem, Subset some) {
    Level part = problem.level().restrict(some, problem.job());
    double share = part.size() / problem.level().size();
    SizeLimits limits = problem.limits();
    return new Problem(
        part,
        problem.k(),
        new SizeLimits(
            Math.max(1, (int) (share * limits.minSize())),
            limits.hasCap() ? 1 + (int) (share * limits.maxSize()) : limits.maxSize()),
        problem.job());
  }

  /**
   * A few members may be apart only because those who join them to others were not drawn, and a
   * cluster that chance made in the sample is left with hardly any.
   */
  private static int[] withoutScraps(int[] labels) {
    int[] sizes = Groups.sizes(labels, Groups.count(labels));
    return Groups.renumbered(
        Arrays.stream(labels).map(c -> sizes[c] < FreeCount.FEWEST_TO_SPLIT ? -1 : c).toArray());
  }

  private static int[] extended(Problem problem, Subset some, int[] found) {
    int[] labels = new int[problem.level().nodeCount()];
    Arrays.fill(labels, -1);
    some.put(found, 0, labels);
    int[] placed = nearest(problem, labels);
    if (Arrays.stream(placed).anyMatch(label -> label < 0)) {
      placed = Newcomers.spread(problem, placed);
    }
    return new Cycles(problem, 0).finish(placed).labels();
  }

  /**
   * The best cluster on offer for each member without one. No cluster grows meanwhile, or those
   * whose members come first would draw the others too.
   */
  private static int[] nearest(Problem problem, int[] known) {
    int waiting = problem.k();
    Clusters clusters =
        Clusters.of(problem, Arrays.stream(known).map(c -> c < 0 ? waiting : c).toArray());
    int[] labels = known.clone();
    Job job = problem.job();
    job.forRanges(
        labels.length,
        Shuffle.PIECE,
        (from, to, worker) -> {
          Offers offers = clusters.offers(worker);
          for (int member = from; member < to; member++) {
            if (known[member] < 0) {
              clusters.list(member, -1, offers);
              clusters.score(member, offers);
              labels[member] = offers.bestOther();
            }
          }
        });
    return labels;
  }
}
