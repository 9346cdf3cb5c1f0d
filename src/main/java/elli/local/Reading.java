package elli.local;

import elli.assign.Completion;
import elli.config.Config;
import elli.config.Keys;
import elli.config.NodeColumn;
import elli.config.VectorKeys;
import elli.memory.Demand;
import elli.neighbors.Metric;
import elli.run.Run;
import elli.runtime.Job;
import elli.source.Names;
import elli.source.Projection;
import elli.source.Size;
import elli.source.Source;
import elli.source.Store;
import elli.source.StoredClusters;
import elli.source.StoredPaths;
import elli.source.ValueGroups;
import java.util.function.LongConsumer;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * A selection that has been read whole, with its stored clusters.
 *
 * @param values the groups of {@code communityProperty} as it is
 * @param clusters those of the {@code level}, without the ids that stand for no cluster
 * @param pathProperty where the level's ids came from, if not from {@code communityProperty}
 */
record Reading(
    Source source,
    Projection projection,
    ValueGroups values,
    ValueGroups clusters,
    @Nullable String pathProperty) {
  static final String STAGE = "assigning";

  /** {@code computing} is the heap that the caller will need beside the graph. */
  static Reading of(Run run, Store store, ToLongFunction<Size> computing) {
    Config config = run.config();
    Job job = run.job();
    Source source = Source.of(store, config);
    String property = Names.property(store, config, Keys.COMMUNITY_PROPERTY);
    Projection read =
        run.project(
            source,
            Demand.of(size -> 2 * ValueGroups.bytes(size.members()) + computing.applyAsLong(size)));
    LongConsumer reserve = bytes -> run.reserve(bytes, "use a property with fewer values");
    return job.stage(
        Source.STAGE,
        () -> {
          ValueGroups values = ValueGroups.read(store, read.nodes(), property, job, reserve);
          ValueGroups paths =
              StoredPaths.forLevel(
                  store, read.nodes(), config, Keys.COMMUNITY_PROPERTY, values, job, reserve);
          ValueGroups clusters =
              StoredClusters.of(
                  paths != null ? paths : new ValueGroups(values.of().clone(), values.values()),
                  config,
                  Keys.COMMUNITY_PROPERTY,
                  config.find(Keys.LEVEL));
          return new Reading(
              source,
              read,
              values,
              clusters,
              paths == null ? null : property + NodeColumn.PATH.suffix());
        });
  }

  /** That of {@code vectorProperty}; null without one. */
  @Nullable Metric metric() {
    return projection.diagnostics().get(VectorKeys.METRIC.name()) instanceof String name
        ? Metric.valueOf(name)
        : null;
  }

  Completion complete(Run run) {
    return new Completion(
        projection.graph(),
        clusters.of(),
        run.config().find(Keys.FEATURE_WEIGHT),
        metric(),
        run.job());
  }
}
