package elli.pipeline;

import elli.dense.Block;
import elli.eigen.Convergence;
import elli.ellipsoid.Ellipsoid;
import elli.graph.Graph;
import elli.grouping.CosineAssignment;
import elli.grouping.Grouping;
import elli.grouping.KMeans;
import elli.grouping.Partition;
import elli.grouping.Snpa;
import elli.grouping.Spa;
import elli.runtime.ElliException;
import elli.runtime.Job;
import elli.spectral.Embedding;
import elli.spectral.Spectral;
import java.util.List;
import java.util.function.Supplier;

/**
 * ELLI: Mizutani, "Convex programming based spectral clustering". Every mode and source runs
 * through this class, and it needs no database:
 *
 * <pre>{@code
 * try (Job job = Job.of(4)) {
 *   Graph graph = new GraphBuilder(4).add(0, 1).add(1, 2, 0.1).add(2, 3).build(job);
 *   Clustering result = Elli.cluster(graph, Options.clusters(2).build(), job);
 * }
 * }</pre>
 *
 * <p>The same graph and options give the same result on every run, at any thread count.
 */
public final class Elli {
  private Elli() {}

  /**
   * Splits the graph into exactly k clusters.
   *
   * @throws ElliException if the graph has no edges, or fewer than k nodes to cluster
   */
  public static Clustering cluster(Graph graph, Options options, Job job) {
    return cluster(() -> graph, options, job);
  }

  /**
   * As {@link #cluster(Graph, Options, Job)}, but takes over the graph that {@code source} gives
   * once. If nothing else refers to it, setting nodes aside takes no room for a copy.
   */
  public static Clustering cluster(Supplier<Graph> source, Options options, Job job) {
    HeldGraph held = Selection.hold(withSeedForEachNode(source.get(), options), job);
    Suggestion suggestion = options.isAuto() ? Suggestion.of(held, options, job) : null;
    int k = suggestion == null ? options.k() : suggestion.k();
    Selection selection = Selection.of(held, k, options);
    selection.requireRoomFor(k);
    Outcome outcome =
        selection.keptComponents() > k
            ? Outcome.of(Packing.solve(selection.graph(), k, job))
            : Objectives.solve(selection.graph(), k, options, job);
    Convergence convergence = outcome.solution().convergence();
    if (suggestion != null) {
      outcome = outcome.plusPasses(suggestion.convergence().operatorPasses());
      convergence = suggestion.convergence().converged() ? convergence : suggestion.convergence();
    }
    return new Result(selection, outcome, convergence, options, job);
  }

  /**
   * A row for each k from 1 to {@code options.k()}, or to the number of nodes if that is lower.
   *
   * @throws ElliException if the graph has no edges, or the eigensolver does not converge
   */
  public static List<SpectrumRow> spectrum(Graph graph, Options options, Job job) {
    return spectrum(() -> graph, options, job);
  }

  /** As {@link #spectrum(Graph, Options, Job)}, but takes the graph over. */
  public static List<SpectrumRow> spectrum(Supplier<Graph> source, Options options, Job job) {
    Suggestion suggestion = Suggestion.of(Selection.hold(source.get(), job), options, job);
    if (!suggestion.convergence().converged()) {
      throw new ElliException(Warnings.notConverged(suggestion.convergence(), options));
    }
    return suggestion.rows();
  }

  /**
   * The most heap that {@link #cluster} or {@link #spectrum} takes beyond the graph. It counts a
   * copy of the graph; where they take the graph over, subtract {@link Graph#bytes}.
   *
   * @param entries twice the graph's edges
   */
  public static long peakBytes(long nodes, long entries, boolean weighted, Options options) {
    return Footprint.peakBytes(nodes, entries, weighted, options);
  }

  /** The paper's Algorithm 1, on a graph without isolated nodes. */
  static Solution algorithm1(Graph graph, int k, double regularization, Options options, Job job) {
    // Step 1: the bottom k eigenvectors make a point of each node.
    Embedding embedding =
        job.stage(
            "embedding", () -> Spectral.embed(graph, k, regularization, options.solver(), job));
    Block points = embedding.points();
    if (options.grouping() != Grouping.ELLIPSOID) {
      Partition partition =
          job.stage("grouping", () -> groupOtherwise(graph, points, options, job));
      return Solution.of(graph, embedding, partition, null, job);
    }
    // Step 2: the points on the smallest enclosing ellipsoid, thinned to k, are the
    // representatives.
    Ellipsoid ellipsoid = job.stage("grouping", () -> Ellipsoid.enclosing(points, job));
    int[] representatives =
        job.stage("grouping", () -> Spa.select(points, ellipsoid.active(), job));
    // Step 3: each node joins the representative that is nearest in angle.
    Partition partition =
        job.stage("grouping", () -> CosineAssignment.assign(points, representatives, job));
    return Solution.of(graph, embedding, partition, ellipsoid, job);
  }

  /** The groupings that the paper compares the ellipsoid with. */
  private static Partition groupOtherwise(Graph graph, Block points, Options options, Job job) {
    if (options.grouping() == Grouping.KMEANS) {
      return KMeans.partition(points, graph, options.randomSeed(), options.restarts(), job);
    }
    int[] representatives =
        options.grouping() == Grouping.SPA ? Spa.select(points, job) : Snpa.select(points, job);
    return CosineAssignment.assign(points, representatives, job);
  }

  private static Graph withSeedForEachNode(Graph graph, Options options) {
    long[] seeds = options.seeds();
    if (seeds != null && seeds.length != graph.nodeCount()) {
      throw new ElliException(
          "There are "
              + Warnings.count(seeds.length, "seed")
              + " for "
              + Warnings.count(graph.nodeCount(), "node")
              + ". Give one for each node, negative where it has none.");
    }
    return graph;
  }
}
