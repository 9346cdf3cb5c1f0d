package elli.source;

import elli.config.Config;
import elli.config.CypherValues;
import elli.config.Keys;
import elli.config.NodeColumn;
import elli.config.OutputKeys;
import elli.config.ShapeKeys;
import elli.pipeline.Keep;
import elli.runtime.ElliException;
import elli.runtime.Job;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The earlier clustering in {@code seedProperty}, with the path and the flag written beside it.
 *
 * @param levels each node's id at each level, the coarsest first; negative where it has none
 * @param pins null without {@code pinnedProperty}
 */
public record Seeds(long[][] levels, BitSet representatives, @Nullable BitSet pins) {
  /** Asks {@code reserve} for the levels above the finest, whose number only the data tells. */
  public static Seeds read(
      Store store, Config config, NodeIds nodes, Job job, LongConsumer reserve) {
    long[] ids = readIds(store, config, nodes, job);
    if (Arrays.stream(ids).allMatch(id -> id < 0)) {
      requireFirstRun(store, config, nodes, job);
    }
    List<long[]> levels = new ArrayList<>();
    String path = OutputKeys.ofSeeds(config, NodeColumn.PATH);
    if (ShapeKeys.hasLevels(config) && path != null && exists(store, path)) {
      store.readProperty(
          nodes, path, job, (node, value) -> addPath(levels, ids, node, value, reserve));
    }
    levels.add(ids);
    BitSet representatives = new BitSet();
    String flag = OutputKeys.ofSeeds(config, NodeColumn.REPRESENTATIVE);
    if (config.get(ShapeKeys.KEEP) != Keep.IDS && flag != null && exists(store, flag)) {
      store.readProperty(
          nodes, flag, job, (node, value) -> representatives.set(node, isFlagged(value)));
    }
    return new Seeds(
        levels.toArray(long[][]::new),
        representatives,
        config.has(ShapeKeys.PINNED_PROPERTY) ? readPins(store, config, nodes, job) : null);
  }

  private static BitSet readPins(Store store, Config config, NodeIds nodes, Job job) {
    String property = Names.property(store, config, ShapeKeys.PINNED_PROPERTY);
    BitSet pins = new BitSet();
    store.readProperty(
        nodes,
        property,
        job,
        (node, value) -> {
          boolean isZero = value instanceof Number number && number.doubleValue() == 0;
          if (value != null && !(value instanceof Boolean || isZero || isFlagged(value))) {
            throw new ElliException(
                "%s has %s in `%s`. A `pinnedProperty` holds true or false, or 1 or 0."
                    .formatted(
                        store.describe(nodes.id(node)), CypherValues.describe(value), property));
          }
          pins.set(node, isFlagged(value));
        });
    return pins;
  }

  /**
   * Where none of the nodes has an id, refuses {@code keep: 'all'} if others of their labels have.
   * It would number new clusters, which would then pass for the stored ones.
   */
  public static void requireFirstRun(Store store, Config config, NodeIds nodes, Job job) {
    String property = config.get(Keys.SEED_PROPERTY);
    if (config.get(ShapeKeys.KEEP) != Keep.ALL || !exists(store, property)) {
      return;
    }
    Store.Holder holder =
        Outsiders.of(store, Outsiders.countLabels(store, nodes, job), job)
            .holding(store, nodes, property, id -> id >= 0, job);
    if (holder != null) {
      throw new ElliException(
          ("No selected node has an id in `%s`, so `keep: 'all'` has no cluster to assign them to."
               + " %s has one, but is not selected. Select the nodes that have ids too, place"
               + " single nodes with `elli.assign`, or use `keep: 'most'` if this is the first run"
               + " on a separate group, such as a new tenant.")
              .formatted(property, store.describe(holder.nodeId())));
    }
  }

  /** Whether a stored flag is set. One that comes from a GDS graph is 0 or 1. */
  public static boolean isFlagged(@Nullable Object value) {
    return Boolean.TRUE.equals(value) || (value instanceof Number n && n.doubleValue() == 1);
  }

  private static boolean exists(Store store, String property) {
    return store.names(Store.Token.PROPERTY).contains(property);
  }

  private static long[] readIds(Store store, Config config, NodeIds nodes, Job job) {
    String property = config.get(Keys.SEED_PROPERTY);
    // The write has its own rules for other values in the property that it replaces.
    boolean isStrict = !Keys.seedsFromDatabase(config);
    long[] ids = none(nodes.count());
    store.readProperty(
        nodes,
        property,
        job,
        (index, value) -> {
          if (value instanceof Number id && CypherValues.isInteger(id)) {
            ids[index] = id.longValue();
          } else if (value != null && isStrict) {
            throw new ElliException(
                "%s has %s in `%s`. A `seedProperty` holds integers; convert it with toInteger()."
                    .formatted(
                        store.describe(nodes.id(index)), CypherValues.describe(value), property));
          }
        });
    return ids;
  }

  /**
   * A path counts only if it ends in the node's id, which a user may have changed or removed. The
   * first such path sets the number of levels.
   */
  private static void addPath(
      List<long[]> coarser, long[] ids, int node, @Nullable Object value, LongConsumer reserve) {
    List<?> path = value == null ? List.of() : CypherValues.asList(value);
    int last = path.size() - 1;
    if (last < 1 || ids[node] < 0 || !NodeColumn.isPathOf(value, ids[node])) {
      return;
    }
    if (coarser.isEmpty()) {
      reserve.accept((long) Long.BYTES * ids.length * last);
      while (coarser.size() < last) {
        coarser.add(none(ids.length));
      }
    }
    for (int level = 0; coarser.size() == last && level < last; level++) {
      coarser.get(level)[node] = ((Number) path.get(level)).longValue();
    }
  }

  private static long[] none(int nodes) {
    long[] ids = new long[nodes];
    Arrays.fill(ids, -1);
    return ids;
  }
}
