package elli.mixture;

import elli.refine.Groups;
import elli.refine.SizeLimits;
import java.util.Arrays;

/**
 * Carries clusters on, and changes them only where the data speaks clearly or the limits demand.
 */
final class MixtureResumption {
  /** The nats by which another cluster must be better for a member to move: odds of 20 to 1. */
  private static final double INERTIA = 3;

  /** How many times its merge a split must repay, beside a nat for each member that moves. */
  private static final double CLEAR_EXCHANGE = 2;

  /** Sweeps in which new members, who have no inertia, find their place among each other. */
  private static final int PLACING_SWEEPS = 5;

  /** Every round raises the score, so the end comes long before these bounds. */
  private static final int MAX_ROUNDS = 10;

  private static final int MAX_SWEEPS = 50;

  private final MixtureCost cost;
  private final int k;
  private final SizeLimits limits;

  MixtureResumption(MixtureCost cost, int k, SizeLimits limits) {
    this.cost = cost;
    this.k = k;
    this.limits = limits;
  }

  /** Places the members without a cluster, and moves no other. */
  int[] complete(int[] earlier) {
    MemberMoves moves = new MemberMoves(cost, earlier, Groups.count(earlier)).place(limits);
    int sweeps = 0;
    while (sweeps < PLACING_SWEEPS
        && moves.sweep(m -> earlier[m] < 0 ? 0 : Double.POSITIVE_INFINITY, limits) > 0) {
      sweeps++;
    }
    return moves.repair(limits, member -> earlier[member] < 0).labels;
  }

  /** Exactly k clusters within the limits. Resuming from them returns them as they are. */
  int[] resume(int[] earlier) {
    Regrouping regrouping = new Regrouping(cost);
    int[] labels =
        Arrays.stream(earlier).anyMatch(label -> label < 0) ? complete(earlier) : earlier;
    if (Groups.count(labels) != k) {
      labels = regrouping.resize(labels, k);
    }
    int[] held = new Sizes(cost, k, limits).meet(labels);
    MemberMoves moves = new MemberMoves(cost, held, k);
    boolean hadWeakCluster = Loyalty.of(moves).hasWeakCluster(INERTIA);
    labels = settle(moves);
    boolean mayMerge = k > 2 && (hadWeakCluster || Loyalty.of(moves).hasWeakCluster(INERTIA));
    for (int round = 0; round < MAX_ROUNDS && mayMerge; round++) {
      int[] next =
          regrouping
              .options(labels, k, split -> split.gain() > split.smallerSide())
              .exchange(this::isClear, k);
      if (Arrays.equals(next, labels)) {
        break;
      }
      next = settle(new MemberMoves(cost, next, k));
      if (cost.evidence(next, k) <= cost.evidence(labels, k) + INERTIA) {
        break;
      }
      labels = next;
    }
    // Data that has no clusters speaks clearly for no move.
    return Arrays.equals(labels, held) || cost.evidence(labels, k) > 0 ? labels : held;
  }

  private boolean isClear(Regrouping.Pair split, Regrouping.Pair merge) {
    int moved = split.smallerSide() + merge.smallerSide();
    return split.gain() > CLEAR_EXCHANGE * Math.max(0, merge.gain()) + moved + INERTIA
        && split.smallerSide() >= limits.minSize()
        && merge.members().length <= limits.maxSize();
  }

  private int[] settle(MemberMoves moves) {
    int floor = Math.max(limits.minSize(), Sizes.quarterShare(cost.memberCount(), k));
    SizeLimits floored = new SizeLimits(floor, limits.maxSize());
    int sweeps = 0;
    while (sweeps < MAX_SWEEPS && moves.screenedSweep(INERTIA, floored) > 0) {
      sweeps++;
    }
    return moves.labels;
  }
}
