package elli.model;

import elli.dense.Block;
import elli.ellipsoid.Ellipsoid;
import elli.graph.Graph;
import elli.grouping.CosineAssignment;
import elli.grouping.Grouping;
import elli.grouping.KMeans;
import elli.grouping.Partition;
import elli.grouping.Snpa;
import elli.grouping.Spa;
import elli.runtime.Job;
import elli.spectral.Embedding;
import elli.spectral.SolverSettings;
import elli.spectral.Spectrum;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The paper's Algorithm 1, as often as one run asks for it.
 *
 * @param regularization the multiple of the mean degree that is added to each degree; null to leave
 *     it to the objective
 * @param operatorPasses those of all its eigensolves together
 */
public record Algorithm1(
    SolverSettings solver,
    @Nullable Double regularization,
    Grouping grouping,
    long randomSeed,
    int restarts,
    AtomicLong operatorPasses,
    Job job) {
  /** The most clusters of an embedding: its dense steps take time in k cubed. */
  public static final int MAX_K = 2000;

  /**
   * Embeds, and groups the points into as many clusters as they have coordinates.
   *
   * @param graph one whose first nodes the points are, if there is such
   */
  Start run(@Nullable Graph graph, Supplier<Embedding> step1) {
    // Step 1: the bottom k eigenvectors make a point of each node.
    Embedding embedding = job.stage("embedding", step1);
    Block points = embedding.points();
    if (grouping != Grouping.ELLIPSOID) {
      return start(embedding, job.stage("grouping", () -> groupOtherwise(graph, points)), null);
    }
    // Step 2: the points on the smallest enclosing ellipsoid, thinned to k, are the
    // representatives.
    Ellipsoid ellipsoid = job.stage("grouping", () -> Ellipsoid.enclosing(points, job));
    int[] representatives =
        job.stage("grouping", () -> Spa.select(points, ellipsoid.active(), job));
    // Step 3: each node joins the representative that is nearest in angle.
    Partition partition =
        job.stage("grouping", () -> CosineAssignment.assign(points, representatives, job));
    return start(embedding, partition, ellipsoid);
  }

  /** The groupings that the paper compares the ellipsoid with. */
  private Partition groupOtherwise(@Nullable Graph graph, Block points) {
    if (grouping == Grouping.KMEANS) {
      Graph degrees = graph == null ? equalDegrees(points.rows()) : graph;
      return KMeans.partition(points, degrees, randomSeed, restarts, job);
    }
    int[] representatives =
        grouping == Grouping.SPA ? Spa.select(points, job) : Snpa.select(points, job);
    return CosineAssignment.assign(points, representatives, job);
  }

  private Graph equalDegrees(int nodes) {
    double[] loops = new double[nodes];
    Arrays.fill(loops, 1);
    return new Graph(new int[nodes + 1], new int[0], null, loops, job);
  }

  private Start start(Embedding embedding, Partition partition, @Nullable Ellipsoid ellipsoid) {
    operatorPasses.addAndGet(embedding.convergence().operatorPasses());
    return new Start(
        partition,
        HeldPoints.of(embedding.points()),
        new Spectrum(embedding.eigenvalues(), embedding.convergence()),
        embedding.regularization(),
        ellipsoid == null ? 0 : ellipsoid.active().length,
        ellipsoid == null || ellipsoid.isOptimal(),
        null);
  }
}
