package elli.refine;

import elli.graph.Graph;
import elli.graph.Tally;
import elli.runtime.Job;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The graph at one level of coarseness, in compressed sparse rows. A node stands for a set of the
 * original nodes.
 *
 * @param weights null if every weight is 1
 * @param volumes each node's sum of original degrees
 * @param outer each node's weight to other nodes
 * @param populations each node's number of original nodes. One whose edges are lighter than average
 *     counts in proportion, so that what its label costs never drowns what its edges say
 */
record Level(
    int[] offsets,
    int[] targets,
    float @Nullable [] weights,
    double[] volumes,
    double[] outer,
    double[] populations) {
  /** What visiting a node costs beyond its entries, counted in entries. */
  static final int NODE_WORK = 6;

  /**
   * The finest level. Its weights are relative to the largest and rounded to single precision,
   * which hides the rounding that a common factor brings: the search sees the same bits at any
   * scale.
   */
  static Level of(Graph graph, Job job) {
    int[] offsets = graph.offsets();
    double lightest = Double.POSITIVE_INFINITY;
    double heaviest = Double.MIN_VALUE;
    int distinct = graph.weights() == null ? Math.min(1, graph.entryCount()) : graph.entryCount();
    for (int entry = 0; entry < distinct; entry++) {
      lightest = Math.min(lightest, graph.weight(entry));
      heaviest = Math.max(heaviest, graph.weight(entry));
    }
    double unit = heaviest;
    float[] weights = lightest < heaviest ? new float[graph.entryCount()] : null;
    double[] volumes = new double[graph.nodeCount()];
    double[] outer = new double[graph.nodeCount()];
    job.forRanges(
        volumes.length,
        Job.GRAIN,
        (from, to, worker) -> {
          for (int node = from; node < to; node++) {
            double sum = weights == null ? offsets[node + 1] - offsets[node] : 0;
            for (int entry = offsets[node]; weights != null && entry < offsets[node + 1]; entry++) {
              weights[entry] = rounded(graph.weight(entry) / unit);
              sum += weights[entry];
            }
            outer[node] = sum;
            volumes[node] =
                sum + (graph.loop(node) > 0 ? 2.0 * rounded(graph.loop(node) / unit) : 0);
          }
        });
    return new Level(
        offsets, graph.targets(), weights, volumes, outer, populations(graph, volumes));
  }

  private static double[] populations(Graph graph, double[] volumes) {
    double[] meanWeights = new double[volumes.length];
    double volume = 0;
    double ends = 0;
    for (int node = 0; node < volumes.length; node++) {
      int count =
          graph.offsets()[node + 1] - graph.offsets()[node] + (graph.loop(node) > 0 ? 2 : 0);
      meanWeights[node] = volumes[node] / count;
      volume += volumes[node];
      ends += count;
    }
    double mean = volume / ends;
    Arrays.setAll(meanWeights, node -> Math.min(1, meanWeights[node] / mean));
    return meanWeights;
  }

  private static float rounded(double weight) {
    return (float) Math.max(Float.MIN_NORMAL, Math.min(Float.MAX_VALUE, weight));
  }

  int nodeCount() {
    return volumes.length;
  }

  int entryCount() {
    return offsets[nodeCount()] - offsets[0];
  }

  double weight(int entry) {
    return weights == null ? 1 : weights[entry];
  }

  /** Adds each of the node's edges to {@code sums}, under the label of its far end. */
  void tally(int node, int[] labels, Tally sums) {
    sums.addAll(targets, weights, offsets[node], offsets[node + 1], labels);
  }

  /** The work of reading one node's row. */
  int work(int node) {
    return offsets[node + 1] - offsets[node] + NODE_WORK;
  }

  /** The work of reading every row. */
  long work() {
    return entryCount() + (long) NODE_WORK * nodeCount();
  }

  double totalVolume() {
    return Arrays.stream(volumes).sum();
  }

  double totalPopulation() {
    return Arrays.stream(populations).sum();
  }
}
