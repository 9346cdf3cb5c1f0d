package elli.spectral;

import static elli.kernel.Panel.WIDTH;

import elli.dense.Block;
import elli.dense.FloatBlock;
import elli.graph.Graph;
import elli.kernel.Panel;
import elli.runtime.Job;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The embedding by block Lanczos: sets up the operator, solves, and returns to the nodes' order.
 */
final class SparseSolver {
  private static final int GRAIN = 2048;

  private final Graph graph;
  private final double regularization;
  private final NullSpace nullSpace;
  private final SolverSettings settings;
  private final Job job;
  private final int[] order;
  private final Operator operator;

  SparseSolver(
      Graph graph, double regularization, NullSpace nullSpace, SolverSettings settings, Job job) {
    this.graph = graph;
    this.regularization = regularization;
    this.nullSpace = nullSpace;
    this.settings = settings;
    this.job = job;
    order = LocalOrder.of(graph, job);
    operator = NormalizedLaplacian.of(graph, regularization, order, job);
  }

  static long peakBytes(long nodes, long entries, int k) {
    return 8 * nodes
        + NormalizedLaplacian.bytes(nodes, entries)
        + Math.max(PanelLanczos.peakBytes(nodes, k), BlockLanczos.peakBytes(nodes, k));
  }

  /** Needs a null space of fewer than {@code count} dimensions. */
  Spectrum eigenvalues(int count) {
    RitzPairs result = solve(count, new StoppingRule(settings.tolerance(), true));
    Convergence run = result.convergence();
    return new Spectrum(
        Arrays.copyOf(result.values(), count),
        new Convergence(run.converged(), run.residual(), run.operatorPasses(), 0));
  }

  /** Needs a null space of at most k dimensions. */
  Embedding embed(int k) {
    StoppingRule rule = new StoppingRule(settings.tolerance(), false);
    RitzPairs result = solve(k, rule);
    double[] values = Arrays.copyOf(result.values(), k + 1);
    Convergence run = result.convergence();
    if (run.converged() && run.lastEigenvalueError() > rule.target(values[k]) / 2) {
      Locked found = new Locked(result.vectors(), k, values[0], run.residual());
      double[] start = new double[order.length];
      boolean unknown = Double.isInfinite(run.lastEigenvalueError());
      Arrays.setAll(start, row -> unknown ? Noise.at(row, 0) : result.vectors().get(row, k));
      NextEigenvalue next = NextEigenvalue.find(operator, found, start, values[k], rule, job);
      values[k] = Math.max(values[k - 1], next.value());
      run = new Convergence(true, run.residual(), run.operatorPasses(), next.error());
    }
    return new Embedding(inNodeOrder(result.vectors(), k), values, regularization, run);
  }

  private RitzPairs solve(int wanted, StoppingRule rule) {
    int nullity = nullSpace.dimension();
    if (nullity == wanted) {
      return new RitzPairs(
          nullVectors(wanted),
          new double[wanted],
          new Convergence(true, 0, 0, Double.POSITIVE_INFINITY));
    }
    int columns = BlockLanczos.columns(wanted);
    int maxPasses = settings.maxIterations();
    Survey survey =
        Survey.of(
            operator,
            new Locked(nullVectors(nullity), nullity, 0, 0),
            columns,
            Math.max(1, maxPasses / 4),
            job);
    Passes passes = new Passes(maxPasses);
    if (PanelLanczos.suits(order.length, nullity, wanted)) {
      RitzPairs pairs = solveFromOnePanel(wanted, rule, survey, passes);
      if (pairs != null) {
        return pairs;
      }
    }
    return blockLanczos(nullVectors(columns), wanted, rule, survey, passes)
        .solveFromNoise(this::preconditioner);
  }

  /** Null where one panel is not enough to be sure of the bottom of the spectrum. */
  private @Nullable RitzPairs solveFromOnePanel(
      int wanted, StoppingRule rule, Survey survey, Passes passes) {
    int nullity = nullSpace.dimension();
    Attempt attempt =
        new PanelLanczos(operator, nullity, wanted, rule, survey, job)
            .run(FloatBlock.of(nullVectors(nullity), job), passes);
    if (attempt == null) {
      return null;
    }
    nullSpace.write(nullity, order, attempt.vectors());
    RitzPairs pairs = new AttemptCheck(operator, attempt, wanted, rule, job).run(passes);
    if (!pairs.convergence().converged()) {
      pairs =
          blockLanczos(attempt.vectors(), wanted, rule, survey, passes)
              .solveFrom(attempt, this::preconditioner);
    }
    boolean doubtful =
        pairs.convergence().converged()
            && PanelLanczos.mayLackCopies(pairs.values(), nullity, wanted, rule);
    return doubtful ? null : pairs;
  }

  private BlockLanczos blockLanczos(
      Block vectors, int wanted, StoppingRule rule, Survey survey, Passes passes) {
    Locked locked = new Locked(vectors, nullSpace.dimension(), 0, 0);
    return new BlockLanczos(operator, locked, wanted, rule, survey, passes, job);
  }

  private Preconditioner preconditioner() {
    return new TreePreconditioner(graph, regularization, order, job);
  }

  /** A block of this many columns that holds the null vectors, and then zeros. */
  private Block nullVectors(int columns) {
    Block block = new Block(order.length, columns);
    nullSpace.write(nullSpace.dimension(), order, block);
    return block;
  }

  /** The first k columns with row v for node v. Reuses the block's panels. */
  private Block inNodeOrder(Block vectors, int k) {
    double[][] panels = new double[Panel.count(k)][];
    for (int p = 0; p < panels.length; p++) {
      double[] source = vectors.panel(p);
      double[] target = p == 0 ? Panel.ofDoubles(order.length) : vectors.panel(p - 1);
      int lanes = Math.min(WIDTH, k - p * WIDTH);
      job.forRanges(
          order.length,
          GRAIN,
          (from, to, worker) -> {
            for (int row = from; row < to; row++) {
              int at = Panel.doubleIndex(order[row]);
              System.arraycopy(source, Panel.doubleIndex(row), target, at, lanes);
              Arrays.fill(target, at + lanes, at + WIDTH, 0);
            }
          });
      panels[p] = target;
    }
    return new Block(order.length, k, panels);
  }
}
