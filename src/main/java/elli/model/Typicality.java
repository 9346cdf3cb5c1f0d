package elli.model;

import elli.graph.Graph;
import elli.grouping.Partition;
import elli.runtime.Job;
import java.util.Arrays;

/** How well nodes stand for their clusters. */
public final class Typicality {
  /** Figures this close, relatively, differ by rounding, which depends on the weights' scale. */
  public static final double ROUNDING = 1e-11;

  /** A typical node favours its cluster, beyond chance, at least this much as the cluster does. */
  private static final double LOYALTY = 0.75;

  private Typicality() {}

  /**
   * A node's degree within its cluster. If it is no more bound to the cluster than a hub or a node
   * at the border is, a negative figure: how far its share of weight inside falls short.
   */
  static double[] of(Graph graph, int[] labels, int k, Job job) {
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
    double[] insides = new double[k];
    double[] volumes = new double[k];
    for (int node = 0; node < labels.length; node++) {
      insides[labels[node]] += inside[node];
      volumes[labels[node]] += graph.degree(node);
    }
    for (int node = 0; node < labels.length; node++) {
      if (graph.degree(node) > 0) {
        double usual = insides[labels[node]] / volumes[labels[node]];
        double byChance = Math.min(usual, volumes[labels[node]] / graph.volume());
        double excess = inside[node] / graph.degree(node) - byChance - LOYALTY * (usual - byChance);
        inside[node] = excess < -ROUNDING ? excess : inside[node];
      }
    }
    return inside;
  }

  /** Clusters with their most typical members as representatives; of several, the lowest node. */
  public static Partition partition(int[] labels, int k, double[] typicality) {
    int[] representatives = new int[k];
    Arrays.fill(representatives, -1);
    for (int node = 0; node < labels.length; node++) {
      int best = representatives[labels[node]];
      if (best < 0 || isClearlyBelow(typicality[best], typicality[node])) {
        representatives[labels[node]] = node;
      }
    }
    return new Partition(labels, representatives);
  }

  static boolean isClearlyBelow(double value, double other) {
    return value < other - ROUNDING * Math.abs(other);
  }
}
