package elli.pipeline;

import elli.graph.Graph;
import elli.grouping.Partition;
import elli.runtime.Job;
import java.util.Arrays;

/** Representatives for clusters that did not come from the ellipsoid. */
final class Representatives {

  private Representatives() {}

  /** In each cluster, the member of highest degree within it; of several, the lowest node. */
  static Partition choose(Graph graph, int[] labels, int k, Job job) {
    int[] offsets = graph.offsets();
    int[] targets = graph.targets();
    double[] inside = new double[labels.length];
    job.forRanges(
        labels.length,
        Job.GRAIN,
        (from, to, worker) -> {
          for (int node = from; node < to; node++) {
            double sum = 2 * graph.loop(node);
            for (int entry = offsets[node]; entry < offsets[node + 1]; entry++) {
              sum += labels[targets[entry]] == labels[node] ? graph.weight(entry) : 0;
            }
            inside[node] = sum;
          }
        });
    int[] representatives = new int[k];
    Arrays.fill(representatives, -1);
    for (int node = 0; node < labels.length; node++) {
      int best = representatives[labels[node]];
      if (best < 0 || Solution.isClearlyBelow(inside[best], inside[node])) {
        representatives[labels[node]] = node;
      }
    }
    return new Partition(labels, representatives);
  }
}
