package elli.terms;

import elli.graph.Rows;
import elli.runtime.Job;
import elli.search.Contraction;
import elli.search.Offers;
import elli.search.Restriction;
import elli.search.Statistics;
import elli.search.Term;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The cosines of the members' tf-idf vectors with their clusters' directions. It errs in other ways
 * than {@link ItemTerm}: it trusts rare items, and weighs all members alike. It is no likelihood,
 * so it may guide a search but says nothing about evidence.
 */
public final class CosineTerm implements Term {
  /** The heap that the statistics take for each of up to twice the entries. */
  public static final int SLOT_BYTES = Holdings.SLOT_BYTES;

  private final Rows vectors;
  private final double nats;

  /** The length of the sum of all vectors. */
  private final double length;

  /** {@code nats} are those of a cosine of 1. */
  public CosineTerm(Rows vectors, double nats) {
    this.vectors = vectors;
    this.nats = nats;
    length = Math.sqrt(Arrays.stream(vectors.columnSums()).map(sum -> sum * sum).sum());
  }

  @Override
  public Scope scope() {
    return Scope.SHARED;
  }

  @Override
  public double sampleShare() {
    return Items.sampleShare(vectors);
  }

  @Override
  public long work() {
    return 2L * vectors.entryCount();
  }

  @Override
  public Term contract(Contraction groups) {
    return new CosineTerm(vectors.summed(groups.groups(), groups.job()), nats);
  }

  @Override
  public @Nullable Term restrict(Restriction members) {
    Rows kept = Items.shared(vectors, members);
    return kept.entryCount() == 0 ? null : new CosineTerm(kept, nats);
  }

  @Override
  public Statistics open(int[] labels, int capacity, Job job) {
    Holdings holdings = new Holdings(vectors, labels, capacity, job);
    double[] squares = holdings.squares();
    return new Statistics() {
      @Override
      public double nats() {
        return nats * (Arrays.stream(squares).map(CosineTerm::root).sum() - length);
      }

      @Override
      public void score(int node, Offers offers) {
        double square = 0;
        for (int at = vectors.start(node), end = vectors.end(node); at < end; at++) {
          square += vectors.value(at) * vectors.value(at);
        }
        double[] products = holdings.products(node, holdings.sums, offers);
        for (int offer = 0; offer < offers.size(); offer++) {
          int cluster = offers.cluster(offer);
          double sign = offer == 0 ? -1 : 1;
          double changed = root(squares[cluster] + 2 * sign * products[cluster] + square);
          offers.add(cluster, nats * (sign * (changed - root(squares[cluster])) - root(square)));
        }
      }

      @Override
      public void move(int node, int from, int to) {
        holdings.move(
            node,
            from,
            to,
            (item, slot, cluster, before) ->
                squares[cluster] += holdings.sums[slot] * holdings.sums[slot] - before * before);
      }
    };
  }

  /** Rounding may leave a square just below 0. */
  private static double root(double square) {
    return square > 0 ? Math.sqrt(square) : 0;
  }
}
