package elli.model;

import static elli.search.Nats.log;

import elli.graph.Groups;
import elli.graph.Rows;
import elli.graph.Tally;
import elli.runtime.Job;
import elli.search.Settings;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Where the members' links lead, against where chance would lead them. */
final class Ties {
  private final Rows links;
  private final int[] labels;
  private final double[] degrees;

  /** The weight of each member's links into its own cluster. */
  private final double[] homes;

  /** How many links of one weight would vary as each member's do (Kish's effective count). */
  private final double[] counts;

  private final double[] volumes;
  private final double[] insides;
  private final double volume;
  private final double insideShare;

  /** How alike two links of one member are in staying or leaving; 0 if they are independent. */
  private final double correlation;

  Ties(Rows links, int[] labels, int k, Job job) {
    this.links = links;
    this.labels = labels;
    degrees = links.rowSums();
    homes = new double[labels.length];
    counts = new double[labels.length];
    job.forRanges(
        labels.length,
        links.grain(),
        (from, to, worker) -> {
          for (int member = from; member < to; member++) {
            double squares = 0;
            for (int at = links.start(member); at < links.end(member); at++) {
              squares += links.value(at) * links.value(at);
            }
            counts[member] = squares > 0 ? degrees[member] * degrees[member] / squares : 0;
            homes[member] = links.sumWhere(member, labels, labels[member]);
          }
        });
    volumes = Groups.sums(labels, k, degrees);
    insides = Groups.sums(labels, k, homes);
    volume = Arrays.stream(volumes).sum();
    insideShare = volume > 0 ? Arrays.stream(insides).sum() / volume : 1;
    correlation = correlation();
  }

  /** The moment estimate of a beta-binomial distribution. */
  private double correlation() {
    double excess = 0;
    double most = 0;
    for (int member = 0; member < labels.length; member++) {
      if (counts[member] > 1) {
        double usual = insides[labels[member]] / volumes[labels[member]];
        double off = homes[member] / degrees[member] - usual;
        excess += off * off - usual * (1 - usual) / counts[member];
        most += usual * (1 - usual) * (1 - 1 / counts[member]);
      }
    }
    return excess > 0 && most > 0 ? Math.min(1, excess / most) : 0;
  }

  /** Each member's figure, blended with those around it in its cluster. Others count as 0. */
  double[] diffused(double[] figures, Job job) {
    double[] blended = figures.clone();
    for (int step = 0; step < Settings.DIFFUSION_STEPS; step++) {
      double[] before = blended.clone();
      job.forRanges(
          labels.length,
          links.grain(),
          (from, to, worker) -> {
            for (int member = from; member < to; member++) {
              double sum = 0;
              for (int at = links.start(member), end = links.end(member); at < end; at++) {
                int other = links.columns()[at];
                sum += labels[other] == labels[member] ? links.value(at) * before[other] : 0;
              }
              double around = has(member) ? sum / degrees[member] : figures[member];
              blended[member] = figures[member] + Settings.DAMPING * (around - figures[member]);
            }
          });
    }
    return blended;
  }

  boolean has(int member) {
    return counts[member] > 0;
  }

  /** How many of a member's links say as much as one independent link would. */
  double redundancy(int member) {
    return 1 + correlation * Math.max(0, counts[member] - 1);
  }

  /** The share of all links that leave their cluster. */
  double leak() {
    return Math.max(0, 1 - insideShare);
  }

  /** The share of a member's links that stay in its cluster. */
  double homeShare(int member) {
    return has(member) ? Math.min(1, homes[member] / degrees[member]) : 1;
  }

  /**
   * The share that stays for the cluster's other members, drawn towards that of all clusters. One
   * that keeps far less than the others may be made of outliers, and is no measure for them.
   */
  private double usualShare(int member) {
    int own = labels[member];
    double one = degrees[member] / counts[member];
    double inside = Math.max(0, insides[own] - homes[member]);
    double all = Math.max(inside, volumes[own] - degrees[member]);
    double prior = Math.min(insideShare, 1 - Settings.LEAST_LEAK);
    double share = (inside + one * prior) / (all + one);
    return share < Settings.LOOSE_CLUSTER * prior ? prior : share;
  }

  /**
   * The other clusters that a member is more tied to than chance explains, the strongest first.
   *
   * @param weights the member's to each cluster
   */
  int[] furtherHomes(int member, Tally weights) {
    return IntStream.range(0, weights.size())
        .map(weights::key)
        .filter(cluster -> cluster != labels[member] && isHome(member, cluster, weights))
        .boxed()
        .sorted(Comparator.comparingDouble(cluster -> -weights.sum(cluster)))
        .limit(Settings.MOST_MEMBERSHIPS - 1)
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** Chance is what leaks from its cluster, or from the member itself if that is more. */
  private boolean isHome(int member, int cluster, Tally weights) {
    double share = weights.sum(cluster) / degrees[member];
    double found = share * counts[member];
    if (found < Settings.FEWEST_TIES) {
      return false;
    }
    double outside = volume - volumes[labels[member]];
    double density = (1 - usualShare(member)) / outside;
    if (volumes.length > 2 && outside > volumes[cluster]) {
      density = Math.max(density, (1 - homeShare(member) - share) / (outside - volumes[cluster]));
    }
    double chance = density * volumes[cluster];
    return share > chance
        && counts[member] * divergence(share, chance)
            > Settings.CLEAR_NATS + log(volumes.length - 1.0);
  }

  private static double divergence(double share, double chance) {
    return share * log(share / chance)
        + (share < 1 ? (1 - share) * log((1 - share) / (1 - chance)) : 0);
  }

  /** The nats by which a member's homes explain its links better than no cluster does. */
  double explained(int member, int[] further, Tally weights) {
    if (!has(member) || volumes.length == 1) {
      return 0;
    }
    double share = homeShare(member);
    double chance = (volumes[labels[member]] - degrees[member]) / (volume - degrees[member]);
    for (int cluster : further) {
      share += weights.sum(cluster) / degrees[member];
      chance += volumes[cluster] / (volume - degrees[member]);
    }
    chance = Math.max(chance, degrees[member] / counts[member] / volume);
    double usual = Math.min(usualShare(member), 1 - Settings.LEAST_LEAK);
    return usual <= chance
        ? 0
        : counts[member]
            * (share * log(usual / chance) + (1 - share) * log((1 - usual) / (1 - chance)));
  }
}
