package elli.eigen;

import elli.dense.SymmetricEigen;
import elli.runtime.Job;

/**
 * The density of the spectrum, roughly, from a few Lanczos steps, to aim the first filter. The Ritz
 * values and the squared first entries of their vectors are a quadrature rule for the density of
 * eigenvalues.
 *
 * @param lowest near the smallest eigenvalue that is not locked
 * @param cut about as many eigenvalues lie below it as the block has columns
 * @param wideCut well above about twice as many eigenvalues
 * @param upper probably above every eigenvalue
 * @param steps the products that it took
 * @param sharp whether these were enough to place the cuts; if not, they lie far too high
 */
record SpectralDensity(
    double lowest, double cut, double wideCut, double upper, int steps, boolean sharp) {
  private static final int FIRST_STEPS = 8;

  /** Resolves eigenvalues down to about 1e-4; the block's own Ritz values take over from there. */
  private static final int MAX_STEPS = 140;

  private static final double ACCURACY = 1e-8;

  /** A Ritz value may stand for a crowd; this share of the way to the next one is above it. */
  private static final double CLEARANCE = 0.15;

  static SpectralDensity of(
      FusedOperator operator, Locked locked, int columns, int maxSteps, Job job) {
    VectorLanczos lanczos =
        new VectorLanczos(operator, locked, Noise.vector(operator.size()), ACCURACY, job);
    double share = (double) columns / operator.size();
    int limit = Math.min(MAX_STEPS, maxSteps);
    lanczos.advanceTo(Math.min(FIRST_STEPS, limit));
    SymmetricEigen ritz = lanczos.ritzPairs();
    while (weight(ritz, 0) > share && lanczos.steps() < limit && !lanczos.isExhausted()) {
      lanczos.advanceTo(Math.min(limit, lanczos.steps() * 5 / 4));
      ritz = lanczos.ritzPairs();
    }
    double[] values = ritz.values();
    int last = values.length - 1;
    int wide = quantile(ritz, 2 * share);
    double lowResidual = Math.abs(lanczos.beta() * ritz.vectors().get(last, 0));
    double topResidual = Math.abs(lanczos.beta() * ritz.vectors().get(last, last));
    return new SpectralDensity(
        Math.max(0, values[0] - lowResidual),
        values[quantile(ritz, share)],
        values[wide] + CLEARANCE * (values[Math.min(last, wide + 1)] - values[wide]),
        Math.min(2, values[last] + topResidual),
        lanczos.steps(),
        lanczos.isExhausted() || weight(ritz, 0) <= 2 * share);
  }

  /**
   * The index of the lowest Ritz value up to which the rule counts this share of the eigenvalues.
   */
  private static int quantile(SymmetricEigen ritz, double share) {
    int node = 0;
    for (double below = weight(ritz, 0);
        node < ritz.values().length - 1 && below < share;
        below += weight(ritz, node)) {
      node++;
    }
    return node;
  }

  private static double weight(SymmetricEigen ritz, int index) {
    double first = ritz.vectors().get(0, index);
    return first * first;
  }
}
