package elli.graph;

import elli.runtime.Job;

/** Spreads labels outwards from the nodes that have one. */
public final class Spreading {
  /** Sums this close, relatively, are tied, whatever the scale of the weights. */
  private static final double TIE = 1e-11;

  private Spreading() {}

  /**
   * Gives each unlabelled node from {@code firstOpen} on the label that most of its weight leads
   * to. Nodes are labelled in order of their distance, each from its nearer neighbours, and a tie
   * goes to the lowest neighbour's label: the labels' numbers do not matter. A node that no label
   * reaches stays as it is.
   *
   * @param labels below {@code labelCount}, or negative for none. They are changed in place
   */
  public static void spread(Graph graph, int[] labels, int labelCount, int firstOpen, Job job) {
    int[] queue = new int[labels.length];
    boolean[] closed = new boolean[labels.length];
    int end = 0;
    int open = 0;
    for (int node = 0; node < labels.length; node++) {
      closed[node] = node < firstOpen || labels[node] >= 0;
      open += closed[node] ? 0 : 1;
      if (labels[node] >= 0) {
        queue[end++] = node;
      }
    }
    Tally votes = new Tally(labelCount);
    for (int start = 0, last = end + open; start < end && end < last; ) {
      int reached = end;
      for (; start < reached; start++) {
        job.checkStop(start);
        for (int at = graph.offsets()[queue[start]]; at < graph.offsets()[queue[start] + 1]; at++) {
          if (!closed[graph.targets()[at]]) {
            closed[graph.targets()[at]] = true;
            queue[end++] = graph.targets()[at];
          }
        }
      }
      int[] winners = new int[end - reached];
      for (int i = 0; i < winners.length; i++) {
        job.checkStop(i);
        winners[i] = winner(graph, queue[reached + i], labels, votes);
      }
      for (int i = 0; i < winners.length; i++) {
        labels[queue[reached + i]] = winners[i];
      }
    }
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
}
