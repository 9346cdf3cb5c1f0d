package elli.spectral;

import elli.dense.SymmetricEigen;
import elli.runtime.Job;

/**
 * A rough map of the spectrum from a few Lanczos steps, to aim the first filter. The Ritz values
 * and the squared first entries of their vectors are a quadrature rule for the density of
 * eigenvalues.
 *
 * @param lowest near the smallest eigenvalue that is not locked
 * @param cut about as many eigenvalues lie below it as the block has columns
 * @param upper probably above every eigenvalue
 * @param steps the products that it took
 */
record Survey(double lowest, double cut, double upper, int steps) {
  private static final int FIRST_STEPS = 8;

  /** Resolves eigenvalues down to about 1e-4; the block's own Ritz values take over from there. */
  private static final int MAX_STEPS = 140;

  private static final double ACCURACY = 1e-8;

  static Survey of(Operator operator, Locked locked, int columns, int maxSteps, Job job) {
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
    int node = 0;
    for (double below = weight(ritz, 0);
        node < last && below < share;
        below += weight(ritz, node)) {
      node++;
    }
    double lowResidual = Math.abs(lanczos.beta() * ritz.vectors().get(last, 0));
    double topResidual = Math.abs(lanczos.beta() * ritz.vectors().get(last, last));
    return new Survey(
        Math.max(0, values[0] - lowResidual),
        values[node],
        Math.min(2, values[last] + topResidual),
        lanczos.steps());
  }

  private static double weight(SymmetricEigen ritz, int index) {
    double first = ritz.vectors().get(0, index);
    return first * first;
  }
}
