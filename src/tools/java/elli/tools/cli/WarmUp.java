package elli.tools.cli;

import elli.graph.Aggregation;
import elli.graph.Graph;
import elli.graph.GraphBuilder;
import elli.pipeline.Clustering;
import elli.pipeline.Elli;
import elli.pipeline.Options;
import elli.runtime.Job;
import elli.runtime.Monitor;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/**
 * Has the JIT compile the clustering while a large file is read, which takes only one core. Until
 * it is compiled, the Vector API is many times slower.
 */
final class WarmUp implements Monitor {
  /** A file that is read sooner gains nothing. */
  private static final long DELAY_MILLIS = 250;

  private static final int NODES = 8000;
  private static final int EDGES = 4 * NODES;
  private static final int K = 14;

  private volatile boolean isOver;

  private WarmUp() {}

  /** The result of {@code reading}. Meanwhile a made-up graph is clustered, and thrown away. */
  @SuppressWarnings("FutureReturnValueIgnored") // Neither its result nor its failure matters.
  static <T> T during(Supplier<T> reading) {
    WarmUp warmUp = new WarmUp();
    if (Runtime.getRuntime().availableProcessors() > 1) {
      CompletableFuture.runAsync(
          warmUp::run, CompletableFuture.delayedExecutor(DELAY_MILLIS, TimeUnit.MILLISECONDS));
    }
    try {
      return reading.get();
    } finally {
      warmUp.isOver = true;
    }
  }

  @Override
  public void checkStop() {
    if (isOver) {
      throw new CancellationException();
    }
  }

  private void run() {
    checkStop();
    try (Job job = Job.of(1, this)) {
      cluster(job);
    }
  }

  static Clustering cluster(Job job) {
    return Elli.cluster(ring(job), Options.clusters(K).build(), job);
  }

  /** Its edges have all lengths, so that no clusters are clear and the whole search runs. */
  private static Graph ring(Job job) {
    SplittableRandom random = new SplittableRandom(0);
    GraphBuilder builder = new GraphBuilder(NODES, Aggregation.MAX);
    for (int edge = 0; edge < EDGES; edge++) {
      int length = 1 + random.nextInt(2 << random.nextInt(9));
      builder.add(edge % NODES, (edge + length) % NODES);
    }
    return builder.build(job);
  }
}
