package elli.quality;

import elli.graph.Graph;
import elli.graph.PropertyGraph;
import elli.graph.Tally;
import elli.runtime.Job;
import java.util.Arrays;

/** Counts each connecting node with the cluster that most of its weight leads to. */
public final class ConnectingNodes {
  /** Sums this close, relatively, are tied, whatever the scale of the weights. */
  private static final double TIE = 1e-11;

  private static final int UNREACHED = -1;

  private ConnectingNodes() {}

  /**
   * Labels for all nodes. Connecting nodes are labelled in order of their distance from the
   * clusters, each from its nearer neighbours, so the result follows from the members' partition
   * alone: a tie goes to the cluster of the lowest neighbour. One that no cluster reaches gets -1.
   *
   * @param labels each member's cluster, negative if it has none
   */
  public static int[] extend(PropertyGraph input, int[] labels, int clusterCount, Job job) {
    if (!input.hasConnectingNodes()) {
      return labels;
    }
    Graph graph = input.graph();
    int[] all = Arrays.copyOf(labels, graph.nodeCount());
    Arrays.fill(all, labels.length, all.length, UNREACHED);
    int[] queue = new int[all.length];
    boolean[] queued = new boolean[all.length];
    int end = 0;
    for (int member = 0; member < labels.length; member++) {
      queued[member] = true;
      if (labels[member] >= 0) {
        queue[end++] = member;
      }
    }
    Tally votes = new Tally(clusterCount);
    for (int start = 0; start < end; ) {
      int reached = end;
      for (; start < reached; start++) {
        for (int at = graph.offsets()[queue[start]]; at < graph.offsets()[queue[start] + 1]; at++) {
          if (!queued[graph.targets()[at]]) {
            queued[graph.targets()[at]] = true;
            queue[end++] = graph.targets()[at];
          }
        }
      }
      int[] winners = new int[end - reached];
      for (int i = 0; i < winners.length; i++) {
        if (i % Job.GRAIN == 0) {
          job.checkStop();
        }
        winners[i] = winner(graph, queue[reached + i], all, votes);
      }
      for (int i = 0; i < winners.length; i++) {
        all[queue[reached + i]] = winners[i];
      }
    }
    return all;
  }

  private static int winner(Graph graph, int node, int[] labels, Tally votes) {
    for (int entry = graph.offsets()[node]; entry < graph.offsets()[node + 1]; entry++) {
      if (labels[graph.targets()[entry]] >= 0) {
        votes.add(labels[graph.targets()[entry]], graph.weight(entry));
      }
    }
    int best = votes.key(0);
    for (int i = 1; i < votes.size(); i++) {
      best = votes.sum(votes.key(i)) > (1 + TIE) * votes.sum(best) ? votes.key(i) : best;
    }
    votes.clear();
    return best;
  }

  /** The heap that {@link #extend} takes, its result included. */
  public static long peakBytes(long nodes) {
    return 25 * nodes;
  }
}
