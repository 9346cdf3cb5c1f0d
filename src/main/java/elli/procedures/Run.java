package elli.procedures;

import elli.config.Config;
import elli.config.Keys;
import elli.runtime.Job;
import elli.runtime.Monitor;
import elli.sink.Sink;
import elli.source.Extent;
import elli.source.Labels;
import elli.source.NodeIds;
import elli.source.Projection;
import elli.source.Size;
import elli.source.Source;
import elli.source.Transactions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/** One call of a procedure. Every mode and every source takes the path through this class. */
public final class Run {
  private final long startNanos = System.nanoTime();
  private final ProcedureBase host;
  private final Config config;
  private final String jobId;
  private final Progress progress;
  private final Job job;
  private final Reservation reservation;
  private final List<String> warnings = new ArrayList<>();

  /** Bytes reserved for the phases of a {@link Footprint}, and by {@link #reserve} beside them. */
  private long planned;

  private long added;

  Run(ProcedureBase host, Config config) {
    this.host = host;
    this.config = config;
    this.jobId =
        Objects.requireNonNullElseGet(config.find(Keys.JOB_ID), () -> UUID.randomUUID().toString());
    this.progress = new Progress(host, jobId, config.get(Keys.LOG_PROGRESS));
    this.job = Job.of(config.get(Keys.CONCURRENCY), progress);
    this.reservation =
        new Reservation(
            HeapGuard.SHARED, host.memory.newTracker(), Transactions.lifetime(host.transaction));
  }

  <T> Stream<T> execute(Function<Run, Stream<T>> body) {
    try (job) {
      Stream<T> rows = body.apply(this);
      Transactions.showStatus(host.transaction, "");
      return rows.onClose(reservation::close);
    } catch (RuntimeException | Error e) {
      reservation.close();
      throw e;
    }
  }

  public Config config() {
    return config;
  }

  public Job job() {
    return job;
  }

  /** The caller's {@code jobId}, or a random one. */
  public String jobId() {
    return jobId;
  }

  /** Lets another monitor follow the run, and stop it. */
  public void watch(Monitor watcher) {
    progress.add(watcher);
  }

  /** Adds a warning to the summary row. */
  public void warn(String warning) {
    warnings.add(warning);
  }

  List<String> warnings() {
    return warnings;
  }

  /** Reserves more memory until the rows are closed, or refuses with {@code advice}. */
  public void reserve(long bytes, String advice) {
    reservation.set(planned + added + bytes, advice);
    added += bytes;
  }

  /**
   * Says that so many reserved bytes are about to become transaction state. Neo4j counts that
   * itself, and it stays on the heap until the transaction ends.
   */
  public void handOver(long bytes) {
    added -= bytes;
    reservation.handOver(bytes);
  }

  private void plan(long bytes, String advice) {
    if (bytes != planned) {
      reservation.set(bytes + added, advice);
      planned = bytes;
    }
  }

  /** Reserves memory for reading the graph and for {@code demand}, and then reads it. */
  public Projection project(Source source, Demand demand) {
    inspect(demand, () -> source.sample(job));
    planReading(source, demand, source.extent(job).least());
    Projection projection = source.read(job, size -> planReading(source, demand, size));
    inspect(demand, projection::nodes);
    Footprint footprint = Footprint.of(source, demand, Size.of(projection.graph()));
    plan(footprint.peakAfterReading(), footprint.advice(demand));
    return projection;
  }

  private static void inspect(Demand demand, Supplier<NodeIds> nodes) {
    Sink sink = demand.sink();
    if (sink != null) {
      sink.inspect(nodes.get());
    }
  }

  private void planReading(Source source, Demand demand, Size size) {
    Footprint footprint = Footprint.of(source, demand, size);
    plan(Math.max(planned, footprint.peak()), footprint.advice(demand));
  }

  /** Reads a property's groups. The demand must have included {@link Labels#bytes} for them. */
  public Labels labels(NodeIds nodes, String property) {
    String advice = "use a property with fewer distinct values than `" + property + "`";
    return Labels.read(host.transaction, nodes, property, job, bytes -> reserve(bytes, advice));
  }

  /** Stores the result in the demand's sink, if any, and keeps only the result's memory. */
  Outcome finish(Outcome outcome, Source source, Demand demand) {
    Footprint footprint = Footprint.of(source, demand, new Size(outcome.nodes().count(), 0, false));
    Sink sink = demand.sink();
    Outcome finished = outcome;
    if (sink != null && outcome.clustering().didConverge()) {
      plan(footprint.writing(), footprint.advice(demand));
      finished = store(outcome, sink, footprint);
    }
    plan(footprint.result(), demand.advice());
    return finished;
  }

  private Outcome store(Outcome outcome, Sink sink, Footprint footprint) {
    if (sink.lastsUntilCommit()) {
      planned = footprint.result();
      reservation.handOver(footprint.writing() - planned);
    } else if (sink.isCountedByNeo4j()) {
      reservation.track(footprint.result() + added);
    }
    long start = elapsedMillis();
    long written = job.stage("write", () -> sink.write(outcome.nodes(), outcome.clustering(), job));
    return outcome.withStored(written, elapsedMillis() - start);
  }

  /** The memory that {@link #project} would reserve, or would for {@link Keys#IMAGINED_GRAPH}. */
  public Stream<EstimateResult> estimate(Source source, Demand demand) {
    Extent extent =
        config.has(Keys.NODE_COUNT) || config.has(Keys.RELATIONSHIP_COUNT)
            ? source.imagine(config.get(Keys.NODE_COUNT), config)
            : source.extent(job);
    inspect(demand, () -> source.sample(job));
    return Stream.of(new EstimateResult(source, demand, extent));
  }

  /** The {@code configuration} column. */
  public Map<String, @Nullable Object> configuration() {
    Map<String, @Nullable Object> map = config.toMap();
    map.put(Keys.JOB_ID.name(), jobId);
    return map;
  }

  /** The element id of node {@code index}, or null if the node has been deleted. */
  public @Nullable String elementId(NodeIds nodes, int index) {
    Node node = nodes.node(host.transaction, index);
    return node == null ? null : node.getElementId();
  }

  long elapsedMillis() {
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNanos);
  }
}
