package elli.pipeline;

import elli.graph.Graph;
import elli.quality.Scores;
import elli.refine.Refinement;
import elli.runtime.Job;
import java.util.Objects;
import java.util.function.Function;

/** The three objectives on a graph of at most k components. Each builds on the one before. */
final class Objectives {
  /** The usual choice (Qin and Rohe 2013): every degree grows by the mean degree. */
  private static final double REGULARIZATION = 1;

  /** From this ratio of λ(k+1) to λk on, the spectrum vouches for the clusters that it gives. */
  private static final double CLEAR_GAP = 1.5;

  /** The multiple of their evidence that overrules such clusters, when they are lopsided. */
  private static final double OVERRULING_EVIDENCE = 1.5;

  /** A cluster with over this share of the nodes makes a partition lopsided. */
  private static final double LOPSIDED = 2.0 / 3;

  /**
   * Pairs and triangles occur by chance; a group has at least this many nodes, if there is room.
   */
  private static final int MIN_GROUP = 4;

  private final Graph graph;
  private final int k;
  private final Options options;
  private final Job job;
  private final Outcome paper;
  private final int passes;

  private Objectives(Graph graph, Outcome paper, Options options, Job job) {
    this.graph = graph;
    this.k = paper.solution().k();
    this.options = options;
    this.job = job;
    this.paper = paper;
    this.passes = paper.solution().convergence().operatorPasses();
  }

  static Outcome solve(Graph graph, int k, Options options, Job job) {
    double regularization = Objects.requireNonNullElse(options.regularization(), 0.0);
    Solution first = Elli.algorithm1(graph, k, regularization, options, job);
    Outcome paper = Outcome.of(first);
    if (options.objective() == Objective.PAPER
        || !first.convergence().converged()
        || first.scores().maxConductance() == 0
        || k == graph.nodeCount()) {
      return paper;
    }
    Objectives objectives = new Objectives(graph, paper, options, job);
    Outcome communities = objectives.communities();
    return options.objective() == Objective.COMMUNITIES
        ? communities
        : objectives.lowestConductance(communities);
  }

  /** The weaker the spectrum's case for the paper's answer, the more of it may change. */
  private Outcome communities() {
    Solution first = paper.solution();
    Solution moved = refine(first, refinement -> refinement.polishCommunities(first.labels()));
    // On a well-clustered graph, a node moves only where that helps by the paper's own measure.
    Solution polished = paper.isWellClustered() ? lower(first, moved) : moved;
    Outcome outcome = paper.with(polished);
    boolean splinter = hasSplinter(polished);
    if (outcome.isWellClustered()) {
      return splinter ? searchCommunities(polished, true) : outcome;
    }
    double[] eigenvalues = first.eigenvalues();
    // A dangling chain also stands out in the spectrum, but is cut off at a far higher conductance.
    boolean vouched =
        eigenvalues[k] >= CLEAR_GAP * eigenvalues[k - 1]
            && (!splinter || eigenvalues[k] >= polished.scores().maxConductance());
    return vouched && largestShare(polished) <= LOPSIDED
        ? outcome
        : searchCommunities(polished, vouched);
  }

  private Outcome searchCommunities(Solution incumbent, boolean vouched) {
    Outcome start = regularizedIfCollapsed(incumbent);
    Solution from = start.solution();
    Solution found = refine(from, refinement -> refinement.communities(from.labels(), passes));
    if (!hasMoreEvidence(found, incumbent, vouched ? OVERRULING_EVIDENCE : 1)) {
      if (vouched) {
        return start.with(incumbent);
      }
      found = incumbent;
    }
    return start.with(withoutSpareClusters(found));
  }

  /**
   * In a graph of fewer than k communities, the search spends the spare clusters on a few nodes
   * each, which is of no use. It then runs again, and gives each cluster a quarter of an even
   * share.
   */
  private Solution withoutSpareClusters(Solution found) {
    int quarterShare = (int) Math.ceil(graph.nodeCount() / (4.0 * k));
    boolean hasSpare =
        found.smallestSize() < Math.min(MIN_GROUP, quarterShare)
            || (largestShare(found) > LOPSIDED && hasSplinter(found));
    return hasSpare
        ? refine(
            found, refinement -> refinement.sizeableParts(found.labels(), quarterShare, passes))
        : found;
  }

  /** Regularizing keeps eigenvectors from settling on a few dangling nodes. */
  private Outcome regularizedIfCollapsed(Solution plain) {
    if (options.regularization() != null || largestShare(plain) <= (k == 2 ? LOPSIDED : 0.5)) {
      return paper.with(plain);
    }
    Solution regularized = Elli.algorithm1(graph, k, REGULARIZATION, options, job);
    boolean better =
        regularized.convergence().converged() && hasMoreEvidence(regularized, plain, 1);
    return paper
        .with(better ? regularized : plain)
        .plusPasses(regularized.convergence().operatorPasses());
  }

  /** Never above the other two objectives, because their answers are among the candidates. */
  private Outcome lowestConductance(Outcome communities) {
    Solution best = lower(paper.solution(), communities.solution());
    Solution found =
        refine(
            best,
            refinement ->
                paper.with(best).isWellClustered()
                    ? refinement.polishConductance(best.labels())
                    : refinement.lowestConductance(best.labels(), passes));
    return communities.with(lower(best, found));
  }

  /** The one of lower maximum conductance, then of lower mean, and otherwise the incumbent. */
  private static Solution lower(Solution incumbent, Solution other) {
    Scores held = incumbent.scores();
    Scores offered = other.scores();
    boolean better =
        Solution.isClearlyBelow(offered.maxConductance(), held.maxConductance())
            || (!Solution.isClearlyBelow(held.maxConductance(), offered.maxConductance())
                && Solution.isClearlyBelow(offered.meanConductance(), held.meanConductance()));
    return better ? other : incumbent;
  }

  /** Each step has a refinement of its own, so that none is held through an eigensolve. */
  private Solution refine(Solution from, Function<Refinement, int[]> step) {
    return job.stage(
        "refinement", () -> from.withLabels(graph, step.apply(new Refinement(graph, k, job)), job));
  }

  private boolean hasMoreEvidence(Solution challenger, Solution incumbent, double factor) {
    return job.stage(
        "refinement",
        () -> {
          Refinement refinement = new Refinement(graph, k, job);
          double held = refinement.evidence(incumbent.labels());
          double needed = Math.max(held, factor * held);
          return Solution.isClearlyBelow(needed, refinement.evidence(challenger.labels()));
        });
  }

  private double largestShare(Solution solution) {
    return (double) solution.largestSize() / graph.nodeCount();
  }

  /** Whether a cluster is so small that, as a component, it would have been set aside. */
  private boolean hasSplinter(Solution solution) {
    return solution.smallestSize() < Selection.fragmentLimit(solution.largestSize(), k);
  }
}
