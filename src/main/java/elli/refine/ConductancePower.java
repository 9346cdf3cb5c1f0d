package elli.refine;

/**
 * Conductance to the power {@code 2^squarings}. As the power grows, the sum over clusters comes to
 * rank partitions by their maximum, yet it still rewards a gain in a cluster that is not the worst.
 *
 * @param scale multiplies each conductance, to keep high powers within range
 */
record ConductancePower(int squarings, double scale) implements Cost {
  /** Far above any sum worth keeping, and far below overflow. */
  private static final double CEILING = 1e100;

  private static final double CLEAR_SHARE = 0.02;

  /** The worst cluster costs 1, and no move gains more from it. */
  private static final double MAX_CLEAR_GAIN = 0.9;

  /** The power must be a power of two. */
  static Cost to(int power) {
    return new ConductancePower(Integer.numberOfTrailingZeros(power), 1);
  }

  @Override
  public double of(
      double cut, double volume, double propensity, double squares, double population) {
    double power = scale * (cut >= volume ? 1 : Math.max(0, cut) / volume);
    for (int i = 0; i < squarings; i++) {
      power *= power;
    }
    return power < CEILING ? power : CEILING;
  }

  @Override
  public Cost fittedTo(Clusters clusters) {
    double max = clusters.maxConductance();
    return new ConductancePower(squarings, max > 0 ? 1 / max : 1);
  }

  /** Any node at a border may be worth moving for its volume. */
  @Override
  public double settledShare() {
    return 0;
  }

  @Override
  public double leastLinkShare() {
    return 0;
  }

  /** Enough to lower the highest conductance by about {@link #CLEAR_SHARE} of itself. */
  @Override
  public double clearGain(double population) {
    return Math.min(MAX_CLEAR_GAIN, CLEAR_SHARE * (1 << squarings));
  }

  /** The norm of the conductances. */
  @Override
  public double score(Clusters clusters) {
    clusters.use(this);
    double norm = clusters.totalCost();
    for (int i = 0; i < squarings; i++) {
      norm = Math.sqrt(norm);
    }
    return norm * clusters.maxConductance();
  }
}
