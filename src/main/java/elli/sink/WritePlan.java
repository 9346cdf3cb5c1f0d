package elli.sink;

import elli.pipeline.Cluster;
import elli.pipeline.Clustering;
import elli.runtime.Job;
import elli.source.NodeIds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Carries a clustering onto nodes that others may be changing. Writing a node again is harmless, so
 * a transaction may be retried. Several threads may write different nodes.
 */
public final class WritePlan {
  /** A node's fate, and its place in the first round. */
  static final int NODE_BYTES = 2 * Integer.BYTES;

  private enum Fate {
    WRITTEN,
    /** Set aside, with values that are not the write's. */
    SPARED,
    GONE,
    DESELECTED,
    CHANGED
  }

  private final NodeIds nodes;
  private final Reelected clustering;
  private final int minSize;
  private final NodeRules rules;
  private final Snapshot before;
  private final Fate[] fates;
  private final @Nullable ClusterPlan clusterNodes;

  /** By id, the clusters that have another representative than the computed one. */
  private final Map<Long, Cluster> reelected = new HashMap<>();

  /** The members of a cluster below {@code minSize} count as set aside. */
  WritePlan(
      NodeIds nodes,
      Clustering clustering,
      int minSize,
      NodeRules rules,
      Snapshot before,
      LongPredicate touched,
      @Nullable ClusterPlan clusterNodes) {
    this.clusterNodes = clusterNodes;
    this.nodes = nodes;
    this.clustering = new Reelected(clustering, reelected);
    this.minSize = minSize;
    this.rules = rules;
    this.before = before;
    this.fates = new Fate[nodes.count()];
    Arrays.setAll(
        fates,
        node -> {
          long id = nodes.id(node);
          return !before.has(id) ? Fate.DESELECTED : touched.test(id) ? Fate.WRITTEN : Fate.SPARED;
        });
    reelect();
  }

  public NodeIds nodes() {
    return nodes;
  }

  /**
   * Hands {@code writer} the rounds: all members by rising id, and then the new representatives of
   * clusters whose own had to be left alone. Those of cluster nodes come before and after.
   */
  public void inRounds(Job job, Consumer<Round> writer) {
    if (clusterNodes != null) {
      writer.accept(clusterNodes.creation());
    }
    for (int[] round = IntStream.range(0, nodes.count()).toArray();
        round.length > 0;
        round = reelect()) {
      writer.accept(new Members(round));
    }
    if (clusterNodes != null) {
      LongPredicate isWritten =
          id -> nodes.indexOf(id) >= 0 && fates[nodes.indexOf(id)] == Fate.WRITTEN;
      writer.accept(clusterNodes.update(writtenClusters(), isWritten, nodes.count(), job));
    }
  }

  private final class Members implements Round {
    private final int[] indexes;

    Members(int[] indexes) {
      this.indexes = indexes;
    }

    @Override
    public int size() {
      return indexes.length;
    }

    @Override
    public void write(NodeAccess access, int from, int to) {
      int[] stale = review(access, Arrays.copyOfRange(indexes, from, to)).nodes();
      if (stale.length > 0) {
        access.lock(ids(stale));
        // Whoever held a lock until now may have changed the node.
        Changes changes = review(access, stale);
        access.set(ids(changes.nodes()), changes.values());
        if (changes.membership() != null) {
          changes.membership().apply(access);
        }
      }
    }

    @Override
    public long nodeId(int at) {
      return nodes.id(indexes[at]);
    }

    /** The members that are not in this round have been written by an earlier one. */
    @Override
    public int membersAfter(int written) {
      return nodes.count() - indexes.length + written;
    }

    @Override
    public boolean isGone(int at) {
      return fates[indexes[at]] == Fate.GONE;
    }
  }

  /** The nodes that need a change now, each with its values. */
  private record Changes(
      int[] nodes, List<Map<String, @Nullable Object>> values, @Nullable Rewiring membership) {}

  private Changes review(NodeAccess access, int[] indexes) {
    int[] open = Arrays.stream(indexes).filter(node -> fates[node] == Fate.WRITTEN).toArray();
    List<@Nullable NodeState> states = access.read(ids(open), rules.properties());
    for (int at = 0; at < open.length; at++) {
      NodeState state = states.get(at);
      int node = open[at];
      fates[node] = state == null ? Fate.GONE : fate(nodes.id(node), state, clusterOf(node));
    }
    Rewiring membership = membership(access, open);
    Set<Long> misplaced = membership == null ? Set.of() : membership.sources();
    List<Map<String, @Nullable Object>> changes = new ArrayList<>();
    for (int at = 0; at < open.length; at++) {
      int node = open[at];
      NodeState state = states.get(at);
      Cluster cluster = clusterOf(node);
      if (state != null && fates[node] == Fate.WRITTEN) {
        Map<String, @Nullable Object> change =
            rules.changes(
                state, cluster != null, column -> column.value(clustering, cluster, node));
        if (!change.isEmpty() || misplaced.contains(nodes.id(node))) {
          open[changes.size()] = node;
          changes.add(change);
        }
      }
    }
    return new Changes(Arrays.copyOf(open, changes.size()), changes, membership);
  }

  private @Nullable Rewiring membership(NodeAccess access, int[] indexes) {
    if (clusterNodes == null) {
      return null;
    }
    int[] written = Arrays.stream(indexes).filter(node -> fates[node] == Fate.WRITTEN).toArray();
    return clusterNodes.membership(access, ids(written), at -> clusterOf(written[at]));
  }

  /** An id that is the new one already is no conflict: an earlier attempt may have set it. */
  private Fate fate(long id, NodeState state, @Nullable Cluster cluster) {
    if (!before.isSelected(id, state)) {
      return Fate.DESELECTED;
    }
    Object held = state.values().get(rules.idProperty());
    boolean expected =
        before.hadClusterId(id, held)
            || Objects.equals(held, cluster == null ? null : cluster.id());
    return expected && rules.foreign(state, cluster != null) == null ? Fate.WRITTEN : Fate.CHANGED;
  }

  private long[] ids(int[] indexes) {
    long[] ids = new long[indexes.length];
    Arrays.setAll(ids, at -> nodes.id(indexes[at]));
    return ids;
  }

  private @Nullable Cluster clusterOf(int node) {
    Cluster cluster = clustering.clusterOf(node);
    return cluster == null || cluster.size() < minSize ? null : cluster;
  }

  /** Replaces each representative that is left alone by the member that is closest to it. */
  private int[] reelect() {
    Map<Cluster, Integer> closest = new HashMap<>();
    for (int node = 0; node < fates.length; node++) {
      Cluster cluster = fates[node] == Fate.WRITTEN ? clusterOf(node) : null;
      if (cluster != null && fates[cluster.representative()] != Fate.WRITTEN) {
        closest.merge(
            cluster,
            node,
            (best, next) -> clustering.affinity(next) > clustering.affinity(best) ? next : best);
      }
    }
    closest.forEach(
        (old, node) ->
            reelected.put(
                old.id(),
                new Cluster(old.id(), old.size(), old.volume(), old.conductance(), node)));
    return closest.values().stream().mapToInt(Integer::intValue).sorted().toArray();
  }

  /** The nodes that have their cluster once all rounds are committed. */
  public long clusteredCount() {
    return writtenClusters().count();
  }

  private Stream<Cluster> writtenClusters() {
    return IntStream.range(0, fates.length)
        .filter(node -> fates[node] == Fate.WRITTEN)
        .boxed()
        .flatMap(node -> Stream.ofNullable(clusterOf(node)));
  }

  /** What the rounds did. {@code advice} ends the warning about nodes that were left alone. */
  Stored result(List<String> otherWarnings, String advice) {
    long left = count(Fate.GONE) + count(Fate.DESELECTED);
    long changed = count(Fate.CHANGED);
    List<String> reasons = new ArrayList<>();
    if (left > 0) {
      reasons.add(nodes(left) + " that had been deleted or no longer had a selected label");
    }
    if (changed > 0) {
      reasons.add(
          "%s on which someone else had changed the property `%s` or one written with it"
              .formatted(nodes(changed), rules.idProperty()));
    }
    List<String> warnings = new ArrayList<>(otherWarnings);
    if (!reasons.isEmpty()) {
      warnings.add("The write left alone " + String.join(", and ", reasons) + ". " + advice);
    }
    return new Stored(clustering, clusteredCount() * rules.columnCount(), left + changed, warnings);
  }

  private long count(Fate fate) {
    return Arrays.stream(fates).filter(fate::equals).count();
  }

  /** "1 node" or "1,200 nodes". */
  static String nodes(long count) {
    return String.format(Locale.ROOT, "%,d node%s", count, count == 1 ? "" : "s");
  }
}
