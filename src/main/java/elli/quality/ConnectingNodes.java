package elli.quality;

import elli.graph.Graph;
import elli.graph.PropertyGraph;
import elli.graph.Spreading;
import elli.runtime.Job;
import java.util.Arrays;

/** Counts each connecting node with the cluster that most of its weight leads to. */
public final class ConnectingNodes {
  private ConnectingNodes() {}

  /**
   * Labels for all nodes, which {@linkplain Spreading follow} from the members' partition alone. A
   * connecting node that no cluster reaches gets -1.
   *
   * @param labels each member's cluster, negative if it has none
   */
  public static int[] extend(PropertyGraph input, int[] labels, int clusterCount, Job job) {
    if (!input.hasConnectingNodes()) {
      return labels;
    }
    int[] all = Arrays.copyOf(labels, input.graph().nodeCount());
    Arrays.fill(all, labels.length, all.length, -1);
    Spreading.spread(input.graph(), all, clusterCount, labels.length, job);
    return all;
  }

  /** Each node's steps from the nearest member; {@link Integer#MAX_VALUE} if none reaches it. */
  public static int[] depths(Graph graph, int memberCount, Job job) {
    int[] depths = new int[graph.nodeCount()];
    Arrays.fill(depths, memberCount, depths.length, Integer.MAX_VALUE);
    int[] queue = new int[depths.length];
    Arrays.setAll(queue, node -> node);
    for (int at = 0, end = memberCount; at < end && end < queue.length; at++) {
      job.checkStop();
      int node = queue[at];
      for (int entry = graph.offsets()[node]; entry < graph.offsets()[node + 1]; entry++) {
        int other = graph.targets()[entry];
        if (depths[other] == Integer.MAX_VALUE) {
          depths[other] = depths[node] + 1;
          queue[end++] = other;
        }
      }
    }
    return depths;
  }

  /** The heap that {@link #extend} takes, its result included. */
  public static long peakBytes(long nodes) {
    return 25 * nodes;
  }
}
