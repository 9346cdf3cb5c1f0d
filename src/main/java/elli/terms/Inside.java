package elli.terms;

import elli.graph.Groups;
import elli.graph.Rows;
import elli.runtime.Job;
import elli.search.Contraction;

/**
 * Edges between nodes, and the weight inside each node.
 *
 * @param weights that inside each node, counted once
 */
record Inside(Rows edges, double[] weights) {
  /** The weight inside each cluster. */
  double[] ofClusters(int[] labels, int capacity, Job job) {
    double[] halves = new double[labels.length];
    job.forRanges(
        labels.length,
        edges.grain(),
        (from, to, worker) -> {
          for (int node = from; node < to; node++) {
            halves[node] = weights[node] + edges.sumWhere(node, labels, labels[node]) / 2;
          }
        });
    return Groups.sums(labels, capacity, halves);
  }

  /** Notes in the clusters' weights that a node is about to move. */
  void move(int node, int to, int[] labels, double[] clusters) {
    int from = labels[node];
    double left = weights[node];
    double joined = weights[node];
    for (int entry = edges.start(node), end = edges.end(node); entry < end; entry++) {
      int label = labels[edges.columns()[entry]];
      left += edges.value(entry) * (label == from ? 1 : 0);
      joined += edges.value(entry) * (label == to ? 1 : 0);
    }
    clusters[from] -= left;
    clusters[to] += joined;
  }

  /** {@code volumes} are those of the groups. */
  Inside contract(Contraction groups, double[] volumes) {
    Rows between = groups.of(edges);
    double[] inside = between.rowSums();
    for (int group = 0; group < inside.length; group++) {
      inside[group] = Math.max(0, volumes[group] - inside[group]) / 2;
    }
    return new Inside(between, inside);
  }
}
