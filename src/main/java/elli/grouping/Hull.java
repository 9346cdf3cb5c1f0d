package elli.grouping;

import elli.dense.Block;
import elli.runtime.Job;

/** The convex hull of the origin and some of the points, and the distances of others to it. */
final class Hull {
  /** The relative error of a distance that matters: well inside a tie. */
  private static final double ACCURACY = Ranking.TIE / 100;

  /** The relative error of a distance that cannot win, and serves only as a bound. */
  private static final double ROUGH_ACCURACY = 0.25;

  /** Below this share of a point's squared length, a gain is rounding error. */
  private static final double ROUNDING = 1e-13;

  private static final int MAX_STEPS_PER_VERTEX = 200;

  private static final int STOP_STEPS = 1024;

  private final Block points;
  private final Job job;

  /** The rows of the vertices. Vertex 0 is the origin and has none. */
  private final int[] vertices;

  private final double[][] gram;
  private int size = 1;

  Hull(Block points, Job job) {
    this.points = points;
    this.job = job;
    this.vertices = new int[points.columns() + 1];
    this.gram = new double[vertices.length][vertices.length];
  }

  void add(int row) {
    vertices[size] = row;
    for (int j = 1; j <= size; j++) {
      gram[size][j] = Points.dot(points, row, vertices[j]);
      gram[j][size] = gram[size][j];
    }
    size++;
  }

  /**
   * The squared distance of a point, by pairwise Frank-Wolfe steps. If it is under {@code floor},
   * the result may be any upper bound that is under it too.
   */
  double squaredDistance(int row, double floor) {
    double[] shares = new double[size];
    shares[0] = 1;
    // pull[j] is vertex j's inner product with what the projection leaves of the point.
    double[] pull = new double[size];
    for (int j = 1; j < size; j++) {
      pull[j] = Points.dot(points, row, vertices[j]);
    }
    double distance = Points.dot(points, row, row);
    double rounding = ROUNDING * distance;
    for (int step = 0; step < MAX_STEPS_PER_VERTEX * size; step++) {
      if (step % STOP_STEPS == STOP_STEPS - 1) {
        job.checkStop();
      }
      int to = Ranking.largest(pull);
      double error = 2 * (pull[to] - Points.dot(shares, pull));
      if (error <= rounding + distance * (distance < floor ? ROUGH_ACCURACY : ACCURACY)) {
        break;
      }
      int from = donor(shares, pull, to);
      double slope = pull[to] - pull[from];
      double moved = Math.min(shares[from], slope / squaredEdge(from, to));
      shares[from] -= moved;
      shares[to] += moved;
      distance -= moved * (2 * slope - moved * squaredEdge(from, to));
      Points.addScaled(pull, moved, gram[from], 0, size);
      Points.addScaled(pull, -moved, gram[to], 0, size);
    }
    return Math.max(0, distance);
  }

  /** The vertex in use whose share, moved to {@code to}, promises the most. */
  private int donor(double[] shares, double[] pull, int to) {
    int donor = to;
    double best = 0;
    for (int j = 0; j < size; j++) {
      if (shares[j] > 0) {
        double gain = (pull[to] - pull[j]) * (pull[to] - pull[j]) / squaredEdge(j, to);
        if (gain > best) {
          best = gain;
          donor = j;
        }
      }
    }
    return donor;
  }

  private double squaredEdge(int a, int b) {
    return Math.max(Double.MIN_NORMAL, gram[a][a] + gram[b][b] - 2 * gram[b][a]);
  }
}
