package elli.eigen;

import elli.dense.Block;

/**
 * The bottom of a spectrum. Both the block and the array may go on beyond the pairs that were asked
 * for, with rougher ones.
 *
 * @param vectors orthonormal columns, the known null vectors first
 * @param values ascending
 */
public record Eigenpairs(Block vectors, double[] values, Convergence convergence) {}
