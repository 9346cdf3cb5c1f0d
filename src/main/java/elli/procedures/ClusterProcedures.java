package elli.procedures;

import elli.config.Config;
import elli.config.Key;
import elli.config.Keys;
import elli.database.NodeValues;
import elli.memory.Demand;
import elli.report.ReportKeys;
import elli.run.ClusteredNodes;
import elli.run.Modes;
import elli.sink.Sink;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.neo4j.graphdb.Node;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;

/** Clustering on the stored graph. */
public class ClusterProcedures extends ProcedureBase {
  private static final List<Key<?>> READ_KEYS = Keys.join(Keys.CLUSTERING, Keys.STORED_GRAPH);
  private static final List<Key<?>> WRITE_KEYS = Keys.join(Keys.STORED_WRITE, ReportKeys.NAMING);
  private static final List<Key<?>> SPECTRUM_KEYS = Keys.join(Keys.SPECTRUM, Keys.STORED_GRAPH);
  private static final List<Key<?>> EVALUATE_KEYS =
      Keys.join(Keys.COMMUNITIES, List.of(Keys.TRUTH_PROPERTY), Keys.STORED_GRAPH);

  @NotThreadSafe
  @Procedure(name = "elli.stream", mode = Mode.READ)
  @Description(
      "Splits the graph into clusters and returns a row per node, as in CALL"
          + " elli.stream({nodeLabels: ['Paper']}).")
  public Stream<StreamResult> stream(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return run(configuration, READ_KEYS, run -> rows(Modes.stream(run, storedGraph(run))));
  }

  @NotThreadSafe
  @Procedure(name = "elli.stats", mode = Mode.READ)
  @Description(
      "Splits the graph into clusters and returns one row that sums them up, as in CALL"
          + " elli.stats({}). Writes nothing.")
  public Stream<StatsResult> stats(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return run(
        configuration,
        READ_KEYS,
        run -> Stream.of(new StatsResult(run, Modes.cluster(run, storedGraph(run), null))));
  }

  @NotThreadSafe
  @Procedure(name = "elli.write", mode = Mode.WRITE)
  @Description(
      "Splits the graph into clusters and writes each node's cluster id, representative"
          + " flag and conductance, as in CALL elli.write({writeProperty: 'topic'}).")
  public Stream<WriteResult> write(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return run(
        configuration,
        WRITE_KEYS,
        run -> {
          Sink sink = sink(run.config());
          return Stream.of(new WriteResult(run, Modes.cluster(run, storedGraph(run), sink)));
        });
  }

  @NotThreadSafe
  @Procedure(name = "elli.spectrum", mode = Mode.READ)
  @Description(
      "Helps to choose k: returns the eigenvalue and the gap after it for each k up to maxK, and"
          + " marks the k that 'auto' takes.")
  public Stream<SpectrumResult> spectrum(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return run(
        configuration,
        SPECTRUM_KEYS,
        run -> Modes.spectrum(run, storedGraph(run)).stream().map(SpectrumResult::new));
  }

  @NotThreadSafe
  @Procedure(name = "elli.evaluate", mode = Mode.READ)
  @Description(
      "Scores the clusters in any communityProperty by conductance and modularity, and against a"
          + " truthProperty by accuracy and NMI.")
  public Stream<EvaluateResult> evaluate(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return run(
        configuration, EVALUATE_KEYS, run -> Stream.of(Evaluation.of(run, storedGraph(run))));
  }

  @NotThreadSafe
  @Procedure(name = "elli.stream.estimate", mode = Mode.READ)
  @Description("Estimates the memory that elli.stream needs, without reading the graph.")
  public Stream<EstimateResult> streamEstimate(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return estimate(configuration, READ_KEYS, Modes::streamDemand);
  }

  @NotThreadSafe
  @Procedure(name = "elli.stats.estimate", mode = Mode.READ)
  @Description("Estimates the memory that elli.stats needs, without reading the graph.")
  public Stream<EstimateResult> statsEstimate(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return estimate(configuration, READ_KEYS, config -> Modes.clusterDemand(config, null));
  }

  @NotThreadSafe
  @Procedure(name = "elli.write.estimate", mode = Mode.READ)
  @Description("Estimates the memory that elli.write needs, without reading the graph.")
  public Stream<EstimateResult> writeEstimate(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return estimate(configuration, WRITE_KEYS, config -> Modes.clusterDemand(config, sink(config)));
  }

  @NotThreadSafe
  @Procedure(name = "elli.spectrum.estimate", mode = Mode.READ)
  @Description("Estimates the memory that elli.spectrum needs, without reading the graph.")
  public Stream<EstimateResult> spectrumEstimate(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return estimate(configuration, SPECTRUM_KEYS, Modes::spectrumDemand);
  }

  @NotThreadSafe
  @Procedure(name = "elli.evaluate.estimate", mode = Mode.READ)
  @Description("Estimates the memory that elli.evaluate needs, without reading the graph.")
  public Stream<EstimateResult> evaluateEstimate(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return estimate(configuration, EVALUATE_KEYS, Evaluation::demand);
  }

  private Stream<EstimateResult> estimate(
      Map<String, Object> configuration, List<Key<?>> keys, Function<Config, Demand> demand) {
    return run(
        configuration,
        Keys.join(keys, Keys.PLANNED_COUNTS),
        run ->
            Stream.of(
                new EstimateResult(run.estimate(storedGraph(run), demand.apply(run.config())))));
  }

  /** Made as they are read. A node that has been deleted meanwhile has none. */
  private Stream<StreamResult> rows(ClusteredNodes clustered) {
    return IntStream.range(0, clustered.nodes().count())
        .boxed()
        .mapMulti(
            (index, rows) -> {
              Node node = NodeValues.node(transaction, clustered.nodes().id(index));
              if (node != null) {
                rows.accept(new StreamResult(node, clustered.clustering(), index));
              }
            });
  }
}
