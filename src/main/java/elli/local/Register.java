package elli.local;

import elli.config.NodeColumn;
import elli.graph.Groups;
import elli.source.LocalGraph;
import elli.source.NodeIds;
import elli.source.ValueGroups;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The ids of the clusters that a survey knows, and a few members of each as witnesses that the ids
 * still mean the same. It is immutable.
 */
final class Register {
  /** A value that no member had when the survey was made. */
  static final int UNKNOWN = -2;

  private static final int WITNESSES = 8;

  /** An entry of a map, its boxed number and a small value. */
  private static final int VALUE_BYTES = 112;

  private static final int WITNESS_BYTES = 12;

  /** A path in a list of boxed numbers. */
  private static final int PATH_BYTES = 128;

  private final String property;
  private final @Nullable String pathProperty;
  private final List<Object> ids;

  /** The cluster of each stored value, or -1. */
  private final Map<Object, Integer> clusters = new HashMap<>();

  /** Those of cluster c are from {@code starts[c]} up to {@code starts[c + 1]}. */
  private final long[] witnesses;

  private final int[] starts;
  private final Object[] values;
  private final @Nullable Object[] paths;

  /** The clusters whose members are all witnesses. */
  private final BitSet complete = new BitSet();

  private final int largest;

  /** Where the stored clusters are only examples: the other members, and where they were placed. */
  private final NodeIds placed;

  private final int[] places;

  /** {@code labels} are the stored ones, and those of any members that were placed. */
  Register(Reading reading, int[] labels, String property, LocalGraph graph) {
    this.property = property;
    pathProperty = reading.pathProperty();
    ids = reading.clusters().values();
    int[] stored = reading.clusters().of();
    int[] groups = reading.values().of();
    NodeIds nodes = reading.projection().nodes();
    int[] sizes = Groups.sizes(stored, ids.size());
    largest = IntStream.range(0, sizes.length).reduce(0, (a, b) -> sizes[b] > sizes[a] ? b : a);
    starts = new int[sizes.length + 1];
    for (int cluster = 0; cluster < sizes.length; cluster++) {
      starts[cluster + 1] = starts[cluster] + Math.min(WITNESSES, sizes[cluster]);
      complete.set(cluster, sizes[cluster] <= WITNESSES);
    }
    witnesses = new long[starts[sizes.length]];
    values = new Object[witnesses.length];
    paths = new Object[pathProperty == null ? 0 : witnesses.length];
    int[] seen = new int[sizes.length];
    int[] ofGroup = new int[reading.values().count()];
    for (int member = 0; member < stored.length; member++) {
      int cluster = stored[member];
      if (groups[member] >= 0) {
        ofGroup[groups[member]] = cluster;
      }
      if (cluster >= 0) {
        // The last of each even stretch of the cluster stays.
        int at =
            starts[cluster]
                + (int)
                    ((long) seen[cluster]++
                        * (starts[cluster + 1] - starts[cluster])
                        / sizes[cluster]);
        witnesses[at] = nodes.id(member);
        values[at] = reading.values().values().get(groups[member]);
      }
    }
    reading.values().values().forEach(value -> clusters.put(value, ofGroup[clusters.size()]));
    Arrays.setAll(paths, at -> path(graph, witnesses[at]));
    int[] others =
        IntStream.range(0, stored.length).filter(v -> stored[v] < 0 && labels[v] >= 0).toArray();
    placed = NodeIds.of(Arrays.stream(others).mapToLong(nodes::id).toArray());
    places = Groups.pick(labels, others);
  }

  Object id(int cluster) {
    return ids.get(cluster);
  }

  /** A cluster that any change of all ids will show in. */
  int largest() {
    return largest;
  }

  private static @Nullable Object read(LocalGraph graph, long node, String key) {
    Object value = graph.value(node, key);
    return value == null ? null : ValueGroups.normalized(value);
  }

  private @Nullable Object path(LocalGraph graph, long node) {
    return pathProperty == null ? null : read(graph, node, pathProperty);
  }

  /** A member's present cluster, or else the one that it was placed in; -1 or {@link #UNKNOWN}. */
  int cluster(LocalGraph graph, long node) {
    Object value = read(graph, node, property);
    int cluster =
        value == null || NodeColumn.isNoCluster(value) ? -1 : clusters.getOrDefault(value, UNKNOWN);
    return cluster == -1 ? place(node) : cluster;
  }

  private int place(long node) {
    int at = placed.indexOf(node);
    return at < 0 ? -1 : places[at];
  }

  /** The cluster whose figures have a member, as far as that can be told; -1 if none has. */
  int counted(LocalGraph graph, long node) {
    int place = place(node);
    int cluster = place >= 0 ? place : Math.max(-1, cluster(graph, node));
    return place >= 0 || cluster < 0 || !complete.get(cluster) || isWitness(cluster, node)
        ? cluster
        : -1;
  }

  private boolean isWitness(int cluster, long node) {
    return Arrays.stream(witnesses, starts[cluster], starts[cluster + 1])
        .anyMatch(witness -> witness == node);
  }

  /**
   * Whether a cluster still has its id: no witness has another, and at least half still have it.
   * The others have been deleted or have lost their value, which happens to single nodes all the
   * time.
   */
  boolean stands(LocalGraph graph, int cluster) {
    int confirming = 0;
    for (int at = starts[cluster]; at < starts[cluster + 1]; at++) {
      Object value = read(graph, witnesses[at], property);
      if (value != null) {
        if (!value.equals(values[at])
            || (paths.length > 0 && !Objects.equals(path(graph, witnesses[at]), paths[at]))) {
          return false;
        }
        confirming += graph.isMember(witnesses[at]) ? 1 : 0;
      }
    }
    return 2 * confirming >= starts[cluster + 1] - starts[cluster];
  }

  long bytes() {
    return clusters.keySet().stream()
            .mapToLong(value -> VALUE_BYTES + ValueGroups.contentBytes(value))
            .sum()
        + (long) WITNESS_BYTES * witnesses.length
        + (long) PATH_BYTES * paths.length
        + NodeIds.bytes(places.length)
        + (long) Integer.BYTES * (places.length + 2L * starts.length);
  }
}
