package elli.tools.cli;

import elli.config.Config;
import elli.config.CypherValues;
import elli.config.Keys;
import elli.graph.PropertyGraph;
import elli.memory.Account;
import elli.pipeline.Cluster;
import elli.pipeline.Clustering;
import elli.report.Report;
import elli.report.ReportKeys;
import elli.report.Subject;
import elli.report.Summary;
import elli.run.Host;
import elli.run.Modes;
import elli.run.Run;
import elli.runtime.ElliException;
import elli.runtime.Job;
import elli.runtime.Monitor;
import elli.sink.Sink;
import elli.source.Projection;
import elli.source.Size;
import elli.source.Source;
import elli.source.Store;
import elli.source.ValueGroups;
import elli.tools.cli.Findings.Member;
import elli.tools.store.DescribedStore;
import elli.tools.store.FetchedNodeData;
import elli.tools.store.FileStore;
import elli.traits.Profiler;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Hosts the procedures' own run for a file or a server, and describes its result. */
final class Clusterer implements Host {
  private static final String ADVICE = "select a smaller graph";

  /** What the report's queries call the clusters where they are not written. */
  private static final String UNWRITTEN = "cluster";

  /** A member's description and its line of the CSV. */
  private static final int MEMBER_BYTES = 400;

  private final DescribedStore store;
  private final Config config;
  private final ProgressBar progress;

  /** What was read before the write, and is needed after it. */
  private record Input(
      Projection projection, PropertyGraph graph, @Nullable ValueGroups previous) {}

  Clusterer(DescribedStore store, Map<String, Object> keys, ProgressBar progress) {
    Map<String, Object> all = new HashMap<>(keys);
    all.put(
        Keys.COMMUNITY_PROPERTY.name(), keys.getOrDefault(Keys.WRITE_PROPERTY.name(), UNWRITTEN));
    this.store = store;
    this.config = ClusterOptions.parse(all);
    this.progress = progress;
  }

  Findings run(@Nullable Sink sink, boolean reports) {
    ReportKeys.checkDescribingNames(store, config);
    Run run = new Run(this, config);
    run.watch(progress);
    try (Stream<Findings> findings = run.execute(same -> Stream.of(cluster(run, sink, reports)))) {
      return findings.findFirst().orElseThrow();
    }
  }

  private Findings cluster(Run run, @Nullable Sink sink, boolean reports) {
    List<Input> read = new ArrayList<>();
    List<CompletableFuture<FetchedNodeData>> fetching = new ArrayList<>();
    run.afterReading(projection -> read.add(keep(run, projection)));
    // A write keeps one of the server's threads busy and none of ours, so the names are read then.
    run.watch(
        new Monitor() {
          @Override
          public void stageStarted(String stage) {
            if (stage.equals("write")) {
              fetching.add(CompletableFuture.supplyAsync(() -> fetch(read.get(0), Job.of(1))));
            }
          }
        });
    Clustering clustering = Modes.cluster(run, Source.of(store, config), sink).clustering();
    List<String> warnings =
        Stream.concat(clustering.warnings().stream(), run.warnings().stream())
            .map(ClusterOptions::inOptionTerms)
            .toList();
    if (!clustering.didConverge()) {
      throw new ElliException(String.join(" ", warnings));
    }
    Input input = read.get(0);
    run.reserve(
        Summary.peakBytes(input.graph.graph().nodeCount())
            + (long) MEMBER_BYTES * clustering.nodeCount(),
        ADVICE);
    FetchedNodeData data =
        run.job()
            .stage(
                "naming",
                () -> fetching.isEmpty() ? fetch(input, run.job()) : fetching.get(0).join());
    return describe(run, clustering, subject(input, clustering, data, warnings), data, reports);
  }

  private static Subject subject(
      Input input, Clustering clustering, FetchedNodeData data, List<String> warnings) {
    BitSet flagged = new BitSet();
    clustering.clusters().forEach(cluster -> flagged.set(cluster.representative()));
    return new Subject(
        input.graph,
        data,
        input.projection.relationshipCount(),
        IntStream.range(0, clustering.levelCount())
            .mapToObj(level -> level(clustering, level))
            .toList(),
        flagged,
        input.previous,
        warnings);
  }

  private Findings describe(
      Run run, Clustering clustering, Subject subject, FetchedNodeData data, boolean reports) {
    LongConsumer reserve = bytes -> run.reserve(bytes, ADVICE);
    IntFunction<String> captions = captions(subject, data, run, reserve);
    Map<String, IntFunction<String>> columns = furtherColumns(clustering, data);
    return new Findings(
        Summary.rows(subject, config, run.job(), reserve)
            .map(row -> cluster(row, captions))
            .toList(),
        IntStream.range(0, clustering.nodeCount())
            .mapToObj(node -> member(clustering, node, captions.apply(node), columns.values()))
            .toList(),
        List.copyOf(columns.keySet()),
        clustering.maxConductance(),
        clustering.modularity(),
        subject.warnings(),
        reports ? Report.html(subject, config, run.job(), reserve) : "");
  }

  private FetchedNodeData fetch(Input input, Job job) {
    return new FetchedNodeData(store, input.projection.nodes(), input.projection.connecting(), job)
        .withMembers();
  }

  /** The pipeline drops the graph early, but the report draws it. */
  private Input keep(Run run, Projection projection) {
    run.reserve(Size.of(projection.graph()).graphBytes(), ADVICE);
    String previous = config.find(ReportKeys.PREVIOUS_PROPERTY);
    return new Input(
        projection,
        projection.graph(),
        previous == null ? null : run.labels(projection.nodes(), previous));
  }

  private static ValueGroups level(Clustering clustering, int level) {
    int[] groups = new int[clustering.nodeCount()];
    Map<Object, Integer> numbers = new LinkedHashMap<>();
    for (int node = 0; node < groups.length; node++) {
      long[] path = clustering.path(node);
      groups[node] =
          path == null ? -1 : numbers.computeIfAbsent(path[level], unused -> numbers.size());
    }
    return new ValueGroups(groups, List.copyOf(numbers.keySet()));
  }

  /** A file's nodes keep their names whole, since those are all that identifies them. */
  private IntFunction<String> captions(
      Subject subject, FetchedNodeData data, Run run, LongConsumer reserve) {
    if (store instanceof FileStore) {
      return node -> data.description(node).key();
    }
    Profiler profiler = subject.profiler(config, run.job(), reserve);
    return node -> profiler.caption(node).text();
  }

  private static Findings.Cluster cluster(Summary row, IntFunction<String> captions) {
    return new Findings.Cluster(
        (Long) row.id(),
        row.size(),
        Objects.requireNonNullElse(row.conductance(), Double.NaN),
        captions.apply(row.representative()),
        row.profile().name());
  }

  /** The CSV's columns after the four that it always has. */
  private Map<String, IntFunction<String>> furtherColumns(
      Clustering clustering, FetchedNodeData data) {
    Map<String, IntFunction<String>> columns = new LinkedHashMap<>();
    if (!(store instanceof FileStore)) {
      columns.put("elementId", node -> data.description(node).key());
    }
    if (Keys.clusteringOptions(config).hasLevels()) {
      columns.put("path", node -> listed(clustering.path(node)));
    }
    if (config.get(Keys.INCLUDE_EMBEDDING)) {
      columns.put("embedding", node -> listed(clustering.embedding(node)));
    }
    return columns;
  }

  private static String listed(@Nullable Object numbers) {
    return numbers == null
        ? ""
        : CypherValues.asList(numbers).stream()
            .map(String::valueOf)
            .collect(Collectors.joining(";"));
  }

  private static Member member(
      Clustering clustering, int node, String name, Collection<IntFunction<String>> columns) {
    List<String> further =
        columns.isEmpty() ? List.of() : columns.stream().map(column -> column.apply(node)).toList();
    Cluster cluster = clustering.clusterOf(node);
    return cluster == null
        ? new Member(name, null, false, null, further)
        : new Member(
            name, cluster.id(), cluster.representative() == node, cluster.conductance(), further);
  }

  @Override
  public Store database() {
    return store;
  }

  @Override
  public @Nullable String elementId(long nodeId) {
    return null;
  }

  /** Ctrl-C ends the process. */
  @Override
  public void checkStop() {}

  /** The progress bar watches the run itself. */
  @Override
  public void showStatus(String status) {}

  @Override
  public void log(String line) {
    if (config.has(Keys.LOG_PROGRESS) && config.get(Keys.LOG_PROGRESS)) {
      progress.println(line);
    }
  }

  @Override
  public Account openAccount() {
    return () -> "the heap, as in ELLI_JAVA_OPTS=-Xmx16g";
  }
}
