package elli.report;

import elli.graph.Graph;
import elli.runtime.Job;
import java.util.Arrays;
import java.util.List;

/** The clusters that a page shows, numbered by falling size, and the members of each. */
final class Roster {
  /** The weight of the edges from one cluster to another. */
  record Link(int cluster, double weight) {}

  private final Communities communities;
  private final Job job;
  private final int[] groups;
  private final int[] ranks;
  private final int[] starts;
  private final int[] members;

  /** Takes the {@code limit} largest groups. */
  Roster(Communities communities, int limit, Job job) {
    this.communities = communities;
    this.job = job;
    this.groups = Arrays.copyOf(communities.bySize(job), Math.min(limit, communities.count()));
    this.ranks = new int[communities.count()];
    this.starts = new int[groups.length + 1];
    Arrays.fill(ranks, -1);
    for (int cluster = 0; cluster < groups.length; cluster++) {
      ranks[groups[cluster]] = cluster;
      starts[cluster + 1] = starts[cluster] + communities.scores().sizes()[groups[cluster]];
    }
    this.members = new int[starts[groups.length]];
    int[] next = starts.clone();
    for (int node = 0; node < communities.labels().length; node++) {
      job.checkStop();
      if (clusterOf(node) >= 0) {
        members[next[clusterOf(node)]++] = node;
      }
    }
  }

  static long bytes(long nodes, long groups) {
    return 4 * nodes + 4 * groups;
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
    return starts[cluster + 1] - starts[cluster];
  }

  int representative(int cluster) {
    return communities.representatives()[groups[cluster]];
  }

  /** -1 for a node that is in none of these clusters. */
  int clusterOf(int node) {
    int label = communities.labels()[node];
    return label < 0 ? -1 : ranks[label];
  }

  /** The members of highest degree. */
  List<Integer> leaders(int cluster, int limit) {
    Best leaders = new Best(limit, graph()::degree);
    for (int at = starts[cluster]; at < starts[cluster + 1]; at++) {
      job.checkStop();
      leaders.offer(members[at]);
    }
    return leaders.toList();
  }

  /** The heaviest links to other clusters. */
  List<Link> links(int cluster, int limit) {
    Graph graph = graph();
    double[] weights = new double[count()];
    for (int at = starts[cluster]; at < starts[cluster + 1]; at++) {
      job.checkStop();
      int node = members[at];
      for (int entry = graph.offsets()[node]; entry < graph.offsets()[node + 1]; entry++) {
        int other = clusterOf(graph.targets()[entry]);
        if (other >= 0 && other != cluster) {
          weights[other] += graph.weight(entry);
        }
      }
    }
    Best heaviest = new Best(limit, other -> weights[other]);
    for (int other = 0; other < weights.length; other++) {
      if (weights[other] > 0) {
        heaviest.offer(other);
      }
    }
    return heaviest.toList().stream().map(other -> new Link(other, weights[other])).toList();
  }
}
