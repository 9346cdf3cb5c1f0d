package elli.mixture;

import elli.refine.Groups;
import elli.refine.SizeLimits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Splits and merges whole clusters, which no sequence of good single moves can do. */
final class Regrouping {
  /** Steps of the power iteration that finds a cluster's main axis. */
  private static final int AXIS_STEPS = 12;

  private static final int SPLIT_SWEEPS = 5;

  /** Merges are weighed, the likeliest first, until they have read the members so many times. */
  private static final int MERGE_READINGS = 2;

  /**
   * Two groups of members: the halves of a cluster, or two clusters.
   *
   * @param first a cluster
   * @param second another cluster, or the same if it is to be split
   * @param members those of both, ascending
   * @param sides for each of them, 0 or 1
   * @param gain the nats by which the two groups score better than their union
   */
  record Pair(int first, int second, int[] members, int[] sides, double gain) {
    int smallerSide() {
      return Groups.smallerSide(sides);
    }

    /** Gives side 1 the label {@code other}, and side 0 that of the first cluster. */
    void apply(int[] labels, int other) {
      for (int i = 0; i < members.length; i++) {
        labels[members[i]] = sides[i] == 0 ? first : other;
      }
    }
  }

  private final MixtureCost cost;

  Regrouping(MixtureCost cost) {
    this.cost = cost;
  }

  /** A split of each cluster of two members or more, the one of most gain first. */
  List<Pair> splits(int[] labels, int k) {
    int[][] members = Labels.members(labels, k);
    int[] clusters = IntStream.range(0, k).filter(c -> members[c].length > 1).toArray();
    Pair[] splits = new Pair[clusters.length];
    cost.job()
        .forEach(
            splits.length, (i, worker) -> splits[i] = split(clusters[i], members[clusters[i]]));
    Comparator<Pair> order =
        Comparator.<Pair>comparingDouble(pair -> -rounded(pair.gain()))
            .thenComparingInt(pair -> -pair.members().length);
    return Arrays.stream(splits).sorted(order).toList();
  }

  private static double rounded(double nats) {
    return Math.rint(nats / MemberMoves.TIE / 100) + 0.0;
  }

  /** The best of the cuts across each view's main axis. Without any data, the cut is even. */
  Pair split(int cluster, int[] members) {
    MixtureCost part = cost.restrictedTo(members);
    int[] halves = aboveMedian(new double[members.length]);
    SizeLimits limits =
        cost.isEven() ? new SizeLimits(1 + members.length / 3, members.length) : SizeLimits.NONE;
    Pair best = null;
    for (MixtureCost.Part each : part.parts()) {
      double[] axis = axis(each.view());
      int[] sides = Arrays.stream(axis).mapToInt(x -> x > 0 ? 1 : 0).toArray();
      sides = Labels.meet(sides, 2, limits) ? sides : aboveMedian(axis);
      MemberMoves moves = new MemberMoves(part, sides, 2).improve(SPLIT_SWEEPS, limits);
      double gain = moves.gain();
      if (best == null || rounded(gain) > rounded(best.gain())) {
        best = new Pair(cluster, cluster, members, moves.labels, gain);
      }
    }
    return best == null ? new Pair(cluster, cluster, members, halves, 0) : best;
  }

  /** 1 for the upper half of the values, of which the later of two equal ones is the higher. */
  private static int[] aboveMedian(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    double median = sorted[values.length / 2];
    long ties = values.length / 2 - Arrays.stream(values).filter(x -> x < median).count();
    int[] sides = new int[values.length];
    for (int i = 0; i < sides.length; i++) {
      sides[i] = values[i] < median || (values[i] == median && ties-- > 0) ? 0 : 1;
    }
    return sides;
  }

  private static double[] axis(View view) {
    double[] trivial = view.trivialVector();
    normalize(trivial);
    double[] x = new double[trivial.length];
    Arrays.setAll(x, member -> Nats.scramble(member) * 0x1p-63);
    for (int step = 0; step < AXIS_STEPS; step++) {
      x = view.similarityTimes(x);
      double along = dot(x, trivial);
      for (int member = 0; member < x.length; member++) {
        x[member] -= along * trivial[member];
      }
      normalize(x);
    }
    return x;
  }

  private static double dot(double[] x, double[] y) {
    return IntStream.range(0, x.length).mapToDouble(i -> x[i] * y[i]).sum();
  }

  private static void normalize(double[] x) {
    double norm = Math.sqrt(dot(x, x));
    Arrays.setAll(x, i -> norm > 0 ? x[i] / norm : 0);
  }

  /**
   * Merges of clusters with the one that their members like next best, the one of least loss first.
   * There is at least one if k is 2 or more.
   */
  List<Pair> merges(int[] labels, int k) {
    MemberMoves moves = new MemberMoves(cost, labels, k);
    int[][] members = Labels.members(labels, k);
    int[] partners = new int[k];
    double[] losses = new double[k];
    for (int cluster = 0; cluster < k; cluster++) {
      int[] against = new int[k];
      against[cluster] = 1;
      for (int member : members[cluster]) {
        double[] scores = moves.scores(member);
        int next = moves.bestOther(member, other -> true);
        against[next]--;
        losses[cluster] += scores[cluster] - scores[next];
      }
      partners[cluster] = Labels.smallest(against);
    }
    List<int[]> chosen = new ArrayList<>();
    long readings = 0;
    boolean[] isChosen = new boolean[k];
    for (int cluster :
        IntStream.range(0, k)
            .boxed()
            .sorted(Comparator.comparingDouble(c -> rounded(losses[c])))
            .toList()) {
      int partner = partners[cluster];
      boolean isRepeat = isChosen[partner] && partners[partner] == cluster;
      if (!isRepeat && readings < (long) MERGE_READINGS * cost.memberCount()) {
        isChosen[cluster] = true;
        chosen.add(new int[] {partner, cluster});
        readings += members[cluster].length + members[partner].length;
      }
    }
    Pair[] merges = new Pair[chosen.size()];
    cost.job()
        .forEach(
            merges.length,
            (i, worker) -> merges[i] = merge(chosen.get(i)[0], chosen.get(i)[1], members, labels));
    return Arrays.stream(merges)
        .sorted(Comparator.comparingDouble(p -> rounded(p.gain())))
        .toList();
  }

  private Pair merge(int first, int second, int[][] members, int[] labels) {
    int[] both =
        IntStream.concat(Arrays.stream(members[first]), Arrays.stream(members[second]))
            .sorted()
            .toArray();
    int[] sides = Arrays.stream(both).map(member -> labels[member] == first ? 0 : 1).toArray();
    return new Pair(
        first, second, both, sides, new MemberMoves(cost.restrictedTo(both), sides, 2).gain());
  }

  /** Makes k clusters from these, which are numbered without gaps. */
  int[] resize(int[] start, int k) {
    int[] labels = start.clone();
    for (int count = Groups.count(labels); count != k; count = Groups.count(labels)) {
      int most = Math.min(Math.abs(k - count), Math.max(1, count / 3));
      if (count < k) {
        int next = count;
        for (Pair split : splits(labels, count).stream().limit(most).toList()) {
          split.apply(labels, next++);
        }
      } else {
        boolean[] taken = new boolean[count];
        for (Pair merge : merges(labels, count)) {
          if (most > 0 && claim(taken, merge)) {
            merge.apply(labels, merge.first());
            most--;
          }
        }
        labels = Labels.compact(labels);
      }
    }
    return labels;
  }

  private static boolean claim(boolean[] taken, Pair pair) {
    if (taken[pair.first()] || taken[pair.second()]) {
      return false;
    }
    taken[pair.first()] = true;
    taken[pair.second()] = true;
    return true;
  }

  /** Whether to split one cluster at the price of merging two others. */
  interface Rule {
    boolean accepts(Pair split, Pair merge);
  }

  /** The splits that are worth a merge to these k clusters, at least three, and the merges. */
  Options options(int[] labels, int k, Predicate<Pair> isWorthy) {
    List<Pair> splits = splits(labels, k).stream().filter(isWorthy).toList();
    return new Options(labels, splits, splits.isEmpty() ? List.of() : merges(labels, k));
  }

  /** Splits and merges of some labels, the best first. */
  record Options(int[] labels, List<Pair> splits, List<Pair> merges) {
    /** New labels, after up to {@code most} exchanges that the rule accepts. */
    int[] exchange(Rule rule, int most) {
      int[] next = labels.clone();
      boolean[] taken = new boolean[Groups.count(labels)];
      int applied = 0;
      for (Pair split : splits) {
        for (Pair merge : merges) {
          boolean isApart = split.first() != merge.first() && split.first() != merge.second();
          if (applied < most
              && isApart
              && !taken[split.first()]
              && rule.accepts(split, merge)
              && claim(taken, merge)) {
            taken[split.first()] = true;
            merge.apply(next, merge.first());
            split.apply(next, merge.second());
            applied++;
          }
        }
      }
      return next;
    }
  }
}
