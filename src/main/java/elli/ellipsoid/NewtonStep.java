package elli.ellipsoid;

import elli.dense.Block;
import elli.grouping.Points;
import elli.runtime.Job;

/**
 * The quadratic model of the ellipsoid's dual on a working set, and its maximum.
 *
 * <p>With whitened points y, the gradient is {@code ‖yᵢ‖² - 1} and the Hessian is {@code
 * -(yᵢ·yⱼ)²}. The model is maximized over non-negative weights by coordinate ascent. Neighbours in
 * a mesh are nearly parallel, which stalls single coordinates, so a move may take such a partner
 * along.
 */
final class NewtonStep {
  /** Added to the Hessian's diagonal, so that identical points leave it positive definite. */
  private static final double RIDGE = 1e-10;

  /** A point is a partner if the squared cosine between the two is above about this. */
  private static final double PARALLEL = 0.3;

  /** Past this, a fresh model is worth more than a better maximum of the old one. */
  private static final int MAX_SWEEPS = 60;

  /** A longer extrapolation would magnify the rounding in the slopes. */
  private static final double MAX_EXTRAPOLATION = 100;

  private final double[][] hessian;
  private final double[] diagonal;
  private final double[] gradient;
  private final double[] slopes;
  private final double[] start;
  private final double[] weights;

  /**
   * The working set's new weights.
   *
   * @param ascent the objective's derivative along the step; it bounds the squared Newton decrement
   */
  record Result(double[] weights, double ascent) {}

  NewtonStep(Block points, int[] rows, Design design, Job job) {
    int size = rows.length;
    Block whitened = new Block(points.columns(), size);
    Points.forEachProduct(
        points,
        rows,
        design.whitening(),
        job,
        (i, y, worker) -> {
          for (int c = 0; c < y.length; c++) {
            whitened.set(c, i, y[c]);
          }
        });
    hessian = new double[size][size];
    Points.addGram(whitened, hessian, job);
    diagonal = new double[size];
    gradient = new double[size];
    start = new double[size];
    for (int i = 0; i < size; i++) {
      double[] row = hessian[i];
      gradient[i] = row[i] - 1;
      for (int j = 0; j < size; j++) {
        row[j] *= row[j];
      }
      row[i] += RIDGE;
      diagonal[i] = row[i];
      start[i] = design.weight(rows[i]);
    }
    slopes = gradient.clone();
    weights = start.clone();
  }

  static long peakBytes(int size, int k) {
    return 8L * size * (size + 8) + Block.bytes(k, size) + Points.productBytes(size, k);
  }

  /** Raises the model until no weight's slope is above {@code target}. */
  Result maximize(double target, Job job) {
    double[][] earlier = {weights.clone(), slopes.clone()};
    for (int sweep = 0; sweep < MAX_SWEEPS; sweep++) {
      double[][] last = {weights.clone(), slopes.clone()};
      if (!sweep(target, job)) {
        break;
      }
      extrapolate(earlier[0], earlier[1]);
      earlier = last;
    }
    double ascent = 0;
    for (int i = 0; i < weights.length; i++) {
      ascent += gradient[i] * (weights[i] - start[i]);
    }
    return new Result(weights, ascent);
  }

  /** Improves each weight that needs it, forwards and then back. False if none did. */
  private boolean sweep(double target, Job job) {
    job.checkStop();
    boolean moved = false;
    for (int at = 0; at < 2 * weights.length; at++) {
      int i = Math.min(at, 2 * weights.length - 1 - at);
      if (slopes[i] > target || (slopes[i] < -target && weights[i] > 0)) {
        improve(i);
        moved = true;
      }
    }
    return moved;
  }

  /**
   * Goes on along the line from the iterate before last, as in the method of parallel tangents,
   * which crosses flat valleys. Slopes are linear in the weights, so it takes no product.
   */
  private void extrapolate(double[] oldWeights, double[] oldSlopes) {
    double slope = 0;
    double curvature = 0;
    double room = MAX_EXTRAPOLATION;
    for (int i = 0; i < weights.length; i++) {
      double change = weights[i] - oldWeights[i];
      slope += change * slopes[i];
      curvature += change * (oldSlopes[i] - slopes[i]);
      room = change < 0 ? Math.min(room, weights[i] / -change) : room;
    }
    if (slope > 0 && curvature > 0) {
      double length = Math.min(room, slope / curvature);
      for (int i = 0; i < weights.length; i++) {
        weights[i] = Math.max(0, weights[i] + length * (weights[i] - oldWeights[i]));
        slopes[i] += length * (slopes[i] - oldSlopes[i]);
      }
    }
  }

  private void improve(int i) {
    double[] row = hessian[i];
    double own = Math.max(-weights[i], slopes[i] / row[i]);
    double best = own * (slopes[i] - own * row[i] / 2);
    int partner = i;
    double other = 0;
    double parallel = PARALLEL * row[i];
    for (int j = 0; j < row.length; j++) {
      if (row[j] > parallel && j != i) {
        double ratio = row[j] / row[i];
        double curvature = Math.max(RIDGE, diagonal[j] - ratio * row[j]);
        double b = Math.max(-weights[j], (slopes[j] - ratio * slopes[i]) / curvature);
        double a = (slopes[i] - row[j] * b) / row[i];
        if (a < -weights[i]) {
          a = -weights[i];
          b = Math.max(-weights[j], (slopes[j] - row[j] * a) / diagonal[j]);
        }
        double gain =
            a * (slopes[i] - a * row[i] / 2 - b * row[j]) + b * (slopes[j] - b * diagonal[j] / 2);
        if (gain > best) {
          best = gain;
          partner = j;
          own = a;
          other = b;
        }
      }
    }
    move(i, own);
    move(partner, other);
  }

  private void move(int i, double by) {
    if (by != 0) {
      weights[i] += by;
      Points.addScaled(slopes, -by, hessian[i], 0, slopes.length);
    }
  }
}
