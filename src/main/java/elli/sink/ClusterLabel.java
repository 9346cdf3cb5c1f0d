package elli.sink;

import elli.config.Config;
import elli.config.Key;
import elli.config.Keys;
import elli.config.NodeColumn;
import elli.config.OutputKeys;
import elli.config.ShapeKeys;
import elli.runtime.ElliException;
import elli.runtime.Job;
import elli.source.ClusterNodes;
import elli.source.NodeIds;
import elli.source.Store;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The {@code clusterLabel} of a write, and whether it is the write's to use. */
record ClusterLabel(String label, String property) {
  /** On each node, so that the ids of deleted ones stay used. */
  static final String NEXT_ID = "nextId";

  /** Null without that key. Refuses keys that it has no meaning with. */
  static @Nullable ClusterLabel of(Config config) {
    String label = config.find(Keys.CLUSTER_LABEL);
    if (label == null) {
      return null;
    }
    if (label.equals(ClusterNodes.LABEL) || label.equals(Keys.ALL)) {
      throw new ElliException(
          "`clusterLabel` cannot be '%s'. Give these clusters a label of their own, such as 'Segment'."
              .formatted(label));
    }
    for (Key<List<String>> key : List.of(Keys.NODE_LABELS, Keys.THROUGH)) {
      if (config.has(key) && config.get(key).contains(label)) {
        throw new ElliException(
            "The label `%s` is in both `clusterLabel` and `%s`. Give the clusters a label of their own."
                .formatted(label, key.name()));
      }
    }
    if (ShapeKeys.hasLevels(config)
        && !OutputKeys.of(config, Keys.WRITE_PROPERTY).names().containsKey(NodeColumn.PATH)) {
      throw new ElliException(
          "`clusterLabel` knows the clusters of coarser levels again by the members' paths, so"
              + " `pathProperty` cannot be false.");
    }
    return new ClusterLabel(label, config.get(Keys.WRITE_PROPERTY));
  }

  /** Its nodes with these properties, unless one of them is not the write's. */
  ClusterNodes read(Store store, List<String> properties, Job job) {
    NodeIds marked = store.clusterNodes(job);
    NodeIds all = ClusterNodes.labelled(store, label, job);
    all.ids()
        .filter(id -> marked.indexOf(id) < 0)
        .findFirst()
        .ifPresent(
            id -> {
              throw refusal("is on a node that ELLI did not make", store.describe(id));
            });
    ClusterNodes nodes = new ClusterNodes(store, all, properties, job);
    for (int index = 0; index < nodes.count(); index++) {
      Map<String, Object> values = nodes.values(index);
      Object owner = values.get(ClusterNodes.OWNER);
      if (owner != null && !owner.equals(property)) {
        throw refusal(
            "belongs to the clusters in the property `" + owner + "`",
            store.describe(all.id(index)));
      }
      if (owner == null || ClusterNodes.place(values) == null) {
        throw refusal(
            "is on a node without the `communityId`, `level`, `leaf` and `communityProperty` that"
                + " ELLI gave it",
            store.describe(all.id(index)));
      }
    }
    return nodes;
  }

  private ElliException refusal(String reason, String node) {
    return new ElliException(
        "%s has the label `%s`, which %s. Give `clusterLabel` another name. Nothing was written."
            .formatted(node, label, reason));
  }

  /** The id above all that the nodes have or remember. */
  static long nextId(ClusterNodes nodes) {
    return IntStream.range(0, nodes.count())
        .mapToObj(nodes::values)
        .mapToLong(
            values ->
                Math.max(
                    values.get(ClusterNodes.ID) instanceof Long id ? id + 1 : 0,
                    values.get(NEXT_ID) instanceof Long next ? next : 0))
        .reduce(0, Math::max);
  }

  /** A warning for a write without a label, if it leaves the nodes of an earlier one behind. */
  static List<String> ofStaleNodes(Store store, String property, Job job) {
    ClusterNodes nodes = ClusterNodes.of(store, property, job);
    return nodes.count() == 0
        ? List.of()
        : List.of(
            ("%s stands for a cluster in the property `%s`. Without `clusterLabel`, such nodes are"
                    + " not updated, and their ids may go to other clusters. Write with that key,"
                    + " or delete them.")
                .formatted(store.describe(nodes.nodes().id(0)), property));
  }
}
