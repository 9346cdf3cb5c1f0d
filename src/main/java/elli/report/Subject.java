package elli.report;

import elli.config.Config;
import elli.config.Key;
import elli.config.Keys;
import elli.config.OutputKeys;
import elli.graph.PropertyGraph;
import elli.runtime.ElliException;
import elli.runtime.Job;
import elli.source.Labels;
import elli.source.NodeIds;
import elli.source.Projection;
import elli.source.Store;
import elli.traits.NodeData;
import elli.traits.Profiler;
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
 */
public record Subject(
    PropertyGraph input,
    NodeData data,
    long relationshipCount,
    List<Labels> levels,
    BitSet flagged,
    @Nullable Labels previous,
    List<String> warnings) {

  /**
   * Reads the clusters that {@code config} names from the store that the projection came from.
   *
   * @param reserve is asked for all bytes beyond {@link Labels#bytes} for one property
   */
  public static Subject read(
      Store store,
      Projection projection,
      NodeData data,
      Config config,
      Job job,
      LongConsumer reserve) {
    NodeIds nodes = projection.nodes();
    Function<Key<String>, Labels> labels =
        key -> present(Labels.read(store, nodes, config.get(key), job, reserve), config, key);
    boolean compares = config.has(ReportKeys.PREVIOUS_PROPERTY);
    reserve.accept(compares ? Labels.bytes(nodes.count()) : 0);
    return job.stage(
        "scoring",
        () ->
            new Subject(
                projection.graph(),
                data,
                projection.relationshipCount(),
                List.of(labels.apply(Keys.COMMUNITY_PROPERTY)),
                flagged(store, nodes, config, job),
                compares ? labels.apply(ReportKeys.PREVIOUS_PROPERTY) : null,
                projection.warnings()));
  }

  private static Labels present(Labels labels, Config config, Key<String> key) {
    if (labels.count() == 0) {
      throw new ElliException(
          "`%s` names the property `%s`, which no selected node has. Check it and `nodeLabels`."
              .formatted(key.name(), config.get(key)));
    }
    return labels;
  }

  private static BitSet flagged(Store store, NodeIds nodes, Config config, Job job) {
    BitSet flagged = new BitSet(nodes.count());
    // A flag that was mutated in a GDS graph and then written is 0 or 1.
    store.readProperty(
        nodes,
        OutputKeys.of(config, Keys.COMMUNITY_PROPERTY).representative(),
        job,
        (index, value) ->
            flagged.set(
                index,
                Boolean.TRUE.equals(value)
                    || (value instanceof Number number && number.doubleValue() == 1)));
    return flagged;
  }

  Labels finest() {
    return levels.get(levels.size() - 1);
  }

  Profiler profiler(Config config, Job job, LongConsumer reserve) {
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
