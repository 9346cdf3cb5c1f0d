package elli.eigen;

import static elli.kernel.Panel.WIDTH;

import elli.dense.SymmetricEigen;
import elli.kernel.Panel;
import elli.runtime.Job;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The three-term Lanczos recurrence on one vector, in the complement of locked eigenvectors. It
 * keeps no basis, so it gives eigenvalues only, at a fraction of the cost of a block.
 */
final class VectorLanczos {
  /** A next vector this short is rounding noise: the Krylov space is invariant. */
  private static final double BREAKDOWN = 1e-11;

  private static final double ROUNDING = 1e-15;
  private static final double FLOAT_ROUNDING = 1e-7;

  @FunctionalInterface
  private interface Part {
    double sum(int from, int to);
  }

  private final FusedOperator operator;
  private final Locked locked;
  private final double allowedLeak;
  private final Job job;
  private double[] previous;
  private double[] current;
  private double[] next;
  private double[] alphas = new double[16];
  private double[] betas = new double[16];
  private float @Nullable [] rounded;
  private int steps;
  private double leak;
  private double previousLeak;

  /** Takes over {@code start}. Ritz values are disturbed by at most about {@code accuracy}. */
  VectorLanczos(FusedOperator operator, Locked locked, double[] start, double accuracy, Job job) {
    this.operator = operator;
    this.locked = locked;
    // A locked component c shifts a Rayleigh quotient by about c², and each step adds a shift.
    this.allowedLeak = Math.sqrt(accuracy / 100);
    this.job = job;
    previous = new double[start.length];
    current = start;
    next = new double[start.length];
    deflate(current, previous);
    divide(current, Math.sqrt(dot(current, current)));
  }

  /**
   * Makes the products quicker on a large matrix, and the Ritz values good to seven digits only.
   */
  void useSinglePrecision() {
    rounded = new float[operator.size()];
  }

  int steps() {
    return steps;
  }

  /** The length of the last residual, which bounds that of every Ritz pair. */
  double beta() {
    return betas[steps - 1];
  }

  /** Whether the Ritz values are exact and no further step exists. */
  boolean isExhausted() {
    return steps > 0 && beta() < Math.max(BREAKDOWN, noise());
  }

  /** What each product adds of the locked vectors, and of rounding. */
  private double noise() {
    return locked.residual() + (rounded == null ? ROUNDING : FLOAT_ROUNDING);
  }

  SymmetricEigen ritzPairs() {
    return SymmetricEigen.ofTridiagonal(alphas, betas, steps, job);
  }

  double smallestRitzValue() {
    return SymmetricEigen.smallestOfTridiagonal(alphas, betas, steps, job);
  }

  /** Runs until {@code total} steps have been taken or the space is exhausted. */
  void advanceTo(int total) {
    alphas = Arrays.copyOf(alphas, Math.max(total, steps));
    betas = Arrays.copyOf(betas, Math.max(total, steps));
    while (steps < total && !isExhausted()) {
      step();
    }
  }

  /** β' v' = L v - α v - β v₋, in Paige's order, which keeps neighbouring vectors orthogonal. */
  private void step() {
    double beta = steps == 0 ? 0 : beta();
    if (rounded == null) {
      operator.multiplyVector(current, next);
    } else {
      operator.multiplyVector(current, rounded, next);
    }
    double alpha = subtractAndDot(beta, previous, current);
    double length = Math.sqrt(subtractAndDot(alpha, current, next));
    // What is left of a locked vector obeys the same recurrence, at its own eigenvalue.
    double grown = (alpha - locked.lowest()) * leak - beta * previousLeak + noise();
    previousLeak = leak;
    leak = grown / length;
    if (!(Math.abs(leak) < allowedLeak)) {
      deflate(next, current);
      length = Math.sqrt(dot(next, next));
      leak = 0;
      previousLeak = 0;
    }
    alphas[steps] = alpha;
    betas[steps++] = length;
    if (!isExhausted()) {
      divide(next, length);
    }
    double[] free = previous;
    previous = current;
    current = next;
    next = free;
  }

  /** {@code next -= factor·vector}, and then its inner product with {@code other}. */
  private double subtractAndDot(double factor, double[] vector, double[] other) {
    double[] target = next;
    return sum(
        (from, to) -> {
          for (int i = from; i < to; i++) {
            target[i] -= factor * vector[i];
          }
          return dot(target, other, from, to);
        });
  }

  /** Removes the locked vectors from two vectors, a panel at a time. */
  private void deflate(double[] a, double[] b) {
    for (int p = 0; p < Panel.count(locked.count()); p++) {
      double[] panel = locked.vectors().panel(p);
      int lanes = Math.min(WIDTH, locked.count() - p * WIDTH);
      double[][] parts = new double[Job.rangeCount(a.length, Job.GRAIN)][];
      job.forRanges(
          a.length,
          Job.GRAIN,
          (from, to, worker) -> parts[from / Job.GRAIN] = overlaps(panel, lanes, a, b, from, to));
      double[] overlap = new double[2 * WIDTH];
      for (double[] part : parts) {
        Arrays.setAll(overlap, i -> overlap[i] + part[i]);
      }
      job.forRanges(
          a.length,
          Job.GRAIN,
          (from, to, worker) -> {
            for (int row = from; row < to; row++) {
              double inA = 0;
              double inB = 0;
              for (int lane = 0; lane < lanes; lane++) {
                inA += panel[Panel.doubleIndex(row) + lane] * overlap[lane];
                inB += panel[Panel.doubleIndex(row) + lane] * overlap[WIDTH + lane];
              }
              a[row] -= inA;
              b[row] -= inB;
            }
          });
    }
  }

  /** Each lane's product with a, and then each lane's product with b. */
  private static double[] overlaps(
      double[] panel, int lanes, double[] a, double[] b, int from, int to) {
    double[] sums = new double[2 * WIDTH];
    for (int lane = 0; lane < lanes; lane += 2) {
      double a0 = 0, a1 = 0, b0 = 0, b1 = 0;
      for (int row = from; row < to; row++) {
        int at = Panel.doubleIndex(row) + lane;
        a0 += panel[at] * a[row];
        a1 += panel[at + 1] * a[row];
        b0 += panel[at] * b[row];
        b1 += panel[at + 1] * b[row];
      }
      sums[lane] = a0;
      sums[lane + 1] = a1;
      sums[WIDTH + lane] = b0;
      sums[WIDTH + lane + 1] = b1;
    }
    return sums;
  }

  private double dot(double[] a, double[] b) {
    return sum((from, to) -> dot(a, b, from, to));
  }

  private static double dot(double[] a, double[] b, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  private double sum(Part part) {
    int size = operator.size();
    double[] parts = new double[Job.rangeCount(size, Job.GRAIN)];
    job.forRanges(
        size, Job.GRAIN, (from, to, worker) -> parts[from / Job.GRAIN] = part.sum(from, to));
    return Arrays.stream(parts).sum();
  }

  private void divide(double[] vector, double length) {
    double factor = 1 / length;
    job.forRanges(
        vector.length,
        Job.GRAIN,
        (from, to, worker) -> {
          for (int i = from; i < to; i++) {
            vector[i] *= factor;
          }
        });
  }
}
