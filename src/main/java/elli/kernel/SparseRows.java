package elli.kernel;

import org.jspecify.annotations.Nullable;

/**
 * A sparse matrix {@code S W S} with {@code S} diagonal, in the two precisions of the kernels.
 *
 * @param offsets where each row starts in {@code columns} and {@code values}
 * @param columns each entry's column
 * @param values the entries of {@code S W S}, rounded to single precision
 * @param scale the diagonal of {@code S}
 * @param weights the entries of {@code W}, or null if all are 1. They are borrowed from the graph,
 *     whose rows lie in another order
 * @param weightOffsets where each row starts in {@code weights}
 */
public record SparseRows(
    int[] offsets,
    int[] columns,
    float[] values,
    double[] scale,
    double @Nullable [] weights,
    int[] weightOffsets) {}
