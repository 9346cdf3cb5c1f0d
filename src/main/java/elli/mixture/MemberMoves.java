package elli.mixture;

import static elli.refine.Logarithm.log;

import elli.refine.Groups;
import elli.refine.SizeLimits;
import elli.runtime.Job;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A partition under a cost, improved by moving one member at a time. */
final class MemberMoves {
  /** Scores this close, in nats, differ by rounding. */
  static final double TIE = 1e-4;

  /** A search ends when a sweep moves less than one in so many members. */
  private static final int QUIET = 500;

  /** Passes in which a repair keeps strictly to the cheapest moves. */
  private static final int CAREFUL_PASSES = 3;

  final int[] labels;
  final int[] sizes;
  private final MixtureCost cost;
  private final Term[] terms;
  private final double[] scores;

  /** The logarithm of each cluster's size, were it to take one more member. */
  private final double[] logSizes;

  /** Copies the labels, of which some may be -1. */
  MemberMoves(MixtureCost cost, int[] start, int k) {
    this.cost = cost;
    labels = start.clone();
    sizes = Groups.sizes(labels, k);
    terms = cost.parts().stream().map(part -> part.view().open(labels, k)).toArray(Term[]::new);
    scores = new double[k];
    logSizes = Arrays.stream(sizes).mapToDouble(size -> log(size + 1)).toArray();
  }

  /** The member's score in each cluster. The array is reused. */
  double[] scores(int member) {
    if (member % 64 == 0) {
      cost.job().checkStop();
    }
    return score(member, scores);
  }

  private double[] score(int member, double[] scores) {
    Arrays.fill(scores, 0);
    for (int i = 0; i < terms.length; i++) {
      terms[i].addScores(member, labels[member], cost.parts().get(i).weight(), scores);
    }
    for (int cluster = 0; cluster < scores.length && !cost.isEven(); cluster++) {
      scores[cluster] += cluster == labels[member] ? log(sizes[cluster]) : logSizes[cluster];
    }
    return scores;
  }

  /** After {@link #scores}, the best allowed cluster but the member's own; -1 if there is none. */
  int bestOther(int member, IntPredicate allowed) {
    int best = -1;
    for (int cluster = 0; cluster < scores.length; cluster++) {
      boolean better =
          best < 0
              || scores[cluster] > scores[best] + TIE
              || (scores[cluster] >= scores[best] - TIE && sizes[cluster] < sizes[best]);
      if (better && cluster != labels[member] && allowed.test(cluster)) {
        best = cluster;
      }
    }
    return best;
  }

  void move(int member, int to) {
    int from = labels[member];
    for (Term term : terms) {
      term.move(member, from, to);
    }
    if (from >= 0) {
      logSizes[from] = log(sizes[from]--);
    }
    logSizes[to] = log(++sizes[to] + 1);
    labels[member] = to;
  }

  /** The score of the partition, less that of a single cluster. All members must have a cluster. */
  double gain() {
    double gain = 0;
    for (int i = 0; i < terms.length; i++) {
      gain += cost.parts().get(i).weight() * terms[i].gain();
    }
    return cost.isEven() ? gain : gain - Nats.ofLabels(labels, sizes.length);
  }

  /** How central each member is in its cluster, over all views. */
  double[] typicality() {
    double[] sums = new double[labels.length];
    cost.job()
        .forRanges(
            sums.length,
            Job.GRAIN,
            (from, to, worker) -> {
              for (int i = 0; i < terms.length; i++) {
                for (int member = from; member < to; member++) {
                  sums[member] += cost.parts().get(i).weight() * terms[i].typicality(member);
                }
              }
            });
    return sums;
  }

  /** Puts each member without a cluster into the best one that has room. */
  MemberMoves place(SizeLimits limits) {
    for (int member = 0; member < labels.length; member++) {
      if (labels[member] < 0) {
        scores(member);
        int best = bestOther(member, c -> sizes[c] > 0 && sizes[c] < limits.maxSize());
        move(member, best < 0 ? Labels.smallest(sizes) : best);
      }
    }
    return this;
  }

  /**
   * Offers each member its best cluster within the limits, and returns how many took it.
   *
   * @param inertia the nats by which a member must gain
   */
  int sweep(IntToDoubleFunction inertia, SizeLimits limits) {
    Arrays.stream(terms).forEach(Term::refit);
    IntPredicate hasRoom = cluster -> sizes[cluster] < limits.maxSize();
    int moved = 0;
    for (int member = 0; member < labels.length; member++) {
      int own = labels[member];
      double needed = inertia.applyAsDouble(member);
      if (sizes[own] > limits.minSize() && needed < Double.POSITIVE_INFINITY) {
        scores(member);
        int best = bestOther(member, hasRoom);
        if (best >= 0 && scores[best] > scores[own] + needed + TIE) {
          move(member, best);
          moved++;
        }
      }
    }
    return moved;
  }

  /**
   * A {@link #sweep} for where few will move: all threads find those who would, and only they are
   * offered a move.
   */
  int screenedSweep(double inertia, SizeLimits limits) {
    Arrays.stream(terms).forEach(Term::refit);
    boolean[] isTempted = new boolean[labels.length];
    cost.job()
        .forRanges(
            labels.length,
            Job.GRAIN,
            (from, to, worker) -> {
              double[] own = new double[sizes.length];
              for (int member = from; member < to; member++) {
                double enough = score(member, own)[labels[member]] + inertia;
                for (double score : own) {
                  isTempted[member] |= score > enough;
                }
              }
            });
    return sweep(member -> isTempted[member] ? inertia : Double.POSITIVE_INFINITY, limits);
  }

  /** Sweeps until few members move. */
  MemberMoves improve(int maxSweeps, SizeLimits limits) {
    int sweeps = 0;
    while (sweeps < maxSweeps && sweep(member -> 0, limits) > labels.length / QUIET) {
      sweeps++;
    }
    return this;
  }

  /** Meets the limits by the fewest and cheapest moves, as far as movable members allow. */
  MemberMoves repair(SizeLimits limits, IntPredicate movable) {
    transfer(movable, c -> sizes[c] > limits.maxSize(), c -> sizes[c] < limits.minSize());
    transfer(movable, c -> sizes[c] > limits.maxSize(), c -> sizes[c] < limits.maxSize());
    transfer(movable, c -> sizes[c] > limits.minSize(), c -> sizes[c] < limits.minSize());
    return this;
  }

  /** Moves members, the cheapest first, while one cluster gives and another takes. */
  private void transfer(IntPredicate movable, IntPredicate gives, IntPredicate takes) {
    for (int pass = 1; IntStream.range(0, sizes.length).anyMatch(takes); pass++) {
      int[] givers =
          IntStream.range(0, labels.length)
              .filter(member -> gives.test(labels[member]) && movable.test(member))
              .toArray();
      if (givers.length == 0) {
        return;
      }
      int[] targets = new int[givers.length];
      long[] byLoss = new long[givers.length];
      for (int i = 0; i < givers.length; i++) {
        scores(givers[i]);
        targets[i] = bestOther(givers[i], takes);
        double loss = Math.rint((scores[labels[givers[i]]] - scores[targets[i]]) / (10 * TIE));
        byLoss[i] = (long) (int) loss << Integer.SIZE | i;
      }
      Arrays.sort(byLoss);
      for (long key : byLoss) {
        int member = givers[(int) key];
        int target = targets[(int) key];
        if (gives.test(labels[member])) {
          if (!takes.test(target) && pass >= CAREFUL_PASSES) {
            scores(member);
            target = bestOther(member, takes);
          }
          if (target >= 0 && takes.test(target)) {
            move(member, target);
          }
        }
      }
    }
  }
}
