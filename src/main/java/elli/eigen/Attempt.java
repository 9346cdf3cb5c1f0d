package elli.eigen;

import elli.dense.Block;

/**
 * Approximate eigenpairs from single precision, yet to be checked.
 *
 * @param vectors they start at column {@code nullity}, and the columns from {@code filled} are zero
 * @param values ascending estimates, one for each column
 * @param centre the middle of the unwanted spectrum
 * @param degree that of a filter which fell short; 0 if only rounding noise is left
 */
record Attempt(Block vectors, double[] values, int nullity, int filled, double centre, int degree) {
  /** How far the column's eigenvalue lies below those outside the block. */
  double gap(int column) {
    return values[values.length - 1] - values[column];
  }
}
