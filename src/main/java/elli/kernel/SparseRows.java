package elli.kernel;

/**
 * A sparse matrix in the two precisions of the kernels. An entry is {@code values[e] +
 * remainders[e]}, which is 48 bits; the single-precision loops read only the first half.
 *
 * @param offsets where each row starts in the other arrays
 */
public record SparseRows(int[] offsets, int[] columns, float[] values, float[] remainders) {}
