package elli.neighbors;

/**
 * Tells embeddings, whose direction carries their meaning, from coordinates and measurements, whose
 * magnitude counts too. The order of the vectors does not matter.
 *
 * <p>Embeddings have unit length, or they are long and either signed or sparse. Coordinates are
 * short, and measurements are nearly all positive.
 */
public final class MetricChoice {
  /** Rounding a unit vector's numbers to two decimals changes its length by less. */
  private static final double UNIT_TOLERANCE = 0.02;

  /** Learned embeddings are hardly ever shorter. */
  private static final int LONG_VECTOR = 16;

  /** Half of an embedding's numbers are negative, and most counts of words are zero. */
  private static final double NOT_POSITIVE_SHARE = 1 / 3.0;

  private boolean allUnit = true;
  private int dimensions;
  private long count;
  private long notPositive;

  /** Takes a vector into account, unless it is zero: that often stands for a missing one. */
  public void add(double[] vector) {
    double squares = 0;
    int positive = 0;
    for (double number : vector) {
      squares += number * number;
      positive += number > 0 ? 1 : 0;
    }
    if (squares > 0) {
      allUnit &= Math.abs(Math.sqrt(squares) - 1) <= UNIT_TOLERANCE;
      dimensions = vector.length;
      count += vector.length;
      notPositive += vector.length - positive;
    }
  }

  /** The metric that suits the vectors so far. */
  public Metric metric() {
    boolean areEmbeddings =
        allUnit || (dimensions >= LONG_VECTOR && notPositive >= NOT_POSITIVE_SHARE * count);
    return areEmbeddings ? Metric.COSINE : Metric.EUCLIDEAN;
  }
}
