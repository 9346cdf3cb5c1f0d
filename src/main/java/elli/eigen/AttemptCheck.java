package elli.eigen;

import static elli.kernel.Panel.WIDTH;

import elli.kernel.Panel;
import elli.runtime.Job;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Measures an attempt's wanted pairs and the next in double precision, and mends a near miss. */
final class AttemptCheck {
  /** Rounding noise is spread over the spectrum, so a Richardson step about halves its residual. */
  static final int SMOOTHINGS = 2;

  /** Residuals up to this many times the target are worth those steps. */
  private static final double NEAR_MISS = 3;

  private final Operator operator;
  private final Attempt attempt;
  private final int wanted;
  private final StoppingRule rule;
  private final PanelArithmetic arithmetic;
  private final double[] values;
  private final double[] norms;
  private final double[] residual;

  AttemptCheck(Operator operator, Attempt attempt, int wanted, StoppingRule rule, Job job) {
    this.operator = operator;
    this.attempt = attempt;
    this.wanted = wanted;
    this.rule = rule;
    arithmetic = new PanelArithmetic(operator.size(), job);
    values = attempt.values().clone();
    norms = new double[values.length];
    Arrays.fill(norms, attempt.nullity(), norms.length, Double.POSITIVE_INFINITY);
    residual = Panel.ofDoubles(operator.size());
  }

  Eigenpairs run(Passes passes) {
    int rounds = 0;
    for (int p = 0; p < Panel.count(Math.min(attempt.filled(), wanted + 1)); p++) {
      measure(p);
      for (int round = 1; round <= SMOOTHINGS && isNearMiss(p); round++) {
        smooth(p);
        measure(p);
        rounds = Math.max(rounds, round);
      }
    }
    passes.take(1 + rounds);
    return new Eigenpairs(
        attempt.vectors(),
        values,
        new Convergence(
            excess(0, wanted) <= 1,
            Arrays.stream(norms, 0, wanted).max().orElseThrow(),
            passes.taken(),
            StoppingRule.valueError(norms[wanted], attempt.gap(wanted))));
  }

  /** Notes the panel's Rayleigh quotients and residual norms, and leaves its residuals. */
  private void measure(int panel) {
    double[] x = attempt.vectors().panel(panel);
    operator.multiply(x, residual);
    double[] lengths = arithmetic.dots(x, x);
    double[] quotients = arithmetic.dots(x, residual);
    Arrays.setAll(quotients, lane -> lengths[lane] > 0 ? quotients[lane] / lengths[lane] : 0);
    double[] squares = arithmetic.subtractAndMeasure(residual, quotients, x);
    for (int column : columns(panel)) {
      int lane = column % WIDTH;
      // Rounding may swap the copies of a repeated eigenvalue.
      values[column] = column == 0 ? quotients[0] : Math.max(values[column - 1], quotients[lane]);
      norms[column] = Math.sqrt(squares[lane] / lengths[lane]);
    }
  }

  private void smooth(int panel) {
    double[] steps = new double[WIDTH];
    for (int column : columns(panel)) {
      steps[column % WIDTH] = -1 / (attempt.centre() - attempt.values()[column]);
    }
    arithmetic.combine(PanelArithmetic.all(1), attempt.vectors().panel(panel), steps, residual);
  }

  /** The panel's columns that hold a pair of the attempt. */
  private int[] columns(int panel) {
    int from = Math.max(attempt.nullity(), panel * WIDTH);
    return IntStream.range(from, Math.min(attempt.filled(), (panel + 1) * WIDTH)).toArray();
  }

  private boolean isNearMiss(int panel) {
    double excess = excess(panel * WIDTH, Math.min(wanted, (panel + 1) * WIDTH));
    return excess > 1 && excess <= NEAR_MISS;
  }

  /** How many times larger than allowed the worst residual of these columns is. */
  private double excess(int from, int to) {
    return IntStream.range(from, to)
        .mapToDouble(column -> rule.excess(norms[column], values[wanted], attempt.gap(column)))
        .max()
        .orElse(0);
  }
}
