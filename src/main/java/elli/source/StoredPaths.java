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
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Finds the paths that a write with levels stored beside its ids. */
public final class StoredPaths {
  private StoredPaths() {}

  /** As {@link #beside} for the property that {@code key} names; null without a {@code level}. */
  public static @Nullable ValueGroups forLevel(
      Store store,
      NodeIds nodes,
      Config config,
      Key<String> key,
      ValueGroups ids,
      Job job,
      LongConsumer reserve) {
    Integer level = config.find(Keys.LEVEL);
    return level == null ? null : beside(store, nodes, config.get(key), ids, level, job, reserve);
  }

  /**
   * The nodes grouped by their paths; null if no node has a path that ends in its id. A node that
   * was given another id by hand has the path of its new cluster.
   *
   * @param ids the groups of {@code property}
   * @param level the level that the paths must have, if any. Then every cluster must have a path,
   *     and otherwise one without makes the result null
   */
  public static @Nullable ValueGroups beside(
      Store store,
      NodeIds nodes,
      String property,
      ValueGroups ids,
      @Nullable Integer level,
      Job job,
      LongConsumer reserve) {
    String name = property + NodeColumn.PATH.suffix();
    if (ids.holdsLists() || !store.names(Store.Token.PROPERTY).contains(name)) {
      return null;
    }
    reserve.accept(ValueGroups.bytes(nodes.count()) + 4L * ids.count());
    ValueGroups paths = ValueGroups.read(store, nodes, name, job, reserve);
    int[] of = paths.of();
    int[] pathOfId = new int[ids.count()];
    Arrays.fill(pathOfId, -1);
    for (int node = 0; node < of.length; node++) {
      int id = ids.of()[node];
      if (id < 0
          || of[node] < 0
          || !NodeColumn.isPathOf(paths.values().get(of[node]), ids.values().get(id))) {
        of[node] = -1;
      } else if (pathOfId[id] < 0) {
        pathOfId[id] = of[node];
      }
    }
    if (Arrays.stream(pathOfId).allMatch(path -> path < 0)) {
      return null;
    }
    for (int node = 0; node < of.length; node++) {
      int id = ids.of()[node];
      if (of[node] < 0 && id >= 0 && !NodeColumn.isNoCluster(ids.values().get(id))) {
        of[node] = pathOfId[id];
        if (of[node] < 0) {
          if (level == null) {
            return null;
          }
          throw new ElliException(
              ("`level` takes its ids from `%s`, but no path there ends in %s, the `%s` of %s."
                      + " Write the levels again, or remove `level`.")
                  .formatted(
                      name,
                      CypherValues.describe(ids.values().get(id)),
                      property,
                      store.describe(nodes.id(node))));
        }
      }
    }
    ValueGroups used = withoutUnused(paths);
    if (level != null) {
      used.values().forEach(path -> StoredClusters.requireLevel(path, name, level));
    }
    return used;
  }

  /** Renumbers the groups in place. */
  private static ValueGroups withoutUnused(ValueGroups groups) {
    int[] of = groups.of();
    int[] numbers = new int[groups.count()];
    Arrays.fill(numbers, -1);
    List<Object> values = new ArrayList<>();
    for (int node = 0; node < of.length; node++) {
      if (of[node] >= 0) {
        if (numbers[of[node]] < 0) {
          numbers[of[node]] = values.size();
          values.add(groups.values().get(of[node]));
        }
        of[node] = numbers[of[node]];
      }
    }
    return new ValueGroups(of, values);
  }
}
