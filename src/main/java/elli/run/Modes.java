package elli.run;

import elli.config.Config;
import elli.config.Keys;
import elli.config.ShapeKeys;
import elli.dense.Block;
import elli.memory.Demand;
import elli.model.Certainty;
import elli.model.Communities;
import elli.pipeline.Clustering;
import elli.pipeline.Elli;
import elli.pipeline.Footprint;
import elli.pipeline.Options;
import elli.pipeline.Outliers;
import elli.pipeline.SpectrumRow;
import elli.runtime.ElliException;
import elli.runtime.Job;
import elli.sink.Sink;
import elli.source.Projection;
import elli.source.Seeds;
import elli.source.Size;
import elli.source.Source;
import elli.spectral.SolverSettings;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The pipeline's modes on a graph from any source, and the memory that each takes. */
public final class Modes {
  /** A node's label, its affinity and its place among the nodes that were embedded. */
  private static final int RESULT_BYTES_PER_NODE = 24;

  /** A cluster, its scores and its path. */
  private static final int RESULT_BYTES_PER_CLUSTER = 120;

  /** A cluster's map in the summary, as Java's value and as Cypher's. */
  private static final int RESULT_BYTES_PER_LISTED = 880;

  /** A node's pinned id and earlier cluster, and its labels while the pins are put in place. */
  private static final int PIN_BYTES = 48;

  private Modes() {}

  /** Clusters the graph, and stores the result in {@code sink} if the eigensolver converged. */
  public static ClusteredNodes cluster(Run run, Source source, @Nullable Sink sink) {
    return cluster(run, source, sink, Keys.clusteringOptions(run.config()));
  }

  private static ClusteredNodes cluster(
      Run run, Source source, @Nullable Sink sink, Options options) {
    Demand demand = clusterDemand(run.config(), sink, options);
    try (sink) {
      if (sink != null) {
        sink.check();
      }
      ClusteredNodes clustered = compute(run, source, demand, options.toBuilder());
      int count = clustered.clustering().clusters().size();
      return run.finish(
          clustered,
          source,
          clusterDemand(run.config(), sink, options, nodes -> count, nodes -> count));
    }
  }

  /** Clusters the graph for a row per node, where a missed tolerance could not be told. */
  public static ClusteredNodes stream(Run run, Source source) {
    ClusteredNodes clustered = cluster(run, source, null, streamOptions(run.config()));
    if (!clustered.clustering().didConverge()) {
      SolverSettings solver = Keys.clusteringOptions(run.config()).solver();
      throw new ElliException(
          "The eigensolver did not converge to `tolerance` %s within `maxIterations` %s. Raise one."
              .formatted(solver.tolerance(), solver.maxIterations()));
    }
    return clustered;
  }

  public static List<SpectrumRow> spectrum(Run run, Source source) {
    Projection projection = run.project(source, spectrumDemand(run.config()));
    source.requireConnections(projection, run.job());
    return Elli.spectrumOfMembers(
        projection::takeGraph, Keys.spectrumOptions(run.config()), run.job());
  }

  private static ClusteredNodes compute(
      Run run, Source source, Demand demand, Options.Builder options) {
    Config config = run.config();
    Job job = run.job();
    Projection projection = run.project(source, demand);
    source.requireConnections(projection, job);
    Sink sink = demand.sink();
    Size size = Size.of(projection.graph());
    LongConsumer reserve = bytes -> run.reserve(bytes, Demand.SELECT_LESS);
    options.lowestFreshId(sink == null ? 0 : sink.lowestFreshId());
    if (config.has(Keys.SEED_PROPERTY)) {
      Seeds seeds =
          Keys.seedsFromDatabase(config)
              ? job.stage(
                  Source.STAGE,
                  () -> Seeds.read(run.database(), config, projection.nodes(), job, reserve))
              : source.seeds(projection.nodes(), job, reserve);
      options.seedLevels(seeds.levels()).seedRepresentatives(seeds.representatives());
      Optional.ofNullable(seeds.pins()).ifPresent(options::pins);
    }
    // The search for neighbours happens inside a source, but is computing and not reading.
    long reading = run.elapsedMillis() - job.stageMillis().getOrDefault("neighbors", 0L);
    Clustering clustering = Elli.clusterMembers(projection::takeGraph, options.build(), job);
    if (sink != null && clustering.didConverge()) {
      sink.afterComputing(clustering, job, ClusterNodeBytes.beyond(demand, size, reserve));
    }
    return new ClusteredNodes(
        projection.nodes(),
        clustering,
        projection.relationshipCount(),
        projection.diagnostics(),
        reading,
        run.elapsedMillis() - reading,
        0,
        0,
        0);
  }

  public static Demand clusterDemand(Config config, @Nullable Sink sink) {
    return clusterDemand(config, sink, Keys.clusteringOptions(config));
  }

  public static Demand streamDemand(Config config) {
    return clusterDemand(config, null, streamOptions(config));
  }

  private static Options streamOptions(Config config) {
    return Keys.clusteringOptions(config).toBuilder().includeConfidence(true).build();
  }

  private static Demand clusterDemand(Config config, @Nullable Sink sink, Options options) {
    return clusterDemand(
        config,
        sink,
        options,
        nodes -> mostClusters(nodes, options),
        nodes -> ClusterNodeBytes.likelyClusters(nodes, mostClusters(nodes, options), options));
  }

  private static Demand clusterDemand(
      Config config,
      @Nullable Sink sink,
      Options options,
      LongUnaryOperator clusters,
      LongUnaryOperator clusterNodes) {
    long seedBytes =
        (config.has(Keys.SEED_PROPERTY) ? (long) Long.BYTES : 0)
            + (config.has(ShapeKeys.PINNED_PROPERTY) ? PIN_BYTES : 0);
    return new Demand(
        size ->
            seedBytes * size.nodes()
                + (config.has(Keys.CLUSTER_LABEL)
                    ? ClusterNodeBytes.computing(
                        size, clusterNodes.applyAsLong(size.members()), solving(size, options))
                    : solving(size, options)),
        nodes ->
            resultBytes(nodes, clusters.applyAsLong(nodes), options)
                + ClusterNodeBytes.writing(config, sink, clusterNodes.applyAsLong(nodes)),
        sink,
        size -> advice(size, options));
  }

  private static long resultBytes(long nodes, long clusters, Options options) {
    // A maxK that is the limit counts as a given k, and is embedded as one.
    int widest = options.k() > Options.MAX_K ? Communities.MAX_FREELY_EMBEDDED : options.k();
    boolean isJudged = options.includeConfidence() || options.outliers() == Outliers.SET_ASIDE;
    return (RESULT_BYTES_PER_NODE + (isJudged ? Certainty.BYTES_PER_MEMBER : 0)) * nodes
        + RESULT_BYTES_PER_CLUSTER * clusters
        + RESULT_BYTES_PER_LISTED * Math.min(clusters, ClusteredNodes.MAX_LISTED)
        + (options.includeEmbedding() ? Block.bytes(nodes, (int) Math.min(nodes, widest)) : 0);
  }

  /** Where the data decides, a cluster has two members or more unless the limits forbid it. */
  private static long mostClusters(long nodes, Options options) {
    int smallest = Math.max(options.minClusterSize(), Math.min(2, options.maxClusterSize()));
    long free = (nodes + smallest - 1) / smallest;
    if (options.hierarchy()) {
      return free;
    }
    return options.isAuto()
        ? Math.min(free, Math.max(options.k(), nodes / options.maxClusterSize() + 1))
        : Math.min(nodes, options.k());
  }

  public static Demand spectrumDemand(Config config) {
    Options options = Keys.spectrumOptions(config);
    return new Demand(
        size -> solving(size, options), nodes -> 0, null, size -> advice(size, options));
  }

  /** The pipeline takes the graph over, so its copy is no addition. */
  private static long solving(Size size, Options options) {
    return Footprint.peakBytes(size.model(), options) - size.model().graph();
  }

  private static String advice(Size size, Options options) {
    if (!Footprint.growsWithK(size.model(), options)) {
      return Demand.SELECT_LESS;
    }
    return (options.isAuto() ? "set a lower `maxK` or " : "lower `k` or ") + Demand.SELECT_LESS;
  }
}
