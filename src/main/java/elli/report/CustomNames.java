package elli.report;

import elli.config.Config;
import elli.runtime.Job;
import elli.source.ClusterNodes;
import elli.source.NodeIds;
import elli.source.Store;
import elli.source.ValueGroups;
import elli.traits.Profile;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The names that users have set on the nodes of clusters. One counts for the cluster with its
 * node's id only if a member of that cluster leads to the node: the id alone may be another
 * tenant's, or have been given anew by a write without {@code clusterLabel}.
 */
public final class CustomNames {
  public static final CustomNames NONE = new CustomNames(Map.of());

  /** A node's values in a map, and its name. */
  private static final int NODE_BYTES = 800;

  private record Group(int level, int number) {}

  private final Map<Group, String> names;

  private CustomNames(Map<Group, String> names) {
    this.names = names;
  }

  /** The names of the subject's clusters, whose members these are. */
  static CustomNames read(
      Store store, NodeIds members, Subject subject, Config config, Job job, LongConsumer reserve) {
    int count = store.clusterNodes(job).count();
    if (count == 0 || !store.names(Store.Token.PROPERTY).contains(ClusterNodes.CUSTOM_NAME)) {
      return NONE;
    }
    reserve.accept((long) NODE_BYTES * count);
    ClusterNodes nodes = ClusterNodes.of(store, ReportKeys.stem(config), job);
    if (IntStream.range(0, nodes.count())
        .allMatch(node -> ClusterNodes.customName(nodes.values(node)) == null)) {
      return NONE;
    }
    int[] parents = nodes.parents(store, job);
    Map<Group, String> names = new HashMap<>();
    nodes.readMembers(
        store,
        job,
        (leaf, type, id) -> {
          int member = members.indexOf(id);
          for (int node = leaf; member >= 0 && node >= 0; node = parents[node]) {
            String name = ClusterNodes.customName(nodes.values(node));
            Group group = name == null ? null : group(subject, nodes, node, node == leaf, member);
            if (name != null && group != null) {
              names.merge(group, name, BinaryOperator.minBy(Comparator.naturalOrder()));
            }
          }
        });
    return new CustomNames(names);
  }

  /** The member's group that the node stands for, or null. */
  private static @Nullable Group group(
      Subject subject, ClusterNodes nodes, int node, boolean isLeaf, int member) {
    int finest = subject.levels().size() - 1;
    long level = isLeaf && subject.place() == Subject.Place.PROPERTY ? finest : nodes.level(node);
    if (level < 0
        || level > finest
        || (!isLeaf && level == finest && subject.place() == Subject.Place.PROPERTY)) {
      return null;
    }
    ValueGroups groups = subject.levels().get((int) level);
    int number = groups.of()[member];
    return number >= 0
            && groups.values().get(number).equals(nodes.values(node).get(ClusterNodes.ID))
        ? new Group((int) level, number)
        : null;
  }

  /** The profiles of a level's groups, under these names. */
  List<Profile> on(int level, List<Profile> profiles) {
    List<Profile> named = new ArrayList<>(profiles);
    names.forEach(
        (group, name) -> {
          if (group.level == level) {
            named.set(group.number, profiles.get(group.number).named(name));
          }
        });
    return named;
  }
}
