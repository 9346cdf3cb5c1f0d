package elli.run;

import elli.config.Config;
import elli.config.Keys;
import elli.memory.Demand;
import elli.memory.Estimate;
import elli.memory.PhaseBytes;
import elli.memory.Reservation;
import elli.runtime.Job;
import elli.runtime.Monitor;
import elli.sink.Sink;
import elli.sink.Stored;
import elli.source.Extent;
import elli.source.NodeIds;
import elli.source.Projection;
import elli.source.Size;
import elli.source.Source;
import elli.source.Store;
import elli.source.ValueGroups;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One call. Every mode and every source takes the path through this class. */
public final class Run {
  private final long startNanos = System.nanoTime();
  private final Host host;
  private final Config config;
  private final String jobId;
  private final Progress progress;
  private final Job job;
  private final Reservation reservation;
  private final List<String> warnings = new ArrayList<>();

  /** Bytes reserved for the phases of a {@link PhaseBytes}, and by {@link #reserve} beside them. */
  private long planned;

  private long added;

  private Consumer<Projection> afterReading = projection -> {};

  public Run(Host host, Config config) {
    this.host = host;
    this.config = config;
    this.jobId =
        Objects.requireNonNullElseGet(config.find(Keys.JOB_ID), () -> UUID.randomUUID().toString());
    this.reservation = new Reservation(host.openAccount());
    this.progress = new Progress(host, reservation, jobId, config.get(Keys.LOG_PROGRESS));
    this.job = Job.of(config.get(Keys.CONCURRENCY), progress);
  }

  /** Threads end when the body returns, and memory is given back when its rows are closed. */
  public <T> Stream<T> execute(Function<Run, Stream<T>> body) {
    try (job) {
      Stream<T> rows = body.apply(this);
      host.showStatus("");
      return rows.onClose(reservation::close);
    } catch (RuntimeException | Error e) {
      reservation.close();
      throw e;
    }
  }

  public Config config() {
    return config;
  }

  /** The database as the caller's transaction sees it. */
  public Store database() {
    return host.database();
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

  /** Shows {@code reader} the graph once it has been read, before the pipeline takes it over. */
  public void afterReading(Consumer<Projection> reader) {
    afterReading = reader;
  }

  /** Adds a warning to the summary row. */
  public void warn(String warning) {
    warnings.add(warning);
  }

  public List<String> warnings() {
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
    Sink sink = demand.sink();
    if (sink != null) {
      sink.beforeReading(source.members(job), job);
    }
    Projection projection = source.read(job, size -> planReading(source, demand, size));
    warnings.addAll(projection.warnings());
    inspect(demand, projection::nodes);
    Size read = Size.of(projection.graph());
    PhaseBytes phases = PhaseBytes.of(source, demand, read);
    plan(phases.peakAfterReading(), phases.advice(demand, read));
    if (sink != null) {
      sink.beforeComputing(projection, job);
    }
    afterReading.accept(projection);
    return projection;
  }

  private static void inspect(Demand demand, Supplier<NodeIds> nodes) {
    Sink sink = demand.sink();
    if (sink != null) {
      sink.inspect(nodes.get());
    }
  }

  private void planReading(Source source, Demand demand, Size size) {
    PhaseBytes phases = PhaseBytes.of(source, demand, size);
    plan(Math.max(planned, phases.peak()), phases.advice(demand, size));
  }

  /**
   * Reads a property's groups. The demand must have included {@link ValueGroups#bytes} for them.
   */
  public ValueGroups labels(NodeIds nodes, String property) {
    String advice = "use a property with fewer distinct values than `" + property + "`";
    return ValueGroups.read(database(), nodes, property, job, bytes -> reserve(bytes, advice));
  }

  /** Stores the result in the demand's sink, if any, and keeps only the result's memory. */
  ClusteredNodes finish(ClusteredNodes clustered, Source source, Demand demand) {
    Size size = new Size(clustered.nodes().count(), 0, false);
    PhaseBytes phases = PhaseBytes.of(source, demand, size);
    Sink sink = demand.sink();
    ClusteredNodes finished = clustered;
    if (sink != null && clustered.clustering().didConverge()) {
      plan(phases.writing(), phases.advice(demand, size));
      finished = store(clustered, sink, phases);
    }
    plan(phases.result(), Demand.SELECT_LESS);
    return finished;
  }

  private ClusteredNodes store(ClusteredNodes clustered, Sink sink, PhaseBytes phases) {
    if (sink.lastsUntilCommit()) {
      planned = phases.result();
      reservation.handOver(phases.writing() - planned);
    } else if (sink.isCountedByNeo4j()) {
      reservation.countOnly(phases.result() + added);
    }
    long start = elapsedMillis();
    Stored stored =
        job.stage(Sink.STAGE, () -> sink.write(clustered.nodes(), clustered.clustering(), job));
    warnings.addAll(stored.warnings());
    return clustered.withStored(stored, elapsedMillis() - start);
  }

  /** The memory that {@link #project} would reserve, or would for {@link Keys#PLANNED_COUNTS}. */
  public Estimate estimate(Source source, Demand demand) {
    Extent extent =
        config.has(Keys.NODE_COUNT) || config.has(Keys.RELATIONSHIP_COUNT)
            ? source.plannedExtent(job)
            : source.extent(job);
    inspect(demand, () -> source.sample(job));
    return Estimate.of(source, demand, extent);
  }

  /** The {@code configuration} column. */
  public Map<String, @Nullable Object> configuration() {
    Map<String, @Nullable Object> map = config.toMap();
    map.put(Keys.JOB_ID.name(), jobId);
    return map;
  }

  /** The element id of node {@code index}, or null if the node has been deleted. */
  public @Nullable String elementId(NodeIds nodes, int index) {
    return host.elementId(nodes.id(index));
  }

  public long elapsedMillis() {
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNanos);
  }
}
