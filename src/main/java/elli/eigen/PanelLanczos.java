package elli.eigen;

import static elli.kernel.Panel.WIDTH;

import elli.dense.FloatBlock;
import elli.dense.SymmetricEigen;
import elli.kernel.Panel;
import elli.kernel.Recurrence;
import elli.runtime.Job;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Thick-restarted block Lanczos on one panel, for a fixed Chebyshev polynomial T of the operator.
 *
 * <p>Its Krylov space serves all wanted pairs at once, so it takes as little as a third of the
 * products of {@link BlockLanczos}, which filters a vector for each. But it works in single
 * precision, cannot aim its polynomial anew, and finds at most sixteen copies of an eigenvalue. So
 * it makes the first attempt, and that class finishes what it leaves.
 */
final class PanelLanczos {
  /** With fewer rows for each tile of the projected matrix, its eigenproblems cost too much. */
  private static final int ROWS_PER_TILE = 64;

  /** A block of more columns is wide. It is so slow to filter whole that fewer rows pay. */
  private static final int NARROW_COLUMNS = 128;

  private static final int WIDE_ROWS_PER_TILE = 24;

  /** The weight of the sketch in the start, beside noise that holds whatever the sketch lacks. */
  private static final float SKETCH_WEIGHT = 4;

  /**
   * The logarithm of what T gains at the lowest eigenvalue. Less takes more panels, whose
   * orthogonalization grows with the square of their number; more wastes products and digits.
   */
  private static final double EXPONENT = 5;

  /** The same at 0, at most: the null vectors grow back from the rounding of a float. */
  private static final double MAX_EXPONENT = 16;

  /** A polynomial of this degree is too dear a guess; the wide block works up to one by steps. */
  private static final int MAX_DEGREE = 400;

  /** Growth this far beyond the plan comes from an eigenvalue that the density estimate missed. */
  private static final double RUNAWAY = 1e3;

  /** Only above 1 does T keep the order of the eigenvalues; below, it oscillates. */
  private static final double ORDERED = 1.02;

  /** Below this relative residual in T, only the rounding to floats is left. */
  private static final double FLOOR = 3e-7;

  /** The share of the target that is aimed for; the rest is left for rounding. */
  private static final double MARGIN = 0.8;

  /** The run ends when filling the basis has not shrunk the residuals this many times. */
  private static final double MIN_PROGRESS = 30;

  /** A wanted pair with a lower value in T needs a polynomial that is aimed at it. */
  private static final double MIN_VALUE = 2;

  /** Early Ritz values are too low to predict a step's gain by; it is taken as at least this. */
  private static final double MIN_GAIN = 20;

  /** Copies of an eigenvalue can hide among values that differ by this many times the target. */
  private static final double CROWD_WIDTH = 30;

  /** This many values in a crowd may be all that a panel can find of a larger one. */
  private static final int CROWD = WIDTH - 2;

  /** Passes left over for checking the attempt, and for the start of what follows it. */
  private static final int RESERVE = 5 + AttemptCheck.SMOOTHINGS;

  private final FusedOperator operator;
  private final int nullity;
  private final int wanted;
  private final int columns;
  private final StoppingRule rule;
  private final Interval interval;
  private final int degree;
  private final boolean aimed;
  private final double longest;
  private final Job job;

  PanelLanczos(
      FusedOperator operator,
      int nullity,
      int wanted,
      StoppingRule rule,
      SpectralDensity density,
      Job job) {
    this.operator = operator;
    this.nullity = nullity;
    this.wanted = wanted;
    this.columns = BlockLanczos.columns(wanted);
    this.rule = rule;
    this.job = job;
    interval = new Interval(density.wideCut(), density.upper());
    double rate = interval.rate(density.lowest());
    double ideal = Math.min(EXPONENT / rate, MAX_EXPONENT / interval.rate(0));
    // An odd polynomial is negative above the interval, so nothing there passes for wanted.
    degree = (int) Math.min(ideal, MAX_DEGREE) | 1;
    aimed = density.sharp() && degree < MAX_DEGREE;
    longest = RUNAWAY * StrictMath.cosh(degree * rate);
  }

  /** Whether the attempt pays: on few rows the projected eigenproblems cost more than the rest. */
  static boolean suits(long size, int nullity, int wanted) {
    int columns = BlockLanczos.columns(wanted);
    long tiles = (long) capacity(columns) * capacity(columns);
    return nullity < WIDTH
        && (columns <= NARROW_COLUMNS
            ? size >= ROWS_PER_TILE * tiles
            : size >= WIDE_ROWS_PER_TILE * tiles);
  }

  /** As many panels of floats as fit in the memory of {@link BlockLanczos}, less three in use. */
  private static int capacity(int columns) {
    return 4 * columns / WIDTH + 2;
  }

  static long peakBytes(long size, int wanted) {
    if (!suits(size, 0, wanted)) {
      return 0;
    }
    int capacity = capacity(BlockLanczos.columns(wanted));
    return FloatBlock.bytes(size, capacity + 3)
        + 2 * SymmetricEigen.peakBytes((long) capacity * WIDTH);
  }

  /** Whether the ascending values, found from one panel, may lack copies of one of them. */
  static boolean mayLackCopies(double[] values, int nullity, int wanted, StoppingRule rule) {
    double target = rule.target(values[wanted]);
    for (int last = nullity + CROWD - 1; last < wanted; last++) {
      if (values[last] - values[last - CROWD + 1] <= CROWD_WIDTH * target) {
        return true;
      }
    }
    return false;
  }

  /** Takes over the null vectors. Returns null if the polynomial did not bring out those wanted. */
  @Nullable Attempt run(FloatBlock nullVectors, @Nullable Sketch sketch, Passes passes) {
    int untilLook = columns / WIDTH + 1;
    if (!aimed || stepPasses() * (1 + untilLook) + RESERVE > passes.left()) {
      return null;
    }
    KrylovBasis basis = new KrylovBasis(nullVectors, capacity(columns), longest, job);
    if (!basis.startFrom(start(sketch)) || !basis.startFrom(filter(basis, passes))) {
      return null;
    }
    double atRestart = 1;
    while (basis.extend(filter(basis, passes))) {
      boolean last = stepPasses() + RESERVE > passes.left();
      if (--untilLook > 0 && !basis.isFull() && !last) {
        continue;
      }
      KrylovBasis.Pairs pairs = basis.look(columns);
      double[] values = eigenvalues(pairs);
      double excess = excess(pairs, values);
      double worst =
          IntStream.range(0, wanted - nullity)
              .mapToDouble(pairs::relativeResidual)
              .max()
              .orElseThrow();
      double slowest = pairs.values()[wanted - nullity - 1];
      // Where more than sixteen eigenvalues lie close together, the last appear some steps late.
      boolean overdue = basis.size() > capacity(columns) * WIDTH / 2;
      boolean stalled =
          (overdue && slowest < MIN_VALUE) || (basis.isFull() && worst * MIN_PROGRESS > atRestart);
      if (excess <= 1 || worst <= FLOOR) {
        return finish(basis, values, false);
      } else if (stalled || last) {
        return finish(basis, values, true);
      }
      job.progress(StrictMath.log(worst) / StrictMath.log(worst / excess));
      if (basis.isFull()) {
        basis.restart(basis.ritzPairs(columns));
        atRestart = worst;
      }
      // A step hardly gains more than twice the slowest value, so the next few need no look.
      double gain = Math.max(MIN_GAIN, 2 * slowest);
      untilLook =
          (int) Math.ceil(StrictMath.log(Math.min(excess, worst / FLOOR)) / StrictMath.log(gain));
    }
    return null;
  }

  private @Nullable Attempt finish(KrylovBasis basis, double[] values, boolean fellShort) {
    KrylovBasis.Pairs pairs = basis.ritzPairs(columns);
    int ordered = (int) Arrays.stream(pairs.values()).filter(value -> value > ORDERED).count();
    int filled = Math.min(columns, nullity + ordered);
    return filled < wanted
        ? null
        : new Attempt(
            basis.finish(pairs, filled - nullity, nullity, columns),
            values,
            nullity,
            filled,
            interval.centre(),
            fellShort ? degree : 0);
  }

  /** The operator's eigenvalues that go with the Ritz values of T, behind those of 0. */
  private double[] eigenvalues(KrylovBasis.Pairs pairs) {
    double[] values = new double[columns];
    for (int column = nullity; column < columns; column++) {
      values[column] = interval.whereItGains(pairs.values()[column - nullity], degree);
    }
    return values;
  }

  /** How many times larger than needed the worst residual is. */
  private double excess(KrylovBasis.Pairs pairs, double[] values) {
    double excess = 0;
    for (int column = nullity; column < wanted; column++) {
      double gap = values[columns - 1] - values[column];
      double residual =
          pairs.relativeResidual(column - nullity)
              * interval.residualFactor(values[column], degree);
      excess = Math.max(excess, rule.excess(residual, values[wanted], gap) / MARGIN);
    }
    return excess;
  }

  private float[] start(@Nullable Sketch sketch) {
    float[] panel = Panel.ofFloats(operator.size());
    float amplitude = (float) Math.sqrt(3.0 / operator.size());
    job.forRanges(
        operator.size(),
        Job.GRAIN,
        (from, to, worker) -> {
          for (int row = from; row < to; row++) {
            for (int lane = 0; lane < WIDTH; lane++) {
              float smooth = sketch == null ? 0 : SKETCH_WEIGHT * sketch.at(row, lane);
              panel[Panel.floatIndex(row) + lane] = amplitude * Noise.at(row, lane) + smooth;
            }
          }
        });
    return panel;
  }

  /** T times the basis's newest panel, which stays as it is. */
  private float[] filter(KrylovBasis basis, Passes passes) {
    Recurrence full = interval.recurrence();
    float[] start = basis.newest();
    float[] odd = basis.borrow();
    float[] even = basis.borrow();
    operator.step(full.first(), start, start, odd);
    for (int reached = 1; reached < degree; reached += 2) {
      operator.step(reached == 1 ? full.second() : full, odd, start, even);
      operator.step(full, even, start, odd);
    }
    basis.giveBack(even);
    passes.take(stepPasses());
    return odd;
  }

  /** On a wide block a step counts by its share, or it would use up passes that are enough. */
  private int stepPasses() {
    return columns > NARROW_COLUMNS ? Job.rangeCount(degree, columns / WIDTH) : degree;
  }
}
