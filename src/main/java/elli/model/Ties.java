package elli.model;

import elli.graph.Groups;
import elli.graph.Rows;
import elli.runtime.Job;
import elli.search.Settings;
import java.util.Arrays;

/** Where the members' links lead, against where chance would lead them. */
final class Ties {
  private final Rows links;
  private final int[] labels;
  private final double[] degrees;

  /** The weight of each member's links into its own cluster. */
  private final double[] homes;

  /** How many links of one weight would vary as each member's do (Kish's effective count). */
  private final double[] counts;

  private final Leaks leaks;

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
    double[] volumes = Groups.sums(labels, k, degrees);
    double[] insides = Groups.sums(labels, k, homes);
    double volume = Arrays.stream(volumes).sum();
    double insideShare = volume > 0 ? Arrays.stream(insides).sum() / volume : 1;
    leaks = new Leaks(volumes, insides, volume, insideShare, correlation(volumes, insides));
  }

  /** The moment estimate of a beta-binomial distribution. */
  private double correlation(double[] volumes, double[] insides) {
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

  Leaks leaks() {
    return leaks;
  }

  Leaks.Member of(int member) {
    return leaks.member(labels[member], degrees[member], homes[member], counts[member], true);
  }
}
