package elli.pipeline;

import elli.eigen.Convergence;
import elli.quality.Scores;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** What a user should know about a result, in plain words. */
final class Warnings {
  /** A cluster of this conductance has as much weight leaving it as staying inside. */
  private static final double LEAKY = 0.5;

  /** With λ(k+1) under this multiple of λk, nothing in the spectrum singles out k. */
  private static final double CLEAR_GAP = 1.1;

  /** One cluster with this share of the nodes leaves little to the others. */
  private static final double GIANT_SHARE = 0.9;

  private Warnings() {}

  static List<String> of(
      Selection selection, Outcome outcome, Convergence convergence, Options options) {
    List<String> warnings = new ArrayList<>();
    if (!convergence.converged()) {
      warnings.add(notConverged(convergence, options) + " Do not rely on these clusters.");
    }
    addSetAside(selection, warnings);
    Solution solution = outcome.solution();
    if (selection.keptComponents() > solution.k()) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "The graph has %s to cluster, more than k = %d, so whole components were packed into"
                  + " clusters of even volume and none was split. Raise `k` or `minComponentSize`.",
              count(selection.keptComponents(), "separate component"),
              solution.k()));
    }
    if (options.regularization() == null && solution.origin().regularization() > 0) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "The embedding was regularized (`regularization` %s), because the plain one put too"
                  + " many nodes in one cluster. Set `regularization` to 0 to prevent this.",
              solution.origin().regularization()));
    }
    if (solution.origin().ellipsoid() != null && !solution.origin().ellipsoid().isOptimal()) {
      warnings.add(
          "The search for the enclosing ellipsoid ran out of steps, so the representatives may"
              + " differ from the paper's. The scores are exact.");
    }
    if (convergence.converged()
        && solution.scores().maxConductance() > 0
        && !outcome.isWellClustered()) {
      addStructure(solution, warnings);
      addGiant(solution, options, warnings);
    }
    return List.copyOf(warnings);
  }

  static String notConverged(Convergence convergence, Options options) {
    return String.format(
        Locale.ROOT,
        "The eigensolver did not converge: after %s the residual is %.1e, and `tolerance` is %.1e."
            + " Raise `maxIterations` or `tolerance`.",
        count(convergence.operatorPasses(), "iteration"),
        convergence.residual(),
        options.solver().tolerance());
  }

  private static void addSetAside(Selection selection, List<String> warnings) {
    if (selection.isolated() > 0) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "Set aside %s, without a cluster. No `minComponentSize` includes an isolated node:"
                  + " it needs a selected relationship of positive weight.",
              count(selection.isolated(), "isolated node")));
    }
    if (selection.inFragments() > 0) {
      int fragments =
          selection.components().count() - selection.keptComponents() - selection.isolated();
      warnings.add(
          String.format(
              Locale.ROOT,
              "Set aside %s in %s of fewer than %d nodes, without a cluster. Set"
                  + " `minComponentSize` to 1 to include them.",
              count(selection.inFragments(), "node"),
              count(fragments, "component"),
              selection.minComponentSize()));
    }
  }

  private static void addStructure(Solution solution, List<String> warnings) {
    Scores scores = solution.scores();
    int k = solution.k();
    double[] eigenvalues = solution.eigenvalues();
    String unclear = "The graph has no clear " + k + "-way structure: ";
    String advice = " `elli.spectrum` shows whether another k fits better.";
    if (scores.meanConductance() >= LEAKY) {
      warnings.add(
          unclear
              + String.format(
                  Locale.ROOT,
                  "on average, %.0f%% of a cluster's relationship weight leads out of it.",
                  100 * scores.meanConductance())
              + advice);
    } else if (k < eigenvalues.length && eigenvalues[k] < CLEAR_GAP * eigenvalues[k - 1]) {
      warnings.add(
          unclear
              + String.format(
                  Locale.ROOT,
                  "eigenvalues %d and %d are close (%.3g and %.3g), so other clusters may fit about"
                      + " as well.",
                  k,
                  k + 1,
                  eigenvalues[k - 1],
                  eigenvalues[k])
              + advice);
    }
  }

  private static void addGiant(Solution solution, Options options, List<String> warnings) {
    int largest = solution.largestSize();
    int all = solution.labels().length;
    if (options.objective() != Objective.COMMUNITIES && largest >= GIANT_SHARE * all) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "One cluster holds %d of the %d nodes. For groups of more even size, use objective"
                  + " 'communities'.",
              largest,
              all));
    }
  }

  /** "1 node", "2 nodes". */
  static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}
