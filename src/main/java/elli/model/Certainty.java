package elli.model;

import elli.graph.Feature;
import elli.graph.Groups;
import elli.graph.Rows;
import elli.runtime.Job;
import elli.search.Nats;
import elli.search.Offers;
import elli.search.Settings;
import elli.terms.Directions;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How sure each member's cluster is.
 *
 * @param confidences the chance that it belongs to its cluster rather than to another
 * @param homes null for a member that belongs to its own cluster only
 * @param outlierScores above 0.5 if no cluster explains it
 */
public record Certainty(double[] confidences, @Nullable Homes[] homes, double[] outlierScores) {
  /** The two figures and a reference, and the further homes of one member in four. */
  public static final long BYTES_PER_MEMBER = 48;

  /** The arrays that {@link #of} needs beside its result and the statistics of the terms. */
  public static final long WORK_BYTES_PER_MEMBER = 96;

  /** A member's clusters, its own first, with shares that add up to 1. */
  public record Homes(int[] clusters, double[] shares) {
    static Homes of(int[] clusters, double[] weights) {
      double sum = Arrays.stream(weights).sum();
      return new Homes(clusters, Arrays.stream(weights).map(weight -> weight / sum).toArray());
    }
  }

  /** Judges a partition of all the model's members, whose labels run from 0 without gaps. */
  public static Certainty of(Model model, int[] labels) {
    Job job = model.job();
    int k = Groups.count(labels);
    Rows links = model.level().links();
    Ties ties = new Ties(links, labels, k, job);
    Feature vectors = model.input().properties().points();
    Spread points = vectors == null ? null : new Spread(vectors.values(), labels, k, job);
    Odds odds = new Odds(model.level(), labels, ties.leaks(), points, job);
    double[] explained = new double[labels.length];
    Doubt doubt =
        Doubt.of(odds, ties.leaks(), points, links, explained, !model.features().isEmpty());
    for (Directions feature : model.features()) {
      new Spread(feature.rows(), labels, k, job).explainByCentres(explained);
    }
    double[] confidences = new double[labels.length];
    @Nullable Homes[] homes = new Homes[labels.length];
    double[] outlierScores = new double[labels.length];
    job.forRanges(
        labels.length,
        Job.GRAIN,
        (from, to, worker) -> {
          Offers offers = odds.offers(worker);
          for (int member = from; member < to; member++) {
            job.checkStop(member);
            Rivals rivals = odds.rivals(member, offers);
            Doubt.Verdict verdict =
                doubt.judge(rivals, ties.of(member), offers.weightsIn(links), explained[member]);
            confidences[member] = verdict.confidence();
            homes[member] = verdict.homes();
            outlierScores[member] = verdict.outlierScore();
          }
        });
    if (odds.areByNeighbors()) {
      reorder(confidences, ties, job);
    }
    return new Certainty(confidences, homes, outlierScores);
  }

  /**
   * Among the members whose own links are clear, the surest lie among sure neighbours. So their
   * confidences are dealt out again in that order, which leaves as many at each height.
   */
  private static void reorder(double[] confidences, Ties ties, Job job) {
    double[] around =
        ties.diffused(Arrays.stream(confidences).map(Certainty::margin).toArray(), job);
    // The bits of a float that is not negative sort as it does. The member is in the lower half.
    long[] order =
        IntStream.range(0, confidences.length)
            .filter(member -> confidences[member] > Settings.CLEAR_CONFIDENCE)
            .mapToLong(
                v ->
                    (long) Float.floatToIntBits((float) Math.max(0, around[v])) << Integer.SIZE | v)
            .sorted()
            .toArray();
    double[] rising =
        Arrays.stream(order).mapToDouble(key -> confidences[(int) key]).sorted().toArray();
    for (int from = 0, to = 0; from < order.length; from = to) {
      while (to < order.length && order[to] >> Integer.SIZE == order[from] >> Integer.SIZE) {
        to++;
      }
      for (int rank = from; rank < to; rank++) {
        confidences[(int) order[rank]] = rising[(from + to) / 2];
      }
    }
  }

  /** The log-odds, of which ever more count for ever less. */
  private static double margin(double chance) {
    double least = Math.ulp(1.0);
    double nats = Nats.log((chance + least) / (1 - chance + least));
    return nats > 1 ? 1 + Nats.log(nats) : Math.max(-1, nats);
  }
}
