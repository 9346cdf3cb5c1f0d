package elli.gds;

import elli.config.Config;
import elli.config.Keys;
import elli.config.ShapeKeys;
import elli.memory.Demand;
import elli.pipeline.Cluster;
import elli.pipeline.Objective;
import elli.procedures.EstimateResult;
import elli.procedures.SpectrumResult;
import elli.procedures.StatsResult;
import elli.procedures.WriteResult;
import elli.run.ClusteredNodes;
import elli.run.Modes;
import elli.run.Run;
import elli.runtime.ElliException;
import elli.sink.Origin;
import elli.sink.Sink;
import elli.source.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.logging.Log;

/** One call on a catalog graph, in any mode. Making it requires GDS. */
final class CatalogCall {
  private final Run run;
  private final Config config;
  private final CallContext context;
  private final Log log;
  private final CatalogGraph graph;

  CatalogCall(Run run, CallContext context, Log log, @Nullable String graphName) {
    GdsKeys.check(run);
    this.run = run;
    this.config = run.config();
    this.context = context;
    this.log = log;
    this.graph = CatalogGraph.find(context.caller(), graphName, config);
  }

  Stream<NodeIdResult> stream() {
    ClusteredNodes clustered = listed(clusteringStages(), source -> Modes.stream(run, source));
    int smallest = Objects.requireNonNullElse(config.find(Keys.MIN_COMMUNITY_SIZE), 0);
    return IntStream.range(0, clustered.nodes().count())
        .filter(
            index -> {
              Cluster cluster = clustered.clustering().clusterOf(index);
              return (cluster == null ? 0 : cluster.size()) >= smallest;
            })
        .mapToObj(index -> new NodeIdResult(clustered, index));
  }

  Stream<StatsResult> stats() {
    return summary(null, clustered -> new StatsResult(run, clustered));
  }

  Stream<WriteResult> write(Sink sink) {
    if (!graph.isFromDatabase()) {
      throw new ElliException(
          "The nodes of graph `%s` are not nodes of this database, so nothing can be written to"
                  .formatted(graph.name())
              + " them. Use gds.elli.mutate or gds.elli.stream.");
    }
    return summary(sink, clustered -> new WriteResult(run, clustered));
  }

  Stream<MutateResult> mutate() {
    return summary(mutation(), clustered -> new MutateResult(run, clustered));
  }

  Stream<SpectrumResult> spectrum() {
    return listed(spectrumStages(), source -> Modes.spectrum(run, source)).stream()
        .map(SpectrumResult::new);
  }

  Stream<EstimateResult> estimate(Demand demand) {
    return Stream.of(
        new EstimateResult(
            run.estimate(Source.of(new CatalogStore(graph, run.database()), config), demand)));
  }

  Config config() {
    return config;
  }

  Origin origin() {
    return new CatalogOrigin(graph);
  }

  Sink mutation() {
    return new Mutation(graph);
  }

  private <T extends StatsResult> Stream<T> summary(
      @Nullable Sink sink, Function<ClusteredNodes, T> toRow) {
    List<String> stages = clusteringStages();
    if (sink != null) {
      stages.add("write");
    }
    ClusteredNodes clustered = listed(stages, source -> Modes.cluster(run, source, sink));
    T row = toRow.apply(clustered);
    if (!graph.isFromDatabase()) {
      // Such a node has no element id, and a stored node with the same id is a stranger.
      List<Cluster> clusters = clustered.clustering().clusters();
      for (int i = 0; i < clusters.size(); i++) {
        long id = clustered.nodes().id(clusters.get(i).representative());
        row.clusters.get(i).put("representative", Long.toString(id));
      }
    }
    return Stream.of(row);
  }

  private List<String> spectrumStages() {
    List<String> stages = new ArrayList<>(List.of(Source.STAGE));
    if (config.has(Keys.VECTOR_PROPERTY)) {
      stages.add("neighbors");
    }
    stages.add("embedding");
    return stages;
  }

  private List<String> clusteringStages() {
    List<String> stages = spectrumStages();
    stages.add("grouping");
    if (config.get(Keys.OBJECTIVE) != Objective.PAPER) {
      stages.add("refinement");
    }
    if (config.get(ShapeKeys.HIERARCHY)) {
      stages.add("levels");
    }
    stages.add("scoring");
    return stages;
  }

  /** Runs {@code work} while {@code gds.listProgress} shows it, if this GDS lets it. */
  private <T> T listed(List<String> stages, Function<Source, T> work) {
    Source source = Source.of(new CatalogStore(graph, run.database()), config);
    TaskProgress progress;
    try {
      progress = new TaskProgress(context, run.jobId(), stages);
    } catch (ReflectiveOperationException | LinkageError otherVersion) {
      log.info("ELLI [%s] cannot show in this GDS's listProgress: %s", run.jobId(), otherVersion);
      return work.apply(source);
    }
    try (progress) {
      run.watch(progress);
      T result = work.apply(source);
      progress.succeed();
      return result;
    }
  }
}
