package elli.pipeline;

import elli.dense.Block;
import elli.ellipsoid.Ellipsoid;
import elli.graph.Graph;
import elli.grouping.CosineAssignment;
import elli.grouping.Grouping;
import elli.grouping.KMeans;
import elli.grouping.Partition;
import elli.grouping.Snpa;
import elli.grouping.Spa;
import elli.model.Algorithm1;
import elli.model.Start;
import elli.runtime.Job;
import elli.spectral.Embedding;
import elli.spectral.Spectrum;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The paper's Algorithm 1, as often as the models of one run ask for it. */
final class Embedder implements Algorithm1 {
  private final Options options;
  private final Job job;
  private final AtomicLong operatorPasses = new AtomicLong();

  Embedder(Options options, Job job) {
    this.options = options;
    this.job = job;
  }

  /** The passes of all eigensolves together. */
  long operatorPasses() {
    return operatorPasses.get();
  }

  @Override
  public Start run(Supplier<Embedding> step1) {
    return algorithm1(null, step1);
  }

  @Override
  public Start run(Graph graph, Supplier<Embedding> step1) {
    return algorithm1(graph, step1);
  }

  private Start algorithm1(@Nullable Graph graph, Supplier<Embedding> step1) {
    // Step 1: the bottom k eigenvectors make a point of each node.
    Embedding embedding = job.stage("embedding", step1);
    Block points = embedding.points();
    if (options.grouping() != Grouping.ELLIPSOID) {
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
    if (options.grouping() == Grouping.KMEANS) {
      Graph degrees = graph == null ? equalDegrees(points.rows()) : graph;
      return KMeans.partition(points, degrees, options.randomSeed(), options.restarts(), job);
    }
    int[] representatives =
        options.grouping() == Grouping.SPA ? Spa.select(points, job) : Snpa.select(points, job);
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
