package elli.eigen;

import elli.kernel.Recurrence;

/**
 * An operator {@code L = I - A} with quicker forms of the products on which a solve spends its
 * time. Any other operator gets them by way of {@link Operator#multiply}.
 */
public interface FusedOperator extends Operator {
  /** The work of one product with a vector, in matrix entries. */
  long cost();

  /** Whether several threads may each run {@link #step} on a panel of their own. */
  boolean isThreadSafe();

  /** {@code y = L x} for one vector. */
  void multiplyVector(double[] x, double[] y);

  /** The same to single precision, in half the cache. It may overwrite {@code rounded}. */
  void multiplyVector(double[] x, float[] rounded, double[] y);

  /** One step of a recurrence in {@code A} for a panel, in single precision. */
  void step(Recurrence with, float[] z, float[] source, float[] next);
}
