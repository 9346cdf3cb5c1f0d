package elli.spectral;

import elli.eigen.Convergence;

/** The bottom eigenvalues in ascending order, without their eigenvectors. */
public record Spectrum(double[] eigenvalues, Convergence convergence) {}
