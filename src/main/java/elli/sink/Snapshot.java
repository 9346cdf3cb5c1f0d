package elli.sink;

import elli.config.CypherValues;
import elli.config.NodeColumn;
import elli.runtime.Job;
import elli.source.NodeIds;
import elli.source.Store;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.function.LongPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The members of a write as they were before the graph was read, by their ids. */
final class Snapshot {
  private static final int ABSENT = -1;
  private static final long NO_ID = Long.MIN_VALUE;

  private final NodeIds nodes;
  private final LongFunction<List<String>> selecting;

  /** Each node's cluster id, as {@link #fingerprint} gives it. */
  private final long[] clusterIds;

  /** Each node's place in {@link #labelSets}; ABSENT if it was gone or out of the selection. */
  private final int[] labelSetOf;

  private final List<List<String>> labelSets = new ArrayList<>();

  /** The nodes with a foreign value in the way, if they get a cluster and if they get none. */
  private final BitSet foreignWithCluster = new BitSet();

  private final BitSet foreignWithout = new BitSet();

  Snapshot(NodeIds nodes, Target target, Origin origin, NodeRules rules, Job job) {
    this.nodes = nodes;
    this.selecting = origin.labelsOfEach(nodes, target.store(), job);
    this.clusterIds = new long[nodes.count()];
    this.labelSetOf = new int[nodes.count()];
    Arrays.fill(labelSetOf, ABSENT);
    Arrays.fill(clusterIds, NO_ID);
    Map<List<String>, Integer> places = new HashMap<>();
    target.read(
        nodes,
        rules.properties(),
        job,
        (node, index) -> {
          if (isSelected(nodes.id(index), node)) {
            labelSetOf[index] = places.computeIfAbsent(node.labels(), unused -> labelSets.size());
            if (labelSetOf[index] == labelSets.size()) {
              labelSets.add(node.labels());
            }
            clusterIds[index] = fingerprint(node.values().get(rules.idProperty()));
            foreignWithCluster.set(index, rules.foreign(node, true) != null);
            foreignWithout.set(index, rules.foreign(node, false) != null);
          }
        });
    Store copy = origin.copyOfIds();
    if (copy != null) {
      copy.readProperty(
          nodes, rules.idProperty(), job, (index, id) -> clusterIds[index] = fingerprint(id));
    }
  }

  static long bytes(long nodes) {
    return (Long.BYTES + Integer.BYTES + 1) * nodes;
  }

  /** An id is itself. Any other value is a negative number that no cluster has. */
  private static long fingerprint(@Nullable Object id) {
    if (id == null || NodeColumn.isNoCluster(id)) {
      return NO_ID;
    }
    return CypherValues.isInteger(id)
        ? ((Number) id).longValue()
        : NO_ID + 1 + Integer.toUnsignedLong(CypherValues.asList(id).hashCode());
  }

  NodeIds nodes() {
    return nodes;
  }

  /** Whether the node existed and was selected. */
  boolean has(long id) {
    return labelSetOf[nodes.indexOf(id)] != ABSENT;
  }

  /** Whether a node in this state belongs to the selection. */
  boolean isSelected(long id, NodeState node) {
    List<String> labels = selecting.apply(id);
    return labels.isEmpty() || !Collections.disjoint(labels, node.labels());
  }

  boolean hadClusterId(long id, @Nullable Object clusterId) {
    return clusterIds[nodes.indexOf(id)] == fingerprint(clusterId);
  }

  boolean hasClusterIds() {
    return Arrays.stream(clusterIds).anyMatch(id -> id >= 0);
  }

  boolean hasForeignValues() {
    return !foreignWithCluster.isEmpty() || !foreignWithout.isEmpty();
  }

  boolean hasForeignValue(long id, boolean getsCluster) {
    return (getsCluster ? foreignWithCluster : foreignWithout).get(nodes.indexOf(id));
  }

  /** How many of the nodes that {@code wanted} accepts had each set of labels. */
  Map<List<String>, Integer> countLabels(LongPredicate wanted) {
    int[] counts = new int[labelSets.size()];
    for (int index = 0; index < nodes.count(); index++) {
      if (labelSetOf[index] != ABSENT && wanted.test(nodes.id(index))) {
        counts[labelSetOf[index]]++;
      }
    }
    return IntStream.range(0, counts.length)
        .filter(set -> counts[set] > 0)
        .boxed()
        .collect(Collectors.toMap(labelSets::get, set -> counts[set]));
  }

  /** Accepts the nodes that had one of the labels. */
  LongPredicate having(Collection<String> labels) {
    Set<String> wanted = new HashSet<>(labels);
    BitSet sets = new BitSet();
    for (int set = 0; set < labelSets.size(); set++) {
      sets.set(set, labelSets.get(set).stream().anyMatch(wanted::contains));
    }
    return id -> has(id) && sets.get(labelSetOf[nodes.indexOf(id)]);
  }
}
