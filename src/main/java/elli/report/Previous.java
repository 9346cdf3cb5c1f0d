package elli.report;

import elli.config.Config;
import elli.config.Key;
import elli.config.Keys;
import elli.config.NodeColumn;
import elli.runtime.Job;
import elli.source.NodeIds;
import elli.source.Store;
import elli.source.StoredClusters;
import elli.source.ValueGroups;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The members' earlier clusters.
 *
 * @param flagged their representatives, after whom some of them were named
 */
public record Previous(ValueGroups groups, BitSet flagged) {
  /** Reads those of {@code previousProperty}. */
  static Previous read(Store store, NodeIds nodes, Config config, Job job, LongConsumer reserve) {
    ValueGroups groups =
        StoredClusters.read(
            store, nodes, config, ReportKeys.PREVIOUS_PROPERTY, false, job, reserve);
    return of(groups, config.get(ReportKeys.PREVIOUS_PROPERTY), store, nodes, job);
  }

  /**
   * Reads those that a run is compared with: of {@code previousProperty}, or else its seeds. Null
   * if it has neither, or is the first of its kind.
   */
  public static @Nullable Previous ofRerun(
      Store store, NodeIds nodes, Config config, Job job, LongConsumer reserve) {
    boolean isAsked = config.has(ReportKeys.PREVIOUS_PROPERTY);
    Key<String> key = isAsked ? ReportKeys.PREVIOUS_PROPERTY : Keys.SEED_PROPERTY;
    if (!config.has(key) || !store.names(Store.Token.PROPERTY).contains(config.get(key))) {
      return null;
    }
    reserve.accept(ValueGroups.bytes(nodes.count()));
    ValueGroups groups = ValueGroups.read(store, nodes, config.get(key), job, reserve);
    if (groups.values().stream().allMatch(NodeColumn::isNoCluster)) {
      Arrays.fill(groups.of(), -1);
      return isAsked ? new Previous(new ValueGroups(groups.of(), List.of()), new BitSet()) : null;
    }
    return of(StoredClusters.of(groups, config, key, null), config.get(key), store, nodes, job);
  }

  /** The flags lie beside the property, or in their column of the command line's result. */
  private static Previous of(
      ValueGroups groups, String property, Store store, NodeIds nodes, Job job) {
    String beside = property + NodeColumn.REPRESENTATIVE.suffix();
    boolean isResult =
        property.equals("cluster") && !store.names(Store.Token.PROPERTY).contains(beside);
    return new Previous(
        groups, Subject.flagged(store, nodes, isResult ? "representative" : beside, job));
  }
}
