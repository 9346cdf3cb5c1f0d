package elli.model;

import elli.graph.Feature;
import elli.graph.Groups;
import elli.graph.Rows;
import elli.graph.Tally;
import elli.model.Certainty.Homes;
import elli.runtime.Job;
import elli.search.Level;
import elli.search.Settings;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Says how sure one member's cluster is. It holds figures on the clusters and none on their
 * members, so it serves for a newcomer too.
 *
 * @param temperature what the scores are divided by, since the other members are in doubt too
 * @param cloud null unless the links join the nearest neighbours of vectors
 * @param hasFeatures whether the members have coordinates beside their links
 */
public record Doubt(Leaks leaks, double temperature, @Nullable Cloud cloud, boolean hasFeatures) {
  /**
   * How the vectors lie.
   *
   * @param ruler for the distance to the nearest neighbours
   * @param variance around the centres, towards a rival's
   * @param trust how far the centres are trusted, beside the neighbours
   */
  public record Cloud(Spread.Centres centres, Spread.Ruler ruler, double variance, double trust) {}

  /** As in {@link Certainty}. */
  public record Verdict(double confidence, @Nullable Homes homes, double outlierScore) {}

  /** For a partition of a finest level, whose labels run from 0 without gaps. */
  public static Doubt of(
      Level level, int[] labels, @Nullable Feature vectors, boolean hasFeatures, Job job) {
    int k = Groups.count(labels);
    Leaks leaks = new Ties(level.links(), labels, k, job).leaks();
    Spread points = vectors == null ? null : new Spread(vectors.values(), labels, k, job);
    Odds odds = new Odds(level, labels, leaks, points, job);
    return of(odds, leaks, points, level.links(), new double[labels.length], hasFeatures);
  }

  /** Adds to {@code explained} the nats by which each point's neighbours speak for a cluster. */
  static Doubt of(
      Odds odds,
      Leaks leaks,
      @Nullable Spread points,
      Rows links,
      double[] explained,
      boolean hasFeatures) {
    Cloud cloud =
        points == null
            ? null
            : new Cloud(
                points.centres(),
                points.explainByNeighbors(links, explained),
                odds.variance(),
                odds.trust());
    return new Doubt(leaks, odds.temperature(), cloud, hasFeatures);
  }

  /**
   * Judges a member in the first of its rivals.
   *
   * @param weights those of its links to each cluster
   * @param explained the nats by which its vectors speak for that cluster
   */
  public Verdict judge(Rivals rivals, Leaks.Member member, Tally weights, double explained) {
    double[] chances = rivals.chances(temperature * (cloud == null ? leaks.redundancy(member) : 1));
    int[] further = leaks.furtherHomes(member, weights);
    double nats = explained;
    if (cloud == null && (member.hasLinks() || nats == 0)) {
      nats += Settings.CLEAR_NATS + leaks.explained(member, further, weights);
    }
    return new Verdict(
        cloud == null
            ? chances[0]
            : cloud.trust * chances[0] + (1 - cloud.trust) * leaks.homeShare(member),
        member.hasLinks() || !hasFeatures
            ? byTies(member.cluster(), further, weights)
            : byChances(rivals.clusters(), chances),
        1 / (1 + StrictMath.exp(nats)));
  }

  private static @Nullable Homes byTies(int own, int[] further, Tally weights) {
    if (further.length == 0) {
      return null;
    }
    int[] clusters = IntStream.concat(IntStream.of(own), Arrays.stream(further)).toArray();
    return Homes.of(clusters, Arrays.stream(clusters).mapToDouble(weights::sum).toArray());
  }

  /** A member that only has features also belongs where they fit about as well. */
  private static @Nullable Homes byChances(int[] clusters, double[] chances) {
    double second = 0;
    for (int i = 1; i < chances.length; i++) {
      second = Math.max(second, chances[i]);
    }
    if (second < Settings.SECOND_CHANCE) {
      return null;
    }
    int[] places =
        IntStream.range(0, clusters.length)
            .filter(i -> i == 0 || chances[i] >= Settings.SECOND_CHANCE)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> i == 0 ? -1 : -chances[i]))
            .mapToInt(Integer::intValue)
            .toArray();
    return Homes.of(
        Groups.pick(clusters, places),
        Arrays.stream(places).mapToDouble(i -> chances[i]).toArray());
  }
}
