package elli.pipeline;

import elli.eigen.Convergence;
import elli.graph.Groups;
import elli.model.Effort;
import elli.model.Fit;
import elli.quality.Scores;
import elli.quality.Structure;
import elli.runtime.Job;
import elli.search.SizeLimits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** What a user should act on, in plain words, the most telling first. */
final class Warnings {
  /** One cluster with this share of the nodes leaves little to the others. */
  private static final double GIANT_SHARE = 0.9;

  private final Outcome outcome;
  private final Selection selection;
  private final Fit fit;
  private final Scores scores;
  private final Structure structure;
  private final Options options;
  private final Job job;
  private final int k;
  private final List<String> warnings = new ArrayList<>();

  Warnings(Outcome outcome, Scores scores, Structure structure, Options options, Job job) {
    this.outcome = outcome;
    this.selection = outcome.selection();
    this.fit = outcome.levels().finest();
    this.scores = scores;
    this.structure = structure;
    this.options = options;
    this.job = job;
    k = scores.clusterCount();
  }

  List<String> list(Convergence convergence) {
    if (!convergence.converged()) {
      warnings.add(notConverged(convergence, options) + " Do not rely on these clusters.");
    }
    if (outcome.naturalCount() > 0) {
      add(
          "`maxK` was the limit: the data has %s, which were put into %d. Leave it out to get them"
              + " all.",
          count(outcome.naturalCount(), "cluster"), outcome.topCount());
    }
    if (options.objective() == Objective.PAPER && options.isAuto() && k == options.k()) {
      add("`maxK` was the limit: no more than %d clusters were considered. Raise it.", k);
    }
    boolean packed =
        !selection.input().hasFeatures()
            && selection.keptComponents() > k
            && scores.maxConductance() == 0;
    if (packed
        && outcome.naturalCount() == 0
        && !options.hasLimits()
        && selection.census().anchored().isEmpty()) {
      addPacked();
    } else if (!packed
        && selection.input().isPlain()
        && options.objective() == Objective.COMMUNITIES) {
      addPieces();
    }
    addSetAside();
    if (fit.start() != null && !fit.start().isOptimal() && options.objective() == Objective.PAPER) {
      add(
          "The search for the enclosing ellipsoid ran out of steps, so the representatives may"
              + " differ from the paper's. The scores are exact.");
    }
    if (k == 1 && options.isAuto() && selection.census().anchored().isEmpty()) {
      add(
          "No clusters were found: no split%s stands out from chance, so all nodes share one.%s %s",
          options.minClusterSize() > 1 ? " into parts of " + describe(options.limits()) : "",
          options.effort() == Effort.FAST ? " `effort: 'normal'` finds fainter structure." : "",
          options.minClusterSize() > 1
              ? "For smaller ones, lower `minClusterSize`."
              : "To cut them into parts all the same, give `k`.");
    }
    if (convergence.converged() && k > 1 && !packed) {
      addStructure();
    }
    return List.copyOf(warnings);
  }

  static String notConverged(Convergence convergence, Options options) {
    return format(
        "The eigensolver did not converge: after %s the residual is %.1e, and `tolerance` is %.1e."
            + " Raise `maxIterations` or `tolerance`.",
        count(convergence.operatorPasses(), "iteration"),
        convergence.residual(),
        options.solver().tolerance());
  }

  private void addPacked() {
    add(
        "The graph's components are its structure: %s were packed whole into %s, so unrelated nodes"
            + " share a cluster. To keep them apart, leave out %s.",
        count(selection.keptComponents(), "separate component"),
        count(k, "cluster"),
        options.objective() != Objective.PAPER
            ? "`k`"
            : options.isAuto() ? "`objective`" : "`k` and `objective`");
  }

  /** Without limits or earlier clusters, only whole components make a cluster fall into pieces. */
  private void addPieces() {
    boolean limited = options.hasLimits();
    boolean kept = !selection.census().anchored().isEmpty();
    if (selection.keptComponents() == 1 && !limited && !kept) {
      return;
    }
    Groups pieces = Groups.of(outcome.model().level().pieces(fit.labels(), job));
    int[] counts = new int[k];
    for (int piece = 0; piece < pieces.count(); piece++) {
      counts[fit.labels()[pieces.first(piece)]]++;
    }
    long broken = Arrays.stream(counts).filter(count -> count > 1).count();
    String fact =
        format(
            "%s of the %d %s not connected",
            broken, k, broken == 1 ? "clusters is" : "clusters are");
    if (broken == 0) {
      return;
    }
    if (limited) {
      add("%s: the size limits come first. Wider limits keep more together.", fact);
    } else if (kept) {
      add("%s: nodes that lost their link to a cluster have kept its id, as `keep` asks.", fact);
    } else {
      add(
          "%s: %s joined a cluster whole, to leave the clusters to larger groups. Leave out `%s` to"
              + " give them their own, or raise `minComponentSize` to set them aside.",
          fact, count(pieces.count() - k, "small component"), options.isAuto() ? "maxK" : "k");
    }
  }

  private void addSetAside() {
    int[] small = selection.census().fragments(selection.minComponentSize());
    // No number of clusters would give one to a member that nothing joins to another.
    int[] fragments = Arrays.stream(small).filter(size -> size > 1).toArray();
    int isolated = selection.census().isolated() + small.length - fragments.length;
    if (isolated > 0) {
      add(
          "Set aside %s, without a cluster. A node needs an edge of positive weight%s%s.",
          count(isolated, "isolated node"),
          small.length > fragments.length ? " that leads to another selected node" : "",
          selection.input().hasFeatures() ? ", or a feature" : "");
    }
    if (fragments.length > 0) {
      add(
          "Set aside %s in %s of fewer than %d nodes, without a cluster. %s",
          count(Arrays.stream(fragments).sum(), "node"),
          count(fragments.length, "component"),
          selection.minComponentSize(),
          adviceOnFragments());
    }
  }

  private String adviceOnFragments() {
    if (options.minComponentSize() != null) {
      return "To include them, lower `minComponentSize`.";
    }
    return format(
        "To give each its own, leave out `%s`. To include them in as many clusters as now, set"
            + " `minComponentSize` to 1: unrelated nodes then share a cluster.",
        options.isAuto() ? "maxK" : "k");
  }

  private void addStructure() {
    int largest = Arrays.stream(scores.sizes()).max().orElseThrow();
    boolean lopsided = largest >= GIANT_SHARE * fit.labels().length && structure != Structure.CLEAR;
    if (lopsided && options.objective() != Objective.COMMUNITIES) {
      add(
          "One cluster holds %d of the %d nodes. For groups of more even size, use objective"
              + " 'communities'.",
          largest, fit.labels().length);
    } else if (structure == Structure.NONE && scores.maxConductance() > 0 && !isCutToSize()) {
      add(
          "The graph has no clear %d-way structure: a random graph with the same degrees splits"
              + " about as well, so do not read meaning into these clusters.%s%s",
          k,
          options.isAuto() ? "" : " Without `k`, the call looks for a number that has evidence.",
          options.effort() == Effort.FAST ? " `effort: 'normal'` finds fainter structure." : "");
    } else if (fit.spareCount() > 0 && !isCutToSize() && !options.isAuto()) {
      add(
          "The graph has evidence for only %s, so %s cut up to make %d. Lower `k`, or leave it"
              + " out.",
          count(k - fit.spareCount(), "cluster"),
          fit.spareCount() == 1 ? "one was" : "some were",
          k);
    } else if (lopsided && !options.isAuto()) {
      add(
          "One cluster holds %d of the %d nodes. For groups of more even size, set"
              + " `maxClusterSize`.",
          largest, fit.labels().length);
    }
  }

  /** Whether the caller wants parts of a size, and not whatever groups there are. */
  private boolean isCutToSize() {
    return options.maxClusterSize() < Integer.MAX_VALUE;
  }

  private void add(String message, Object... arguments) {
    warnings.add(format(message, arguments));
  }

  static String format(String message, Object... arguments) {
    return String.format(Locale.ROOT, message, arguments);
  }

  /** "at most 10 nodes", "5 to 10 nodes". */
  static String describe(SizeLimits limits) {
    if (limits.maxSize() == Integer.MAX_VALUE) {
      return "at least " + count(limits.minSize(), "node");
    }
    return (limits.minSize() == 1 ? "at most " : limits.minSize() + " to ")
        + count(limits.maxSize(), "node");
  }

  /** "1 node", "2 nodes". */
  static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}
