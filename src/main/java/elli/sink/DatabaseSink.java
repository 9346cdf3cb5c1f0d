package elli.sink;

import elli.config.Config;
import elli.config.Keys;
import elli.config.OutputKeys;
import elli.graph.PropertyGraph;
import elli.pipeline.Clustering;
import elli.report.ReportKeys;
import elli.runtime.Job;
import elli.source.NodeIds;
import elli.source.Projection;
import elli.source.Source;
import elli.traits.NodeData;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A write to the nodes of a database, under the one set of rules. A subclass only supplies the
 * transactions.
 */
public abstract class DatabaseSink implements Sink {
  private final Config config;
  private final OutputKeys keys;
  private final Target target;
  private final Origin origin;
  private final Claims claims;
  private @Nullable WritePolicy policy;
  private boolean stored;

  private final @Nullable ClusterLabel label;
  private long lowestFreshId;

  /** With a label, the graph from when it is read until its clusters have their sheets. */
  private @Nullable Projection read;

  private @Nullable PropertyGraph graph;
  private List<ClusterSheet> sheets = List.of();

  /** Refuses names that collide. */
  protected DatabaseSink(Config config, Target target, Origin origin, Claims claims) {
    this.config = config;
    this.keys = OutputKeys.checked(config, Keys.WRITE_PROPERTY);
    this.label = ClusterLabel.of(config);
    this.target = target;
    this.origin = origin;
    this.claims = claims;
  }

  /** Runs the plan's rounds in one transaction or in several. */
  protected abstract void store(WritePlan plan, Job job);

  /** A claim takes up to two numbers for each node. */
  @Override
  public final long heldBytes(long nodes) {
    return Snapshot.bytes(nodes) + (WritePlan.NODE_BYTES + 2L * Long.BYTES) * nodes;
  }

  @Override
  public void check() {
    if (label != null) {
      ReportKeys.checkDescribingNames(target.store(), config);
    }
  }

  @Override
  public final void beforeReading(NodeIds members, Job job) {
    NodeRules rules = new NodeRules(keys, config.get(Keys.OVERWRITE), target.uniqueness());
    List<String> claimed = new ArrayList<>(rules.properties());
    if (label != null) {
      claimed.add(Claim.ofClusterLabel(label.label()));
    }
    new Turn(claims, claimed, members, target.store()).take(origin.labels(), job);
    if (label != null) {
      lowestFreshId =
          ClusterLabel.nextId(label.read(target.store(), List.of(ClusterLabel.NEXT_ID), job));
    }
    policy =
        job.stage(Source.STAGE, () -> new WritePolicy(config, target, origin, rules, members, job));
  }

  @Override
  public final void beforeComputing(Projection read, Job job) {
    Objects.requireNonNull(policy).checkGraph(read, job);
    if (label != null) {
      this.read = read;
      graph = read.graph();
    }
  }

  @Override
  public final long lowestFreshId() {
    return lowestFreshId;
  }

  @Override
  public final void afterComputing(Clustering clustering, Job job, LongConsumer reserve) {
    if (read != null && graph != null) {
      NodeData data = target.data(read, config, job);
      sheets = ClusterSheet.of(graph, data, clustering, config, job, reserve);
      read = null;
      graph = null;
    }
  }

  /** All reading comes first, so that nothing can fail once the write is committed. */
  @Override
  public final Stored write(NodeIds nodes, Clustering clustering, Job job) {
    ClusterPlan clusterNodes =
        label == null ? null : new ClusterPlan(label, sheets, target.store(), job);
    WritePlan plan = Objects.requireNonNull(policy).plan(nodes, clustering, clusterNodes, job);
    List<String> warnings = new ArrayList<>();
    if (label == null) {
      warnings.addAll(Objects.requireNonNull(policy).collisions(clustering, job));
      warnings.addAll(
          ClusterLabel.ofStaleNodes(target.store(), config.get(Keys.WRITE_PROPERTY), job));
    } else if (lowestFreshId == 0) {
      // Later, an unselected node with one of these ids is a member of that very cluster.
      warnings.addAll(Objects.requireNonNull(policy).collisions(clustering, job));
    }
    store(plan, job);
    stored = true;
    return plan.result(warnings, origin.advice());
  }

  /** The claim on values that still await their commit ends with their transaction. */
  @Override
  public final void close() {
    policy = null;
    graph = null;
    sheets = List.of();
    if (!stored || !lastsUntilCommit()) {
      claims.withdraw();
    }
  }
}
