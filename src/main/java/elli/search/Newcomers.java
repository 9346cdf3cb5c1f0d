package elli.search;

import elli.graph.Groups;
import elli.graph.Rows;
import elli.graph.Subset;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Gives a cluster to each member that has none, and moves no other. */
public final class Newcomers {
  private Newcomers() {}

  /**
   * Puts them into the clusters that there are. Those that nothing joins to any cluster go whole
   * into the smallest.
   *
   * @param earlier from 0 up without gaps, or -1; one at least has a cluster
   */
  public static int[] place(Problem problem, int[] earlier) {
    if (Arrays.stream(earlier).allMatch(label -> label >= 0)) {
      return earlier;
    }
    return settle(problem, spread(problem, earlier), earlier);
  }

  /** As {@link #place}, but each stays where it is first put. */
  static int[] spread(Problem problem, int[] earlier) {
    Level level = problem.level();
    int waiting = Groups.count(earlier);
    int[] labels = Arrays.stream(earlier).map(label -> label < 0 ? waiting : label).toArray();
    Clusters clusters = new Clusters(problem, level, labels, waiting + 1).sharpened();
    empty(clusters, waiting);
    Arrays.setAll(labels, node -> labels[node] == waiting ? -1 : labels[node]);
    pack(level.components(problem.job()), level.sizes(), labels, waiting);
    return labels;
  }

  /** Lets only the members without an earlier cluster move. */
  public static int[] settle(Problem problem, int[] labels, int[] earlier) {
    Clusters clusters =
        Clusters.of(problem, labels)
            .sharpened()
            .under((all, node, to, offers) -> earlier[node] < 0);
    new Moves(Balancer.balance(clusters), 0, new SplittableRandom(0))
        .only(node -> earlier[node] < 0)
        .settle(Settings.MAX_SWEEPS);
    return clusters.labels();
  }

  /** Empties the cluster of those who wait, outwards from the members that have another. */
  private static void empty(Clusters clusters, int waiting) {
    int[] labels = clusters.labels();
    Rows links = clusters.level().links();
    Offers offers = clusters.offers(0);
    boolean reachesAll = clusters.level().scope() == Term.Scope.ANY;
    int[] queue = new int[clusters.nodeCount(waiting)];
    boolean[] isQueued = new boolean[labels.length];
    int end = 0;
    for (int node = 0; node < labels.length; node++) {
      if (labels[node] == waiting && (reachesAll || hasPlacedNeighbor(links, node, labels))) {
        isQueued[node] = true;
        queue[end++] = node;
      }
    }
    for (int next = 0; next < end; next++) {
      clusters.job().checkStop(next);
      int node = queue[next];
      clusters.list(node, -1, offers);
      clusters.score(node, offers);
      clusters.move(node, offers.bestOther());
      for (int entry = links.start(node); entry < links.end(node); entry++) {
        int other = links.columns()[entry];
        if (labels[other] == waiting && !isQueued[other]) {
          isQueued[other] = true;
          queue[end++] = other;
        }
      }
    }
  }

  private static boolean hasPlacedNeighbor(Rows links, int node, int[] labels) {
    return IntStream.range(links.start(node), links.end(node))
        .anyMatch(entry -> labels[links.columns()[entry]] != labels[node]);
  }

  /**
   * Puts whole components into k clusters, which cuts nothing: the heaviest first, each into the
   * lightest cluster.
   *
   * @param labels -1 on those components; they are changed in place
   */
  public static void pack(int[] components, double[] weights, int[] labels, int k) {
    double[] loads = Groups.sums(labels, k, weights);
    int[] open = new int[labels.length];
    Arrays.setAll(open, node -> labels[node] < 0 ? components[node] : -1);
    int[] pieces = Groups.renumbered(open);
    double[] sums = Groups.sums(pieces, Groups.count(pieces), weights);
    PriorityQueue<Integer> lightest =
        new PriorityQueue<>(
            Comparator.<Integer>comparingDouble(c -> loads[c]).thenComparing(c -> c));
    IntStream.range(0, k).forEach(lightest::add);
    int[] homes = new int[sums.length];
    for (int piece : Groups.byFalling(sums)) {
      homes[piece] = lightest.remove();
      loads[homes[piece]] += Math.max(Float.MIN_NORMAL, sums[piece]);
      lightest.add(homes[piece]);
    }
    Arrays.setAll(labels, node -> labels[node] < 0 ? homes[pieces[node]] : labels[node]);
  }

  /**
   * As {@link #place}, but a group of them gets a new cluster if the data speaks for it.
   *
   * @param fewest the new clusters that there must be in any case
   */
  static int[] open(Problem problem, int[] earlier, int fewest, int rounds) {
    Level level = problem.level();
    Subset newcomers = Subset.of(earlier.length, node -> earlier[node] < 0);
    if (newcomers.size() == 0) {
      return earlier;
    }
    int old = Groups.count(earlier);
    Level part = level.restrict(newcomers, problem.job());
    int[] groups = new FreeCount(rounds, problem.job()).cluster(part);
    if (Groups.count(groups) < fewest) {
      groups = new Splits(Problem.free(part, problem.job()), groups).growTo(fewest);
    }
    int[] sizes = Groups.sizes(groups, Groups.count(groups));
    long several = Arrays.stream(sizes).filter(size -> size > 1).count();
    int[] labels = earlier.clone();
    newcomers.put(
        several < fewest
            ? groups
            : Groups.renumbered(Arrays.stream(groups).map(g -> sizes[g] > 1 ? g : -1).toArray()),
        old,
        labels);
    Problem free = Problem.free(level, problem.job());
    labels = place(free, labels);
    for (int before = -1; before != Groups.count(labels); ) {
      before = Groups.count(labels);
      labels = dissolve(free, labels, earlier, old + fewest);
    }
    return labels;
  }

  /** One round of doing away with the new clusters that are part of an earlier one. */
  private static int[] dissolve(Problem free, int[] start, int[] earlier, int least) {
    int old = Groups.count(earlier);
    int[] labels = settle(free, start, earlier);
    int count = Groups.count(labels);
    if (count <= least) {
      return labels;
    }
    Clusters clusters = Clusters.of(free.observed(), labels).sharpened();
    // A group that the earlier members would flock to is no news.
    double[] drawn = new double[count];
    Offers offers = clusters.offers(0);
    for (int node = 0; node < labels.length; node++) {
      free.job().checkStop(node);
      if (earlier[node] >= 0 && clusters.bestMove(node, offers) > 0) {
        drawn[offers.best()]++;
      }
    }
    boolean[] goes = new boolean[count];
    int left = count;
    for (Merges.Merge merge : new Merges(free, free.level().observed(), labels).list()) {
      int cluster = merge.cluster();
      boolean isPart =
          merge.gain() > 0
              || clusters.nodeCount(cluster) == 1
              || 2 * drawn[cluster] > clusters.nodeCount(cluster);
      if (cluster >= old && isPart && !goes[merge.partner()] && left > least) {
        goes[cluster] = true;
        left--;
      }
    }
    int[] numbers = new int[count];
    for (int cluster = 0, next = 0; cluster < count; cluster++) {
      numbers[cluster] = goes[cluster] ? -1 : next++;
    }
    return place(free, Groups.pick(numbers, labels));
  }
}
