package elli.spectral;

import static elli.kernel.Panel.WIDTH;

import elli.dense.Block;
import elli.eigen.Convergence;
import elli.eigen.DenseSolver;
import elli.eigen.Eigenpairs;
import elli.eigen.Eigensolver;
import elli.eigen.Sketch;
import elli.graph.Graph;
import elli.kernel.Panel;
import elli.runtime.ElliException;
import elli.runtime.Job;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The bottom of the spectrum of a graph's normalized Laplacian. Every degree must be positive.
 *
 * <p>The result has the same bits at any concurrency and on either kernel.
 */
public final class Spectral {
  private final Graph graph;
  private final int count;
  private final NormalizedLaplacian laplacian;
  private final ComponentVectors nullVectors;
  private final Job job;

  Spectral(NormalizedLaplacian laplacian, int count, Job job) {
    this.graph = laplacian.graph();
    this.count = count;
    this.laplacian = laplacian;
    this.nullVectors = new ComponentVectors(graph, laplacian.regularization(), job);
    this.job = job;
  }

  private static void check(Graph graph, int count) {
    if (count < 1 || count > graph.nodeCount()) {
      throw new ElliException(
          "A graph of " + graph.nodeCount() + " nodes does not have " + count + " eigenvectors.");
    }
    for (int node = 0; node < graph.nodeCount(); node++) {
      if (graph.degree(node) == 0) {
        throw new ElliException("Node " + node + " has no edge, so it cannot be embedded.");
      }
    }
  }

  /**
   * Step 1 of ELLI: the bottom k eigenvectors. With more than k components they are the null
   * vectors of the k of largest volume.
   *
   * @param regularization the multiple of the mean degree that is added to each degree
   */
  public static Embedding embed(
      Graph graph, int k, double regularization, SolverSettings settings, Job job) {
    check(graph, k);
    Embedding merged = withTwinsMerged(graph, k, regularization, settings, job);
    return merged != null
        ? merged
        : new Spectral(new NormalizedLaplacian(graph, regularization), k, job).embed(settings);
  }

  /** Null where the {@link Quotient} saves less heap than it takes, or may lack an eigenvalue. */
  private static @Nullable Embedding withTwinsMerged(
      Graph graph, int k, double regularization, SolverSettings settings, Job job) {
    Quotient quotient = new Quotient(graph, job);
    long saved =
        peakBytes(graph.nodeCount(), graph.entryCount(), k)
            - peakBytes(quotient.nodeCount(), graph.entryCount(), k);
    if (quotient.nodeCount() <= k || saved < quotient.bytes()) {
      return null;
    }
    Embedding small = new Spectral(quotient.laplacian(regularization), k, job).embed(settings);
    return small.eigenvalues()[k] < 1
        ? new Embedding(
            quotient.spread(small.points()),
            small.eigenvalues(),
            regularization,
            small.convergence())
        : null;
  }

  /** The bottom {@code count} eigenvalues, each to the tolerance. */
  public static Spectrum eigenvalues(
      Graph graph, int count, double regularization, SolverSettings settings, Job job) {
    check(graph, count);
    return new Spectral(new NormalizedLaplacian(graph, regularization), count, job)
        .eigenvalues(settings);
  }

  /** The most heap that either method takes beyond the graph, the result included. */
  public static long peakBytes(long nodes, long entries, int k) {
    // Setting nodes aside can move a graph to the dense path, so the bound covers that too.
    long dense = DenseSolver.peakBytes(nodes, k);
    long sparse =
        8 * nodes
            + NormalizedLaplacian.bytes(nodes, entries)
            + Eigensolver.iterationBytes(nodes, k, TreePreconditioner.bytes(nodes));
    return DenseSolver.suits(nodes, k) ? dense : Math.max(dense, sparse);
  }

  private Embedding embed(SolverSettings settings) {
    int n = graph.nodeCount();
    if (nullVectors.count() > count) {
      Block points = nullVectors.largest(count, node -> node).inBlock(n, count);
      return new Embedding(points, new double[count + 1], 0, Convergence.EXACT);
    }
    if (DenseSolver.suits(n, count)) {
      Eigenpairs pairs = solveDensely();
      return embedding(pairs.vectors(), pairs);
    }
    return embedIteratively(settings);
  }

  /** Needs no more components than eigenvectors. */
  Embedding embedIteratively(SolverSettings settings) {
    LocalOrder.Layout layout = LocalOrder.of(graph, job);
    Eigenpairs pairs = solver(layout, settings).pairsAndNextValue(count);
    return embedding(inNodeOrder(pairs.vectors(), layout.nodes()), pairs);
  }

  private Embedding embedding(Block points, Eigenpairs pairs) {
    return new Embedding(
        points, clamped(pairs, count + 1), laplacian.regularization(), pairs.convergence());
  }

  private Spectrum eigenvalues(SolverSettings settings) {
    if (nullVectors.count() >= count) {
      return new Spectrum(new double[count], Convergence.EXACT);
    }
    return DenseSolver.suits(graph.nodeCount(), count)
        ? spectrum(solveDensely())
        : eigenvaluesIteratively(settings);
  }

  Spectrum eigenvaluesIteratively(SolverSettings settings) {
    return spectrum(solver(LocalOrder.of(graph, job), settings).values(count));
  }

  private Spectrum spectrum(Eigenpairs pairs) {
    Convergence run = pairs.convergence();
    return new Spectrum(
        clamped(pairs, count),
        new Convergence(run.converged(), run.residual(), run.operatorPasses(), 0));
  }

  private Eigenpairs solveDensely() {
    return DenseSolver.solve(
        laplacian.dense(), nullVectors.largest(count, node -> node), count, job);
  }

  private Eigensolver solver(LocalOrder.Layout layout, SolverSettings settings) {
    int[] order = layout.nodes();
    return new Eigensolver(
            laplacian.operator(order, job), settings.tolerance(), settings.maxIterations(), job)
        .sketchedBy(() -> sketch(layout))
        .iterating()
        .knowing(nullVectors.largest(count, row -> order[row]))
        .preconditionedBy(() -> new TreePreconditioner(laplacian, order, job));
  }

  /** A bottom eigenvector is a smooth function times the roots of the degrees. */
  private Sketch sketch(LocalOrder.Layout layout) {
    int[] order = layout.nodes();
    Sketch sketch = new Sketch(new byte[order.length], new float[order.length]);
    job.forRanges(
        order.length,
        Job.GRAIN,
        (from, to, worker) -> {
          for (int row = from; row < to; row++) {
            sketch.cells()[row] = layout.cells()[order[row]];
            sketch.profile()[row] = (float) Math.sqrt(graph.degree(order[row]) / graph.volume());
          }
        });
    return sketch;
  }

  /** The wanted columns with row v for node v. Reuses the block's panels. */
  private Block inNodeOrder(Block vectors, int[] order) {
    double[][] panels = new double[Panel.count(count)][];
    for (int p = 0; p < panels.length; p++) {
      double[] source = vectors.panel(p);
      double[] target = p == 0 ? Panel.ofDoubles(order.length) : vectors.panel(p - 1);
      int lanes = Math.min(WIDTH, count - p * WIDTH);
      job.forRanges(
          order.length,
          Job.GRAIN,
          (from, to, worker) -> {
            for (int row = from; row < to; row++) {
              int at = Panel.doubleIndex(order[row]);
              System.arraycopy(source, Panel.doubleIndex(row), target, at, lanes);
              Arrays.fill(target, at + lanes, at + WIDTH, 0);
            }
          });
      panels[p] = target;
    }
    return new Block(order.length, count, panels);
  }

  /** At most {@code limit} eigenvalues. Rounding can leave one just outside [0, 2]. */
  private static double[] clamped(Eigenpairs pairs, int limit) {
    return Arrays.stream(pairs.values())
        .limit(limit)
        .map(value -> Math.max(0, Math.min(2, value)))
        .toArray();
  }
}
