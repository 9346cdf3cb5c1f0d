package elli.grouping;

import elli.dense.Block;
import elli.runtime.Job;
import java.util.Arrays;

/**
 * The successive projection algorithm (Araújo et al. 2001; Gillis and Vavasis 2014): k times, take
 * the longest point and project all points onto its orthogonal complement.
 *
 * <p>Residuals only shrink. So picks are made from a shortlist of the longest for as long as no
 * other point can win, and the others then catch up in one block product. O(nk²) and deterministic;
 * near-ties go to the lowest index.
 */
public final class Spa {
  private static final double TAKEN = -1;

  private final Block points;
  private final int[] candidates;
  private final Job job;
  private final double[] residuals;
  private final double[][] directions;
  private final int[] picks;
  private int count;

  /** Any residual this long counts as the longest. It is lowered when none is left. */
  private double floor = Double.POSITIVE_INFINITY;

  private Spa(Block points, int[] candidates, Job job) {
    this.points = points;
    this.candidates = candidates;
    this.job = job;
    this.residuals = Points.squaredNorms(points, candidates, job);
    this.directions = new double[points.columns()][];
    this.picks = new int[points.columns()];
  }

  /** As many of the points as they have dimensions, ascending. */
  public static int[] select(Block points, Job job) {
    return select(points, Ranking.all(points.rows()), job);
  }

  /** As many of the candidates, which ascend, as the points have dimensions, ascending. */
  public static int[] select(Block points, int[] candidates, Job job) {
    if (candidates.length < points.columns()) {
      throw new IllegalArgumentException(
          "Cannot select " + points.columns() + " of " + candidates.length + " points.");
    }
    return candidates.length == points.columns()
        ? candidates.clone()
        : new Spa(points, candidates, job).run();
  }

  /** The heap that a selection takes, beyond the points. */
  public static long peakBytes(long nodes, int k) {
    long shortlist = shortlistSize(nodes, k);
    return 28 * nodes + (8L * k + 32) * (shortlist + 2L * k) + Points.productBytes(nodes, k);
  }

  private static int shortlistSize(long nodes, int k) {
    return (int) Math.min(nodes, Math.max(nodes / 64, Math.max(256, 4L * k)));
  }

  private int[] run() {
    while (count < picks.length) {
      int first = count;
      pickFromShortlist();
      if (count < picks.length) {
        Points.forEachProduct(
            points,
            candidates,
            Points.asColumns(Arrays.copyOfRange(directions, first, count)),
            job,
            (i, along, worker) -> residuals[i] = shrink(residuals[i], Points.dot(along, along)));
      }
    }
    Arrays.sort(picks);
    return picks;
  }

  private static double shrink(double residual, double by) {
    return residual == TAKEN ? TAKEN : Math.max(0, residual - by);
  }

  private void pickFromShortlist() {
    floor = lowered(residuals);
    double[] keys = new double[residuals.length];
    Arrays.setAll(keys, i -> Math.min(residuals[i], floor));
    int[] shortlist = Ranking.top(keys, shortlistSize(keys.length, picks.length));
    double[] lengths = new double[shortlist.length];
    double[][] coordinates = new double[picks.length][shortlist.length];
    for (int i = 0; i < shortlist.length; i++) {
      lengths[i] = residuals[shortlist[i]];
      keys[shortlist[i]] = TAKEN;
      for (int c = 0; c < picks.length; c++) {
        coordinates[c][i] = points.get(candidates[shortlist[i]], c);
      }
    }
    double outside = keys[Ranking.largest(keys)];
    double[] along = new double[shortlist.length];
    while (count < picks.length) {
      job.checkStop();
      double next = lowered(lengths);
      if (next < floor && next <= outside) {
        return;
      }
      floor = next;
      int best = Ranking.firstAtLeast(lengths, 0, floor);
      lengths[best] = TAKEN;
      residuals[shortlist[best]] = TAKEN;
      double[] direction = take(candidates[shortlist[best]]);
      Arrays.fill(along, 0);
      for (int c = 0; c < direction.length; c++) {
        Points.addScaled(along, direction[c], coordinates[c], 0, along.length);
      }
      for (int i = 0; i < lengths.length; i++) {
        lengths[i] = shrink(lengths[i], along[i] * along[i]);
      }
    }
  }

  private double lowered(double[] lengths) {
    double longest = lengths[Ranking.largest(lengths)];
    return longest >= floor ? floor : longest * (1 - Ranking.TIE);
  }

  /** Records a pick and returns the unit vector along its residual. */
  private double[] take(int row) {
    double[] direction = points.row(row);
    for (int j = 0; j < count; j++) {
      double along = Points.dot(direction, directions[j]);
      Points.addScaled(direction, -along, directions[j], 0, direction.length);
    }
    picks[count] = row;
    directions[count++] = Points.normalize(direction);
    return direction;
  }
}
