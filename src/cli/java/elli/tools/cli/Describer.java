package elli.tools.cli;

import elli.config.Config;
import elli.graph.PropertyGraph;
import elli.memory.Demand;
import elli.pipeline.Clustering;
import elli.report.Origin;
import elli.report.Previous;
import elli.report.Report;
import elli.report.Subject;
import elli.report.Summary;
import elli.report.Warnings;
import elli.run.Run;
import elli.runtime.Job;
import elli.runtime.Monitor;
import elli.sink.Sink;
import elli.source.Projection;
import elli.source.Size;
import elli.tools.store.DescribedStore;
import elli.tools.store.FetchedNodeData;
import elli.tools.store.FileStore;
import elli.traits.Caption;
import elli.traits.Profiler;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Names the clusters and the nodes of a run, and makes its report. */
final class Describer implements Monitor {
  /** What was read before the write, and is needed after it. */
  private record Input(Projection projection, PropertyGraph graph, @Nullable Previous previous) {}

  private final Run run;
  private final Config config;
  private final DescribedStore store;

  /** The labels of the members that are shown by their id. */
  private final Set<String> unnamed = new TreeSet<>();

  private @Nullable Input input;
  private @Nullable CompletableFuture<FetchedNodeData> fetching;

  private Describer(Run run, DescribedStore store) {
    this.run = run;
    this.config = run.config();
    this.store = store;
  }

  /** For a run that has not read its graph yet. */
  static Describer following(Run run, DescribedStore store) {
    Describer describer = new Describer(run, store);
    run.afterReading(describer::keep);
    run.watch(describer);
    return describer;
  }

  /** The pipeline drops the graph early, but the report draws it. */
  private void keep(Projection projection) {
    reserve(Size.of(projection.graph()).graphBytes());
    input =
        new Input(
            projection,
            projection.graph(),
            Previous.ofRerun(store, projection.nodes(), config, run.job(), this::reserve));
  }

  /** A write keeps one of the server's threads busy and none of ours, so names are read then. */
  @Override
  public void stageStarted(String stage) {
    if (stage.equals(Sink.STAGE)) {
      fetching = CompletableFuture.supplyAsync(() -> fetch(Job.of(1)));
    }
  }

  Findings describe(Clustering clustering, List<String> warnings, boolean reports) {
    Job job = run.job();
    reserve(
        Summary.peakBytes(input().graph.graph().nodeCount())
            + MemberRows.bytes(clustering.nodeCount()));
    FetchedNodeData data =
        job.stage("naming", () -> fetching == null ? fetch(job) : fetching.join());
    MemberRows rows = new MemberRows(clustering, data, config, store);
    Subject subject = subject(clustering, data, rows.representatives(), warnings);
    IntFunction<String> captions = captions(subject, data);
    List<Findings.Member> members = rows.named(captions);
    Stream<String> advice = Warnings.ofUnnamed(unnamed).stream().map(ClusterOptions::inOptionTerms);
    return new Findings(
        Summary.rows(subject, config, job, this::reserve)
            .map(
                row ->
                    cluster(
                        row,
                        store instanceof FileStore file
                            ? node -> file.caption(data.id(node))
                            : captions))
            .toList(),
        members,
        rows.furtherColumns(),
        clustering.maxConductance(),
        clustering.modularity(),
        Stream.concat(warnings.stream(), advice).toList(),
        reports
            ? Report.html(
                subject,
                new Origin(clustering, store instanceof FileStore ? captions : null),
                config,
                job,
                this::reserve)
            : "");
  }

  private Input input() {
    return Objects.requireNonNull(input);
  }

  private void reserve(long bytes) {
    run.reserve(bytes, Demand.SELECT_LESS);
  }

  private FetchedNodeData fetch(Job job) {
    Projection projection = input().projection;
    return new FetchedNodeData(store, projection, config, job).withMembers();
  }

  private Subject subject(
      Clustering clustering, FetchedNodeData data, BitSet flagged, List<String> warnings) {
    return new Subject(
            input().graph,
            data,
            input().projection.relationshipCount(),
            Subject.levelsOf(clustering, 1),
            flagged,
            input().previous,
            warnings)
        .withCustomNames(store, input().projection.nodes(), config, run.job(), this::reserve);
  }

  /** A file's nodes keep their names whole, since those are all that identifies them. */
  private IntFunction<String> captions(Subject subject, FetchedNodeData data) {
    if (store instanceof FileStore) {
      return node -> data.description(node).key();
    }
    Profiler profiler = subject.profiler(config, run.job(), this::reserve);
    return node -> {
      Caption caption = profiler.caption(node);
      if (caption.isId()) {
        unnamed.add(caption.label());
      }
      return caption.text();
    };
  }

  private static Findings.Cluster cluster(Summary row, IntFunction<String> captions) {
    return new Findings.Cluster(
        (Long) row.id(),
        row.size(),
        Objects.requireNonNullElse(row.conductance(), Double.NaN),
        captions.apply(row.representative()),
        row.profile().name());
  }
}
