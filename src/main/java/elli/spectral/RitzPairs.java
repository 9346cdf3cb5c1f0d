package elli.spectral;

import elli.dense.Block;

/** What a sparse solver ends with: the null vectors, the other wanted pairs, and a few more. */
record RitzPairs(Block vectors, double[] values, Convergence convergence) {}
