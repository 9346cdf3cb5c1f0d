package elli.grouping;

import elli.dense.Block;
import elli.runtime.Job;
import java.util.Arrays;

/** Step 3 of ELLI: each point joins the representative at the smallest angle. O(nk²). */
public final class CosineAssignment {
  /** Cosines within this fraction of the best are tied, and the first representative wins. */
  private static final double TIE = 1e-6;

  private CosineAssignment() {}

  /** Cluster i is that of {@code representatives[i]}. A zero point joins cluster 0. */
  public static Partition assign(Block points, int[] representatives, Job job) {
    double[][] directions = new double[representatives.length][];
    Arrays.setAll(directions, i -> Points.normalize(points.row(representatives[i])));
    int[] labels = new int[points.rows()];
    Points.forEachProduct(
        points,
        Points.asColumns(directions),
        job,
        (row, along, worker) -> {
          double best = along[Ranking.largest(along)];
          labels[row] = Ranking.firstAtLeast(along, 0, best - TIE * Math.abs(best));
        });
    // Two representatives can be parallel, and each must still have a cluster.
    for (int cluster = 0; cluster < representatives.length; cluster++) {
      labels[representatives[cluster]] = cluster;
    }
    return new Partition(labels, representatives.clone());
  }

  /** Each point's cosine to its cluster's representative; 0 if either is zero. */
  public static double[] affinities(Block points, Partition partition, Job job) {
    int[] representatives = partition.representatives();
    double[] squaredNorms = Points.squaredNorms(points, representatives, job);
    double[] cosines = new double[points.rows()];
    job.forRanges(
        cosines.length,
        Job.GRAIN,
        (from, to, worker) -> {
          for (int row = from; row < to; row++) {
            int cluster = partition.labels()[row];
            double norms = Math.sqrt(Points.dot(points, row, row) * squaredNorms[cluster]);
            double cosine = Points.dot(points, row, representatives[cluster]) / norms;
            cosines[row] = norms > 0 ? Math.max(-1, Math.min(1, cosine)) : 0;
          }
        });
    return cosines;
  }

  /** The heap that an assignment and its affinities take, beyond the points. */
  public static long peakBytes(long nodes, int k) {
    return 12 * nodes + 16L * k * (k + 4) + Points.productBytes(64, k);
  }
}
