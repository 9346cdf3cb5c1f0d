package elli.model;

import static elli.search.Nats.log;

import elli.graph.Tally;
import elli.search.Settings;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * How far the clusters keep their members' links, which is the measure for one member's.
 *
 * @param insides the weight of each cluster's links that stay in it, from both ends
 * @param correlation how alike two links of one member are in staying or leaving; 0 if they are
 *     independent
 */
public record Leaks(
    double[] volumes, double[] insides, double volume, double insideShare, double correlation) {
  private static final int[] NO_CLUSTERS = {};

  /**
   * A member's links, and the totals that include them.
   *
   * @param home their weight into its own cluster
   * @param count how many links of one weight would vary as they do
   */
  public record Member(
      int cluster,
      double degree,
      double home,
      double count,
      double clusterVolume,
      double clusterInside,
      double volume) {
    boolean hasLinks() {
      return count > 0;
    }
  }

  /** {@code isCounted} says whether these totals already have the member in that cluster. */
  public Member member(int cluster, double degree, double home, double count, boolean isCounted) {
    double more = isCounted ? 0 : 1;
    return new Member(
        cluster,
        degree,
        home,
        count,
        volumes[cluster] + more * (degree + home),
        insides[cluster] + more * 2 * home,
        volume + more * 2 * degree);
  }

  /** How many of a member's links say as much as one independent link would. */
  double redundancy(Member member) {
    return 1 + correlation * Math.max(0, member.count - 1);
  }

  /** The share of all links that leave their cluster. */
  double leak() {
    return Math.max(0, 1 - insideShare);
  }

  /** The share of a member's links that stay in its cluster. */
  double homeShare(Member member) {
    return member.hasLinks() ? Math.min(1, member.home / member.degree) : 1;
  }

  /**
   * The share that stays for the cluster's other members, drawn towards that of all clusters. One
   * that keeps far less than the others may be made of outliers, and is no measure for them.
   */
  private double usualShare(Member member) {
    double one = member.degree / member.count;
    double inside = Math.max(0, member.clusterInside - member.home);
    double all = Math.max(inside, member.clusterVolume - member.degree);
    double prior = Math.min(insideShare, 1 - Settings.LEAST_LEAK);
    double share = (inside + one * prior) / (all + one);
    return share < Settings.LOOSE_CLUSTER * prior ? prior : share;
  }

  /**
   * The other clusters that a member is more tied to than chance explains, the strongest first.
   *
   * @param weights the member's to each cluster
   */
  int[] furtherHomes(Member member, Tally weights) {
    // Most members have none, and setting up a stream takes longer than judging them.
    int first = 0;
    while (first < weights.size() && !isHome(member, weights.key(first), weights)) {
      first++;
    }
    if (first == weights.size()) {
      return NO_CLUSTERS;
    }
    return IntStream.range(first, weights.size())
        .map(weights::key)
        .filter(cluster -> isHome(member, cluster, weights))
        .boxed()
        .sorted(Comparator.comparingDouble(cluster -> -weights.sum(cluster)))
        .limit(Settings.MOST_MEMBERSHIPS - 1)
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** Chance is what leaks from its cluster, or from the member itself if that is more. */
  private boolean isHome(Member member, int cluster, Tally weights) {
    double share = weights.sum(cluster) / member.degree;
    double found = share * member.count;
    if (cluster == member.cluster || found < Settings.FEWEST_TIES) {
      return false;
    }
    double outside = member.volume - member.clusterVolume;
    double density = (1 - usualShare(member)) / outside;
    if (volumes.length > 2 && outside > volumes[cluster]) {
      density = Math.max(density, (1 - homeShare(member) - share) / (outside - volumes[cluster]));
    }
    double chance = density * volumes[cluster];
    return share > chance
        && member.count * divergence(share, chance)
            > Settings.CLEAR_NATS + log(volumes.length - 1.0);
  }

  private static double divergence(double share, double chance) {
    return share * log(share / chance)
        + (share < 1 ? (1 - share) * log((1 - share) / (1 - chance)) : 0);
  }

  /** The nats by which a member's homes explain its links better than no cluster does. */
  double explained(Member member, int[] further, Tally weights) {
    if (!member.hasLinks() || volumes.length == 1) {
      return 0;
    }
    double share = homeShare(member);
    double chance = (member.clusterVolume - member.degree) / (member.volume - member.degree);
    for (int cluster : further) {
      share += weights.sum(cluster) / member.degree;
      chance += volumes[cluster] / (member.volume - member.degree);
    }
    chance = Math.max(chance, member.degree / member.count / member.volume);
    double usual = Math.min(usualShare(member), 1 - Settings.LEAST_LEAK);
    return usual <= chance
        ? 0
        : member.count
            * (share * log(usual / chance) + (1 - share) * log((1 - usual) / (1 - chance)));
  }
}
