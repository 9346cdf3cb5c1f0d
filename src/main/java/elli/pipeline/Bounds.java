package elli.pipeline;

import elli.model.Start;
import elli.model.Typicality;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What the eigenvalues of the unregularized Laplacian say about a partition.
 *
 * @param conductanceLowerBound max(λk / 2, mean of λ1…λk)
 * @param gapRatio λ(k+1) over the maximum conductance, with λ(k+1) lowered by its possible error
 */
record Bounds(@Nullable Double conductanceLowerBound, @Nullable Double gapRatio) {
  static Bounds of(@Nullable Start paper, int k, double maxConductance) {
    if (paper == null
        || paper.regularization() > 0
        || !paper.didConverge()
        || paper.partition().clusterCount() != k) {
      return new Bounds(null, null);
    }
    double[] eigenvalues = paper.spectrum().eigenvalues();
    double bound = Math.max(eigenvalues[k - 1] / 2, Arrays.stream(eigenvalues, 0, k).sum() / k);
    // Where the clusters attain the bound, rounding could lift it above them.
    if (bound > maxConductance && bound < maxConductance + Typicality.ROUNDING) {
      bound = maxConductance;
    }
    if (eigenvalues.length <= k || maxConductance == 0) {
      return new Bounds(bound, null);
    }
    double next = eigenvalues[k] - paper.spectrum().convergence().lastEigenvalueError();
    return new Bounds(bound, Math.max(next, eigenvalues[k - 1]) / maxConductance);
  }
}
