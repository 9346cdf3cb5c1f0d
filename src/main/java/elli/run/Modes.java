package elli.run;

import elli.config.Config;
import elli.config.Keys;
import elli.dense.Block;
import elli.graph.Graph;
import elli.memory.Demand;
import elli.pipeline.Clustering;
import elli.pipeline.Elli;
import elli.pipeline.Options;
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
import org.jspecify.annotations.Nullable;

/** The pipeline's modes on a graph from any source, and the memory that each takes. */
public final class Modes {
  /** A node's label, its affinity and its place among the nodes that were embedded. */
  private static final int RESULT_BYTES_PER_NODE = 24;

  /** A cluster and its path, and its map in the summary as Java's value and as Cypher's. */
  private static final int RESULT_BYTES_PER_CLUSTER = 1000;

  /** A hierarchy without a smaller cap is assumed to end at clusters of up to this size. */
  private static final int USUAL_LEAF_SIZE = 100;

  private Modes() {}

  /** Clusters the graph, and stores the result in {@code sink} if the eigensolver converged. */
  public static ClusteredNodes cluster(Run run, Source source, @Nullable Sink sink) {
    Demand demand = clusterDemand(run.config(), sink);
    try (sink) {
      if (sink != null) {
        sink.check();
      }
      return run.finish(compute(run, source, demand), source, demand);
    }
  }

  /** Clusters the graph for a row per node, where a missed tolerance could not be told. */
  public static ClusteredNodes stream(Run run, Source source) {
    ClusteredNodes clustered = cluster(run, source, null);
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

  private static ClusteredNodes compute(Run run, Source source, Demand demand) {
    Config config = run.config();
    Job job = run.job();
    Projection projection = run.project(source, demand);
    source.requireConnections(projection, job);
    Options.Builder options = Keys.clusteringOptions(config).toBuilder();
    if (config.has(Keys.SEED_PROPERTY)) {
      Seeds seeds =
          source.seeds(projection.nodes(), job, bytes -> run.reserve(bytes, demand.advice()));
      options.seedLevels(seeds.levels()).seedRepresentatives(seeds.representatives());
    }
    // The search for neighbours happens inside a source, but is computing and not reading.
    long reading = run.elapsedMillis() - job.stageMillis().getOrDefault("neighbors", 0L);
    Clustering clustering = Elli.clusterMembers(projection::takeGraph, options.build(), job);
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
    Options options = Keys.clusteringOptions(config);
    long seedBytes = config.has(Keys.SEED_PROPERTY) ? Long.BYTES : 0;
    int columns = options.includeEmbedding() ? Math.min(options.k(), Options.MAX_K) : 0;
    return new Demand(
        size -> solving(size, options) + seedBytes * size.nodes(),
        nodes ->
            RESULT_BYTES_PER_NODE * nodes
                + RESULT_BYTES_PER_CLUSTER * clusters(nodes, options)
                + Block.bytes(nodes, (int) Math.min(nodes, columns)),
        sink,
        advice(options));
  }

  /** The leaves of a hierarchy are about half full. */
  private static long clusters(long nodes, Options options) {
    long leaves =
        options.hierarchy() ? 2 * nodes / Math.min(options.maxClusterSize(), USUAL_LEAF_SIZE) : 0;
    return Math.min(nodes, Math.max(options.k(), leaves));
  }

  public static Demand spectrumDemand(Config config) {
    Options options = Keys.spectrumOptions(config);
    return new Demand(size -> solving(size, options), nodes -> 0, null, advice(options));
  }

  /** The pipeline takes the graph over, so its copy is no addition. */
  private static long solving(Size size, Options options) {
    int[] lengths = size.featureLengths().stream().mapToInt(Integer::intValue).toArray();
    return Elli.peakBytes(
            size.members(), size.nodes(), size.entries(), size.weighted(), lengths, options)
        - Graph.bytes(size.nodes(), size.entries(), size.weighted());
  }

  private static String advice(Options options) {
    return "lower `" + (options.isAuto() ? "maxK" : "k") + "` or select a smaller graph";
  }
}
