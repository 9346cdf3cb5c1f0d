package elli.report;

import elli.graph.Components;
import elli.graph.Graph;
import elli.runtime.Job;
import java.util.BitSet;
import java.util.Map;

/** Counts the members without a cluster, by what the graph shows of the reason. */
final class Leftovers {
  private Leftovers() {}

  /** Components, of which each node may be one. */
  static long peakBytes(long nodes) {
    return 17 * nodes;
  }

  /**
   * Those without edges are {@code isolated}, those in a component without a cluster are {@code
   * detached}, in so many {@code groups}, and the rest are {@code linked} to clustered members.
   */
  static Map<String, Object> count(Communities communities, Job job) {
    Graph graph = communities.graph();
    int[] labels = communities.labels();
    int members = communities.input().memberCount();
    int[] components = Components.find(graph, job).of();
    BitSet clustered = new BitSet();
    for (int member = 0; member < members; member++) {
      if (labels[member] >= 0) {
        clustered.set(components[member]);
      }
    }
    BitSet groups = new BitSet();
    int isolated = 0;
    int detached = 0;
    int linked = 0;
    for (int member = 0; member < members; member++) {
      if (labels[member] >= 0) {
        continue;
      }
      if (graph.degree(member) == 0) {
        isolated++;
      } else if (clustered.get(components[member])) {
        linked++;
      } else {
        detached++;
        groups.set(components[member]);
      }
    }
    return Map.of(
        "isolated", isolated,
        "detached", detached,
        "groups", groups.cardinality(),
        "linked", linked);
  }
}
