package elli.pipeline;

import elli.eigen.Convergence;
import elli.spectral.Spectrum;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What an objective settled on, and what it learnt about the graph on the way.
 *
 * @param plain the spectrum of the unregularized Laplacian, if that was computed
 * @param operatorPasses the passes of all eigensolves together
 */
record Outcome(Solution solution, @Nullable Spectrum plain, long operatorPasses) {
  /** From this gap ratio on, cutting up any cluster costs more than the worst cut that was made. */
  private static final double WELL_CLUSTERED = 2;

  /** The outcome of a single embedding. */
  static Outcome of(Solution solution) {
    Convergence convergence = solution.convergence();
    boolean isPlain = solution.origin().regularization() == 0 && convergence.converged();
    return new Outcome(
        solution, isPlain ? solution.origin().spectrum() : null, convergence.operatorPasses());
  }

  Outcome with(Solution other) {
    return new Outcome(other, plain, operatorPasses);
  }

  Outcome plusPasses(long passes) {
    return new Outcome(solution, plain, operatorPasses + passes);
  }

  boolean isWellClustered() {
    Double gapRatio = gapRatio();
    return gapRatio != null && gapRatio >= WELL_CLUSTERED;
  }

  /** max(λk / 2, mean of λ1…λk). */
  @Nullable Double conductanceLowerBound() {
    if (plain == null) {
      return null;
    }
    int k = solution.k();
    double mean = Arrays.stream(plain.eigenvalues(), 0, k).sum() / k;
    double bound = Math.max(plain.eigenvalues()[k - 1] / 2, mean);
    // Where the clusters attain the bound, rounding could lift it above them.
    double attained = solution.scores().maxConductance();
    return bound > attained && bound < attained + Solution.ROUNDING ? attained : bound;
  }

  /** λ(k+1) over the maximum conductance, with λ(k+1) lowered by its possible error. */
  @Nullable Double gapRatio() {
    int k = solution.k();
    double maxConductance = solution.scores().maxConductance();
    if (plain == null || plain.eigenvalues().length <= k || maxConductance == 0) {
      return null;
    }
    double next = plain.eigenvalues()[k] - plain.convergence().lastEigenvalueError();
    return Math.max(next, plain.eigenvalues()[k - 1]) / maxConductance;
  }
}
