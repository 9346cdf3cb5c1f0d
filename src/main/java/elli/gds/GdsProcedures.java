package elli.gds;

import elli.config.Config;
import elli.config.Key;
import elli.config.Keys;
import elli.memory.Demand;
import elli.procedures.EstimateResult;
import elli.procedures.ProcedureBase;
import elli.procedures.SpectrumResult;
import elli.procedures.StatsResult;
import elli.procedures.WriteResult;
import elli.run.Modes;
import elli.run.Run;
import elli.runtime.ElliException;
import elli.sink.Sink;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.internal.kernel.api.security.SecurityContext;
import org.neo4j.procedure.Context;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;

/** Clustering on a graph of the GDS catalog. The class loads without GDS, and then says so. */
public class GdsProcedures extends ProcedureBase {
  private static final String BESIDE_THE_GRAPH =
      " beside the graph, which is given by its name or as {nodeCount, relationshipCount}.";

  private static final boolean HAS_GDS = isLoadable("org.neo4j.gds.core.loading.GraphStoreCatalog");

  @Context public SecurityContext security;

  @NotThreadSafe
  @Procedure(name = "gds.elli.stream", mode = Mode.READ)
  @Description(
      "Splits a catalog graph into clusters and returns a row per node, as in CALL"
          + " gds.elli.stream('graph', {}).")
  public Stream<NodeIdResult> stream(
      @Name("graphName") String graphName,
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return onCatalog(ExecutionMode.STREAM, graphName, configuration, CatalogCall::stream);
  }

  @NotThreadSafe
  @Procedure(name = "gds.elli.stats", mode = Mode.READ)
  @Description(
      "Splits a catalog graph into clusters and returns one row that sums them up, as in"
          + " CALL gds.elli.stats('graph', {}). Changes nothing.")
  public Stream<StatsResult> stats(
      @Name("graphName") String graphName,
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return onCatalog(ExecutionMode.STATS, graphName, configuration, CatalogCall::stats);
  }

  @NotThreadSafe
  @Procedure(name = "gds.elli.write", mode = Mode.WRITE)
  @Description(
      "Splits a catalog graph into clusters and writes each node's cluster id,"
          + " representative flag and conductance to the database, as in CALL"
          + " gds.elli.write('graph', {writeProperty: 'topic'}).")
  public Stream<WriteResult> write(
      @Name("graphName") String graphName,
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return onCatalog(
        ExecutionMode.WRITE,
        graphName,
        configuration,
        call -> call.write(sink(call.config(), call.origin())));
  }

  @NotThreadSafe
  @Procedure(name = "gds.elli.mutate", mode = Mode.READ)
  @Description(
      "Splits a catalog graph into clusters and adds each node's cluster id,"
          + " representative flag and conductance to that graph, as in CALL"
          + " gds.elli.mutate('graph', {mutateProperty: 'topic'}).")
  public Stream<MutateResult> mutate(
      @Name("graphName") String graphName,
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return onCatalog(ExecutionMode.MUTATE, graphName, configuration, CatalogCall::mutate);
  }

  @NotThreadSafe
  @Procedure(name = "gds.elli.spectrum", mode = Mode.READ)
  @Description(
      "Helps to choose k for a catalog graph: returns the eigenvalue and the gap after it for each"
          + " k up to maxK, and marks the k that 'auto' takes.")
  public Stream<SpectrumResult> spectrum(
      @Name("graphName") String graphName,
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return onCatalog(ExecutionMode.SPECTRUM, graphName, configuration, CatalogCall::spectrum);
  }

  @NotThreadSafe
  @Procedure(name = "gds.elli.stream.estimate", mode = Mode.READ)
  @Description("Estimates the memory that gds.elli.stream needs" + BESIDE_THE_GRAPH)
  public Stream<EstimateResult> streamEstimate(
      @Name("graphNameOrConfiguration") Object graph,
      @Name(value = "algoConfiguration", defaultValue = "{}") Map<String, Object> configuration) {
    return estimate(ExecutionMode.STREAM, graph, configuration);
  }

  @NotThreadSafe
  @Procedure(name = "gds.elli.stats.estimate", mode = Mode.READ)
  @Description("Estimates the memory that gds.elli.stats needs" + BESIDE_THE_GRAPH)
  public Stream<EstimateResult> statsEstimate(
      @Name("graphNameOrConfiguration") Object graph,
      @Name(value = "algoConfiguration", defaultValue = "{}") Map<String, Object> configuration) {
    return estimate(ExecutionMode.STATS, graph, configuration);
  }

  @NotThreadSafe
  @Procedure(name = "gds.elli.write.estimate", mode = Mode.READ)
  @Description("Estimates the memory that gds.elli.write needs" + BESIDE_THE_GRAPH)
  public Stream<EstimateResult> writeEstimate(
      @Name("graphNameOrConfiguration") Object graph,
      @Name(value = "algoConfiguration", defaultValue = "{}") Map<String, Object> configuration) {
    return estimate(ExecutionMode.WRITE, graph, configuration);
  }

  @NotThreadSafe
  @Procedure(name = "gds.elli.mutate.estimate", mode = Mode.READ)
  @Description("Estimates the memory that gds.elli.mutate needs" + BESIDE_THE_GRAPH)
  public Stream<EstimateResult> mutateEstimate(
      @Name("graphNameOrConfiguration") Object graph,
      @Name(value = "algoConfiguration", defaultValue = "{}") Map<String, Object> configuration) {
    return estimate(ExecutionMode.MUTATE, graph, configuration);
  }

  @NotThreadSafe
  @Procedure(name = "gds.elli.spectrum.estimate", mode = Mode.READ)
  @Description("Estimates the memory that gds.elli.spectrum needs" + BESIDE_THE_GRAPH)
  public Stream<EstimateResult> spectrumEstimate(
      @Name("graphNameOrConfiguration") Object graph,
      @Name(value = "algoConfiguration", defaultValue = "{}") Map<String, Object> configuration) {
    return estimate(ExecutionMode.SPECTRUM, graph, configuration);
  }

  private <T> Stream<T> onCatalog(
      ExecutionMode mode,
      String graphName,
      Map<String, Object> configuration,
      Function<CatalogCall, Stream<T>> body) {
    return withGds(mode, configuration, run -> body.apply(call(run, graphName)));
  }

  private Stream<EstimateResult> estimate(
      ExecutionMode mode, Object graph, Map<String, Object> configuration) {
    return withGds(
        mode,
        configuration,
        run -> {
          if (graph instanceof String name) {
            CatalogCall call = call(run, name);
            return call.estimate(
                demand(mode, run.config(), mode == ExecutionMode.MUTATE ? call.mutation() : null));
          }
          if (graph instanceof Map<?, ?> planned) {
            return estimatePlanned(mode, PlannedGraph.asStored(planned, configuration));
          }
          throw Key.mismatch("graphNameOrConfiguration", "a graph's name or a map", graph);
        });
  }

  /** What mutate adds to a whole graph is far below the peak of computing, so it needs no sink. */
  private Stream<EstimateResult> estimatePlanned(
      ExecutionMode mode, Map<String, Object> configuration) {
    List<Key<?>> keys = Keys.join(mode.keys(), Keys.PLANNED_COUNTS);
    return run(
        configuration,
        keys,
        run ->
            Stream.of(
                new EstimateResult(
                    run.estimate(storedGraph(run), demand(mode, run.config(), null)))));
  }

  private Demand demand(ExecutionMode mode, Config config, @Nullable Sink mutation) {
    return switch (mode) {
      case SPECTRUM -> Modes.spectrumDemand(config);
      case WRITE -> Modes.clusterDemand(config, sink(config));
      case STREAM -> Modes.streamDemand(config);
      case STATS, MUTATE -> Modes.clusterDemand(config, mutation);
    };
  }

  private <T> Stream<T> withGds(
      ExecutionMode mode, Map<String, Object> configuration, Function<Run, Stream<T>> body) {
    // Without GDS the configuration is not read, so that this is the first error.
    return run(
        HAS_GDS ? configuration : null,
        mode.keys(),
        run -> {
          if (!HAS_GDS) {
            throw new ElliException(
                ("The Graph Data Science library (GDS) is not installed, and gds.elli.* needs it."
                        + " Install it, or call %s({...}) instead, which reads the stored graph and"
                        + " takes `nodeLabels` and `relationshipTypes` in place of a graph's name.")
                    .formatted(mode.storedProcedure()));
          }
          return body.apply(run);
        });
  }

  private CatalogCall call(Run run, String graphName) {
    return new CatalogCall(run, new CallContext(security, database), log, graphName);
  }

  private static boolean isLoadable(String className) {
    try {
      Class.forName(className, false, GdsProcedures.class.getClassLoader());
      return true;
    } catch (ClassNotFoundException | LinkageError absent) {
      return false;
    }
  }
}
