package elli.report;

import elli.config.Config;
import elli.config.Key;
import elli.config.Keys;
import elli.graph.PropertyGraph;
import elli.runtime.Job;
import elli.source.NodeIds;
import elli.source.Projection;
import elli.source.Store;
import elli.source.StoredClusters;
import elli.source.ValueGroups;
import elli.traits.NodeData;
import elli.traits.Profiler;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A clustered graph, as it was read to be described.
 *
 * @param relationshipCount as read, before parallel ones were merged
 * @param levels the members' clusters from the coarsest level to the one that is described
 * @param flagged the members that are marked as representatives
 * @param previous the members' earlier clusters, if moves are to be shown
 * @param warnings what a reader should know about how the graph was read or clustered
 * @param byPath whether {@code communityProperty} holds paths, and not single ids
 */
public record Subject(
    PropertyGraph input,
    NodeData data,
    long relationshipCount,
    List<ValueGroups> levels,
    BitSet flagged,
    @Nullable ValueGroups previous,
    List<String> warnings,
    boolean byPath) {

  /** For clusters whose finest ids are what {@code communityProperty} holds. */
  public Subject(
      PropertyGraph input,
      NodeData data,
      long relationshipCount,
      List<ValueGroups> levels,
      BitSet flagged,
      @Nullable ValueGroups previous,
      List<String> warnings) {
    this(input, data, relationshipCount, levels, flagged, previous, warnings, false);
  }

  /**
   * Reads the clusters that {@code config} names from the store that the projection came from.
   *
   * @param reserve is asked for all bytes beyond {@link ValueGroups#bytes} for one property
   */
  public static Subject read(
      Store store,
      Projection projection,
      NodeData data,
      Config config,
      Job job,
      LongConsumer reserve) {
    NodeIds nodes = projection.nodes();
    Function<Key<String>, ValueGroups> groups =
        key ->
            job.stage(
                "scoring", () -> ValueGroups.read(store, nodes, config.get(key), job, reserve));
    Integer level = config.find(Keys.LEVEL);
    ValueGroups stored = groups.apply(Keys.COMMUNITY_PROPERTY);
    List<ValueGroups> levels =
        StoredClusters.levels(stored, config, Keys.COMMUNITY_PROPERTY, level, reserve);
    ValueGroups previous = null;
    if (config.has(ReportKeys.PREVIOUS_PROPERTY)) {
      reserve.accept(ValueGroups.bytes(nodes.count()));
      ValueGroups earlier = groups.apply(ReportKeys.PREVIOUS_PROPERTY);
      previous =
          StoredClusters.of(
              earlier, config, ReportKeys.PREVIOUS_PROPERTY, holdsLists(earlier) ? level : null);
    }
    return new Subject(
        projection.graph(),
        data,
        projection.relationshipCount(),
        levels,
        job.stage("scoring", () -> flagged(store, nodes, config, job)),
        previous,
        projection.warnings(),
        holdsLists(stored) && !holdsLists(levels.get(0)));
  }

  private static boolean holdsLists(ValueGroups groups) {
    return groups.count() > 0 && groups.values().get(0) instanceof List;
  }

  /** With the levels above these clusters, if a write stored their paths beside them. */
  public Subject withStoredLevels(
      Store store, NodeIds nodes, Config config, Job job, LongConsumer reserve) {
    String path = config.get(Keys.COMMUNITY_PROPERTY) + ReportKeys.PATH_SUFFIX;
    if (byPath || !store.names(Store.Token.PROPERTY).contains(path)) {
      return this;
    }
    reserve.accept(ValueGroups.bytes(nodes.count()));
    ValueGroups paths = ValueGroups.read(store, nodes, path, job, reserve);
    if (!holdsLists(paths)) {
      return this;
    }
    List<ValueGroups> all =
        StoredClusters.levels(paths, config, Keys.COMMUNITY_PROPERTY, null, reserve);
    ValueGroups last = all.get(all.size() - 1);
    return last.values().equals(finest().values()) && Arrays.equals(last.of(), finest().of())
        ? new Subject(input, data, relationshipCount, all, flagged, previous, warnings)
        : this;
  }

  private static BitSet flagged(Store store, NodeIds nodes, Config config, Job job) {
    BitSet flagged = new BitSet(nodes.count());
    // A flag that was mutated in a GDS graph and then written is 0 or 1.
    store.readProperty(
        nodes,
        ReportKeys.flag(config),
        job,
        (index, value) ->
            flagged.set(
                index,
                Boolean.TRUE.equals(value)
                    || (value instanceof Number number && number.doubleValue() == 1)));
    return flagged;
  }

  ValueGroups finest() {
    return levels.get(levels.size() - 1);
  }

  /** What names the subject's nodes and clusters. */
  public Profiler profiler(Config config, Job job, LongConsumer reserve) {
    return new Profiler(
        input.graph(),
        input.memberCount(),
        data,
        ReportKeys.traitKeys(config),
        ReportKeys.captionKeys(config),
        job,
        reserve);
  }
}
