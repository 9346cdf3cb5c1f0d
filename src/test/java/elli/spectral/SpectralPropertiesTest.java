package elli.spectral;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import elli.graph.Graph;
import elli.graph.GraphBuilder;
import elli.runtime.Job;
import elli.testing.Graphs;
import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;

class SpectralPropertiesTest {
  enum Shape {
    RANDOM,
    DISCONNECTED,
    BIPARTITE,
    REGULAR,
    TREE,
    STARS,
    DENSE
  }

  enum Weights {
    UNIT,
    UNIFORM,
    TINY,
    HUGE,
    TWELVE_ORDERS;

    double next(SplittableRandom random) {
      return switch (this) {
        case UNIT -> 1;
        case UNIFORM -> 0.01 + random.nextDouble();
        case TINY -> 1e-290 * (1 + random.nextInt(3));
        case HUGE -> 1e290 * (1 + random.nextInt(3));
        case TWELVE_ORDERS -> Math.pow(10, random.nextInt(-6, 7));
      };
    }
  }

  @Property(tries = 400, seed = "7", shrinking = ShrinkingMode.OFF)
  void bothPathsGiveTheEigenpairsOfADenseSolver(
      @ForAll Shape shape,
      @ForAll Weights weights,
      @ForAll @IntRange(min = 36, max = 120) int n,
      @ForAll @IntRange(min = 1, max = 24) int k,
      @ForAll boolean regularized,
      @ForAll long seed) {
    Graph graph = graph(shape, weights, n, new SplittableRandom(seed));
    double regularization = regularized ? 1 : 0;
    double[] exact = Arrays.copyOf(Oracle.eigenvalues(graph, regularization), k + 1);
    try (Job job = Job.of(1)) {
      assertMatches(
          graph, Spectral.embed(graph, k, regularization, SolverSettings.DEFAULT, job), exact);
      if (new ComponentVectors(graph, regularization, job).count() <= k) {
        Spectral pairs = new Spectral(new NormalizedLaplacian(graph, regularization), k, job);
        assertMatches(graph, pairs.embedIteratively(SolverSettings.DEFAULT), exact);
        Spectral values = new Spectral(new NormalizedLaplacian(graph, regularization), k + 1, job);
        assertThat(values.eigenvaluesIteratively(SolverSettings.DEFAULT).eigenvalues())
            .containsExactly(exact, within(1e-6));
      }
    }
  }

  private static void assertMatches(Graph graph, Embedding embedding, double[] exact) {
    Oracle.assertEigenvectors(graph, embedding, 1e-6);
    assertThat(embedding.eigenvalues()).containsExactly(exact, within(1e-6));
  }

  /** Every node has an edge. Loops and parallel edges arise by chance. */
  private static Graph graph(Shape shape, Weights weights, int n, SplittableRandom random) {
    GraphBuilder builder = new GraphBuilder(n);
    int parts = 2 + random.nextInt(6);
    int each =
        switch (shape) {
          case TREE, STARS -> 1;
          case DENSE -> n / 2;
          default -> 1 + random.nextInt(4);
        };
    for (int node = 0; node < n; node++) {
      for (int i = 1; i <= each; i++) {
        int other =
            switch (shape) {
              case RANDOM, DENSE -> random.nextInt(n);
              case DISCONNECTED -> node % parts + parts * random.nextInt(n / parts);
              case BIPARTITE -> 2 * random.nextInt(n / 2) + 1 - node % 2;
              case REGULAR -> (node + i) % n;
              case TREE -> random.nextInt(Math.max(1, node));
              case STARS -> node < parts ? (node + 1) % parts : node % parts;
            };
        builder.add(node, other, weights.next(random));
      }
    }
    return Graphs.build(builder);
  }
}
