package elli.quality;

import elli.graph.Graph;
import elli.runtime.Job;
import java.util.Arrays;

/**
 * The sizes, volumes and cuts of a partition's clusters, and the scores that follow from them.
 *
 * <p>A node with a negative label belongs to no cluster. An edge to it counts as cut.
 */
public record Scores(int[] sizes, double[] volumes, double[] cuts) {
  private static final int GRAIN = 2048;

  /** Scores clusters 0 to {@code clusterCount - 1}. */
  public static Scores of(Graph graph, int[] labels, int clusterCount, Job job) {
    int[] offsets = graph.offsets();
    int[] targets = graph.targets();
    double[] leaving = new double[labels.length];
    job.forRanges(
        labels.length,
        GRAIN,
        (from, to, worker) -> {
          for (int node = from; node < to; node++) {
            int label = labels[node];
            double sum = 0;
            for (int entry = offsets[node]; entry < offsets[node + 1]; entry++) {
              sum += labels[targets[entry]] == label ? 0 : graph.weight(entry);
            }
            leaving[node] = sum;
          }
        });
    Scores scores =
        new Scores(new int[clusterCount], new double[clusterCount], new double[clusterCount]);
    for (int node = 0; node < labels.length; node++) {
      if (labels[node] >= 0) {
        scores.sizes[labels[node]]++;
        scores.volumes[labels[node]] += graph.degree(node);
        scores.cuts[labels[node]] += leaving[node];
      }
    }
    return scores;
  }

  public int clusterCount() {
    return sizes.length;
  }

  /** cut(S) / volume(S); 0 for a cluster without edges. */
  public double conductance(int cluster) {
    return volumes[cluster] == 0 ? 0 : cuts[cluster] / volumes[cluster];
  }

  public double maxConductance() {
    double max = 0;
    for (int cluster = 0; cluster < clusterCount(); cluster++) {
      max = Math.max(max, conductance(cluster));
    }
    return max;
  }

  public double meanConductance() {
    double sum = 0;
    for (int cluster = 0; cluster < clusterCount(); cluster++) {
      sum += conductance(cluster);
    }
    return clusterCount() == 0 ? 0 : sum / clusterCount();
  }

  /** Newman's modularity, relative to the volume of the nodes that have a cluster. */
  public double modularity() {
    double total = Arrays.stream(volumes).sum();
    double modularity = 0;
    for (int cluster = 0; total > 0 && cluster < clusterCount(); cluster++) {
      double share = volumes[cluster] / total;
      modularity += (volumes[cluster] - cuts[cluster]) / total - share * share;
    }
    return modularity;
  }
}
