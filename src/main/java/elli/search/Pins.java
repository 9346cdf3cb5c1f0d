package elli.search;

import elli.graph.Groups;
import elli.graph.Rows;
import elli.quality.Overlaps;
import elli.runtime.Job;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Members that must have their earlier cluster. The pins of one cluster stay together, and those of
 * two stay apart.
 *
 * @param earlier each member's earlier cluster, from 0 up without gaps, or -1
 * @param pinned members that have one
 */
public record Pins(int[] earlier, BitSet pinned) implements Constraint {
  /** Of a cluster that has split, the part with the pins is its heir if it has this share of it. */
  private static final double HEIR_SHARE = 0.2;

  /** The members that an earlier and a found cluster share, and those pins that speak for it. */
  private record Claim(int earlier, int found, int members, int pins) {}

  @Override
  public boolean allows(Clusters clusters, int node, int to, Offers offers) {
    return !pinned.get(node);
  }

  /** The clusters that have a pin. */
  public long count() {
    return pinned.stream().map(pin -> earlier[pin]).distinct().count();
  }

  /** Each member's earlier cluster if it is pinned, or -1. */
  public int[] clusters() {
    int[] clusters = new int[earlier.length];
    Arrays.setAll(clusters, node -> pinned.get(node) ? earlier[node] : -1);
    return clusters;
  }

  /**
   * Puts the pins into the heirs of their clusters, and searches on from there with them held. A
   * partition that has them there already stays as it is. The problem must have room for the pins.
   */
  public int[] impose(Problem problem, int[] found) {
    int[] labels = placed(found, problem.job());
    if (Arrays.equals(labels, found)) {
      return found;
    }
    Problem loose = Problem.free(problem.level(), problem.job());
    int[] start = counted(problem, Newcomers.place(loose, Groups.renumbered(labels)));
    if (Groups.count(start) == 1) {
      return start;
    }
    Clusters clusters = Clusters.of(problem.withK(Groups.count(start)), start).sharpened();
    Balancer.balance(clusters.under(this));
    IntPredicate isAlone = node -> clusters.nodeCount(clusters.labels()[node]) == 1;
    draw(clusters, isAlone.or(node -> pinned.get(node) && labels[node] != found[node]));
    return Groups.renumbered(clusters.labels());
  }

  /**
   * Lets the neighbours of some nodes choose again, and then those of whoever moves, if the data
   * speaks clearly for it. So a pin disturbs nobody elsewhere.
   */
  private static void draw(Clusters clusters, IntPredicate first) {
    Rows links = clusters.level().links();
    int[] labels = clusters.labels();
    int[] moved = IntStream.range(0, labels.length).filter(first).toArray();
    for (int ring = 0; ring < Settings.MAX_SWEEPS && moved.length > 0; ring++) {
      BitSet near = new BitSet();
      for (int node : moved) {
        Arrays.stream(links.columns(), links.start(node), links.end(node)).forEach(near::set);
      }
      int[] before = labels.clone();
      new Moves(clusters, ring == 0 ? 0 : Settings.CLEAR_NATS, new SplittableRandom(0))
          .only(near::get)
          .settle(Settings.MAX_SWEEPS);
      moved = near.stream().filter(node -> labels[node] != before[node]).toArray();
    }
  }

  /**
   * A pinned cluster without an heir has merged into another, and gets its members back. Those
   * there that had no cluster get -1, to choose again, and so does one that the pins leave alone.
   */
  private int[] placed(int[] found, Job job) {
    int[] heirs = heirs(found, job);
    int count = Groups.count(found);
    int next = count;
    BitSet parted = new BitSet();
    for (int pin : pinned.stream().toArray()) {
      heirs[earlier[pin]] = heirs[earlier[pin]] < 0 ? next++ : heirs[earlier[pin]];
      if (heirs[earlier[pin]] >= count) {
        parted.set(found[pin]);
      }
    }
    int[] labels = found.clone();
    for (int node = 0; node < labels.length; node++) {
      if (earlier[node] < 0) {
        labels[node] = parted.get(found[node]) ? -1 : found[node];
      } else if (pinned.get(node) || (parted.get(found[node]) && heirs[earlier[node]] >= count)) {
        labels[node] = heirs[earlier[node]];
      }
    }
    int[] before = Groups.sizes(found, next);
    int[] after = Groups.sizes(labels, next);
    for (int node = 0; node < labels.length; node++) {
      boolean isLeftAlone =
          labels[node] >= 0 && after[labels[node]] == 1 && before[labels[node]] > 1;
      labels[node] = isLeftAlone && !pinned.get(node) ? -1 : labels[node];
    }
    return labels;
  }

  /** The found cluster that continues each earlier one, one to one, or -1. */
  private int[] heirs(int[] found, Job job) {
    int count = Groups.count(earlier);
    int[] before = Groups.sizes(earlier, count);
    int[] after = new int[Groups.count(found)];
    IntStream.range(0, found.length).filter(v -> earlier[v] >= 0).forEach(v -> after[found[v]]++);
    Map<List<Integer>, Integer> pins = new HashMap<>();
    pinned.stream().forEach(pin -> pins.merge(List.of(earlier[pin], found[pin]), 1, Integer::sum));
    Overlaps table = Overlaps.of(earlier, found, job);
    List<Claim> claims = new ArrayList<>();
    for (int old = 0; old < count; old++) {
      job.checkStop(old);
      for (int cell = table.offsets()[old]; cell < table.offsets()[old + 1]; cell++) {
        int cluster = table.columns()[cell];
        int members = table.counts()[cell];
        boolean isPart = 2L * members > after[cluster] && members >= HEIR_SHARE * before[old];
        claims.add(
            new Claim(
                old, cluster, members, isPart ? pins.getOrDefault(List.of(old, cluster), 0) : 0));
      }
    }
    claims.sort(Comparator.comparingInt(Claim::pins).thenComparingInt(Claim::members).reversed());
    int[] heirs = new int[count];
    Arrays.fill(heirs, -1);
    BitSet taken = new BitSet();
    for (Claim claim : claims) {
      if (heirs[claim.earlier] < 0 && !taken.get(claim.found)) {
        heirs[claim.earlier] = claim.found;
        taken.set(claim.found);
      }
    }
    return heirs;
  }

  /** Brings the count to k, or to what the size limits allow, and leaves the pins as they are. */
  private int[] counted(Problem problem, int[] start) {
    double size = problem.level().size();
    SizeLimits limits = problem.limits();
    int k =
        problem.isFree()
            ? Math.max(
                limits.fewestClusters(size), Math.min(Groups.count(start), mostClusters(problem)))
            : problem.k();
    Problem loose = Problem.free(problem.level(), problem.job());
    int[] labels = start;
    while (Groups.count(labels) > k) {
      int spare = spare(loose, labels);
      int[] others = Arrays.stream(labels).map(label -> label == spare ? -1 : label).toArray();
      labels = Newcomers.place(loose, Groups.renumbered(others));
    }
    int[] sizes = Groups.sizes(labels, k);
    // The balancer and the moves fill a cluster that opens with one member.
    for (int node = 0, count = Groups.count(labels); count < k; node++) {
      if (!pinned.get(node) && sizes[labels[node]] > 1) {
        sizes[labels[node]]--;
        labels[node] = count++;
      }
    }
    return labels;
  }

  /** The most clusters that the members can fill, beside what the pins take. */
  public int mostClusters(Problem problem) {
    int least = problem.limits().minSize();
    double[] sizes = problem.level().sizesOf(clusters());
    double beyond = Arrays.stream(sizes).map(size -> Math.max(0, size - least)).sum();
    long byNodes = count() + earlier.length - pinned.cardinality();
    return (int) Math.min(byNodes, problem.limits().mostClusters(problem.level().size() - beyond));
  }

  /** The cluster without a pin that merges most cheaply, or else the smallest such. */
  private int spare(Problem problem, int[] labels) {
    BitSet held = new BitSet();
    pinned.stream().forEach(pin -> held.set(labels[pin]));
    int[] bySize = Groups.byFalling(problem.level().sizesOf(labels));
    return IntStream.concat(
            Arrays.stream(new Merges(problem, problem.level(), labels).list())
                .mapToInt(Merges.Merge::cluster),
            IntStream.range(0, bySize.length).map(rank -> bySize[bySize.length - 1 - rank]))
        .filter(cluster -> !held.get(cluster))
        .findFirst()
        .orElseThrow();
  }
}
