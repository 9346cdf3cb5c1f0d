package elli.kernel;

/**
 * The coefficients of one step {@code next = product·Az + current·z + previous·next + source∘s} of
 * a three-term recurrence, where {@code source} has a factor for each vector of the panel.
 *
 * @param idleHalf 0 or 1 if that half of the panel is zero in {@code z}, {@code next} and {@code
 *     source}, so that a kernel may skip it; otherwise {@link #NO_HALF}
 */
public record Recurrence(
    float product, float current, float previous, float[] source, int idleHalf) {
  public static final int NO_HALF = -1;

  /** A step on all vectors. */
  public Recurrence(float product, float current, float previous, float[] source) {
    this(product, current, previous, source, NO_HALF);
  }

  /** This step while one half of the panel is zero. */
  public Recurrence withIdle(int half) {
    return new Recurrence(product, current, previous, source, half);
  }
}
