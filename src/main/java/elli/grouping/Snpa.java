package elli.grouping;

import elli.dense.Block;
import elli.runtime.Job;
import java.util.Arrays;

/**
 * The successive nonnegative projection algorithm (Gillis 2014): k times, take the point farthest
 * from the convex hull of the origin and the points taken so far.
 *
 * <p>Distances only shrink, so a point is projected again only while its old distance could still
 * win. Deterministic; near-ties go to the lowest index.
 */
public final class Snpa {
  private static final double TAKEN = -1;
  private static final int FIRST_BATCH = 64;
  private static final int POINTS_PER_PIECE = 16;

  private final Block points;
  private final Job job;
  private final Hull hull;

  /** Upper bounds on the squared distances to the hull. */
  private final double[] distances;

  private Snpa(Block points, Job job) {
    this.points = points;
    this.job = job;
    this.hull = new Hull(points, job);
    this.distances = Points.squaredNorms(points, Ranking.all(points.rows()), job);
  }

  /** As many of the points as they have dimensions, ascending. */
  public static int[] select(Block points, Job job) {
    return new Snpa(points, job).run();
  }

  /** The heap that a selection takes, beyond the points. */
  public static long peakBytes(long nodes, int k) {
    return 28 * nodes + 8L * (k + 1) * (k + 64);
  }

  private int[] run() {
    int[] picks = new int[points.columns()];
    double floor = Double.POSITIVE_INFINITY;
    for (int count = 0; count < picks.length; count++) {
      int pick = firstAtLeast(floor);
      if (pick < 0) {
        floor = farthest() * (1 - Ranking.TIE);
        pick = Ranking.firstAtLeast(distances, 0, floor);
      }
      distances[pick] = TAKEN;
      hull.add(pick);
      picks[count] = pick;
    }
    Arrays.sort(picks);
    return picks;
  }

  /** The first point that is still tied with the last winner, or -1. */
  private int firstAtLeast(double floor) {
    int row = Ranking.firstAtLeast(distances, 0, floor);
    while (row >= 0 && project(row, floor) < floor) {
      job.checkStop();
      row = Ranking.firstAtLeast(distances, row + 1, floor);
    }
    return row;
  }

  /** The largest distance. Afterwards, every distance that ties with it is up to date. */
  private double farthest() {
    double[] stale = distances.clone();
    double best = 0;
    for (int size = FIRST_BATCH; ; size = (int) Math.min(stale.length, 4L * size)) {
      double floor = best * (1 - Ranking.TIE);
      if (Ranking.firstAtLeast(stale, 0, floor) < 0) {
        return best;
      }
      int[] batch = Ranking.top(stale, size);
      job.forRanges(
          batch.length,
          POINTS_PER_PIECE,
          (from, to, worker) -> {
            for (int i = from; i < to; i++) {
              if (stale[batch[i]] >= floor) {
                project(batch[i], floor);
              }
            }
          });
      for (int row : batch) {
        best = stale[row] >= floor ? Math.max(best, distances[row]) : best;
        stale[row] = TAKEN;
      }
    }
  }

  private double project(int row, double floor) {
    distances[row] = Math.min(distances[row], hull.squaredDistance(row, floor));
    return distances[row];
  }
}
