package elli.eigen;

import static elli.kernel.Panel.WIDTH;

import elli.runtime.Job;
import java.util.Arrays;

/** The true residuals Lx - θx of the Ritz pairs, and which of the wanted pairs are still open. */
final class Residuals {
  private final Operator operator;
  private final RitzBasis basis;
  private final int wanted;
  private final StoppingRule rule;
  private final double[] norms;
  private final Job job;

  Residuals(Operator operator, RitzBasis basis, int wanted, StoppingRule rule, Job job) {
    this.operator = operator;
    this.basis = basis;
    this.wanted = wanted;
    this.rule = rule;
    this.norms = new double[basis.values().length];
    this.job = job;
    Arrays.fill(norms, Double.POSITIVE_INFINITY);
  }

  /** Computes one panel's residuals into {@code out}, and notes their norms. */
  void measure(int panel, double[] out) {
    double[] x = basis.vectors().panel(panel);
    double[] values = Arrays.copyOfRange(basis.values(), panel * WIDTH, (panel + 1) * WIDTH);
    operator.multiply(x, out);
    double[] squares = new PanelArithmetic(operator.size(), job).subtractAndMeasure(out, values, x);
    for (int lane = 0; lane < WIDTH; lane++) {
      norms[panel * WIDTH + lane] = Math.sqrt(squares[lane]);
    }
  }

  double norm(int column) {
    return norms[column];
  }

  /** The largest norm among the first {@code count} columns. */
  double largest(int count) {
    return Arrays.stream(norms, 0, count).max().orElse(0);
  }

  /** The bound that the stopping rule sets at present. */
  double target() {
    return rule.target(basis.values()[wanted]);
  }

  /** How many times larger than allowed the column's residual is. */
  double excess(int column) {
    return rule.excess(norms[column], basis.values()[wanted], gap(column));
  }

  /** How far the column's Ritz value lies below the eigenvalues outside the block. */
  double gap(int column) {
    double[] values = basis.values();
    return values[values.length - 1] - values[column];
  }

  boolean isOpen(int column) {
    return column < wanted && !(excess(column) <= 1);
  }

  /** The first open column, or the number wanted if there is none. */
  int firstOpen() {
    int column = 0;
    while (column < wanted && !isOpen(column)) {
      column++;
    }
    return column;
  }

  /** The last open column before {@code end}, or -1. */
  int lastOpenBefore(int end) {
    int column = Math.min(end, wanted) - 1;
    while (column >= 0 && !isOpen(column)) {
      column--;
    }
    return column;
  }
}
