package elli.search;

import elli.graph.Groups;
import elli.graph.Subset;
import elli.runtime.Job;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * As many clusters as the data has. Members that nothing joins are searched apart. So are clusters
 * that hardly touch: one cost for all would be so content with their cut that it saw no other.
 *
 * @param rounds the rounds of challengers that each search gets
 */
public record FreeCount(int rounds, Job job) {
  /** Fewer members cannot pay for a second cluster. */
  static final int FEWEST_TO_SPLIT = 4;

  /** Labels from 0 up. */
  public int[] cluster(Level level) {
    return cluster(level, 0);
  }

  /** {@code margin} is the evidence that a part must have to be split. */
  private int[] cluster(Level level, double margin) {
    int[] components = level.components(job);
    if (Groups.count(components) > 1) {
      return within(level, components, margin);
    }
    if (level.nodeCount() < FEWEST_TO_SPLIT) {
      return components;
    }
    return Sample.search(
        Problem.free(level, job),
        (part, some) -> some.isAll() ? joined(level, margin) : sampled(part.level(), margin));
  }

  private int[] sampled(Level level, double margin) {
    int[] components = level.components(job);
    return Groups.count(components) > 1 ? within(level, components, margin) : joined(level, margin);
  }

  /** The clusters of one component. */
  private int[] joined(Level level, double margin) {
    Problem problem = Problem.free(level.observed(), job);
    int[] labels = new Search(problem).fromScratch(null).improve(rounds).labels();
    boolean hasEveryScale = hasEveryScale(problem, labels);
    if (hasEveryScale) {
      labels = new Search(problem.withK(Problem.FEW)).fromScratch(null).labels();
    }
    labels = supported(problem, Crossing.orFiner(problem, labels));
    if (Groups.count(labels) == 1) {
      return labels;
    }
    Clusters clusters = Clusters.of(problem, labels);
    if (clusters.evidence() <= margin) {
      return new int[labels.length];
    }
    boolean isClean =
        level.scope() != Term.Scope.ANY && clusters.separation() > Settings.CLEAN_SEPARATION;
    labels = Borders.allowed(problem, labels);
    if (level.witnesses() != null) {
      Problem guided = Problem.free(level, job).withK(Groups.count(labels));
      Search search = new Search(guided).from(List.of(labels));
      labels = (hasEveryScale ? search.fromScratch(null) : search).improve(0).labels();
    }
    if (isClean && Groups.count(labels) > 1) {
      return within(level, labels, margin);
    }
    return level.scope() == Term.Scope.SHARED && rounds > 0
        ? withCleanSplits(problem, labels)
        : labels;
  }

  /**
   * Whether most members of a graph with features are in clusters that would pay for a split.
   * Linked members are alike, so links and features then bear each other out down to any
   * neighbourhood.
   */
  private static boolean hasEveryScale(Problem problem, int[] labels) {
    Level level = problem.level();
    if (level.scope() != Term.Scope.ANY
        || level.terms().stream().allMatch(term -> term.links() == null)
        || Groups.count(labels) <= Settings.FEWEST_CELLS) {
      return false;
    }
    double divisible =
        new Splits(problem, labels).paid().stream().mapToDouble(Splits.Split::size).sum();
    return divisible > level.size() / 2;
  }

  /** Beyond graphs nothing holds a cluster together, so one may be two that hardly touch. */
  private static int[] withCleanSplits(Problem problem, int[] start) {
    int[] labels = start.clone();
    int count = Groups.count(start);
    for (Splits.Split split : new Splits(problem, start).list()) {
      if (split.evidence() > Settings.CLEAR_NATS
          && split.isAllowed()
          && split.separation(problem.job()) > Settings.APART_SEPARATION) {
        split.apply(labels, count++);
      }
    }
    return labels;
  }

  /** Clusters each part by itself. Among many, chance gives some a little evidence. */
  private int[] within(Level level, int[] partition, double margin) {
    List<Subset> parts =
        Groups.of(partition).subsets().stream()
            .filter(part -> part.size() >= FEWEST_TO_SPLIT)
            .toList();
    double raised = margin + Nats.log(Math.max(1, parts.size()));
    List<int[]> inner = Parts.map(level, parts, job, (subset, part) -> cluster(part, raised));
    int[] labels = new int[partition.length];
    for (int i = 0; i < parts.size(); i++) {
      parts.get(i).put(inner.get(i), 0, labels);
    }
    return Groups.intersection(partition, labels);
  }

  /** A hub saves some nats by standing alone, and so does one item's list. Neither is a cluster. */
  private static int[] supported(Problem problem, int[] labels) {
    Groups clusters = Groups.of(labels);
    int[] own = new int[clusters.count()];
    Arrays.setAll(own, c -> problem.level().supports(clusters.nodes(c)) ? c : -1);
    if (IntStream.of(own).allMatch(c -> c >= 0)) {
      return labels;
    }
    int[] kept = Groups.renumbered(Groups.pick(own, labels));
    return Groups.count(kept) == 0 ? new int[labels.length] : Newcomers.place(problem, kept);
  }
}
