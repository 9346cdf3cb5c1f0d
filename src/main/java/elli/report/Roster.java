package elli.report;

import elli.graph.Graph;
import elli.runtime.Job;
import elli.source.ValueGroups;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;

/** The clusters that a page shows, numbered by falling size, and the nodes of each. */
final class Roster {
  /** Of a level with more clusters, the largest are shown. */
  static final int MAX_CLUSTERS = 25_000;

  private final Communities communities;
  private final IntPredicate shown;
  private final Job job;
  private final int[] groups;
  private final int[] ranks;
  private final int[] starts;

  /** Cluster by cluster, the members and then the connecting nodes. */
  private final int[] nodes;

  /** Only connecting nodes that are {@code shown} are listed. */
  private Roster(Communities communities, IntPredicate shown, Job job) {
    this.shown = shown;
    this.communities = communities;
    this.job = job;
    this.groups =
        Arrays.copyOf(communities.bySize(job), Math.min(MAX_CLUSTERS, communities.count()));
    this.ranks = new int[communities.count()];
    this.starts = new int[groups.length + 1];
    Arrays.fill(ranks, -1);
    for (int cluster = 0; cluster < groups.length; cluster++) {
      ranks[groups[cluster]] = cluster;
    }
    for (int node = 0; node < communities.labels().length; node++) {
      starts[clusterOf(node) + 1] += clusterOf(node) < 0 ? 0 : 1;
    }
    for (int cluster = 0; cluster < groups.length; cluster++) {
      starts[cluster + 1] += starts[cluster];
    }
    this.nodes = new int[starts[groups.length]];
    int[] next = starts.clone();
    for (int node = 0; node < communities.labels().length; node++) {
      job.checkStop();
      if (clusterOf(node) >= 0) {
        nodes[next[clusterOf(node)]++] = node;
      }
    }
  }

  static Roster of(Subject subject, ValueGroups level, Job job, LongConsumer reserve) {
    long nodes = subject.input().graph().nodeCount();
    reserve.accept(Communities.peakBytes(0, level.count()) + 8 * nodes + 12L * level.count());
    return new Roster(Communities.of(subject, level, job), subject.data()::mayShow, job);
  }

  Communities communities() {
    return communities;
  }

  Graph graph() {
    return communities.graph();
  }

  int count() {
    return groups.length;
  }

  /** The cluster's number in {@link Communities}. */
  int group(int cluster) {
    return groups[cluster];
  }

  int size(int cluster) {
    return communities.scores().sizes()[groups[cluster]];
  }

  int representative(int cluster) {
    return communities.representatives()[groups[cluster]];
  }

  /** -1 for a node that is in none of these clusters. */
  int clusterOf(int node) {
    return clusterOfGroup(communities.labels()[node]);
  }

  /** -1 for a group that is not shown, and for none. */
  int clusterOfGroup(int group) {
    return group < 0 ? -1 : ranks[group];
  }

  /** The cluster's members, in the graph's order. */
  IntStream members(int cluster) {
    return Arrays.stream(nodes, starts[cluster], starts[cluster] + size(cluster));
  }

  /** The members of highest degree. */
  List<Integer> leaders(int cluster, int limit) {
    return heaviest(starts[cluster], starts[cluster] + size(cluster), limit);
  }

  /** The connecting nodes of highest degree that are counted with the cluster. */
  List<Integer> connectors(int cluster, int limit) {
    return heaviest(starts[cluster] + size(cluster), starts[cluster + 1], limit);
  }

  int connectorCount(int cluster) {
    return starts[cluster + 1] - starts[cluster] - size(cluster);
  }

  private List<Integer> heaviest(int from, int to, int limit) {
    Best leaders = new Best(limit, graph()::degree);
    for (int at = from; at < to; at++) {
      job.checkStop();
      if (shown.test(nodes[at])) {
        leaders.offer(nodes[at]);
      }
    }
    return leaders.toList();
  }
}
