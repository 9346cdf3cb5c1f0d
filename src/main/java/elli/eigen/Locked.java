package elli.eigen;

import elli.dense.Block;

/**
 * Eigenvectors already found, which an iteration must keep out of its vectors.
 *
 * @param vectors a block whose first {@code count} columns they are
 * @param lowest the smallest of their eigenvalues, whose vector grows back fastest
 * @param residual the largest of their residual norms, the rate at which they leak back in
 */
record Locked(Block vectors, int count, double lowest, double residual) {}
