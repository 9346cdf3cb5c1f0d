package elli.eigen;

/** A cheap stand-in for the inverse of the shifted operator. */
public interface Preconditioner {
  /** Sets the positive σ that {@link #apply} uses from now on. */
  void shift(double sigma);

  /** {@code y ≈ (L + σI)⁻¹ x} for a panel. */
  void apply(double[] x, double[] y);
}
