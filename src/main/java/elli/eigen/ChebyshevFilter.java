package elli.eigen;

import static elli.kernel.Panel.HALF;
import static elli.kernel.Panel.WIDTH;

import elli.dense.Block;
import elli.dense.Blocks;
import elli.dense.FloatBlock;
import elli.kernel.Panel;
import elli.kernel.Recurrence;
import elli.runtime.Job;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;

/**
 * Applies a Chebyshev polynomial T of the operator to a panel, in single precision.
 *
 * <p>For a Ritz pair (θ, x) with residual r it computes only the correction z = T(L)x - T(θ)x, by a
 * recurrence that is driven by r. Rounding errors are then relative to the correction and shrink
 * with it, so single precision reaches residuals near the limit of double precision.
 */
final class ChebyshevFilter {
  private static final double FLOAT_ROUNDING = 1e-7;

  /** Growth between two looks for a runaway, far from what overflows a float. */
  private static final double WATCH_GROWTH = 1e10;

  /** This far above what was planned, the growth comes from an eigenvalue not yet seen. */
  private static final double RUNAWAY = 1e4;

  /** How one panel is filtered. The half with the lower degree starts later. */
  record Plan(Interval interval, int firstDegree, int secondDegree, Locked locked) {
    int degree() {
      return Math.max(firstDegree, secondDegree);
    }

    int degree(int lane) {
      return lane < HALF ? firstDegree : secondDegree;
    }

    /** The step after which the lane holds its polynomial of degree 1. */
    int delay(int lane) {
      return degree() - degree(lane);
    }
  }

  private final FusedOperator operator;
  private final Job job;
  private final float[] source;
  private float[] current;
  private float[] next;

  ChebyshevFilter(FusedOperator operator, Job job) {
    this.operator = operator;
    this.job = job;
    source = Panel.ofFloats(operator.size());
    current = Panel.ofFloats(operator.size());
    next = Panel.ofFloats(operator.size());
  }

  static long bytes(long size) {
    return 3 * size * WIDTH * Float.BYTES;
  }

  /** Replaces the panel's vectors, of length about 1, with T(L) times them. */
  void apply(Plan plan, double lowest, double[] panel) {
    removeLocked(panel, plan.locked());
    load(panel, PanelArithmetic.all(1), plan);
    Recurrence full = plan.interval().recurrence();
    operator.step(full.first(), current, source, next);
    swap();
    double growth = StrictMath.cosh(plan.degree() * plan.interval().rate(lowest));
    iterate(plan, full, new Drive(plan, new double[WIDTH], new double[WIDTH]), growth, panel);
  }

  /**
   * Replaces the panel's residuals with the corrections of their Ritz vectors, up to scale. A lane
   * whose norm is given as 0 becomes zero.
   */
  void correct(Plan plan, double[] values, double[] norms, double[] panel) {
    Recurrence full = plan.interval().recurrence();
    double[] factors = new double[WIDTH];
    double[] points = new double[WIDTH];
    double growth = 1;
    for (int lane = 0; lane < WIDTH; lane++) {
      if (norms[lane] > 0) {
        // Starting as far below 1 as it ends above keeps a lane clear of both ends of the range.
        double half =
            Math.sqrt(StrictMath.cosh(plan.degree(lane) * plan.interval().rate(values[lane])));
        factors[lane] = 1 / (norms[lane] * half);
        points[lane] = (full.product() * (1 - values[lane]) + full.current()) / 2;
        growth = Math.max(growth, half);
      }
    }
    load(panel, factors, plan);
    Arrays.fill(next, 0);
    iterate(
        plan,
        full,
        new Drive(plan, points, PanelArithmetic.all(1)),
        growth * plan.degree() * plan.degree(),
        panel);
  }

  /** z₊ = 2Mz - z₋ + 2Tⱼ(t)·source, from j = 1 on. */
  private void iterate(Plan plan, Recurrence full, Drive drive, double bound, double[] panel) {
    int deflation = deflationPeriod(plan);
    int watch = period(WATCH_GROWTH, Math.max(plan.interval().rate(0), plan.interval().rate(2)));
    for (int j = 1; j < plan.degree(); j++) {
      drive.advance(j, full.source());
      int idle = j < plan.delay(0) ? 0 : j < plan.delay(HALF) ? 1 : Recurrence.NO_HALF;
      operator.step(full.withIdle(idle), current, source, next);
      swap();
      if (j % watch == 0 && !(largestEntry() < RUNAWAY * bound)) {
        // The result is that eigenvector, and its Ritz value informs the next plan.
        break;
      }
      if (j % deflation == 0 && j + 1 < plan.degree()) {
        deflate(current, plan.locked(), panel);
        deflate(next, plan.locked(), panel);
      }
    }
    FloatBlock.widen(current, panel, operator.size(), job);
  }

  /**
   * Locked vectors far below the cut grow back from their own error e. Removing an amount c of one
   * leaves c·e behind, and c times the rounding error.
   */
  private static int deflationPeriod(Plan plan) {
    Locked locked = plan.locked();
    if (locked.count() == 0) {
      return Integer.MAX_VALUE;
    }
    double error = Math.max(locked.residual(), FLOAT_ROUNDING);
    double growth = Math.max(1e2, Math.min(1e-3 / (error * error), 1e3 / error));
    return period(growth, plan.interval().rate(locked.lowest()));
  }

  private static int period(double growth, double rate) {
    return (int) Math.max(1, StrictMath.log(growth) / rate);
  }

  private void deflate(float[] vectors, Locked locked, double[] scratch) {
    FloatBlock.widen(vectors, scratch, operator.size(), job);
    removeLocked(scratch, locked);
    FloatBlock.narrow(scratch, vectors, operator.size(), job);
  }

  /** Makes the panel's vectors orthogonal to the locked ones. */
  private void removeLocked(double[] panel, Locked locked) {
    Block block = new Block(operator.size(), WIDTH, new double[][] {panel});
    Block basis = locked.vectors().panels(0, Panel.count(locked.count()));
    DMatrixRMaj overlap = Blocks.gram(basis, block, job);
    for (int i = 0; i < overlap.getNumElements(); i++) {
      overlap.set(i, i / WIDTH < locked.count() ? -overlap.get(i) : 0);
    }
    Blocks.addProduct(basis, overlap, block, job);
  }

  /** Scales the panel into the source, and starts the lanes without a delay from it. */
  private void load(double[] panel, double[] factors, Plan plan) {
    int late = plan.delay(0) > 0 ? 0 : HALF;
    job.forRanges(
        operator.size(),
        Job.GRAIN,
        (from, to, worker) -> {
          for (int row = from; row < to; row++) {
            for (int lane = 0; lane < WIDTH; lane++) {
              source[Panel.floatIndex(row) + lane] =
                  (float) (factors[lane] * panel[Panel.doubleIndex(row) + lane]);
            }
          }
          int at = Panel.floatIndex(from);
          System.arraycopy(source, at, current, at, (to - from) * WIDTH);
          for (int row = from; row < to && plan.delay(late) > 0; row++) {
            Arrays.fill(
                current, Panel.floatIndex(row) + late, Panel.floatIndex(row) + late + HALF, 0);
          }
        });
  }

  private float largestEntry() {
    float largest = 0;
    for (float entry : current) {
      if (Math.abs(entry) > largest) {
        largest = Math.abs(entry);
      }
    }
    return largest;
  }

  private void swap() {
    float[] newest = next;
    next = current;
    current = newest;
  }

  /** The scalar sequence Tⱼ(t) of each lane. */
  private static final class Drive {
    private final Plan plan;
    private final double[] points;
    private final double[] before;
    private final double[] now;

    /** Lanes whose {@code start}, T₀, is 0 are not driven. */
    Drive(Plan plan, double[] points, double[] start) {
      this.plan = plan;
      this.points = points;
      this.before = start;
      this.now = points.clone();
    }

    void advance(int step, float[] coefficients) {
      for (int lane = 0; lane < WIDTH; lane++) {
        if (step <= plan.delay(lane)) {
          coefficients[lane] = step == plan.delay(lane) ? 1 : 0;
          continue;
        }
        coefficients[lane] = (float) (2 * now[lane]);
        double after = 2 * points[lane] * now[lane] - before[lane];
        before[lane] = now[lane];
        now[lane] = after;
      }
    }
  }
}
