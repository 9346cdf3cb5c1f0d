package elli.pipeline;

import elli.graph.Graph;
import elli.runtime.Job;
import elli.spectral.Spectral;
import elli.spectral.Spectrum;
import java.util.Objects;

/** The k that {@code 'auto'} takes under {@code 'paper'}, by the eigenvalues. */
record Suggestion(int k, Spectrum spectrum) {
  /** Steps closer than this are within the solver's error of each other; the lower k wins. */
  private static final double TIE = 1e-5;

  static Suggestion of(Selection selection, Options options, Job job) {
    int maxK = Math.min(options.k(), selection.members().length);
    Spectrum spectrum = eigenvalues(selection.input().graph(), maxK, options, job);
    int k = selection.keptComponents() > maxK ? maxK : byGap(spectrum.eigenvalues());
    return new Suggestion(Math.min(k, maxK), spectrum);
  }

  /** The eigenvalues of each k up to {@code maxK}, and one more for the last gap. */
  static Spectrum eigenvalues(Graph graph, int maxK, Options options, Job job) {
    int count = Math.min(maxK + 1, graph.nodeCount());
    double regularization = Objects.requireNonNullElse(options.regularization(), 0.0);
    return job.stage(
        "embedding",
        () -> Spectral.eigenvalues(graph, count, regularization, options.solver(), job));
  }

  /**
   * The k with the largest step from √λk to √λ(k+1). Square roots are the scale of Cheeger's
   * inequality. On it the eigenvalues of a path or a mesh do not spread out, so a late, meaningless
   * gap does not outweigh an early one near zero.
   */
  private static int byGap(double[] eigenvalues) {
    int best = Math.min(2, eigenvalues.length);
    double bestStep = 0;
    for (int k = 2; k < eigenvalues.length; k++) {
      double step = Math.sqrt(eigenvalues[k]) - Math.sqrt(eigenvalues[k - 1]);
      if (step > bestStep + TIE) {
        best = k;
        bestStep = step;
      }
    }
    return best;
  }
}
