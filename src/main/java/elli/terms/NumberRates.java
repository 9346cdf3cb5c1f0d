package elli.terms;

import static elli.search.Nats.log;

/**
 * A number of a {@link TableTerm} as it was fitted to some clusters, without their members.
 *
 * @param pooling the members that the shared variance counts for, beside a cluster's own
 * @param variance that within clusters
 * @param floor what each value adds to the squares, for the column's ties
 * @param totals each cluster's count, sum and sum of squares
 */
public record NumberRates(
    double importance, double pooling, double variance, double floor, double[][] totals) {
  /** The mean's prior is the column as a whole. {@code variance} is that of the variance's. */
  static double gaussian(
      double pooling, double count, double sum, double squares, double variance) {
    double residual = Math.max(0, squares - sum * sum / (count + variance));
    double freedom = count + pooling;
    return -freedom / 2 * log((pooling + residual / variance) / freedom)
        - log((1 + count / variance) * freedom / pooling) / 2
        - count / 2 * log(variance);
  }

  /**
   * The nats that a cluster saves with a standardized value, less those without it, but for a
   * constant. {@code isCounted} says whether it has the value already.
   */
  public double score(int cluster, double value, boolean isCounted) {
    double[] own = totals[cluster];
    double sign = isCounted ? -1 : 1;
    double changed =
        likelihood(own[0] + sign, own[1] + sign * value, own[2] + sign * value * value);
    return importance * sign * (changed - likelihood(own[0], own[1], own[2]));
  }

  private double likelihood(double count, double sum, double squares) {
    return count < 0.5 ? 0 : gaussian(pooling, count, sum, squares + count * floor, variance);
  }
}
