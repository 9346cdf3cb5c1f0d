package elli.quality;

import elli.graph.Graph;
import elli.graph.PropertyGraph;
import elli.runtime.Job;
import java.util.Arrays;

/**
 * The sizes, volumes and cuts of a partition's clusters, and the scores that follow from them.
 *
 * <p>A node with a negative label belongs to no cluster. An edge to it counts as cut.
 *
 * @param unassignedVolume the volume of the nodes without a cluster
 * @param unassignedCut the weight between them and the clusters
 */
public record Scores(
    int[] sizes, double[] volumes, double[] cuts, double unassignedVolume, double unassignedCut) {

  /** Scores clusters 0 to {@code clusterCount - 1}. */
  public static Scores of(Graph graph, int[] labels, int clusterCount, Job job) {
    int[] offsets = graph.offsets();
    int[] targets = graph.targets();
    double[] leaving = new double[labels.length];
    job.forRanges(
        labels.length,
        Job.GRAIN,
        (from, to, worker) -> {
          for (int node = from; node < to; node++) {
            int label = Math.max(-1, labels[node]);
            double sum = 0;
            for (int entry = offsets[node]; entry < offsets[node + 1]; entry++) {
              sum += Math.max(-1, labels[targets[entry]]) == label ? 0 : graph.weight(entry);
            }
            leaving[node] = sum;
          }
        });
    int[] sizes = new int[clusterCount];
    double[] volumes = new double[clusterCount];
    double[] cuts = new double[clusterCount];
    double unassignedVolume = 0;
    double unassignedCut = 0;
    for (int node = 0; node < labels.length; node++) {
      if (labels[node] >= 0) {
        sizes[labels[node]]++;
        volumes[labels[node]] += graph.degree(node);
        cuts[labels[node]] += leaving[node];
      } else {
        unassignedVolume += graph.degree(node);
        unassignedCut += leaving[node];
      }
    }
    return new Scores(sizes, volumes, cuts, unassignedVolume, unassignedCut);
  }

  /**
   * Scores clusters of members on the graph as read, with its {@link ConnectingNodes}. Only members
   * count in the sizes.
   */
  public static Scores ofMembers(PropertyGraph input, int[] labels, int clusterCount, Job job) {
    int[] all = ConnectingNodes.extend(input, labels, clusterCount, job);
    Scores scores = of(input.graph(), all, clusterCount, job);
    for (int node = labels.length; node < all.length; node++) {
      if (all[node] >= 0) {
        scores.sizes[all[node]]--;
      }
    }
    return scores;
  }

  /** These scores in a larger graph, whose further components have this volume and no cluster. */
  public Scores withUnassigned(double volume) {
    return new Scores(sizes, volumes, cuts, unassignedVolume + volume, unassignedCut);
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

  /** Newman's modularity. As in GDS, the nodes without a cluster count as one more group. */
  public double modularity() {
    double total = Arrays.stream(volumes).sum() + unassignedVolume;
    if (total == 0) {
      return 0;
    }
    double modularity = modularityTerm(unassignedVolume / total, unassignedCut / total);
    for (int cluster = 0; cluster < clusterCount(); cluster++) {
      modularity += modularityTerm(volumes[cluster] / total, cuts[cluster] / total);
    }
    return modularity;
  }

  private static double modularityTerm(double volumeShare, double cutShare) {
    return volumeShare - cutShare - volumeShare * volumeShare;
  }
}
