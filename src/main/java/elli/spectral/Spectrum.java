package elli.spectral;

/** The bottom eigenvalues in ascending order, without their eigenvectors. */
public record Spectrum(double[] eigenvalues, Convergence convergence) {}
