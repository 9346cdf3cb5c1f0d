package elli.pipeline;

import elli.dense.Block;
import elli.grouping.CosineAssignment;
import elli.grouping.Partition;
import elli.model.Start;
import elli.runtime.Job;
import org.jspecify.annotations.Nullable;

/**
 * Where the selected members lie in an embedding.
 *
 * @param rows as in {@link Start}
 */
record Placement(Block points, int @Nullable [] rows) {
  static Placement of(Start start) {
    return new Placement(start.points().get(), start.rows());
  }

  /** A member's point; the origin if it was not embedded. */
  double[] point(int member) {
    int row = rows == null ? member : rows[member];
    return row < 0 ? new double[points.columns()] : points.row(row);
  }

  /** Each member's cosine to its representative; 0 if either is at the origin. */
  double[] affinities(Partition partition, Job job) {
    int[] labels = partition.labels();
    if (rows == null && points.rows() == labels.length) {
      return CosineAssignment.affinities(points, partition, job);
    }
    double[] cosines = new double[labels.length];
    job.forRanges(
        labels.length,
        Job.GRAIN,
        (from, to, worker) -> {
          for (int member = from; member < to; member++) {
            cosines[member] =
                cosine(point(member), point(partition.representatives()[labels[member]]));
          }
        });
    return cosines;
  }

  private static double cosine(double[] a, double[] b) {
    double along = 0;
    double first = 0;
    double second = 0;
    for (int i = 0; i < a.length; i++) {
      along += a[i] * b[i];
      first += a[i] * a[i];
      second += b[i] * b[i];
    }
    double norms = Math.sqrt(first * second);
    return norms > 0 ? Math.max(-1, Math.min(1, along / norms)) : 0;
  }
}
