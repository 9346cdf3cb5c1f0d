package elli.search;

import elli.graph.Groups;
import elli.graph.Subset;
import elli.runtime.Job;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * Adds clusters to a partition by cutting one in two at a time, and leaves the others as they are.
 * Each cut is found by the search, and judged on its cluster alone.
 */
public final class Splits {
  /**
   * A cluster and the best way to cut it.
   *
   * @param nodes those of the cluster, in the problem
   * @param sides 0 or 1 for each of them
   * @param evidence that of the cut, for the cluster alone
   */
  record Split(int[] nodes, Level part, double size, int[] sides, double evidence) {
    double smallerSide() {
      return Arrays.stream(part.sizesOf(sides)).min().orElseThrow();
    }

    double separation(Job job) {
      return Clusters.of(Problem.free(part, job), sides).separation();
    }

    boolean isAllowed() {
      Groups halves = Groups.of(sides);
      return part.supports(halves.nodes(0))
          && part.supports(halves.nodes(1))
          && part.allowsBorder(halves.nodes(0), halves.nodes(1));
    }

    void apply(int[] labels, int label) {
      for (int i = 0; i < nodes.length; i++) {
        labels[nodes[i]] = sides[i] == 0 ? labels[nodes[i]] : label;
      }
    }
  }

  private final Problem problem;
  private final long seed;
  private final int[] labels;
  private final Starts starts;
  private int count;
  private int unpaid;

  public Splits(Problem problem, int[] start) {
    this(problem, start, 0);
  }

  Splits(Problem problem, int[] start, long seed) {
    this.problem = problem;
    this.seed = seed;
    starts = Starts.of(problem.level());
    labels = start.clone();
    count = Groups.count(start);
  }

  /** The best split of each cluster that has two nodes. */
  List<Split> list() {
    return splits(problem.level(), labels, Groups.singletons(labels.length));
  }

  /** Makes all of those. */
  int[] splitAll() {
    list().forEach(split -> split.apply(labels, count++));
    return labels;
  }

  /** Those that have evidence. */
  List<Split> paid() {
    return list().stream().filter(split -> split.evidence > 0).toList();
  }

  /** Makes only those. */
  int[] splitPaid() {
    paid().forEach(split -> split.apply(labels, count++));
    return labels;
  }

  /**
   * Splits until there are k clusters: first those above the size limit, then those whose split
   * pays for itself. After that the largest are halved.
   */
  public int[] growTo(int k) {
    double maxSize = problem.limits().maxSize();
    PriorityQueue<Split> queue =
        new PriorityQueue<>(
            Comparator.<Split>comparingDouble(split -> -Math.max(maxSize, split.size))
                .thenComparingDouble(split -> -Math.max(0, split.evidence))
                .thenComparingDouble(split -> -split.size)
                .thenComparingInt(split -> split.nodes[0]));
    queue.addAll(count < k ? list() : List.of());
    while (count < k) {
      Split best = queue.remove();
      Split split =
          best.evidence > 0 ? best : split(best.nodes, best.part, Settings.HALF_SHARE * best.size);
      unpaid += best.evidence > 0 ? 0 : 1;
      split.apply(labels, count++);
      if (count < k) {
        queue.addAll(splits(split.part, split.sides, split.nodes));
      }
    }
    return labels;
  }

  /** How many clusters {@link #growTo} made without evidence for them. */
  public int unpaidCount() {
    return unpaid;
  }

  private List<Split> splits(Level level, int[] clusters, int[] nodes) {
    List<Subset> parts =
        Groups.of(clusters).subsets().stream().filter(part -> part.size() > 1).toList();
    return Parts.map(
        level,
        parts,
        problem.job(),
        (subset, part) -> split(subset.pick(nodes), part, Math.max(2, problem.limits().minSize())));
  }

  private Split split(int[] nodes, Level part, double smallest) {
    boolean fits = 2 * smallest <= part.size();
    int least = (int) Math.max(1, fits ? smallest : part.size() / 2);
    Problem halves = new Problem(part, 2, new SizeLimits(least, Integer.MAX_VALUE), problem.job());
    int[] sides =
        Sample.search(
            halves,
            (each, some) ->
                new Search(each, seed).fromScratch(null, starts.ofPart(each.level())).labels());
    return new Split(
        nodes,
        part,
        part.size(),
        sides,
        fits ? Clusters.of(halves.observed(), sides).evidence() : 0);
  }
}
