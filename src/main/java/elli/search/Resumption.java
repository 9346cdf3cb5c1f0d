package elli.search;

import elli.graph.Groups;
import elli.graph.Subset;
import elli.graph.Tally;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * Carries earlier clusters over to data that has changed. Every member that leaves its cluster
 * costs {@link Settings#CLEAR_NATS}, so members move, and clusters merge or split, only where the
 * data speaks clearly for it. It goes on until nothing changes, so its results stay as they are.
 */
public final class Resumption {
  /** Every change lowers the cost, so the end comes long before this bound. */
  private static final int MAX_ROUNDS = 30;

  private final Problem problem;
  private final Level level;

  private final int rounds;

  /** Members without an earlier cluster are searched with so many rounds of challengers. */
  public Resumption(Problem problem, int rounds) {
    this.rounds = rounds;
    this.problem = problem;
    this.level = problem.level();
  }

  /**
   * Gives a cluster to each member that has none, and moves no other. New clusters open among them
   * under a free count, or to reach a larger k.
   *
   * @param earlier from 0 up without gaps, or -1. One at least has a cluster
   */
  public int[] complete(int[] earlier) {
    return byComponent(earlier, (part, labels) -> part.completeJoined(labels));
  }

  /**
   * Under a free count, members that neither the data nor an earlier cluster joins are taken apart,
   * as a fresh run takes them.
   */
  private int[] byComponent(int[] earlier, BiFunction<Resumption, int[], int[]> step) {
    if (!problem.isFree() || !problem.limits().equals(SizeLimits.NONE)) {
      return step.apply(this, earlier);
    }
    int[] components = Groups.union(level.components(problem.job()), earlier);
    List<Subset> parts =
        Groups.of(components).subsets().stream()
            .filter(
                part ->
                    part.size() >= FreeCount.FEWEST_TO_SPLIT
                        || Groups.count(Groups.renumbered(part.pick(earlier))) > 1)
            .toList();
    List<int[]> inner =
        Parts.map(
            level,
            parts,
            problem.job(),
            (subset, part) -> {
              int[] own = Groups.renumbered(subset.pick(earlier));
              Resumption alone = new Resumption(Problem.free(part, problem.job()), rounds);
              return Groups.count(own) > 0
                  ? step.apply(alone, own)
                  : alone.settleJoined(new FreeCount(rounds, problem.job()).cluster(part), true);
            });
    int[] labels = new int[earlier.length];
    for (int i = 0; i < parts.size(); i++) {
      parts.get(i).put(inner.get(i), 0, labels);
    }
    return Groups.intersection(components, labels);
  }

  private int[] completeJoined(int[] earlier) {
    int old = Groups.count(earlier);
    if (!problem.isFree() && problem.k() <= old) {
      return Newcomers.place(problem, earlier);
    }
    int[] labels = Newcomers.open(problem, earlier, Math.max(0, problem.k() - old), rounds);
    if (!problem.isFree() && Groups.count(labels) > problem.k()) {
      int[] ranks =
          Groups.byFalling(Arrays.copyOfRange(level.sizesOf(labels), old, Groups.count(labels)));
      int[] numbers = Groups.singletons(Groups.count(labels));
      for (int rank = 0; rank < ranks.length; rank++) {
        numbers[old + ranks[rank]] = old + rank < problem.k() ? old + rank : -1;
      }
      labels = Newcomers.place(problem, Groups.pick(numbers, labels));
    }
    return Newcomers.settle(problem, labels, earlier);
  }

  /** As {@link #complete}, and then reaches k and follows what has changed. */
  public int[] resume(int[] earlier) {
    return byComponent(earlier, Resumption::resumeJoined);
  }

  private int[] resumeJoined(int[] earlier) {
    int old = Groups.count(earlier);
    int[] labels =
        problem.isFree() || problem.k() > old
            ? Newcomers.open(problem, earlier, 0, rounds)
            : Newcomers.place(problem, earlier);
    if (!problem.isFree() && Groups.count(labels) != problem.k()) {
      labels =
          Groups.count(labels) > problem.k()
              ? new Merges(problem, level, labels).downTo(problem.k())
              : new Splits(problem, labels).growTo(problem.k());
    }
    return settleJoined(labels, true);
  }

  /**
   * From what a search has found, the partition that {@link #resume} leaves as it is. On all but
   * small data it trusts that the search has made the splits that are clear.
   */
  public int[] settle(int[] found) {
    return byComponent(found, (part, labels) -> part.settleJoined(labels, !level.isLarge()));
  }

  /** As {@link #complete}, and then lets single members move. No clusters merge or split. */
  public int[] follow(int[] earlier) {
    int[] labels = new Resumption(problem.within(SizeLimits.NONE), rounds).complete(earlier);
    return byComponent(
        labels, (part, own) -> part.moved(Groups.renumbered(Resizing.meet(part.problem, own))));
  }

  private int[] settleJoined(int[] start, boolean seeksSplits) {
    int[] labels = Groups.renumbered(problem.isFree() ? Resizing.meet(problem, start) : start);
    for (int round = 0; round < MAX_ROUNDS && (problem.isFree() || problem.k() > 1); round++) {
      // Merges come first, or moves would draw a border through clusters that have grown together.
      // Under a given k a merge needs a split.
      List<Merges.Merge> merges =
          problem.isFree() || seeksSplits ? grownTogether(labels) : List.of();
      int[] next = merges.isEmpty() ? labels : regrouped(labels, merges);
      next = Arrays.equals(next, labels) ? moved(labels) : next;
      if (Arrays.equals(next, labels) && problem.isFree() && seeksSplits) {
        next = regrouped(labels, merges);
      }
      if (Arrays.equals(next, labels)) {
        break;
      }
      labels = next;
    }
    return labels;
  }

  private int[] moved(int[] labels) {
    if (Groups.count(labels) == 1) {
      return labels;
    }
    Clusters clusters =
        Balancer.balance(Clusters.of(problem.withK(Groups.count(labels)), labels).sharpened());
    double floor = problem.isFree() ? 2 : FixedCount.smallSize(problem);
    Constraint keepsSize = (all, node, to, offers) -> all.size(all.labels()[node]) > floor;
    clusters.under(level.isGraph() ? keepsSize.and(Resumption::isDenser) : keepsSize);
    // Data that has no clusters speaks clearly for no move.
    if (level.isGraph() || Clusters.of(problem.observed(), labels).evidence() > 0) {
      new Moves(clusters, Settings.CLEAR_NATS, new SplittableRandom(0)).settle(Settings.MAX_SWEEPS);
    }
    // A larger piece that has lost its link keeps its id: one lost edge should not move it.
    Pieces.connect(clusters, Settings.LARGEST_STRAY);
    return Groups.renumbered(clusters.labels());
  }

  /**
   * Whether a node is more densely linked to a cluster than to its own. The cost takes the edges
   * between two close clusters for strays, and would drain one of them.
   */
  private static boolean isDenser(Clusters clusters, int node, int to, Offers offers) {
    Tally links = offers.weightsIn(clusters.level().links());
    int own = clusters.labels()[node];
    double others = clusters.volume(own) - clusters.level().volumes()[node];
    return links.sum(to) * others > links.sum(own) * clusters.volume(to);
  }

  /** Merges the clusters that have grown together, and splits those that have fallen apart. */
  private int[] regrouped(int[] labels, List<Merges.Merge> merges) {
    boolean[] isMerged = new boolean[Groups.count(labels)];
    merges.forEach(merge -> isMerged[merge.cluster()] = isMerged[merge.partner()] = true);
    List<Splits.Split> splits =
        new Splits(problem, labels)
            .list().stream()
                .filter(split -> !isMerged[labels[split.nodes()[0]]])
                .filter(split -> split.evidence() > Settings.CLEAR_NATS * split.smallerSide())
                .filter(split -> problem.limits().allowsAll(split.part().sizesOf(split.sides())))
                .filter(split -> !problem.isFree() || split.isAllowed())
                .sorted(Comparator.comparingDouble(split -> -split.evidence()))
                .toList();
    int most = problem.isFree() ? Integer.MAX_VALUE : Math.min(merges.size(), splits.size());
    int[] numbers = Groups.singletons(isMerged.length);
    merges.stream().limit(most).forEach(merge -> numbers[merge.cluster()] = merge.partner());
    int[] next = Groups.pick(numbers, labels);
    int label = isMerged.length;
    for (Splits.Split split : problem.isFree() ? worthwhile(labels, splits) : splits) {
      if (label - isMerged.length < most) {
        split.apply(next, label++);
      }
    }
    return Groups.renumbered(next);
  }

  /** The splits whose sides the cost of all members would not merge again. */
  private List<Splits.Split> worthwhile(int[] labels, List<Splits.Split> splits) {
    if (splits.isEmpty()) {
      return splits;
    }
    int count = Groups.count(labels);
    int[] all = labels.clone();
    IntStream.range(0, splits.size()).forEach(i -> splits.get(i).apply(all, count + i));
    Merges sides = new Merges(problem, level.observed(), all);
    Clusters clusters = sides.open().sharpened();
    Offers offers = clusters.offers(0);
    List<Splits.Split> kept = new ArrayList<>();
    for (int i = 0; i < splits.size(); i++) {
      int parent = labels[splits.get(i).nodes()[0]];
      clusters.list(count + i, parent, offers);
      clusters.score(count + i, offers);
      double gain = offers.score(count + i) - offers.score(parent);
      // One side must hang together, or a cluster would shed what an earlier k packed into it.
      if (gain > Settings.CLEAR_NATS * splits.get(i).smallerSide()
          && offers.weightsIn(clusters.level().links()).sum(parent)
                  + (level.scope() == Term.Scope.ANY ? 1 : 0)
              > 0) {
        kept.add(splits.get(i));
      }
    }
    return kept;
  }

  /** Disjoint pairs of clusters that, taken alone, save far less than a split by chance does. */
  private List<Merges.Merge> grownTogether(int[] labels) {
    if (Groups.count(labels) == 1) {
      return List.of();
    }
    Groups clusters = Groups.of(labels);
    boolean[] isTaken = new boolean[clusters.count()];
    List<Merges.Merge> merges = new ArrayList<>();
    int[] ranks = new int[labels.length];
    Arrays.fill(ranks, -1);
    int[] tries = new int[clusters.count()];
    for (Merges.Merge merge : new Merges(problem, level.observed(), labels).list()) {
      int one = merge.cluster();
      int other = merge.partner();
      if (merge.gain() <= 0
          || isTaken[one]
          || isTaken[other]
          || tries[one]++ > 2
          || tries[other]++ > 2) {
        continue;
      }
      int[] nodes =
          IntStream.concat(Arrays.stream(clusters.nodes(one)), Arrays.stream(clusters.nodes(other)))
              .sorted()
              .toArray();
      IntStream.range(0, nodes.length).forEach(i -> ranks[nodes[i]] = i);
      Level pair = level.observed().restrict(new Subset(nodes, ranks, 0), problem.job());
      Clusters apart =
          Clusters.of(
              Problem.free(pair, problem.job()), Groups.renumbered(Groups.pick(labels, nodes)));
      Arrays.stream(nodes).forEach(node -> ranks[node] = -1);
      if (apart.saving() < Settings.GROWN_TOGETHER * apart.price()) {
        merges.add(merge);
        isTaken[one] = isTaken[other] = true;
      }
    }
    return merges;
  }
}
