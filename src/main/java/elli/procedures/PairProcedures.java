package elli.procedures;

import elli.config.Key;
import elli.config.Keys;
import elli.database.NodeValues;
import elli.memory.Demand;
import elli.report.Comparison;
import elli.report.Links;
import elli.report.ReportKeys;
import elli.run.Run;
import elli.runtime.Job;
import elli.source.Names;
import elli.source.NodeIds;
import elli.source.Projection;
import elli.source.Source;
import elli.source.StoredClusters;
import elli.source.ValueGroups;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;

/** Rows for pairs of stored clusters: those that are linked, and those that share members. */
public class PairProcedures extends ProcedureBase {
  /** A row of {@code elli.links}. */
  public record LinkResult(
      Object source, Object target, double weight, double lift, List<Node> bridges) {}

  /** A row of {@code elli.compare}. */
  public record CompareResult(
      @Nullable Object from, @Nullable Object to, long count, String event) {}

  @NotThreadSafe
  @Procedure(name = "elli.links", mode = Mode.READ)
  @Description(
      "Returns a row for each two linked clusters of a written property, with the nodes that join"
          + " them, as in CALL elli.links({communityProperty: 'topic'}).")
  public Stream<LinkResult> links(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return run(
        configuration,
        ReportKeys.LINKS,
        run -> {
          Names.property(run.database(), run.config(), Keys.COMMUNITY_PROPERTY);
          Projection read =
              run.project(storedGraph(run), Demand.of(size -> Links.peakBytes(size.nodes())));
          ValueGroups clusters = clusters(run, read.nodes(), Keys.COMMUNITY_PROPERTY);
          return Links.of(read.graph(), clusters, run.job(), ReportProcedures.reserver(run))
              .map(link -> row(link, read));
        });
  }

  @NotThreadSafe
  @Procedure(name = "elli.compare", mode = Mode.READ)
  @Description(
      "Tells which clusters were kept, split or merged, and how many nodes moved, as in CALL"
          + " elli.compare({previousProperty: 'yesterday', communityProperty: 'topic'}).")
  public Stream<CompareResult> compare(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return run(configuration, ReportKeys.COMPARE, this::compare);
  }

  private Stream<CompareResult> compare(Run run) {
    Names.property(run.database(), run.config(), Keys.COMMUNITY_PROPERTY);
    Names.property(run.database(), run.config(), ReportKeys.PREVIOUS_PROPERTY);
    LongConsumer reserve = ReportProcedures.reserver(run);
    Job job = run.job();
    Source source = storedGraph(run);
    reserve.accept(source.argumentBytes() + 2 * NodeIds.bytes(source.extent(job).most().members()));
    NodeIds members = job.stage(Source.STAGE, () -> source.members(job));
    ValueGroups after = clusters(run, members, Keys.COMMUNITY_PROPERTY);
    ValueGroups before = clusters(run, members, ReportKeys.PREVIOUS_PROPERTY);
    Comparison comparison = job.stage("scoring", () -> new Comparison(before, after, job, reserve));
    return comparison.flows().stream()
        .map(
            flow ->
                new CompareResult(
                    comparison.fromId(flow),
                    comparison.toId(flow),
                    flow.count(),
                    flow.event().word()));
  }

  private static ValueGroups clusters(Run run, NodeIds members, Key<String> key) {
    Job job = run.job();
    boolean needsLevel = key.equals(Keys.COMMUNITY_PROPERTY);
    LongConsumer reserve = ReportProcedures.reserver(run);
    return job.stage(
        "scoring",
        () ->
            StoredClusters.read(
                run.database(), members, run.config(), key, needsLevel, job, reserve));
  }

  /** A bridge that has been deleted meanwhile is left out. */
  private LinkResult row(Links.Link link, Projection read) {
    List<Node> bridges = new ArrayList<>(link.bridges().size());
    for (int bridge : link.bridges()) {
      Node node = NodeValues.node(transaction, read.id(bridge));
      if (node != null) {
        bridges.add(node);
      }
    }
    return new LinkResult(link.source(), link.target(), link.weight(), link.lift(), bridges);
  }
}
