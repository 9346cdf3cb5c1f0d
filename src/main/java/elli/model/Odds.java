package elli.model;

import elli.graph.Groups;
import elli.graph.Tally;
import elli.runtime.Job;
import elli.search.Clusters;
import elli.search.Level;
import elli.search.Offers;
import elli.search.Problem;
import elli.search.Settings;
import elli.search.Term;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The chance of each cluster for a member, from its scores under the cost. These leave the member
 * out, and are tempered twice: for links that repeat each other, and for the other members' own
 * clusters being in doubt.
 */
final class Odds {
  /** The members on which the temperature is fitted. */
  private static final int SAMPLE = 1000;

  private final Clusters clusters;
  private final @Nullable Spread points;
  private final int[] bySize;
  private final double temperature;

  /** The variance of the points around their centres, towards a rival's. */
  private final double variance;

  /** How far the points' centres are trusted, beside their neighbours. */
  private final double trust;

  /**
   * @param points those whose nearest neighbours the links join, if they do. Neighbours share their
   *     errors, so there the distances to the centres take the place of the scores
   */
  Odds(Level level, int[] labels, Leaks leaks, @Nullable Spread points, Job job) {
    int k = Groups.count(labels);
    clusters = Clusters.of(Problem.free(level.observed(), job).withK(k), labels);
    clusters.sharpened();
    this.points = points;
    bySize = Groups.byFalling(level.sizesOf(labels));
    int size = Math.min(SAMPLE, labels.length);
    int[] sample =
        IntStream.range(0, size)
            .map(i -> (int) ((long) i * labels.length / size))
            .filter(member -> points == null || points.has(member))
            .toArray();
    Offers offers = clusters.offers(0);
    variance = points == null || k == 1 ? 1 : variance(points, sample, offers);
    List<Rivals> rivals = Arrays.stream(sample).mapToObj(v -> rivals(v, offers)).toList();
    temperature =
        k > 1 ? StrictMath.pow(reliability(rivals, k), areByNeighbors() ? -Settings.DOUBT : -1) : 1;
    double misplaced =
        rivals.stream().filter(each -> best(each.nats(), 0) > 0).count() / (sample.length + 1.0);
    trust = misplaced > 0 ? Math.min(1, Settings.CENTRE_TOLERANCE * leaks.leak() / misplaced) : 1;
  }

  /** Whether a member's scores rest on its neighbours' clusters alone. */
  boolean areByNeighbors() {
    return points == null && clusters.level().scope() == Term.Scope.LINKED;
  }

  Offers offers(int worker) {
    return clusters.offers(worker);
  }

  private static int best(double[] nats, int from) {
    int best = from;
    for (int i = from + 1; i < nats.length; i++) {
      best = nats[i] > nats[best] ? i : best;
    }
    return best;
  }

  private double variance(Spread spread, int[] sample, Offers offers) {
    double sum = 0;
    for (int member : sample) {
      list(member, offers);
      int[] listed = IntStream.range(0, offers.size()).map(offers::cluster).toArray();
      // The rival that is nearest to the member would be the one that it strays towards.
      double[] near = Arrays.stream(listed).mapToDouble(c -> -spread.apart(listed[0], c)).toArray();
      sum += spread.along(member, listed[best(near, 1)]);
    }
    return sum > 0 ? sum / sample.length : 1;
  }

  /**
   * How sure the members are on the whole, from 0 for chance to 1. What the others say of one
   * weakens with it, and most so for its neighbours, whom the search placed to agree with it.
   */
  private static double reliability(List<Rivals> sample, int k) {
    double mean = sample.stream().mapToDouble(each -> each.chances(1)[0]).average().orElse(1);
    return Math.max(Settings.LEAST_RELIABILITY, (k * mean - 1) / (k - 1));
  }

  /**
   * Lists the clusters that can suit a member, and last one of middling size for all the rest.
   *
   * @return the clusters that the last stands for
   */
  private int list(int member, Offers offers) {
    clusters.list(member, -1, offers);
    int rest = bySize.length - offers.size();
    if (rest == 0) {
      return 1;
    }
    Tally linked = offers.weightsIn(clusters.level().links());
    int at = bySize.length / 2;
    while (bySize[at] == offers.cluster(0) || linked.sum(bySize[at]) > 0) {
      at = (at + 1) % bySize.length;
    }
    offers.offer(bySize[at]);
    return rest;
  }

  Rivals rivals(int member, Offers offers) {
    int copies = list(member, offers);
    boolean byCentres = points != null && points.has(member);
    if (!byCentres) {
      clusters.score(member, offers);
    }
    int[] listed = new int[offers.size()];
    double[] nats = new double[listed.length];
    for (int i = 0; i < listed.length; i++) {
      listed[i] = offers.cluster(i);
      nats[i] =
          points != null && byCentres
              ? -points.toCentre(member, listed[i]) / (2 * variance)
              : offers.score(listed[i]);
    }
    return new Rivals(listed, nats, copies);
  }

  double temperature() {
    return temperature;
  }

  double variance() {
    return variance;
  }

  double trust() {
    return trust;
  }
}
