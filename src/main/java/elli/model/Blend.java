package elli.model;

import elli.graph.Rows;
import elli.runtime.Job;
import elli.search.Settings;
import elli.terms.Directions;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What {@code featureWeight} makes of the terms. At {@link #SIDE_BY_SIDE} they count as independent
 * evidence. At {@link #BLENDED} the features are smoothed over the relationships, which then count
 * less on their own. Other weights lie between these and the two ends.
 *
 * @param pairwiseShare 1 if each item joins two members like a relationship, and near 0 if all have
 *     many holders
 * @param smooths whether there are features that can be smoothed. Words and tags cannot
 */
public record Blend(double weight, double pairwiseShare, boolean smooths) {
  static final double SIDE_BY_SIDE = 0.25;
  static final double BLENDED = 0.5;

  /** About the links on which the features are compared. */
  private static final int PAIRS = 100_000;

  static Blend of(@Nullable Double given, Properties own, Rows items, Rows links, Job job) {
    List<Directions> features = own.directions();
    double pairs = Arrays.stream(items.columnLengths()).mapToDouble(n -> n / (n - 1.0)).sum();
    double weight =
        own.isEmpty()
            ? 0
            : links.entryCount() == 0 && (given == null || given > 0)
                ? 1
                : given != null ? given : chosen(features, links, job);
    return new Blend(weight, pairs / Math.max(1, items.entryCount()), !features.isEmpty());
  }

  /**
   * The features are smoothed if linked members are more alike than chance explains, in standard
   * errors of their correlation.
   */
  private static double chosen(List<Directions> features, Rows links, Job job) {
    for (Directions each : features) {
      int step = 1 + links.entryCount() / PAIRS;
      double sum = 0;
      int pairs = 0;
      for (int member : each.present()) {
        job.checkStop(member);
        for (int at = Math.floorDiv(links.start(member) + step - 1, step) * step;
            at < links.end(member);
            at += step) {
          int other = links.columns()[at];
          if (other > member && each.rows()[other] != null) {
            sum += each.correlation(member, other);
            pairs++;
          }
        }
      }
      if (sum > Settings.AGREEMENT * Math.sqrt(pairs / each.dimension())) {
        return BLENDED;
      }
    }
    return SIDE_BY_SIDE;
  }

  /** For judging one member, whose features nothing smooths. Null lets all data count in full. */
  public static Blend sideBySide(@Nullable Double given) {
    return new Blend(given == null ? SIDE_BY_SIDE : given, 1, false);
  }

  Blend unsmoothed() {
    return damping() > 0 ? new Blend(SIDE_BY_SIDE, pairwiseShare, smooths) : this;
  }

  private double rising() {
    return smooths ? Math.max(0, (weight - SIDE_BY_SIDE) / (BLENDED - SIDE_BY_SIDE)) : 0;
  }

  private double falling() {
    return (1 - weight) / (1 - BLENDED);
  }

  /** The chance that the smoothing's walk takes another step. */
  double damping() {
    return Settings.DAMPING * Math.min(rising(), falling());
  }

  public double features() {
    return Math.min(1, weight / SIDE_BY_SIDE);
  }

  public double edges() {
    return relationships(1);
  }

  double items() {
    return relationships(pairwiseShare);
  }

  private double relationships(double share) {
    return Math.min(1, falling())
        * (1 - Settings.USED_BY_SMOOTHING * Math.min(1, rising()) * share);
  }
}
