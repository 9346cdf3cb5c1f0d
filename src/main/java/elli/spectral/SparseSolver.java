package elli.spectral;

import static elli.kernel.Panel.WIDTH;

import elli.dense.Block;
import elli.graph.Graph;
import elli.kernel.Panel;
import elli.runtime.Job;
import java.util.Arrays;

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
    return 8 * nodes + NormalizedLaplacian.bytes(nodes, entries) + BlockLanczos.peakBytes(nodes, k);
  }

  /** Needs a null space of fewer than {@code count} dimensions. */
  Spectrum eigenvalues(int count) {
    BlockLanczos.Result result = solve(count, new StoppingRule(settings.tolerance(), true));
    Convergence run = result.convergence();
    return new Spectrum(
        Arrays.copyOf(result.values(), count),
        new Convergence(run.converged(), run.residual(), run.operatorPasses(), 0));
  }

  /** Needs a null space of at most k dimensions. */
  Embedding embed(int k) {
    StoppingRule rule = new StoppingRule(settings.tolerance(), false);
    BlockLanczos.Result result = solve(k, rule);
    double[] values = Arrays.copyOf(result.values(), k + 1);
    Convergence run = result.convergence();
    if (run.converged() && run.lastEigenvalueError() > rule.target(values[k]) / 2) {
      Locked found = new Locked(result.vectors(), k, values[0], run.residual());
      double[] start = new double[order.length];
      Arrays.setAll(
          start,
          row -> k == nullSpace.dimension() ? Noise.at(row, 0) : result.vectors().get(row, k));
      NextEigenvalue next = NextEigenvalue.find(operator, found, start, rule, job);
      values[k] = Math.max(values[k - 1], next.value());
      run = new Convergence(true, run.residual(), run.operatorPasses(), next.error());
    }
    return new Embedding(inNodeOrder(result.vectors(), k), values, regularization, run);
  }

  private BlockLanczos.Result solve(int wanted, StoppingRule rule) {
    int nullity = nullSpace.dimension();
    Block block =
        new Block(order.length, nullity == wanted ? wanted : BlockLanczos.columns(wanted));
    nullSpace.write(nullity, order, block);
    if (nullity == wanted) {
      return new BlockLanczos.Result(
          block, new double[wanted], new Convergence(true, 0, 0, Double.POSITIVE_INFINITY));
    }
    Locked locked = new Locked(block, nullity, 0, 0);
    return new BlockLanczos(operator, locked, wanted, rule, settings.maxIterations(), job)
        .solve(() -> new TreePreconditioner(graph, regularization, order, job));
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
