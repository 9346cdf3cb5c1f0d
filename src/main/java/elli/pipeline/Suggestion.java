package elli.pipeline;

import elli.eigen.Convergence;
import elli.graph.Graph;
import elli.model.Fit;
import elli.model.Model;
import elli.refine.SizeLimits;
import elli.runtime.ElliException;
import elli.runtime.Job;
import elli.spectral.Spectral;
import elli.spectral.Spectrum;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The k that {@code 'auto'} takes: by the evidence, or under {@code 'paper'} by the eigenvalues.
 *
 * @param evidence at index k-1; empty if none was weighed
 * @param spectrum null if none was computed
 */
record Suggestion(
    Selection selection, int k, int maxK, double[] evidence, @Nullable Spectrum spectrum) {
  /** Fragments are first judged as for this k, so that a swarm of them cannot pose as clusters. */
  private static final int FRAGMENT_K = 10;

  static Suggestion of(Selector selector, Options options, Job job) {
    int k = Math.min(options.k(), FRAGMENT_K);
    while (true) {
      int kept = selector.keptComponents(k);
      Suggestion suggestion = of(selector.select(k), options, job);
      k = suggestion.k();
      // A suggestion must not rest on components that a run with that k would set aside.
      if (selector.keptComponents(k) >= kept) {
        return suggestion;
      }
    }
  }

  private static Suggestion of(Selection selection, Options options, Job job) {
    int members = selection.members().length;
    int maxK = Math.min(options.k(), members);
    if (options.objective() == Objective.PAPER) {
      Spectrum spectrum = eigenvalues(selection.input().graph(), maxK, options, job);
      int k = selection.keptComponents() > maxK ? maxK : CountRule.byGap(spectrum.eigenvalues());
      k = Math.min(k, maxK);
      return new Suggestion(selection, k, maxK, new double[0], spectrum);
    }
    Model model = Models.of(selection, options, job).communities();
    double[] evidence = model.evidence(Math.min(members, CountRule.horizon(maxK)));
    List<Earlier> earlier = Earlier.levels(selection, options);
    int before =
        earlier.isEmpty() ? 0 : earlier.get(options.hierarchy() ? 0 : earlier.size() - 1).count();
    return new Suggestion(
        selection, CountRule.byEvidence(evidence, maxK, before), maxK, evidence, null);
  }

  private static Spectrum eigenvalues(Graph graph, int maxK, Options options, Job job) {
    int count = Math.min(maxK + 1, graph.nodeCount());
    double regularization = Objects.requireNonNullElse(options.regularization(), 0.0);
    return job.stage(
        "embedding",
        () -> Spectral.eigenvalues(graph, count, regularization, options.solver(), job));
  }

  Convergence convergence() {
    return spectrum == null ? Convergence.EXACT : spectrum.convergence();
  }

  List<SpectrumRow> rows(Options options, Job job) {
    Spectrum whole = spectrum != null ? spectrum : spectrumOf(options, job);
    if (!whole.convergence().converged()) {
      throw new ElliException(Warnings.notConverged(whole.convergence(), options));
    }
    return IntStream.rangeClosed(1, maxK).mapToObj(row -> row(row, whole.eigenvalues())).toList();
  }

  /** Only its model knows the operator of a property graph. */
  private Spectrum spectrumOf(Options options, Job job) {
    if (selection.input().isPlain()) {
      return eigenvalues(selection.input().graph(), maxK, options, job);
    }
    Model model = Models.of(selection, options, job).communities();
    Fit fit = model.cluster(maxK, SizeLimits.NONE, new Embedder(options, job));
    return fit.start() == null
        ? new Spectrum(new double[0], Convergence.EXACT)
        : fit.start().spectrum();
  }

  private SpectrumRow row(int clusters, double[] eigenvalues) {
    double eigenvalue = clusters <= eigenvalues.length ? eigenvalues[clusters - 1] : Double.NaN;
    Double gap = clusters < eigenvalues.length ? eigenvalues[clusters] - eigenvalue : null;
    boolean weighed = clusters <= evidence.length && !Double.isNaN(evidence[clusters - 1]);
    return new SpectrumRow(
        clusters, eigenvalue, gap, clusters == k, weighed ? evidence[clusters - 1] : null);
  }
}
