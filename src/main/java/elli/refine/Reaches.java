package elli.refine;

import static elli.refine.Logarithm.log;

/**
 * How a cluster's share of the stray edges follows from its propensity. If every node sends the
 * same part of its edges astray, the two are in proportion. If instead each pair in a cluster has
 * the same extra chance of an edge, a large cluster's degrees overstate its reach: they hold a term
 * in the square of it. Only where clusters are unequal do the two differ.
 *
 * @param bend the factor of that square, where {@code propensity = reach + bend * reach^2}
 * @param scale makes the reaches add up to the volume
 */
record Reaches(double bend, double scale) {
  static final Reaches PROPORTIONAL = new Reaches(0, 1);

  /** The nats that a bend must save to be fitted: Akaike's price for a parameter. */
  private static final double PRICE = 1;

  /**
   * The place of the greatest bend, where a cluster's pairs are ten times as close as others. With
   * more, a merge would change the sum of the reaches by more than its price foresees.
   */
  private static final double LAST_PLACE = 0.75;

  private static final double GOLDEN_STEP = 0.3819660112501051;
  private static final int STEPS = 12;

  /** A cluster's reach over its propensity. */
  double ratio(double propensity) {
    return bend == 0 ? 1 : 2 * scale / (1 + Math.sqrt(1 + 4 * bend * propensity));
  }

  /**
   * The reaches that explain the clusters' cuts best, by a golden-section search. Two clusters have
   * one cut, which any would fit.
   */
  static Reaches fittedTo(Clusters clusters, double volume, double nats) {
    if (clusters.count() < 3) {
      return PROPORTIONAL;
    }
    double near = 0;
    double far = LAST_PLACE;
    double best = GOLDEN_STEP * far;
    double most = at(best, volume).likelihood(clusters);
    for (int step = 0; step < STEPS; step++) {
      double next = best + GOLDEN_STEP * (far - best);
      double likelihood = at(next, volume).likelihood(clusters);
      if (likelihood > most) {
        near = best;
        best = next;
        most = likelihood;
      } else {
        far = near;
        near = next;
      }
    }
    if (nats * (most - PROPORTIONAL.likelihood(clusters)) <= PRICE) {
      return PROPORTIONAL;
    }
    Reaches unscaled = at(best, volume);
    double total = 0;
    for (int cluster = 0; cluster < clusters.count(); cluster++) {
      total += unscaled.of(clusters, cluster);
    }
    return new Reaches(unscaled.bend, volume / total);
  }

  /** Spreads all bends over the places from 0 to 1, the slight ones widely. */
  private static Reaches at(double place, double volume) {
    double odds = place / (1 - place);
    return new Reaches(odds * odds / volume, 1);
  }

  private double of(Clusters clusters, int cluster) {
    double propensity = clusters.propensity(cluster);
    return propensity > 0 ? propensity * ratio(propensity) : 0;
  }

  /** The weight between clusters for a product of unit reaches. */
  double background(Clusters clusters) {
    double total = 0;
    double pairs = 0;
    double cut = 0;
    for (int cluster = 0; cluster < clusters.count(); cluster++) {
      double reach = of(clusters, cluster);
      pairs += 2 * total * reach;
      total += reach;
      cut += reach > 0 ? Math.max(0, clusters.cut(cluster)) : 0;
    }
    return pairs > 0 ? cut / pairs : 0;
  }

  /** The log-likelihood of the cuts at the best background, up to a constant. */
  private double likelihood(Clusters clusters) {
    double background = background(clusters);
    double sum = 0;
    for (int cluster = 0; background > 0 && cluster < clusters.count(); cluster++) {
      if (clusters.cut(cluster) > 0 && clusters.propensity(cluster) > 0) {
        double ratio = ratio(clusters.propensity(cluster));
        sum += clusters.cut(cluster) * log(background * ratio * ratio);
      }
    }
    return sum;
  }
}
