package elli.spectral;

import elli.dense.Block;
import elli.eigen.Convergence;

/**
 * The paper's points: row u of {@code points} is p_u, and its k columns are the bottom orthonormal
 * eigenvectors.
 *
 * @param eigenvalues the bottom k+1 in ascending order, or k if the graph has only k nodes
 * @param regularization the multiple of the mean degree that was added to each degree
 */
public record Embedding(
    Block points, double[] eigenvalues, double regularization, Convergence convergence) {}
