package elli.report;

import elli.config.Config;
import elli.config.Key;
import elli.config.Keys;
import elli.graph.PropertyGraph;
import elli.pipeline.Cluster;
import elli.pipeline.Clustering;
import elli.runtime.Job;
import elli.source.NodeIds;
import elli.source.Projection;
import elli.source.Seeds;
import elli.source.Store;
import elli.source.StoredClusters;
import elli.source.StoredPaths;
import elli.source.ValueGroups;
import elli.traits.Breakdown;
import elli.traits.Naming;
import elli.traits.NodeData;
import elli.traits.Profiler;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
 * @param rivals those of the flagged members that share their finest id with another one
 */
public record Subject(
    PropertyGraph input,
    NodeData data,
    long relationshipCount,
    List<ValueGroups> levels,
    BitSet flagged,
    @Nullable Previous previous,
    List<String> warnings,
    Place place,
    BitSet rivals,
    CustomNames names) {

  /** Where the ids of the level that is described are stored. */
  public enum Place {
    /** They are the values of {@code communityProperty}. */
    PROPERTY,
    /** That property holds paths. */
    PATH,
    /** They are in the paths beside it. */
    PATH_BESIDE
  }

  /** For clusters that were just found, whose finest ids go into {@code communityProperty}. */
  public Subject(
      PropertyGraph input,
      NodeData data,
      long relationshipCount,
      List<ValueGroups> levels,
      BitSet flagged,
      @Nullable Previous previous,
      List<String> warnings) {
    this(
        input,
        data,
        relationshipCount,
        levels,
        flagged,
        previous,
        warnings,
        Place.PROPERTY,
        new BitSet(),
        CustomNames.NONE);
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
    BitSet flagged =
        job.stage("scoring", () -> flagged(store, nodes, ReportKeys.flag(config), job));
    BitSet rivals = rivals(stored, flagged);
    ValueGroups paths =
        StoredPaths.forLevel(store, nodes, config, Keys.COMMUNITY_PROPERTY, stored, job, reserve);
    List<ValueGroups> levels =
        StoredClusters.levels(
            Objects.requireNonNullElse(paths, stored),
            config,
            Keys.COMMUNITY_PROPERTY,
            level,
            reserve);
    Previous previous =
        config.has(ReportKeys.PREVIOUS_PROPERTY)
            ? job.stage("scoring", () -> Previous.read(store, nodes, config, job, reserve))
            : null;
    boolean byPath = stored.holdsLists() && !levels.get(0).holdsLists();
    return new Subject(
        projection.graph(),
        data,
        projection.relationshipCount(),
        levels,
        flagged,
        previous,
        projection.warnings(),
        paths != null ? Place.PATH_BESIDE : byPath ? Place.PATH : Place.PROPERTY,
        rivals,
        CustomNames.NONE);
  }

  private static BitSet rivals(ValueGroups finest, BitSet flagged) {
    int[] of = finest.of();
    BitSet once = new BitSet();
    BitSet twice = new BitSet();
    flagged.stream()
        .map(member -> of[member])
        .filter(group -> group >= 0)
        .forEach(group -> (once.get(group) ? twice : once).set(group));
    BitSet rivals = new BitSet();
    flagged.stream().filter(node -> of[node] >= 0 && twice.get(of[node])).forEach(rivals::set);
    return rivals;
  }

  /** With the levels above these clusters, if a write stored their paths beside them. */
  public Subject withStoredLevels(
      Store store, NodeIds nodes, Config config, Job job, LongConsumer reserve) {
    String property = config.get(Keys.COMMUNITY_PROPERTY);
    ValueGroups paths =
        place == Place.PROPERTY
            ? StoredPaths.beside(store, nodes, property, finest(), null, job, reserve)
            : null;
    if (paths == null) {
      return this;
    }
    List<ValueGroups> all =
        StoredClusters.levels(paths, config, Keys.COMMUNITY_PROPERTY, null, reserve);
    ValueGroups last = all.get(all.size() - 1);
    return last.values().equals(finest().values()) && Arrays.equals(last.of(), finest().of())
        ? new Subject(
            input, data, relationshipCount, all, flagged, previous, warnings, place, rivals, names)
        : this;
  }

  /** With the names that users have given to its clusters. Its members are {@code nodes}. */
  public Subject withCustomNames(
      Store store, NodeIds nodes, Config config, Job job, LongConsumer reserve) {
    CustomNames given = CustomNames.read(store, nodes, this, config, job, reserve);
    return new Subject(
        input, data, relationshipCount, levels, flagged, previous, warnings, place, rivals, given);
  }

  /** The levels of clusters that were just found. One below {@code minSize} counts as none. */
  public static List<ValueGroups> levelsOf(Clustering clustering, int minSize) {
    List<ValueGroups> levels = new ArrayList<>();
    while (levels.size() < clustering.levelCount()) {
      int[] groups = new int[clustering.nodeCount()];
      Map<Object, Integer> numbers = new LinkedHashMap<>();
      for (int node = 0; node < groups.length; node++) {
        Cluster cluster = clustering.clusterOf(node);
        long[] path = cluster == null || cluster.size() < minSize ? null : clustering.path(node);
        groups[node] =
            path == null ? -1 : numbers.computeIfAbsent(path[levels.size()], id -> numbers.size());
      }
      levels.add(new ValueGroups(groups, List.copyOf(numbers.keySet())));
    }
    return levels;
  }

  static BitSet flagged(Store store, NodeIds nodes, String property, Job job) {
    BitSet flagged = new BitSet(nodes.count());
    store.readProperty(
        nodes, property, job, (index, value) -> flagged.set(index, Seeds.isFlagged(value)));
    return flagged;
  }

  /** The id of the cluster above a member's finest one; null if there is no such level. */
  @Nullable Object parentId(int member) {
    ValueGroups above = levels.size() < 2 ? null : levels.get(levels.size() - 2);
    return above == null || above.of()[member] < 0 ? null : above.values().get(above.of()[member]);
  }

  ValueGroups finest() {
    return levels.get(levels.size() - 1);
  }

  /** The {@code profileProperties} in the clusters of a level. */
  Breakdown breakdown(ValueGroups level, Config config, Job job, LongConsumer reserve) {
    return new Breakdown(
        data, ReportKeys.profileKeys(config), level.of(), level.count(), job, reserve);
  }

  /** Has named the levels above this one, whose names are then taken. */
  Naming namingAbove(int level, Config config, Job job, LongConsumer reserve) {
    Naming naming = new Naming();
    if (level > 0) {
      Profiler profiler = profiler(config, job, reserve);
      for (ValueGroups above : levels.subList(0, level)) {
        reserve.accept(Communities.peakBytes(0, above.count()));
        profiler.profiles(Communities.of(this, above, job).membership(), naming);
      }
    }
    return naming;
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
