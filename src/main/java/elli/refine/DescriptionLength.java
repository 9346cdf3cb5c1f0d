package elli.refine;

/**
 * The information needed to describe the graph, given its degrees, under a degree-corrected planted
 * partition (Karrer and Newman 2011): each cluster has a density of its own, all edges between
 * clusters share one, and naming a node's cluster costs more the smaller the cluster is.
 *
 * <p>Modularity is the special case of equal densities and free names, which is why it cuts up a
 * large community to make sizes even. Here a cut must save more than its labels cost.
 *
 * @param edgesPerVolume turns volume into a number of edges, so the scale of weights drops out
 * @param labelWeight how much of the labels' cost counts, from 0 to 1
 * @param minPopulation the nodes that a cluster should have, which is no part of the model
 * @param shortfallCost the penalty for each node that it lacks
 * @param background the weight expected between clusters for each product of two unit volumes
 */
record DescriptionLength(
    double edgesPerVolume,
    double labelWeight,
    double minPopulation,
    double shortfallCost,
    double background)
    implements Cost {
  /** Stands in for a background of zero, whose logarithm does not exist. */
  private static final double MIN_DENSITY = 1e-60;

  /**
   * About the most that cutting one edge costs, so a shortfall outweighs moving an average node.
   */
  private static final double MAX_EDGE_NATS = 10;

  private static final double LOG_2 = 0.6931471805599453;
  private static final long ROOT_HALF_BITS = Double.doubleToRawLongBits(Math.sqrt(0.5));
  private static final int MANTISSA_BITS = 52;

  /**
   * With the labels' cost. On a tree it would cancel all that the edges can save, so it is held to
   * half of that.
   */
  static Cost of(Level level) {
    double edges = level.entryCount() / 2.0;
    double labelWeight = Math.min(1, edges / (2.0 * level.nodeCount()));
    return new DescriptionLength(edges / level.totalVolume(), labelWeight, 0, 0, 0);
  }

  /**
   * With free labels and a least size, so that even a graph without structure is cut into parts
   * that are worth having.
   */
  static Cost withLeastSize(Level level, int minSize) {
    double edges = level.entryCount() / 2.0;
    double shortfallCost = MAX_EDGE_NATS * 2 * edges / level.totalPopulation();
    double minPopulation = minSize * level.totalPopulation() / level.nodeCount();
    return new DescriptionLength(edges / level.totalVolume(), 0, minPopulation, shortfallCost, 0);
  }

  @Override
  public double of(double cut, double volume, double population) {
    double inside = volume - cut;
    double expected = background * volume * volume;
    // The Poisson log-likelihood ratio of the cluster's own density to the background.
    double saved =
        inside > expected && expected > 0 ? inside * (log(inside / expected) - 1) + expected : 0;
    return shortfallCost * Math.max(0, minPopulation - population)
        - edgesPerVolume * saved
        - labelWeight * population * log(Math.max(Double.MIN_NORMAL, population));
  }

  @Override
  public DescriptionLength fittedTo(Clusters clusters) {
    double volume = 0;
    double pairs = 0;
    double cut = 0;
    for (int cluster = 0; cluster < clusters.count(); cluster++) {
      pairs += 2 * volume * clusters.volume(cluster);
      volume += clusters.volume(cluster);
      cut += clusters.cut(cluster);
    }
    double density = pairs > 0 ? cut / pairs : 0;
    return new DescriptionLength(
        edgesPerVolume,
        labelWeight,
        minPopulation,
        shortfallCost,
        Math.max(MIN_DENSITY / volume, density));
  }

  /**
   * The length in nats, less that of a single cluster: negative if the partition explains
   * something.
   */
  @Override
  public double score(Clusters clusters) {
    clusters.use(this);
    double volume = 0;
    double nodes = 0;
    for (int cluster = 0; cluster < clusters.count(); cluster++) {
      volume += clusters.volume(cluster);
      nodes += clusters.population(cluster);
    }
    double density = fittedTo(clusters).background() * volume;
    double savedByBackground = edgesPerVolume * volume * (log(density) - density + 1);
    return clusters.totalCost() - savedByBackground + labelWeight * nodes * log(nodes);
  }

  /**
   * The natural logarithm of a positive number, to 1e-14. {@link Math#log} may differ between
   * machines, and {@link StrictMath#log} is too slow for the inner loop.
   */
  static double log(double x) {
    long bits = Double.doubleToRawLongBits(x);
    long exponent = (bits - ROOT_HALF_BITS) >> MANTISSA_BITS;
    double mantissa = Double.longBitsToDouble(bits - (exponent << MANTISSA_BITS));
    // log m = 2·artanh s, and |s| < 0.172.
    double s = (mantissa - 1) / (mantissa + 1);
    double s2 = s * s;
    double s4 = s2 * s2;
    double low = 2 + s2 * (2.0 / 3) + s4 * (2.0 / 5 + s2 * (2.0 / 7));
    double high = 2.0 / 9 + s2 * (2.0 / 11) + s4 * (2.0 / 13 + s2 * (2.0 / 15));
    return exponent * LOG_2 + s * (low + s4 * s4 * high);
  }
}
