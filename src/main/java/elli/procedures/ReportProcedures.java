package elli.procedures;

import elli.config.Config;
import elli.config.CypherValues;
import elli.config.Key;
import elli.config.Keys;
import elli.config.OutputKeys;
import elli.database.NodeValues;
import elli.memory.Demand;
import elli.report.Communities;
import elli.report.MemberQuery;
import elli.report.Report;
import elli.run.Run;
import elli.source.Labels;
import elli.source.Names;
import elli.source.NodeIds;
import elli.source.Projection;
import elli.source.Size;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
  private static final Key<String> CAPTION_PROPERTY = Key.text("captionProperty");
  private static final Key<String> TITLE = Key.text("title");
  private static final List<Key<?>> SUMMARY_KEYS =
      Keys.join(List.of(Keys.COMMUNITY_PROPERTY, Keys.REPRESENTATIVE_PROPERTY), Keys.STORED_GRAPH);
  private static final List<Key<?>> REPORT_KEYS =
      Keys.join(SUMMARY_KEYS, List.of(CAPTION_PROPERTY, TITLE));

  /** Tried in turn when no {@code captionProperty} is given. */
  private static final List<String> USUAL_CAPTIONS = List.of("name", "title", "label", "id");

  private static final String ADVICE = "select a smaller graph, or a property with fewer values";

  /** A row of {@code elli.summary}. */
  public record SummaryResult(
      Object communityId,
      long size,
      double volume,
      double conductance,
      @Nullable Node representative) {}

  /** The row of {@code elli.report}. */
  public record ReportResult(String html) {}

  @NotThreadSafe
  @Procedure(name = "elli.summary", mode = Mode.READ)
  @Description(
      "Returns a row per cluster of a written property, with its size, volume, conductance and"
          + " representative, as in CALL elli.summary({communityProperty: 'topic'}).")
  public Stream<SummaryResult> summary(
      @Name(value = "configuration", defaultValue = "{}") Map<String, Object> configuration) {
    return run(
        configuration,
        SUMMARY_KEYS,
        run -> {
          Projection projection = project(run);
          Communities communities = run.job().stage("scoring", () -> communities(run, projection));
          return Arrays.stream(communities.byId(run.job()))
              .mapToObj(group -> row(communities, projection.nodes(), group));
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
        REPORT_KEYS,
        run -> {
          Projection projection = project(run);
          return Stream.of(
              new ReportResult(run.job().stage("scoring", () -> page(run, projection))));
        });
  }

  /** What depends on the number of clusters is reserved later, once that number is known. */
  private Projection project(Run run) {
    Config config = run.config();
    Names.property(run.database(), config, Keys.COMMUNITY_PROPERTY);
    for (Key<String> key : List.of(Keys.REPRESENTATIVE_PROPERTY, CAPTION_PROPERTY)) {
      if (config.has(key)) {
        Names.property(run.database(), config, key);
      }
    }
    return run.project(
        storedGraph(run),
        Demand.of(size -> Labels.bytes(size.nodes()) + Communities.peakBytes(size.nodes(), 0)));
  }

  private Communities communities(Run run, Projection projection) {
    Labels labels = Evaluation.read(run, projection, Keys.COMMUNITY_PROPERTY);
    run.reserve(Communities.peakBytes(0, labels.count()), ADVICE);
    BitSet flagged = new BitSet(labels.of().length);
    String flag = OutputKeys.of(run.config(), Keys.COMMUNITY_PROPERTY).representative();
    // A flag that was mutated in a GDS graph and then written is 0 or 1.
    run.database()
        .readProperty(
            projection.nodes(),
            flag,
            run.job(),
            (index, value) ->
                flagged.set(
                    index,
                    Boolean.TRUE.equals(value)
                        || (value instanceof Number number && number.doubleValue() == 1)));
    return Communities.of(
        projection.graph().graph(), labels.of(), labels.values(), flagged, run.job());
  }

  private SummaryResult row(Communities communities, NodeIds nodes, int group) {
    return new SummaryResult(
        communities.ids().get(group),
        communities.scores().sizes()[group],
        communities.scores().volumes()[group],
        communities.scores().conductance(group),
        NodeValues.node(transaction, nodes.id(communities.representatives()[group])));
  }

  private String page(Run run, Projection projection) {
    Config config = run.config();
    Communities communities = communities(run, projection);
    Size size = Size.of(projection.graph());
    run.reserve(Report.peakBytes(size.nodes(), size.entries(), communities.count()), ADVICE);
    String property = config.get(Keys.COMMUNITY_PROPERTY);
    List<String> labels = config.get(Keys.NODE_LABELS);
    List<String> captions =
        config.has(CAPTION_PROPERTY) ? List.of(config.get(CAPTION_PROPERTY)) : USUAL_CAPTIONS;
    Report report =
        new Report(
            Objects.requireNonNullElse(config.find(TITLE), "Clusters by " + property),
            new MemberQuery(labels.contains(Keys.ALL) ? List.of() : labels, property),
            projection.relationshipCount(),
            index -> caption(projection.nodes(), index, captions));
    return report.html(communities, run.job(), bytes -> run.reserve(bytes, ADVICE));
  }

  private String caption(NodeIds nodes, int index, List<String> properties) {
    Node node = NodeValues.node(transaction, nodes.id(index));
    for (String property : properties) {
      Object value = node == null ? null : NodeValues.property(node, property);
      if (value != null) {
        return (CypherValues.isList(value) ? CypherValues.asList(value) : value).toString();
      }
    }
    return "Node " + nodes.id(index);
  }
}
