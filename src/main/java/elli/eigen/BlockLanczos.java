package elli.eigen;

import static elli.kernel.Panel.WIDTH;

import elli.dense.Block;
import elli.kernel.Panel;
import elli.runtime.Job;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Thick-restarted block Lanczos with Chebyshev filtering, for the bottom of an operator's spectrum.
 *
 * <p>A restart keeps the Ritz vectors X. Their residuals LX - XΘ are the next Lanczos block. It
 * passes through a Chebyshev polynomial before it joins X for the Rayleigh-Ritz step, so that the
 * basis spans X and T(L)X: one orthogonalization for dozens of products. The block is wider than
 * the number of pairs wanted, and therefore holds every copy of a repeated eigenvalue.
 *
 * <p>Deterministic. Memory is two blocks and a few panels.
 */
final class BlockLanczos {
  /** Columns beyond the wanted ones, at least; convergence depends on the gap across them. */
  private static final int MIN_GUARDS = 4;

  /** Rounding in the dense steps may use this share of the target in one restart. */
  private static final double ROUNDING_SHARE = 0.01;

  /** Noise of this relative size restores the rank of a start block that the filter collapsed. */
  private static final double START_NOISE = 1e-5;

  /** A shift this far below the wanted eigenvalues hardly slows the inverse filter. */
  private static final double SHIFT_SHARE = 0.1;

  /** Keeps the shifted operator positive definite, given entries of 48 bits. */
  private static final double MIN_SHIFT = 1e-13;

  /** Restarts that the inverse filter may take to halve the residual, before a polynomial tries. */
  private static final int PATIENCE = 10;

  private final FusedOperator operator;
  private final int nullity;
  private final int wanted;
  private final StoppingRule rule;
  private final SpectralDensity density;
  private final FilterPlanner planner;
  private final Passes passes;
  private final Job job;
  private final RitzBasis basis;
  private final Residuals residuals;
  private final FilterPool filters;
  private final Block fresh;

  /** The panels before this one have converged. */
  private int firstPanel;

  /** Starts from a block of {@link #columns} columns, zero beyond the locked null vectors. */
  BlockLanczos(
      FusedOperator operator,
      Locked nullSpace,
      int wanted,
      StoppingRule rule,
      SpectralDensity density,
      Passes passes,
      Job job) {
    this.operator = operator;
    this.nullity = nullSpace.count();
    this.wanted = wanted;
    this.rule = rule;
    this.density = density;
    this.planner = new FilterPlanner(density);
    this.passes = passes;
    this.firstPanel = nullity / WIDTH;
    this.job = job;
    basis = new RitzBasis(operator, nullSpace.vectors(), nullity, job);
    residuals = new Residuals(operator, basis, wanted, rule, job);
    filters = new FilterPool(operator, job);
    fresh = new Block(operator.size(), nullSpace.vectors().columns());
  }

  /** The width of the block for this many wanted pairs. */
  static int columns(int wanted) {
    return WIDTH * Panel.count(wanted + Math.max(MIN_GUARDS, wanted / 5));
  }

  static long peakBytes(long size, int wanted, long preconditionerBytes) {
    int columns = columns(wanted);
    return 2 * Block.bytes(size, columns)
        + Math.max(
            FilterPool.peakBytes(size, columns / WIDTH),
            InverseFilter.bytes(size) + preconditionerBytes)
        + RitzBasis.peakBytes(size, columns);
  }

  /** The preconditioner, if any, is asked for only if the eigenvalues are tiny. */
  Eigenpairs solveFromNoise(@Nullable Supplier<Preconditioner> preconditioner) {
    Locked nullSpace = new Locked(basis.vectors(), nullity, 0, 0);
    ChebyshevFilter.Plan plan = planner.first(density, nullSpace, passes.left() - 1);
    filters.forPanels(
        firstPanel,
        fresh.panelCount(),
        p -> plan.degree(),
        (filter, p) -> {
          addNoise(p, 0, 0, Math.sqrt(3.0 / operator.size()));
          filter.apply(plan, density.lowest(), fresh.panel(p));
        });
    passes.take(plan.degree());
    return solve(preconditioner);
  }

  /** As {@link #solveFromNoise}, but from the attempt whose vectors this was given. */
  Eigenpairs solveFrom(Attempt attempt, @Nullable Supplier<Preconditioner> preconditioner) {
    planner.follow(attempt.degree());
    basis.moveInto(fresh);
    for (int p = attempt.filled() / WIDTH; p < fresh.panelCount(); p++) {
      addNoise(p, Math.max(0, attempt.filled() - p * WIDTH), 0, Math.sqrt(3.0 / operator.size()));
    }
    return solve(preconditioner);
  }

  private Eigenpairs solve(@Nullable Supplier<Preconditioner> preconditioner) {
    start();
    measure();
    while (goesOn() && !planner.isStrained(basis.values(), wanted)) {
      expand();
    }
    boolean useful = true;
    while (goesOn()) {
      if (useful && preconditioner != null) {
        filters.release();
        useful =
            expandWhileGaining(
                new InverseFilter(operator, preconditioner.get(), basis.scratch(), job));
      }
      if (goesOn()) {
        expand();
      }
    }
    double error = StoppingRule.valueError(residuals.norm(wanted), residuals.gap(wanted));
    boolean converged = residuals.firstOpen() == wanted;
    return new Eigenpairs(
        basis.vectors(),
        basis.values(),
        new Convergence(converged, residuals.largest(wanted), passes.taken(), error));
  }

  private boolean goesOn() {
    return residuals.firstOpen() < wanted && passes.left() > 0;
  }

  /** Makes the first Ritz vectors from the fresh block. */
  private void start() {
    int panels = fresh.panelCount();
    passes.take(1);
    double accuracy = ROUNDING_SHARE * rule.target(density.cut());
    for (int round = 1; !basis.extend(fresh.panels(firstPanel, panels), accuracy); round++) {
      for (int p = firstPanel; p < panels; p++) {
        addNoise(p, 0, round, round * START_NOISE * rootMeanSquare(fresh.panel(p)));
      }
    }
  }

  /** One Lanczos step and the restart after it. Converged pairs stay in X but cost no products. */
  private void expand() {
    planner.restart(basis, residuals, wanted);
    double[] values = basis.values();
    int settled = residuals.firstOpen();
    Locked locked = new Locked(basis.vectors(), settled, values[0], residuals.largest(settled));
    List<ChebyshevFilter.Plan> plans = new ArrayList<>();
    for (int p = firstPanel; p < fresh.panelCount(); p++) {
      plans.add(planner.next(p, values, residuals, locked, passes.left()));
    }
    filters.forPanels(
        firstPanel,
        fresh.panelCount(),
        p -> plans.get(p - firstPanel).degree(),
        (filter, p) -> {
          double[] norms = new double[WIDTH];
          Arrays.setAll(
              norms, lane -> p * WIDTH + lane < settled ? 0 : residuals.norm(p * WIDTH + lane));
          double[] own = Arrays.copyOfRange(values, p * WIDTH, (p + 1) * WIDTH);
          filter.correct(plans.get(p - firstPanel), own, norms, fresh.panel(p));
        });
    passes.take(plans.stream().mapToInt(plan -> plan.degree()).max().orElseThrow());
    restart();
  }

  /** Returns whether the preconditioner suits the operator, so that another turn may gain more. */
  private boolean expandWhileGaining(InverseFilter inverse) {
    boolean useful = true;
    double mark = Double.POSITIVE_INFINITY;
    for (int stalled = 0; useful && stalled < PATIENCE && goesOn(); stalled++) {
      double shift = Math.max(MIN_SHIFT, SHIFT_SHARE * basis.values()[wanted]);
      int steps = 0;
      for (int p = firstPanel; p < fresh.panelCount() && useful; p++) {
        InverseFilter.Correction correction = inverse.correct(shift, passes.left(), fresh.panel(p));
        steps = Math.max(steps, correction.steps());
        useful = correction.useful();
      }
      passes.take(steps);
      restart();
      if (residuals.largest(wanted) < mark / 2) {
        mark = residuals.largest(wanted);
        stalled = 0;
      }
    }
    return useful;
  }

  private void restart() {
    basis.extend(fresh.panels(firstPanel, fresh.panelCount()), ROUNDING_SHARE * residuals.target());
    if (basis.drift() > 10 * ROUNDING_SHARE * residuals.target()) {
      basis.refresh(fresh, ROUNDING_SHARE * residuals.target());
    }
    measure();
  }

  /** Measures the residuals of the open panels, and of all when the solve seems to be over. */
  private void measure() {
    for (int p = firstPanel; p < fresh.panelCount(); p++) {
      residuals.measure(p, fresh.panel(p));
    }
    passes.take(1);
    int open = residuals.firstOpen();
    if (open == wanted || open < firstPanel * WIDTH || passes.left() <= 0) {
      for (int p = 0; p < firstPanel; p++) {
        residuals.measure(p, fresh.panel(p));
      }
    }
    double worst = residuals.largest(wanted);
    job.progress(StrictMath.log(worst) / StrictMath.log(residuals.target()));
    firstPanel = residuals.firstOpen() / WIDTH;
  }

  /** Adds noise, another for each round, to the lanes from {@code first} on of a fresh panel. */
  private void addNoise(int p, int first, int round, double amplitude) {
    double[] panel = fresh.panel(p);
    int index = round * fresh.panelCount() + p;
    job.forRanges(
        operator.size(),
        Job.GRAIN,
        (from, to, worker) -> {
          for (int row = from; row < to; row++) {
            for (int lane = first; lane < WIDTH; lane++) {
              panel[Panel.doubleIndex(row) + lane] +=
                  amplitude * Noise.at(row, index * WIDTH + lane);
            }
          }
        });
  }

  private double rootMeanSquare(double[] panel) {
    double sum = Arrays.stream(new PanelArithmetic(operator.size(), job).dots(panel, panel)).sum();
    return sum > 0 ? Math.sqrt(sum / panel.length) : 1;
  }
}
