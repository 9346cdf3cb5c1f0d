package elli.spectral;

import elli.kernel.Recurrence;

/** All that the eigensolver sees of a graph: a symmetric {@code L = I - A}, spectrum in [0, 2]. */
public interface Operator {
  int size();

  /** The work of one product, in matrix entries. */
  long cost();

  /** {@code y = L x} for one vector. */
  void multiplyVector(double[] x, double[] y);

  /** The same to single precision, in half the cache. It overwrites {@code rounded}. */
  void multiplyVector(double[] x, float[] rounded, double[] y);

  /** {@code y = L x} for a panel. */
  void multiply(double[] x, double[] y);

  /** One step of a recurrence in {@code A} for a panel, in single precision. */
  void step(Recurrence with, float[] z, float[] source, float[] next);
}
