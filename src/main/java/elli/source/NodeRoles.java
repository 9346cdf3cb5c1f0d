package elli.source;

import elli.runtime.Job;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * The nodes of a graph in its order: the members by rising id, and then the connecting nodes by
 * rising id.
 */
final class NodeRoles {
  private final NodeIds members;
  private final NodeIds connecting;
  private final NodeIds all;
  private final int[] kinds;

  /** The place in the graph of each of {@link #all}; empty without connecting nodes. */
  private final int[] places;

  private NodeRoles(NodeIds members, NodeIds connecting, int[] kinds) {
    this.members = members;
    this.connecting = connecting;
    this.kinds = kinds;
    this.all = NodeIds.union(List.of(members, connecting));
    this.places = new int[kinds.length == 0 ? 0 : all.count()];
    Arrays.setAll(
        places,
        index -> {
          int member = members.indexOf(all.id(index));
          return member >= 0 ? member : members.count() + connecting.indexOf(all.id(index));
        });
  }

  /** Members alone. */
  static NodeRoles of(NodeIds members) {
    return new NodeRoles(members, NodeIds.NONE, new int[0]);
  }

  /**
   * The members, and the other nodes that have one of the labels, or all others if there is no
   * label. Kinds are numbered by the names of their labels. A node with several is of the rarest,
   * which says most about it.
   */
  static NodeRoles through(Store store, NodeIds members, List<String> labels, Job job) {
    List<NodeIds> groups = new ArrayList<>();
    for (String label : new TreeSet<>(labels.isEmpty() ? store.names(Store.Token.LABEL) : labels)) {
      groups.add(store.nodes(List.of(label), job).without(members));
    }
    if (labels.isEmpty()) {
      groups.add(store.nodes(labels, job).without(members).without(NodeIds.union(groups)));
      NodeIds hidden = store.clusterNodes(job);
      groups.replaceAll(group -> group.without(hidden));
    }
    return of(members, groups, job);
  }

  /** As {@link #through}, with only those nodes that the members reach by the links. */
  static NodeRoles reached(
      Store store, Border.Reader links, NodeIds members, List<String> labels, Job job) {
    Map<String, List<NodeIds>> byLabel = new TreeMap<>();
    Map<List<String>, NodeIds> reached = Territory.connecting(store, links, members, labels, job);
    reached.forEach(
        (own, nodes) ->
            own.stream()
                .filter(label -> labels.isEmpty() || labels.contains(label))
                .forEach(
                    label -> byLabel.computeIfAbsent(label, none -> new ArrayList<>()).add(nodes)));
    List<NodeIds> groups = new ArrayList<>();
    byLabel.values().forEach(parts -> groups.add(NodeIds.union(parts)));
    groups.add(reached.getOrDefault(List.of(), NodeIds.NONE));
    return of(members, groups, job);
  }

  private static NodeRoles of(NodeIds members, List<NodeIds> groups, Job job) {
    NodeIds connecting = NodeIds.union(groups);
    return new NodeRoles(members, connecting, kinds(connecting, groups, job));
  }

  /** These roles with only the connecting nodes that are {@code kept}. */
  NodeRoles keeping(NodeIds kept, Job job) {
    if (kept.count() == connecting.count()) {
      return this;
    }
    List<NodeIds> groups =
        Arrays.stream(kinds)
            .distinct()
            .sorted()
            .mapToObj(kind -> kept.filter(id -> kinds[connecting.indexOf(id)] == kind))
            .toList();
    return of(members, groups, job);
  }

  private static int[] kinds(NodeIds connecting, List<NodeIds> groups, Job job) {
    int[] kinds = new int[connecting.count()];
    List<Integer> rarestLast =
        IntStream.range(0, groups.size())
            .boxed()
            .sorted(
                Comparator.<Integer>comparingInt(group -> groups.get(group).count())
                    .thenComparingInt(group -> group)
                    .reversed())
            .toList();
    for (int group : rarestLast) {
      job.checkStop();
      groups.get(group).ids().forEach(id -> kinds[connecting.indexOf(id)] = group);
    }
    // A label that no node counts under leaves no gap, so that it cannot change a result.
    int[] numbers = new int[groups.size() + 1];
    Arrays.stream(kinds).forEach(group -> numbers[group + 1] = 1);
    for (int group = 0; group < groups.size(); group++) {
      numbers[group + 1] += numbers[group];
    }
    Arrays.setAll(kinds, node -> numbers[kinds[node]]);
    return kinds;
  }

  /** The heap that it takes beside the sets of members and of connecting nodes. */
  static long bytes(Size size) {
    return size.members() == size.nodes()
        ? 0
        : NodeIds.bytes(size.nodes()) + 2L * Integer.BYTES * size.nodes();
  }

  NodeIds members() {
    return members;
  }

  NodeIds connecting() {
    return connecting;
  }

  /** Members and connecting nodes as one set. */
  NodeIds all() {
    return all;
  }

  /** Each connecting node's kind. */
  int[] kinds() {
    return kinds;
  }

  /** The place in the graph of node {@code index} of {@link #all()}. */
  int place(int index) {
    return places.length == 0 ? index : places[index];
  }
}
