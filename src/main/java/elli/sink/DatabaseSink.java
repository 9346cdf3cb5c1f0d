package elli.sink;

import elli.config.Config;
import elli.config.Keys;
import elli.config.OutputKeys;
import elli.pipeline.Clustering;
import elli.runtime.Job;
import elli.source.NodeIds;
import elli.source.Projection;
import elli.source.Source;
import java.util.List;
import java.util.Objects;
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

  /** Refuses names that collide. */
  protected DatabaseSink(Config config, Target target, Origin origin, Claims claims) {
    this.config = config;
    this.keys = OutputKeys.checked(config, Keys.WRITE_PROPERTY);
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
  public final void beforeReading(NodeIds members, Job job) {
    NodeRules rules = new NodeRules(keys, config.get(Keys.OVERWRITE), target.uniqueness());
    new Turn(claims, rules.properties(), members, target.store()).take(origin.labels(), job);
    policy =
        job.stage(Source.STAGE, () -> new WritePolicy(config, target, origin, rules, members, job));
  }

  @Override
  public final void beforeComputing(Projection read, Job job) {
    Objects.requireNonNull(policy).checkGraph(read, job);
  }

  /** All reading comes first, so that nothing can fail once the write is committed. */
  @Override
  public final Stored write(NodeIds nodes, Clustering clustering, Job job) {
    WritePlan plan = Objects.requireNonNull(policy).plan(nodes, clustering, job);
    List<String> collisions = Objects.requireNonNull(policy).collisions(clustering, job);
    store(plan, job);
    stored = true;
    return plan.result(collisions, origin.advice());
  }

  /** The claim on values that still await their commit ends with their transaction. */
  @Override
  public final void close() {
    policy = null;
    if (!stored || !lastsUntilCommit()) {
      claims.withdraw();
    }
  }
}
