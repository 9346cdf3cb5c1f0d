package elli.mixture;

import elli.refine.Groups;
import elli.refine.SizeLimits;
import java.util.Arrays;

/** Brings k clusters within limits on their sizes. */
final class Sizes {
  /** Beyond this multiple of a limit, a cluster is split or merged and not just trimmed. */
  private static final double FAR = 1.5;

  private static final int MAX_REGROUPINGS = 8;

  /** Rounds in which members may crowd into a full cluster, which then sheds its least attached. */
  private static final int TRADES = 6;

  /** Pairs and triples occur by chance. */
  private static final int MIN_GROUP = 4;

  private final MixtureCost cost;
  private final int k;
  private final SizeLimits limits;

  Sizes(MixtureCost cost, int k, SizeLimits limits) {
    this.cost = cost;
    this.k = k;
    this.limits = limits;
  }

  /** A cluster below this has to pay for itself, and loses no member by a resumption. */
  static int quarterShare(int members, int k) {
    return (int) Math.ceil(members / (4.0 * k));
  }

  /**
   * Where the data has fewer than k clusters, a search spends the spare ones on a few members each,
   * which is of no use. They are dissolved, and made again by splitting the others evenly. Where it
   * has none at all, each cluster gets from half to twice an even share.
   */
  int[] withoutSpareClusters(int[] labels) {
    int[] sizes = Groups.sizes(labels, k);
    int quarter = quarterShare(labels.length, k);
    double evidence = cost.evidence(labels, k);
    if (evidence <= 0 && Arrays.stream(sizes).anyMatch(s -> s < quarter || s > 8 * quarter)) {
      SizeLimits band = new SizeLimits(Math.max(1, labels.length / (2 * k)), 8 * quarter);
      return new Sizes(cost, k, band).meetAndImprove(labels);
    }
    int[] small = Arrays.stream(sizes).filter(size -> size < quarter).sorted().toArray();
    for (int count = small.length; count > 0; count /= 2) {
      int largest = small[count - 1];
      int[] kept =
          Labels.compact(Arrays.stream(labels).map(c -> sizes[c] > largest ? c : -1).toArray());
      int fewer = Groups.count(kept);
      int[] without = new MemberMoves(cost, kept, fewer).place(SizeLimits.NONE).labels;
      if (largest < MIN_GROUP || evidence <= cost.evidence(without, fewer)) {
        MixtureCost even = cost.even();
        SizeLimits floor = new SizeLimits(2 * quarter, labels.length);
        return new MemberMoves(even, new Regrouping(even).resize(without, k), k)
            .improve(TRADES, floor)
            .labels;
      }
    }
    return labels;
  }

  /** Moves few members: none if the labels meet the limits. */
  int[] meet(int[] start) {
    if (Labels.meet(start, k, limits)) {
      return start;
    }
    int[] labels = start;
    for (int round = 0; round < MAX_REGROUPINGS && k > 2; round++) {
      int[] sizes = Groups.sizes(labels, k);
      if (Arrays.stream(sizes).noneMatch(size -> isFarAbove(size) || isFarBelow(size))) {
        break;
      }
      int[] next =
          new Regrouping(cost.even())
              .options(labels, k, split -> true)
              .exchange((s, m) -> helps(s, m), k);
      if (Arrays.equals(next, labels)) {
        break;
      }
      labels = next;
    }
    return new MemberMoves(cost, labels, k).repair(limits, member -> true).labels;
  }

  /** As {@link #meet}, and then looks for better clusters within the limits. */
  int[] meetAndImprove(int[] start) {
    if (Labels.meet(start, k, limits)) {
      return start;
    }
    MemberMoves moves = new MemberMoves(cost.even(), meet(start), k);
    int slack = 1 + start.length / (10 * k);
    SizeLimits loose =
        new SizeLimits(
            Math.max(1, limits.minSize() - slack),
            Math.min(start.length, limits.maxSize()) + slack);
    for (int trade = 0; trade < TRADES; trade++) {
      moves.sweep(member -> 0, loose);
      moves.repair(limits, member -> true);
    }
    return moves.improve(TRADES, limits).labels;
  }

  private boolean isFarAbove(int size) {
    return size > FAR * limits.maxSize();
  }

  private boolean isFarBelow(int size) {
    return FAR * size < limits.minSize();
  }

  /** Whether the exchange leaves fewer members beyond the limits. */
  private boolean helps(Regrouping.Pair split, Regrouping.Pair merge) {
    return excessOfSides(split) + excess(merge.members().length)
            < (excess(split.members().length) + excessOfSides(merge)) / FAR
        || (isFarAbove(split.members().length) && merge.members().length <= limits.maxSize());
  }

  private int excessOfSides(Regrouping.Pair pair) {
    return excess(pair.smallerSide()) + excess(pair.members().length - pair.smallerSide());
  }

  private int excess(int size) {
    return Math.max(0, Math.max(size - limits.maxSize(), limits.minSize() - size));
  }
}
