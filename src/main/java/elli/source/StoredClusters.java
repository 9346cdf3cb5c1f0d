package elli.source;

import elli.config.Config;
import elli.config.CypherValues;
import elli.config.Key;
import elli.config.Keys;
import elli.config.NodeColumn;
import elli.runtime.ElliException;
import elli.runtime.Job;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Takes the groups of a property for clusters: one level of a path, and none for an id that says
 * so.
 */
public final class StoredClusters {
  private StoredClusters() {}

  /**
   * The clusters at {@code level}. Without one, paths give their last id, and other lists are
   * values like any other.
   *
   * @param groups of the property that {@code key} names; they are renumbered in place
   */
  public static ValueGroups of(
      ValueGroups groups, Config config, Key<String> key, @Nullable Integer level) {
    String property = config.get(key);
    if (level != null) {
      groups.values().forEach(value -> requireLevel(value, property, level));
    }
    ValueGroups clusters =
        select(groups, level != null ? level : pathLength(groups.values()) - 1, groups.of());
    if (clusters.count() == 0) {
      throw new ElliException(
          "`%s` names the property `%s`, %s. Check it and `nodeLabels`."
              .formatted(
                  key.name(),
                  property,
                  groups.count() == 0
                      ? "which no selected node has"
                      : "which is -1 or GDS's missing value, for no cluster, wherever a selected"
                          + " node has it"));
    }
    return clusters;
  }

  /**
   * Reads the clusters that {@code key} names. {@code level} counts if the property has paths, in
   * itself or beside it, or if it {@code needsLevel}.
   */
  public static ValueGroups read(
      Store store,
      NodeIds nodes,
      Config config,
      Key<String> key,
      boolean needsLevel,
      Job job,
      LongConsumer reserve) {
    reserve.accept(ValueGroups.bytes(nodes.count()));
    ValueGroups ids = ValueGroups.read(store, nodes, config.get(key), job, reserve);
    ValueGroups groups =
        Objects.requireNonNullElse(
            StoredPaths.forLevel(store, nodes, config, key, ids, job, reserve), ids);
    return of(
        groups, config, key, needsLevel || groups.holdsLists() ? config.find(Keys.LEVEL) : null);
  }

  /** As {@link #of}, after the coarser levels of a path, for which it asks {@code reserve}. */
  public static List<ValueGroups> levels(
      ValueGroups groups,
      Config config,
      Key<String> key,
      @Nullable Integer level,
      LongConsumer reserve) {
    int coarser =
        Math.min(pathLength(groups.values()) - 1, level == null ? Integer.MAX_VALUE : level);
    List<ValueGroups> levels = new ArrayList<>();
    for (int item = 0; item < coarser; item++) {
      reserve.accept(ValueGroups.bytes(groups.of().length));
      levels.add(select(groups, item, new int[groups.of().length]));
    }
    levels.add(of(groups, config, key, level));
    return levels;
  }

  /** Groups by one item of the values, or by the whole values if {@code item} is negative. */
  private static ValueGroups select(ValueGroups groups, int item, int[] into) {
    List<Object> values = groups.values();
    List<Object> ids = new ArrayList<>();
    Map<Object, Integer> numbers = new HashMap<>();
    int[] clusterOfGroup = new int[values.size()];
    for (int group = 0; group < values.size(); group++) {
      Object id = item < 0 ? values.get(group) : CypherValues.asList(values.get(group)).get(item);
      clusterOfGroup[group] =
          NodeColumn.isNoCluster(id) ? -1 : numbers.computeIfAbsent(id, absent -> ids.size());
      if (clusterOfGroup[group] == ids.size()) {
        ids.add(id);
      }
    }
    int[] of = groups.of();
    Arrays.setAll(into, node -> of[node] < 0 ? -1 : clusterOfGroup[of[node]]);
    return new ValueGroups(into, ids);
  }

  static void requireLevel(Object value, String property, int level) {
    int length = CypherValues.asList(value).size();
    if (level >= length) {
      throw new ElliException(
          "`level` is %d, but `%s` holds %s. %s"
              .formatted(
                  level,
                  property,
                  CypherValues.describe(value),
                  value instanceof List && length > 0
                      ? "Its levels run from 0 to " + (length - 1) + "."
                      : "No `" + property + "Path` beside it has levels. Remove `level`."));
    }
  }

  /**
   * Zero unless the values are paths: integer lists of one length, each with a last id of its own.
   * So the last ids make the same groups as the lists.
   */
  private static int pathLength(List<Object> values) {
    int length = !values.isEmpty() && values.get(0) instanceof List<?> first ? first.size() : 0;
    boolean paths =
        length > 0
            && values.stream().allMatch(value -> isIntegers(value, length))
            && values.stream()
                    .map(path -> CypherValues.asList(path).get(length - 1))
                    .distinct()
                    .count()
                == values.size();
    return paths ? length : 0;
  }

  private static boolean isIntegers(Object value, int length) {
    return value instanceof List<?> items
        && items.size() == length
        && items.stream().allMatch(CypherValues::isInteger);
  }
}
