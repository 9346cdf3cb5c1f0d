package elli.procedures;

import elli.database.DatabaseNodeData;
import elli.database.NodeValues;
import elli.memory.Demand;
import elli.report.Report;
import elli.report.ReportKeys;
import elli.report.Subject;
import elli.report.Summary;
import elli.run.Run;
import elli.runtime.Job;
import elli.source.NodeIds;
import elli.source.Projection;
import elli.source.Territory;
import elli.source.ValueGroups;
import elli.traits.Breakdown;
import elli.traits.NodeData;
import elli.traits.Profile;
import elli.traits.Trait;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import java.util.function.LongPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;

/** Describes the clusters that a node property holds, whichever tool wrote it. */
public class ReportProcedures extends ProcedureBase {
  private static final String ADVICE = "select a smaller graph, or a property with fewer values";

  /** A row of {@code elli.summary}. */
  public record SummaryResult(
      Object communityId,
      long size,
      double volume,
      @Nullable Double conductance,
      @Nullable Node representative,
      String name,
      Map<String, Object> labels,
      List<Map<String, Object>> traits,
      List<String> warnings,
      @Nullable Object parentId,
      double evidence,
      Map<String, Object> profile) {}

  /** The row of {@code elli.report}. */
  public record ReportResult(String html) {}

  @NotThreadSafe
  @Procedure(name = "elli.summary", mode = Mode.READ)
  @Description(
      "Returns a row per cluster of a written property, with its name, traits, size, conductance"
          + " and representative, as in CALL elli.summary({communityProperty: 'topic'}).")
  public Stream<SummaryResult> summary(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return run(
        configuration,
        ReportKeys.SUMMARY,
        run -> {
          Projection projection = project(run);
          Subject subject = subject(run, projection);
          return Summary.rows(subject, run.config(), run.job(), reserver(run))
              .map(summary -> row(summary, projection.nodes()));
        });
  }

  @NotThreadSafe
  @Procedure(name = "elli.report", mode = Mode.READ)
  @Description(
      "Returns a self-contained HTML dashboard of the clusters in a written property, as in CALL"
          + " elli.report({communityProperty: 'topic', captionProperty: 'title'}).")
  public Stream<ReportResult> report(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return run(
        configuration,
        ReportKeys.REPORT,
        run -> {
          Projection projection = project(run);
          Subject subject = subject(run, projection);
          return Stream.of(
              new ReportResult(Report.html(subject, run.config(), run.job(), reserver(run))));
        });
  }

  /** What depends on the number of clusters is reserved later, once that number is known. */
  private Projection project(Run run) {
    ReportKeys.checkNames(run.database(), run.config());
    return run.project(
        storedGraph(run),
        Demand.of(size -> ValueGroups.bytes(size.nodes()) + Summary.peakBytes(size.nodes())));
  }

  private Subject subject(Run run, Projection projection) {
    Job job = run.job();
    LongPredicate shown =
        job.stage("traits", () -> Territory.shown(run.database(), projection, run.config(), job));
    NodeData data = new DatabaseNodeData(transaction, projection, shown, job);
    return Subject.read(run.database(), projection, data, run.config(), job, reserver(run))
        .withStoredLevels(run.database(), projection.nodes(), run.config(), job, reserver(run))
        .withCustomNames(run.database(), projection.nodes(), run.config(), job, reserver(run));
  }

  static LongConsumer reserver(Run run) {
    return bytes -> run.reserve(bytes, ADVICE);
  }

  private SummaryResult row(Summary summary, NodeIds nodes) {
    Profile profile = summary.profile();
    return new SummaryResult(
        summary.id(),
        summary.size(),
        summary.volume(),
        summary.conductance(),
        NodeValues.node(transaction, nodes.id(summary.representative())),
        profile.name(),
        Collections.unmodifiableMap(profile.labels()),
        profile.traits().stream().map(ReportProcedures::map).toList(),
        summary.warnings(),
        summary.parentId(),
        summary.evidence(),
        summary.figures().stream()
            .collect(Collectors.toMap(Breakdown.Figures::key, Breakdown.Figures::toMap)));
  }

  private static Map<String, Object> map(Trait trait) {
    return Map.of(
        "key", trait.key(), "value", trait.value(), "share", trait.share(), "lift", trait.lift());
  }
}
