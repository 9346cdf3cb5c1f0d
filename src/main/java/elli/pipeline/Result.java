package elli.pipeline;

import elli.dense.Block;
import elli.eigen.Convergence;
import elli.grouping.CosineAssignment;
import elli.quality.Scores;
import elli.runtime.Job;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An outcome in the caller's terms. It keeps no graph, and the points only if they were asked for.
 */
final class Result implements Clustering {
  /** Each node's place among the selected ones, or -1. */
  private final int[] places;

  private final int[] labels;
  private final Cluster[] byLabel;
  private final List<Cluster> byId;
  private final double[] affinities;
  private final @Nullable Block points;
  private final Scores scores;
  private final int componentCount;
  private final @Nullable Double conductanceLowerBound;
  private final @Nullable Double gapRatio;
  private final List<Double> eigenvalues;
  private final boolean didConverge;
  private final List<String> warnings;
  private final Map<String, Object> diagnostics;

  /** {@code convergence} is that of the embedding, or of an earlier eigensolve that failed. */
  Result(Selection selection, Outcome outcome, Convergence convergence, Options options, Job job) {
    Solution solution = outcome.solution();
    Solution.Origin origin = solution.origin();
    Block embedded = origin.points().get();
    int[] nodes = selection.nodes();
    places = new int[selection.totalNodes()];
    Arrays.fill(places, -1);
    for (int place = 0; place < nodes.length; place++) {
      places[nodes[place]] = place;
    }
    labels = solution.labels();
    scores = solution.scores().withUnassigned(selection.setAsideVolume());
    byLabel = describe(solution, nodes, options.seeds(), job);
    byId = Arrays.stream(byLabel).sorted(Comparator.comparingLong(Cluster::id)).toList();
    affinities =
        job.stage(
            "scoring", () -> CosineAssignment.affinities(embedded, solution.partition(), job));
    points = options.includeEmbedding() ? embedded : null;
    componentCount = selection.components().count();
    conductanceLowerBound = outcome.conductanceLowerBound();
    gapRatio = outcome.gapRatio();
    eigenvalues = Arrays.stream(solution.eigenvalues()).boxed().toList();
    didConverge = convergence.converged();
    warnings = Warnings.of(selection, outcome, convergence, options);
    Map<String, Object> figures = new LinkedHashMap<>();
    figures.put("kernel", job.kernel().name());
    figures.put("regularization", origin.regularization());
    figures.put("residual", convergence.residual());
    figures.put("operatorPasses", outcome.operatorPasses());
    figures.put(
        "activePoints",
        origin.ellipsoid() == null ? 0L : (long) origin.ellipsoid().active().length);
    figures.put("edgeCount", selection.graph().entryCount() / 2L);
    figures.put("lastEigenvalueError", solution.convergence().lastEigenvalueError());
    figures.put("stageMillis", job.stageMillis());
    diagnostics = Collections.unmodifiableMap(figures);
  }

  private static Cluster[] describe(
      Solution solution, int[] nodes, long @Nullable [] seeds, Job job) {
    Scores scores = solution.scores();
    long[] ids =
        seeds == null
            ? ClusterIds.bySize(solution.labels(), scores.sizes())
            : ClusterIds.bySeeds(solution.labels(), scores.sizes(), nodes, seeds, job);
    int[] representatives = solution.partition().representatives();
    Cluster[] clusters = new Cluster[ids.length];
    Arrays.setAll(
        clusters,
        c ->
            new Cluster(
                ids[c],
                scores.sizes()[c],
                scores.volumes()[c],
                scores.conductance(c),
                nodes[representatives[c]]));
    return clusters;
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
  public double affinity(int node) {
    return places[node] < 0 ? Double.NaN : affinities[places[node]];
  }

  @Override
  public double @Nullable [] embedding(int node) {
    return points == null || places[node] < 0 ? null : points.row(places[node]);
  }

  @Override
  public int componentCount() {
    return componentCount;
  }

  @Override
  public int unassignedCount() {
    return places.length - labels.length;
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
    return conductanceLowerBound;
  }

  @Override
  public @Nullable Double gapRatio() {
    return gapRatio;
  }

  @Override
  public List<Double> eigenvalues() {
    return eigenvalues;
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
