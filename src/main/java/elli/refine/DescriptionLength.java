package elli.refine;

import static elli.refine.Logarithm.log;

import elli.runtime.Job;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The information needed to describe the graph, given its degrees, under a degree-corrected planted
 * partition (Karrer and Newman 2011): each cluster has a density of its own, all edges between
 * clusters share one background, and naming a node's cluster costs more the smaller the cluster is.
 *
 * <p>Modularity is the special case of equal densities and free names, which is why it cuts up a
 * large community to make sizes even. Here a cut must save more than its labels cost.
 *
 * <p>Between two clusters the expected weight is {@code background} times the product of their
 * {@linkplain Reaches reaches}.
 */
record DescriptionLength(Whole whole, Reaches reaches, double background) implements Cost {
  /** Stands in for a background of zero, whose logarithm does not exist. */
  private static final double MIN_DENSITY = 1e-60;

  /** Weights in single precision cannot be told to vary by less than this share of their mean. */
  private static final double MIN_DISPERSION = 1e-7;

  /** Modularity never moves a node below one half. A dense cluster draws a little more. */
  private static final double SETTLED_SHARE = 0.3;

  private static final double LEAST_LINK_SHARE = 0.05;

  /** Odds of about 50 to 1. */
  private static final double CLEAR_NATS = 4;

  /**
   * What does not depend on the partition.
   *
   * @param nats what a unit of volume says: half the inverse of the weights' dispersion
   * @param labelWeight how much of the labels' cost counts, from 0 to 1
   * @param nodes how many have an edge
   * @param density the weight expected for a product of unit propensities, without any clusters
   */
  record Whole(double nats, double labelWeight, double volume, double nodes, double density) {}

  /**
   * The cost for a finest level without loops. On a tree the labels would cancel all that the edges
   * can save, so their cost is held to half of that.
   */
  static DescriptionLength of(Level level, Work work) {
    double volume = level.masses().totalVolume();
    double nodes = Math.max(1, Arrays.stream(level.outer()).filter(outer -> outer > 0).count());
    if (volume == 0) {
      return new DescriptionLength(new Whole(0, 0, 1, nodes, 1), Reaches.PROPORTIONAL, 1);
    }
    double density = volume / pairs(volume, sum(level.masses().squares()), volume);
    double nats = 0.5 / dispersion(level, volume, density, work);
    double labelWeight = Math.min(1, nats * volume / (2.0 * level.nodeCount()));
    return new DescriptionLength(
        new Whole(nats, labelWeight, volume, nodes, density), Reaches.PROPORTIONAL, density);
  }

  /**
   * The ratio of the weights' variance to their mean, over all pairs and around what the degrees
   * predict. It is about 1 in a sparse graph without weights, and tiny in a table of similarities,
   * where a small but steady difference therefore counts.
   */
  private static double dispersion(Level level, double volume, double density, Work work) {
    double[] propensities = level.masses().propensities();
    double[] squaredRows = new double[propensities.length];
    double[] productRows = new double[propensities.length];
    work.job()
        .forRanges(
            propensities.length,
            Job.GRAIN,
            (from, to, worker) -> {
              for (int node = from; node < to; node++) {
                double squared = 0;
                double along = 0;
                for (int at = level.offsets()[node]; at < level.offsets()[node + 1]; at++) {
                  squared += level.weight(at) * level.weight(at);
                  along += level.weight(at) * propensities[level.targets()[at]];
                }
                squaredRows[node] = squared;
                productRows[node] = along * propensities[node];
              }
            });
    double squaredWeights = sum(squaredRows);
    double products = sum(productRows);
    double fourthPowers = Arrays.stream(level.masses().squares()).map(x -> x * x).sum();
    double squares = sum(level.masses().squares());
    double explained = density * (2 * products - density * (squares * squares - fourthPowers));
    // Between two hubs the degrees predict more than one edge can hold, which is no noise.
    double residual = squaredWeights - Math.max(0, explained);
    return Math.max(residual, MIN_DISPERSION * squaredWeights) / volume;
  }

  private static double sum(double[] values) {
    return Arrays.stream(values).sum();
  }

  /** The products of propensities over ordered pairs of nodes, kept clear of rounding. */
  private static double pairs(double propensity, double squares, double inside) {
    return Math.max(propensity * inside / 4, propensity * propensity - Math.max(0, squares));
  }

  @Override
  public double of(
      double cut, double volume, double propensity, double squares, double population) {
    double labels = whole.labelWeight * population * log(Math.max(Double.MIN_NORMAL, population));
    if (volume <= 0 || propensity <= 0) {
      return -labels;
    }
    double inside = Math.min(volume, volume - cut);
    double ratio = reaches.ratio(propensity);
    double rate = background * ratio * ratio;
    double pairs = pairs(propensity, squares, inside);
    double saved = saved(inside, rate * pairs);
    // The background is charged for all products of reaches, but no node pairs with itself.
    saved += rate * (propensity * propensity - pairs);
    if (ratio != 1) {
      // It is charged for the square of their sum, which a move changes by too little to curve.
      saved += 2 * (volume * log(ratio) - background * whole.volume * propensity * (ratio - 1));
    }
    return -whole.nats * saved - labels;
  }

  @Override
  public DescriptionLength fittedTo(Clusters clusters) {
    // A lone hub sends all its edges astray, which a bend would explain, and so reward.
    boolean hasSparse =
        IntStream.range(0, clusters.count())
            .anyMatch(cluster -> clusters.nodeCount(cluster) > 0 && !isDense(clusters, cluster));
    Reaches fitted =
        hasSparse ? Reaches.PROPORTIONAL : Reaches.fittedTo(clusters, whole.volume, whole.nats);
    double density = Math.max(MIN_DENSITY / whole.volume, fitted.background(clusters));
    return new DescriptionLength(whole, fitted, density);
  }

  /**
   * The length in nats, less that of a single cluster: negative if the partition explains
   * something.
   */
  @Override
  public double score(Clusters clusters) {
    double population = 0;
    int used = 0;
    double prices = 0;
    for (int cluster = 0; cluster < clusters.count(); cluster++) {
      population += clusters.population(cluster);
      prices += clusters.nodeCount(cluster) > 0 && ++used > 1 ? clusterPrice(used) : 0;
    }
    DescriptionLength cost = fittedTo(clusters);
    clusters.priceBy(cost);
    double fitted = cost.background;
    double savedByBackground =
        whole.nats * whole.volume * (log(fitted / whole.density) - fitted * whole.volume + 1);
    double labels = whole.labelWeight * population * log(Math.max(Double.MIN_NORMAL, population));
    return clusters.totalCost() - savedByBackground + labels + prices;
  }

  /** What stating the last cluster's size and density costs, less what its number does not. */
  double clusterPrice(int count) {
    return whole.labelWeight * log(whole.nodes / count);
  }

  /** Whether a cluster has so much more weight inside than chance that this is worth stating. */
  boolean isDense(Clusters clusters, int cluster) {
    double inside = clusters.volume(cluster) - clusters.cut(cluster);
    double expected =
        whole.density * pairs(clusters.propensity(cluster), clusters.squares(cluster), inside);
    return whole.nats * saved(inside, expected) > clusterPrice(clusters.count());
  }

  /** The Poisson log-likelihood ratio of a cluster's own density to the one expected. */
  private static double saved(double inside, double expected) {
    return inside > expected && expected > 0 ? inside * (log(inside / expected) - 1) + expected : 0;
  }

  /** Coarse nodes mix communities, so their edges say too little to pay for whole labels. */
  @Override
  public Cost forShaping() {
    return withLabelWeight(whole.labelWeight / 2);
  }

  /** This cost with labels and clusters free, whose score is the log-likelihood ratio. */
  DescriptionLength withFreeLabels() {
    return withLabelWeight(0);
  }

  /** This cost with labels at their whole price, which a split by chance does not save. */
  DescriptionLength withWholeLabels() {
    return withLabelWeight(1);
  }

  private DescriptionLength withLabelWeight(double weight) {
    Whole other = new Whole(whole.nats, weight, whole.volume, whole.nodes, whole.density);
    return new DescriptionLength(other, reaches, background);
  }

  @Override
  public double settledShare() {
    return SETTLED_SHARE;
  }

  /** A group of low degrees gains from any small cluster, even one that it touches by one edge. */
  @Override
  public double leastLinkShare() {
    return LEAST_LINK_SHARE;
  }

  @Override
  public double clearGain(double population) {
    return CLEAR_NATS * whole.labelWeight * population;
  }
}
