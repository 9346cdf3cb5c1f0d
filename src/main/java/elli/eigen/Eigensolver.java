package elli.eigen;

import elli.dense.Block;
import elli.dense.FloatBlock;
import elli.runtime.Job;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds the smallest eigenvalues of an operator, with every copy of a repeated one.
 *
 * <p>A small operator is decomposed whole. On a larger one {@link PanelLanczos} makes a first
 * attempt where it pays, and {@link BlockLanczos} finishes. If the operator's products have the
 * same bits at any concurrency and on either kernel, so has the result.
 */
public final class Eigensolver {
  private final FusedOperator operator;
  private final double tolerance;
  private final int maxPasses;
  private final Job job;
  private NullSpace nullSpace = NullSpace.UNKNOWN;
  private @Nullable Supplier<Preconditioner> preconditioner;
  private @Nullable Supplier<Sketch> sketch;
  private boolean iterating;

  /**
   * A solver that stops at the first of two bounds.
   *
   * @param tolerance on each residual norm; tightened to a thousandth of the largest value wanted
   * @param maxPasses on how often the operator is applied to the block of vectors
   */
  public Eigensolver(Operator operator, double tolerance, int maxPasses, Job job) {
    this.operator =
        operator instanceof FusedOperator fused ? fused : new OperatorAdapter(operator, job);
    this.tolerance = tolerance;
    this.maxPasses = maxPasses;
    this.job = job;
  }

  /** Saves the search for these vectors. They count among the pairs asked for, and must fit. */
  public Eigensolver knowing(NullSpace known) {
    nullSpace = known;
    return this;
  }

  /** Speeds up eigenvalues too small for a polynomial to part. It is built only for those. */
  public Eigensolver preconditionedBy(Supplier<Preconditioner> supplier) {
    preconditioner = supplier;
    return this;
  }

  /** A good sketch saves up to a sixth of the products. */
  public Eigensolver sketchedBy(Supplier<Sketch> supplier) {
    sketch = supplier;
    return this;
  }

  /** Iterates however small the operator is, for a caller who knows when to decompose it whole. */
  public Eigensolver iterating() {
    iterating = true;
    return this;
  }

  /** The most heap that a solve takes beyond any operator, the result included. */
  public static long peakBytes(long size, int count) {
    long iterative = DenseSolver.suits(size, count) ? 0 : iterationBytes(size, count, 0);
    return OperatorAdapter.bytes(size) + Math.max(DenseSolver.peakBytes(size, count), iterative);
  }

  /** The same for a {@link FusedOperator} on which it iterates. */
  public static long iterationBytes(long size, int count, long preconditionerBytes) {
    return Math.max(
        PanelLanczos.peakBytes(size, count),
        BlockLanczos.peakBytes(size, count, preconditionerBytes));
  }

  /** The bottom {@code count} eigenpairs. */
  public Eigenpairs pairs(int count) {
    return solve(count, new StoppingRule(tolerance, false));
  }

  /** The bottom {@code count} eigenvalues, in half the time: their vectors stay rough. */
  public Eigenpairs values(int count) {
    return solve(count, new StoppingRule(tolerance, true));
  }

  /** As {@link #pairs}, and the eigenvalue after them if the operator has another. */
  public Eigenpairs pairsAndNextValue(int count) {
    StoppingRule rule = new StoppingRule(tolerance, false);
    Eigenpairs pairs = solve(count, rule);
    double[] values = Arrays.copyOf(pairs.values(), Math.min(operator.size(), count + 1));
    Convergence run = pairs.convergence();
    if (run.converged() && run.lastEigenvalueError() > rule.target(values[values.length - 1]) / 2) {
      Locked found = new Locked(pairs.vectors(), count, values[0], run.residual());
      double[] start = new double[operator.size()];
      boolean unknown = Double.isInfinite(run.lastEigenvalueError());
      Arrays.setAll(start, row -> unknown ? Noise.at(row, 0) : pairs.vectors().get(row, count));
      NextEigenvalue next = NextEigenvalue.find(operator, found, start, values[count], rule, job);
      values[count] = Math.max(values[count - 1], next.value());
      run = new Convergence(true, run.residual(), run.operatorPasses(), next.error());
    }
    return new Eigenpairs(pairs.vectors(), values, run);
  }

  private Eigenpairs solve(int wanted, StoppingRule rule) {
    int size = operator.size();
    int nullity = nullSpace.dimension();
    if (wanted < Math.max(1, nullity) || wanted > size) {
      throw new IllegalArgumentException(
          "Cannot find " + wanted + " of " + size + " eigenpairs, " + nullity + " being known.");
    }
    if (!iterating && DenseSolver.suits(size, wanted)) {
      return DenseSolver.solve(DenseSolver.entriesOf(operator), nullSpace, wanted, job);
    }
    // The null vectors are written anew for each use, so that no copy outlives it.
    if (nullity == wanted) {
      return new Eigenpairs(
          nullSpace.inBlock(size, nullity),
          new double[wanted],
          new Convergence(true, 0, 0, Double.POSITIVE_INFINITY));
    }
    int columns = BlockLanczos.columns(wanted);
    SpectralDensity density =
        SpectralDensity.of(
            operator,
            locked(nullSpace.inBlock(size, nullity)),
            columns,
            Math.max(1, maxPasses / 4),
            job);
    Passes passes = new Passes(maxPasses);
    if (PanelLanczos.suits(size, nullity, wanted)) {
      Attempt attempt =
          new PanelLanczos(operator, nullity, wanted, rule, density, job)
              .run(
                  FloatBlock.of(nullSpace.inBlock(size, nullity), job),
                  sketch == null ? null : sketch.get(),
                  passes);
      Eigenpairs pairs = attempt == null ? null : finish(attempt, wanted, rule, density, passes);
      if (pairs != null) {
        return pairs;
      }
    }
    Locked start = locked(nullSpace.inBlock(size, columns));
    return new BlockLanczos(operator, start, wanted, rule, density, passes, job)
        .solveFromNoise(preconditioner);
  }

  /** Null where one panel is not enough to be sure of the bottom of the spectrum. */
  private @Nullable Eigenpairs finish(
      Attempt attempt, int wanted, StoppingRule rule, SpectralDensity density, Passes passes) {
    nullSpace.writer().accept(attempt.vectors());
    Eigenpairs pairs = new AttemptCheck(operator, attempt, wanted, rule, job).run(passes);
    if (!pairs.convergence().converged()) {
      pairs =
          new BlockLanczos(operator, locked(attempt.vectors()), wanted, rule, density, passes, job)
              .solveFrom(attempt, preconditioner);
    }
    boolean doubtful =
        pairs.convergence().converged()
            && PanelLanczos.mayLackCopies(pairs.values(), nullSpace.dimension(), wanted, rule);
    return doubtful ? null : pairs;
  }

  private Locked locked(Block startingWithNullVectors) {
    return new Locked(startingWithNullVectors, nullSpace.dimension(), 0, 0);
  }
}
