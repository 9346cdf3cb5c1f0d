package elli.procedures;

import elli.model.Contribution;
import elli.pipeline.Cluster;
import elli.pipeline.Clustering;
import elli.quality.Structure;
import elli.run.ClusteredNodes;
import elli.run.Run;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The summary row of a clustering. */
public class StatsResult {
  private static final int[] PER_MILLE = {10, 50, 100, 250, 500, 750, 900, 950, 990, 999};

  public final long communityCount;
  public final long nodeCount;
  public final long relationshipCount;
  public final long componentCount;
  public final long unassignedCount;
  public final double maxConductance;
  public final double meanConductance;
  public final double modularity;
  public final @Nullable Double conductanceLowerBound;
  public final @Nullable Double gapRatio;
  public final List<Double> eigenvalues;
  public final List<Map<String, @Nullable Object>> clusters;
  public final Map<String, Object> communityDistribution;
  public final boolean didConverge;
  public final List<String> warnings;
  public final Map<String, Object> diagnostics;
  public final long preProcessingMillis;
  public final long computeMillis;
  public final long postProcessingMillis;
  public final Map<String, @Nullable Object> configuration;
  public final @Nullable String structure;
  public final @Nullable Long movedCount;
  public final long skippedCount;
  public final List<Map<String, Object>> contributions;

  public StatsResult(Run run, ClusteredNodes clustered) {
    long start = run.elapsedMillis();
    Clustering clustering = clustered.clustering();
    communityCount = clustering.clusters().size();
    nodeCount = clustering.nodeCount();
    relationshipCount = clustered.relationshipCount();
    componentCount = clustering.componentCount();
    unassignedCount = clustering.unassignedCount();
    maxConductance = clustering.maxConductance();
    meanConductance = clustering.meanConductance();
    modularity = clustering.modularity();
    conductanceLowerBound = clustering.conductanceLowerBound();
    gapRatio = clustering.gapRatio();
    eigenvalues = clustering.eigenvalues();
    clusters =
        clustered.listed().stream()
            .map(
                cluster ->
                    toMap(cluster, run.elementId(clustered.nodes(), cluster.representative())))
            .toList();
    communityDistribution = distribution(clustering.clusters());
    didConverge = clustering.didConverge();
    warnings = Stream.concat(clustering.warnings().stream(), run.warnings().stream()).toList();
    diagnostics = new LinkedHashMap<>(clustering.diagnostics());
    diagnostics.putAll(new TreeMap<>(clustered.sourceDiagnostics()));
    diagnostics.put("stageMillis", run.job().stageMillis());
    preProcessingMillis = clustered.readMillis();
    computeMillis = clustered.computeMillis();
    configuration = run.configuration();
    Structure found = clustering.structure();
    structure = found == null ? null : found.name().toLowerCase(Locale.ROOT);
    movedCount = clustering.movedCount();
    skippedCount = clustered.nodesSkipped();
    contributions = clustering.contributions().stream().map(StatsResult::toMap).toList();
    postProcessingMillis = run.elapsedMillis() - start;
  }

  private static Map<String, @Nullable Object> toMap(
      Cluster cluster, @Nullable String representative) {
    Map<String, @Nullable Object> map = new LinkedHashMap<>();
    map.put("communityId", cluster.id());
    map.put("size", (long) cluster.size());
    map.put("volume", cluster.volume());
    map.put("conductance", cluster.conductance());
    map.put("representative", representative);
    return map;
  }

  private static Map<String, Object> toMap(Contribution contribution) {
    Map<String, Object> map = new LinkedHashMap<>();
    map.put("name", contribution.name());
    map.put("kind", contribution.kind().name().toLowerCase(Locale.ROOT));
    map.put("count", contribution.count());
    map.put("share", contribution.share());
    return map;
  }

  /** The cluster sizes under GDS's keys, by nearest rank. */
  private static Map<String, Object> distribution(List<Cluster> clusters) {
    long[] sizes = clusters.stream().mapToLong(Cluster::size).sorted().toArray();
    Map<String, Object> map = new LinkedHashMap<>();
    map.put("min", sizes[0]);
    map.put("max", sizes[sizes.length - 1]);
    map.put("mean", Arrays.stream(sizes).sum() / (double) sizes.length);
    for (int perMille : PER_MILLE) {
      int rank = (int) (((long) perMille * sizes.length + 999) / 1000);
      map.put("p" + (perMille % 10 == 0 ? perMille / 10 : perMille), sizes[rank - 1]);
    }
    return map;
  }
}
