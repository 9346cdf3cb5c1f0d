package elli.kernel;

import java.util.Arrays;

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

  /** Whether any factor of the source is not zero. If none is, a kernel does not read {@code s}. */
  public boolean isDriven() {
    for (float factor : source) {
      if (factor != 0) {
        return true;
      }
    }
    return false;
  }

  /** The first step of a Chebyshev recurrence with these coefficients: T₁ from T₀. */
  public Recurrence first() {
    return new Recurrence(product / 2, current / 2, 0, new float[Panel.WIDTH]);
  }

  /** Its second step, with the term before taken from {@code s} and not from {@code next}. */
  public Recurrence second() {
    float[] factors = new float[Panel.WIDTH];
    Arrays.fill(factors, previous);
    return new Recurrence(product, current, 0, factors);
  }
}
