package elli.pipeline;

import elli.eigen.Convergence;
import elli.graph.Graph;
import elli.runtime.Job;
import elli.spectral.Spectral;
import elli.spectral.Spectrum;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * The k that the spectrum suggests: the one with the largest step from √λk to √λ(k+1).
 *
 * <p>Square roots are the scale of Cheeger's inequality. On it the eigenvalues of a path or a mesh
 * do not spread out, so a late, meaningless gap does not outweigh an early one near zero.
 */
record Suggestion(int k, int maxK, double[] eigenvalues, Convergence convergence) {
  /** Fragments are first judged as for this k, so that a swarm of them cannot pose as clusters. */
  private static final int FRAGMENT_K = 10;

  /** Steps closer than this are within the solver's error of each other; the lower k wins. */
  private static final double TIE = 1e-5;

  static Suggestion of(HeldGraph graph, Options options, Job job) {
    int k = Math.min(options.k(), FRAGMENT_K);
    while (true) {
      int kept = Selection.keptComponents(graph.components(), k, options);
      Suggestion suggestion = of(Selection.of(graph, k, options), options, job);
      k = suggestion.k();
      // A suggestion must not rest on components that a run with that k would set aside.
      if (Selection.keptComponents(graph.components(), k, options) >= kept) {
        return suggestion;
      }
    }
  }

  private static Suggestion of(Selection selection, Options options, Job job) {
    Graph graph = selection.graph();
    int maxK = Math.min(options.k(), graph.nodeCount());
    int count = Math.min(maxK + 1, graph.nodeCount());
    double regularization = Objects.requireNonNullElse(options.regularization(), 0.0);
    Spectrum spectrum =
        job.stage(
            "embedding",
            () -> Spectral.eigenvalues(graph, count, regularization, options.solver(), job));
    int k = selection.keptComponents() > maxK ? maxK : largestStep(spectrum, maxK);
    return new Suggestion(k, maxK, spectrum.eigenvalues(), spectrum.convergence());
  }

  private static int largestStep(Spectrum spectrum, int maxK) {
    double[] eigenvalues = spectrum.eigenvalues();
    int best = Math.min(2, maxK);
    double bestStep = 0;
    for (int k = 2; k < eigenvalues.length; k++) {
      double step = root(eigenvalues[k]) - root(eigenvalues[k - 1]);
      if (step > bestStep + TIE) {
        best = k;
        bestStep = step;
      }
    }
    return best;
  }

  private static double root(double eigenvalue) {
    return Math.sqrt(Math.max(0, eigenvalue));
  }

  List<SpectrumRow> rows() {
    return IntStream.rangeClosed(1, maxK).mapToObj(this::row).toList();
  }

  private SpectrumRow row(int clusters) {
    double eigenvalue = eigenvalues[clusters - 1];
    Double gap = clusters < eigenvalues.length ? eigenvalues[clusters] - eigenvalue : null;
    return new SpectrumRow(clusters, eigenvalue, gap, clusters == k);
  }
}
