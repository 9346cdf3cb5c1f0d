package elli.pipeline;

import elli.eigen.Convergence;
import elli.graph.Groups;
import elli.graph.NodeProperties;
import elli.grouping.Partition;
import elli.model.Certainty;
import elli.model.Contribution;
import elli.model.Fit;
import elli.model.Model;
import elli.model.Start;
import elli.quality.Scores;
import elli.quality.Structure;
import elli.runtime.Job;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Levels in the caller's terms. It keeps no graph, and the points only if they were asked for. */
final class Result implements Clustering {
  /** Each member's place among the selected ones, a copy having its original's, or -1. */
  private final int[] places;

  private final int[] labels;

  /** For each level, the id there of each of the finest clusters. */
  private final long[][] paths;

  private final Cluster[] byLabel;
  private final List<Cluster> byId;
  private final double @Nullable [] affinities;
  private final @Nullable Placement placement;
  private final @Nullable Certainty certainty;
  private final Scores scores;
  private final Structure structure;
  private final List<Contribution> contributions;
  private final @Nullable Long movedCount;
  private final int componentCount;
  private final int unassignedCount;
  private final Bounds bounds;
  private final List<Double> eigenvalues;
  private final boolean didConverge;
  private final List<String> warnings;
  private final Map<String, Object> diagnostics;

  Result(Outcome outcome, long passes, Options options, Job job) {
    Selection selection = outcome.selection();
    Levels levels = outcome.levels();
    Model model = outcome.model();
    Fit fit = levels.finest();
    Start start = fit.start();
    labels = fit.labels();
    int k = Groups.count(labels);
    places = places(selection);
    componentCount = selection.census().componentCount();
    unassignedCount = (int) (places.length - selection.memberCount());
    scores =
        job.stage("scoring", () -> Scores.ofMembers(selection.input(), labels, k, job))
            .withUnassigned(selection.census().setAsideVolume(selection.minComponentSize()));
    structure = job.stage("scoring", () -> model.structure(labels));
    contributions = job.stage("scoring", () -> model.contributions().apply(labels));
    Partition partition =
        job.stage("scoring", () -> Representatives.choose(selection, fit, k, model, options));
    paths = ClusterIds.paths(selection, levels, partition, options, job);
    byLabel = describe(selection, partition);
    byId = Arrays.stream(byLabel).sorted(Comparator.comparingLong(Cluster::id)).toList();
    movedCount = moved(options.seeds());
    Placement embedded = start == null ? null : Placement.of(start);
    affinities =
        embedded == null ? null : job.stage("scoring", () -> embedded.affinities(partition, job));
    placement = options.includeEmbedding() ? embedded : null;
    certainty =
        options.includeConfidence()
            ? job.stage("scoring", () -> Certainty.of(model, labels))
            : null;
    bounds = Bounds.of(fit.paper(), k, scores.maxConductance());
    eigenvalues =
        start == null ? List.of() : Arrays.stream(start.spectrum().eigenvalues()).boxed().toList();
    Convergence own = start == null ? Convergence.EXACT : start.spectrum().convergence();
    Convergence convergence = outcome.convergence().converged() ? own : outcome.convergence();
    didConverge = convergence.converged();
    warnings = new Warnings(outcome, scores, structure, options, job).list(convergence);
    Map<String, Object> figures = new LinkedHashMap<>();
    figures.put("kernel", job.kernel().name());
    figures.put("regularization", start == null ? 0.0 : start.regularization());
    figures.put("residual", convergence.residual());
    figures.put("operatorPasses", passes);
    figures.put("activePoints", start == null ? 0L : (long) start.activePoints());
    figures.put("edgeCount", selection.input().graph().entryCount() / 2L);
    figures.put("lastEigenvalueError", own.lastEigenvalueError());
    if (!selection.input().isPlain()) {
      figures.put("featureWeight", model.featureWeight());
    }
    figures.put("stageMillis", job.stageMillis());
    diagnostics = Collections.unmodifiableMap(figures);
  }

  private static int[] places(Selection selection) {
    NodeProperties properties = selection.census().properties();
    int[] places = new int[properties.memberCount()];
    Arrays.fill(places, -1);
    for (int place = 0; place < selection.members().length; place++) {
      places[selection.members()[place]] = place;
    }
    Arrays.setAll(places, member -> places[properties.original(member)]);
    return places;
  }

  private Cluster[] describe(Selection selection, Partition partition) {
    long[] ids = paths[paths.length - 1];
    int[] sizes = selection.sizesOf(labels, ids.length);
    Cluster[] clusters = new Cluster[ids.length];
    Arrays.setAll(
        clusters,
        c ->
            new Cluster(
                ids[c],
                sizes[c],
                scores.volumes()[c],
                scores.conductance(c),
                selection.members()[partition.representatives()[c]]));
    return clusters;
  }

  private @Nullable Long moved(long @Nullable [] seeds) {
    return seeds == null
        ? null
        : IntStream.range(0, seeds.length)
            .filter(
                v ->
                    seeds[v] >= 0 && (places[v] < 0 || byLabel[labels[places[v]]].id() != seeds[v]))
            .count();
  }

  @Override
  public int nodeCount() {
    return places.length;
  }

  @Override
  public List<Cluster> clusters() {
    return byId;
  }

  @Override
  public @Nullable Cluster clusterOf(int node) {
    return places[node] < 0 ? null : byLabel[labels[places[node]]];
  }

  @Override
  public int levelCount() {
    return paths.length;
  }

  @Override
  public long @Nullable [] path(int node) {
    if (places[node] < 0) {
      return null;
    }
    long[] path = new long[paths.length];
    Arrays.setAll(path, level -> paths[level][labels[places[node]]]);
    return path;
  }

  @Override
  public Structure structure() {
    return structure;
  }

  @Override
  public @Nullable Long movedCount() {
    return movedCount;
  }

  @Override
  public double affinity(int node) {
    return affinities == null || places[node] < 0 ? Double.NaN : affinities[places[node]];
  }

  @Override
  public double confidence(int node) {
    return certainty == null || places[node] < 0
        ? Double.NaN
        : certainty.confidences()[places[node]];
  }

  @Override
  public @Nullable List<Share> memberships(int node) {
    if (certainty == null || places[node] < 0) {
      return null;
    }
    Certainty.Homes homes = certainty.homes()[places[node]];
    return homes == null
        ? List.of(new Share(byLabel[labels[places[node]]].id(), 1))
        : IntStream.range(0, homes.clusters().length)
            .mapToObj(i -> new Share(byLabel[homes.clusters()[i]].id(), homes.shares()[i]))
            .toList();
  }

  @Override
  public double outlierScore(int node) {
    return certainty == null || places[node] < 0
        ? Double.NaN
        : certainty.outlierScores()[places[node]];
  }

  @Override
  public double @Nullable [] embedding(int node) {
    return placement == null || places[node] < 0 ? null : placement.point(places[node]);
  }

  @Override
  public int componentCount() {
    return componentCount;
  }

  @Override
  public int unassignedCount() {
    return unassignedCount;
  }

  @Override
  public double maxConductance() {
    return scores.maxConductance();
  }

  @Override
  public double meanConductance() {
    return scores.meanConductance();
  }

  @Override
  public double modularity() {
    return scores.modularity();
  }

  @Override
  public @Nullable Double conductanceLowerBound() {
    return bounds.conductanceLowerBound();
  }

  @Override
  public @Nullable Double gapRatio() {
    return bounds.gapRatio();
  }

  @Override
  public List<Double> eigenvalues() {
    return eigenvalues;
  }

  @Override
  public List<Contribution> contributions() {
    return contributions;
  }

  @Override
  public boolean didConverge() {
    return didConverge;
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public Map<String, Object> diagnostics() {
    return diagnostics;
  }
}
