package elli.pipeline;

import elli.eigen.Convergence;
import elli.graph.Groups;
import elli.model.Communities;
import elli.model.Effort;
import elli.model.Model;
import elli.runtime.ElliException;
import elli.runtime.Job;
import elli.search.Merges;
import elli.search.Problem;
import elli.search.Splits;
import elli.spectral.Spectrum;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The rows of {@code elli.spectrum}. */
final class SpectrumTable {
  private SpectrumTable() {}

  static List<SpectrumRow> rows(Selector selector, Options options, Job job) {
    if (options.objective() == Objective.PAPER) {
      Selection selection = selector.select(options.k());
      Suggestion chosen = Suggestion.of(selection, options, job);
      int maxK = Math.min(options.k(), selection.members().length);
      return rows(maxK, chosen.k(), chosen.spectrum(), new double[0], options);
    }
    Options communities = options.toBuilder().objective(Objective.COMMUNITIES).build();
    Outcome outcome = Outcome.of(selector, communities, options.algorithm1(job), job);
    Model model = outcome.model();
    int maxK = Math.min(options.k(), model.memberCount());
    Spectrum spectrum =
        model.input().isPlain()
            ? Suggestion.eigenvalues(model.input().graph(), maxK, options, job)
            : new Communities(model, options.algorithm1(job), Effort.NORMAL, true)
                .starts(maxK).stream()
                    .map(start -> start.spectrum())
                    .findFirst()
                    .orElse(new Spectrum(new double[0], Convergence.EXACT));
    int[] labels = outcome.levels().finest().labels();
    double[] evidence = job.stage("refinement", () -> evidence(model, labels, maxK, job));
    return rows(maxK, Groups.count(labels), spectrum, evidence, options);
  }

  /** At index k-1, the most that k clusters save, among the merges and splits of a partition. */
  private static double[] evidence(Model model, int[] labels, int maxK, Job job) {
    double[] evidence = new double[maxK];
    Arrays.fill(evidence, 1, maxK, Double.NEGATIVE_INFINITY);
    Problem problem = Problem.free(model.level().observed(), job).withK(maxK);
    for (int[] start : List.of(labels, new Splits(problem, labels).growTo(maxK))) {
      Merges.trace(problem, start, (k, nats) -> evidence[k - 1] = Math.max(evidence[k - 1], nats));
    }
    return evidence;
  }

  private static List<SpectrumRow> rows(
      int maxK, int suggested, Spectrum spectrum, double[] evidence, Options options) {
    if (!spectrum.convergence().converged()) {
      throw new ElliException(Warnings.notConverged(spectrum.convergence(), options));
    }
    double[] values = spectrum.eigenvalues();
    return IntStream.rangeClosed(1, maxK)
        .mapToObj(
            k ->
                new SpectrumRow(
                    k,
                    k <= values.length ? values[k - 1] : Double.NaN,
                    k < values.length ? values[k] - values[k - 1] : null,
                    k == suggested,
                    k <= evidence.length ? evidence[k - 1] : null))
        .toList();
  }
}
