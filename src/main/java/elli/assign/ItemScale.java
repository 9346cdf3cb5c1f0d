package elli.assign;

import elli.graph.Groups;
import elli.graph.Rows;
import elli.terms.ItemRates;
import elli.terms.ItemTerm;
import elli.terms.Items;
import elli.terms.Rings;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What it says that a target has items of one kind, given who else has them.
 *
 * @param rates null if no two members that have a cluster share one
 * @param scale from counts to the unit of the rates
 * @param meanCount that of one holder
 * @param links whether the items join their holders as links do
 */
record ItemScale(
    @Nullable ItemRates rates,
    double importance,
    double scale,
    double meanCount,
    int members,
    boolean links) {
  /** A remembered count that leaves under this share of the target's own is all the target's. */
  private static final double REMNANT = 0.1;

  /** An item that more clusters hold counts for all, but offers only its largest holders. */
  private static final int MOST_OFFERS = 64;

  /**
   * One of the target's items.
   *
   * @param holdings its {@code row} has the count of each cluster
   * @param isRemembered whether that includes the target's own, if the survey has the target
   */
  record Held(double count, Rows holdings, int row, boolean isRemembered) {
    /** The count in an entry of the row, less the target's if that is its {@code own} cluster's. */
    double ofOthers(int entry, int own) {
      double held = holdings.value(entry);
      return holdings.columns()[entry] != own
          ? held
          : held > (1 + REMNANT) * count ? held - count : 0;
    }
  }

  /** Counts that have been fitted to the clusters, to be chosen from. */
  record Fit(
      Rows counts,
      Rows shared,
      @Nullable ItemTerm term,
      @Nullable ItemRates rates,
      double importance) {
    static Fit of(Rows counts, double importance, Basis basis) {
      Rows shared = Items.shared(counts, basis.job);
      ItemTerm term = ItemTerm.of(shared, importance, basis.job);
      return new Fit(
          counts,
          shared,
          term,
          term == null ? null : term.rates(basis.labels, basis.k, basis.job),
          importance);
    }

    /** The nats that the clusters save on them. */
    double saved() {
      return rates == null ? 0 : rates.saved();
    }

    /** Makes them a part of the survey's terms, and if they {@code link} of its links. */
    ItemScale adopt(boolean link, Basis basis) {
      if (term == null || rates == null) {
        return unknown(importance);
      }
      basis.terms.add(term);
      if (link) {
        basis.linking.add(shared);
      }
      double total = Arrays.stream(shared.rowSums()).sum();
      return new ItemScale(
          rates,
          importance,
          rates.total() / total,
          total / shared.entryCount(),
          basis.members(),
          link);
    }

    /** A row for each of so many items that are kept, with the count of each cluster. */
    Rows holdings(IntUnaryOperator kept, int count, Basis basis) {
      return counts
          .summed(Groups.of(basis.labels, basis.k), basis.job)
          .select(Groups.singletons(basis.k), kept, count, basis.job)
          .transposed(basis.job);
    }
  }

  /** For items of a kind that the survey has not seen shared. Each is taken to say a nat. */
  static ItemScale unknown(double importance) {
    return new ItemScale(null, importance, 1, 1, 0, false);
  }

  void score(List<Held> items, Target target, Ballot ballot) {
    double mass = 0;
    for (Held item : items) {
      mass += score(item, item.isRemembered ? target.own : -1, ballot) ? scale * item.count : 0;
    }
    double all = mass;
    if (rates != null && all > 0) {
      ballot.score(cluster -> rates.ofMass(cluster, all, cluster == target.own));
    }
  }

  /** False if nobody else has the item. */
  private boolean score(Held item, int own, Ballot ballot) {
    int[] clusters = item.holdings.columns();
    int start = item.holdings.start(item.row);
    int end = item.holdings.end(item.row);
    IntToDoubleFunction held = at -> item.ofOthers(at, own);
    double others = IntStream.range(start, end).mapToDouble(held).sum();
    if (others == 0) {
      return false;
    }
    IntToDoubleFunction nats =
        at ->
            rates == null
                ? importance * held.applyAsDouble(at) / others
                : rates.ofItem(
                    scale * item.count,
                    scale * held.applyAsDouble(at),
                    scale * (others + item.count));
    double weight = links ? Rings.rarity(members, Math.min(members, 1 + others / meanCount)) : 0;
    boolean isWide = end - start > MOST_OFFERS;
    for (int at : isWide ? largest(start, end, held) : IntStream.range(start, end).toArray()) {
      if (held.applyAsDouble(at) > 0) {
        ballot.offer(clusters[at], isWide ? 0 : nats.applyAsDouble(at));
        ballot.lead(clusters[at], 2 * weight * held.applyAsDouble(at) / others);
      }
    }
    if (isWide) {
      ballot.score(
          cluster -> {
            int at = Arrays.binarySearch(clusters, start, end, cluster);
            return at < 0 ? 0 : nats.applyAsDouble(at);
          });
    }
    ballot.link(2, weight);
    return true;
  }

  private static int[] largest(int start, int end, IntToDoubleFunction held) {
    PriorityQueue<Integer> best =
        new PriorityQueue<>(Comparator.comparingDouble(held::applyAsDouble));
    IntStream.range(start, start + MOST_OFFERS).forEach(best::add);
    for (int at = start + MOST_OFFERS; at < end; at++) {
      if (held.applyAsDouble(at) > held.applyAsDouble(best.element())) {
        best.remove();
        best.add(at);
      }
    }
    return best.stream().mapToInt(Integer::intValue).toArray();
  }

  long bytes() {
    return rates == null ? 0 : (long) Double.BYTES * rates.totals().length;
  }
}
