package elli.eigen;

/**
 * A symmetric matrix L with its spectrum in [0, 2], known only by its products.
 *
 * <p>For the top of a symmetric A with {@code ‖A‖ ≤ b}, offer {@code I - A/b}. For the leading left
 * singular vectors of M with {@code ‖M‖ ≤ b}, offer {@code I - MMᵀ/b²}. The closer the bound, the
 * larger the gaps beside the tolerance.
 */
public interface Operator {
  int size();

  /**
   * {@code y = L x} in double precision, for the sixteen vectors of a {@link elli.kernel.Panel}.
   * Every row of y is to be overwritten. Calls come one at a time, and may run parallel loops.
   */
  void multiply(double[] x, double[] y);
}
