package elli.eigen;

import static elli.kernel.Panel.WIDTH;

import elli.dense.Block;
import elli.kernel.Panel;
import elli.runtime.Job;
import java.util.Arrays;

/**
 * Takes the place of the Chebyshev filter where that would need a degree of many thousands: it
 * applies {@code (L + σI)⁻¹} to the residuals, roughly, by preconditioned conjugate gradients. The
 * progress of a restart then depends on ratios of eigenvalues, not on their differences.
 */
final class InverseFilter {
  /** A closer solve gains little: a restart seldom shrinks the error by more than this anyway. */
  private static final double REDUCTION = 0.03;

  /** A preconditioner that leaves more than this is no match for the operator. */
  private static final double USELESS = 0.3;

  private static final int MAX_STEPS = 100;

  /** The work done, and whether it was worth doing again. */
  record Correction(int steps, boolean useful) {}

  private final Operator operator;
  private final Preconditioner preconditioner;
  private final PanelArithmetic arithmetic;
  private final double[] residual;
  private final double[] direction;
  private final double[] image;

  /** {@code scratch} is a panel that the caller does not use during {@link #correct}. */
  InverseFilter(Operator operator, Preconditioner preconditioner, double[] scratch, Job job) {
    this.operator = operator;
    this.preconditioner = preconditioner;
    this.arithmetic = new PanelArithmetic(operator.size(), job);
    this.residual = Panel.ofDoubles(operator.size());
    this.direction = Panel.ofDoubles(operator.size());
    this.image = scratch;
  }

  static long bytes(long size) {
    return 2 * Block.bytes(size, WIDTH);
  }

  /** Replaces the panel's residuals with their corrections, in at most {@code allowed} products. */
  Correction correct(double shift, int allowed, double[] panel) {
    double[] ones = PanelArithmetic.all(1);
    preconditioner.shift(shift);
    System.arraycopy(panel, 0, residual, 0, panel.length);
    Arrays.fill(panel, 0);
    preconditioner.apply(residual, direction);
    double[] first = arithmetic.dots(residual, direction);
    double[] energy = first;
    double left = 1;
    int steps = 0;
    for (; steps < Math.min(allowed, MAX_STEPS) && left > REDUCTION; steps++) {
      operator.multiply(direction, image);
      arithmetic.combine(ones, image, PanelArithmetic.all(shift), direction);
      double[] length = ratios(energy, arithmetic.dots(direction, image));
      arithmetic.combine(ones, panel, length, direction);
      arithmetic.combine(
          ones, residual, Arrays.stream(length).map(value -> -value).toArray(), image);
      preconditioner.apply(residual, image);
      double[] remaining = arithmetic.dots(residual, image);
      arithmetic.combine(ratios(remaining, energy), direction, ones, image);
      energy = remaining;
      left = Math.sqrt(Arrays.stream(ratios(energy, first)).max().orElseThrow());
    }
    return new Correction(steps, left <= USELESS);
  }

  /** Zero for a lane that is already solved. */
  private static double[] ratios(double[] numerators, double[] denominators) {
    double[] ratios = new double[WIDTH];
    Arrays.setAll(
        ratios,
        lane -> denominators[lane] > 0 ? Math.max(0, numerators[lane]) / denominators[lane] : 0);
    return ratios;
  }
}
