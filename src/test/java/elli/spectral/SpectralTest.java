package elli.spectral;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import elli.eigen.Convergence;
import elli.graph.Graph;
import elli.graph.GraphBuilder;
import elli.kernel.Kernel;
import elli.kernel.Kernels;
import elli.runtime.Job;
import elli.runtime.Monitor;
import elli.testing.Graphs;
import elli.testing.Shared;
import elli.tools.data.PlantedGraph;
import elli.tools.data.Reference;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpectralTest {
  private static final String KERNELS = "elli.kernel.Kernels#available";

  private static Embedding embed(Graph graph, int k, Kernel kernel) {
    return embed(graph, k, kernel, SolverSettings.DEFAULT);
  }

  private static Embedding embed(Graph graph, int k, Kernel kernel, SolverSettings settings) {
    try (Job job = new Job(2, kernel, Monitor.NONE)) {
      Embedding embedding = Spectral.embed(graph, k, 0, settings, job);
      Oracle.assertEigenvectors(graph, embedding, settings.tolerance());
      return embedding;
    }
  }

  private static Graph planted(int nodes, int blocks) {
    try (Job job = Job.of(2)) {
      return new PlantedGraph(nodes, blocks, 12, 0.2, 1).toGraph(job);
    }
  }

  @ParameterizedTest
  @MethodSource("elli.testing.Shared#referenceGraphs")
  void matchesTheReferenceEigenvalues(String name) {
    Reference reference = Shared.reference(name);
    Embedding embedding =
        embed(Shared.graph(name).prepared().toGraph(), reference.k(), Kernels.best());
    assertThat(Arrays.copyOf(embedding.eigenvalues(), reference.k()))
        .containsExactly(reference.eigenvalues(), within(1e-7));
  }

  @ParameterizedTest
  @MethodSource(KERNELS)
  void findsBothCopiesOfEachEigenvalueOfACycle(Kernel kernel) {
    for (int n : new int[] {20, 5000}) {
      double[] exact =
          IntStream.range(0, 6)
              .mapToDouble(i -> 1 - Math.cos(2 * Math.PI * ((i + 1) / 2) / n))
              .toArray();
      assertThat(embed(Graphs.cycle(n), 5, kernel).eigenvalues())
          .containsExactly(exact, within(1e-3 * exact[1]));
    }
  }

  @ParameterizedTest
  @MethodSource(KERNELS)
  void findsAllFourCopiesOnATorus(Kernel kernel) {
    double[] exact =
        IntStream.range(0, 3600)
            .mapToDouble(
                i ->
                    1
                        - (Math.cos(2 * Math.PI * (i / 60) / 60)
                                + Math.cos(2 * Math.PI * (i % 60) / 60))
                            / 2)
            .sorted()
            .limit(14)
            .toArray();
    assertThat(embed(Graphs.torus(60), 13, kernel).eigenvalues())
        .containsExactly(exact, within(1e-7));
  }

  @ParameterizedTest
  @MethodSource(KERNELS)
  void takesOneExactZeroFromEachComponent(Kernel kernel) {
    for (int size : new int[] {5, 100}) {
      double[] values = embed(Graphs.separateCliques(4, size), 6, kernel).eigenvalues();
      assertThat(Arrays.copyOf(values, 4)).containsOnly(0.0);
      assertThat(Arrays.copyOfRange(values, 4, 7))
          .containsOnly(new double[] {size / (size - 1.0)}, within(1e-9));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void needsNoIterationForAsManyClustersAsComponentsOrFewer(int k) {
    Embedding embedding = embed(Graphs.separateCliques(4, 50), k, Kernels.best());
    assertThat(embedding.convergence().operatorPasses()).isZero();
    assertThat(embedding.eigenvalues()[k]).isCloseTo(k < 4 ? 0 : 50 / 49.0, within(1e-9));
  }

  @Test
  void copesWithAnEigenvalueRepeatedMoreOftenThanTheBlockIsWide() {
    assertThat(embed(Graphs.star(20_000), 3, Kernels.best()).eigenvalues())
        .containsExactly(new double[] {0, 1, 1, 1}, within(1e-9));
    GraphBuilder cube = new GraphBuilder(1 << 12);
    for (int node = 0; node < 1 << 12; node++) {
      for (int bit = 0; bit < 12; bit++) {
        cube.add(node, node ^ 1 << bit);
      }
    }
    double[] values = embed(Graphs.build(cube), 20, Kernels.best()).eigenvalues();
    assertThat(Arrays.copyOfRange(values, 1, 13))
        .containsOnly(new double[] {1 / 6.0}, within(1e-7));
    assertThat(Arrays.copyOfRange(values, 13, 21))
        .containsOnly(new double[] {1 / 3.0}, within(1e-7));
  }

  @Test
  void resolvesEigenvaluesFarBelowTheTolerance() {
    int n = 100_000;
    Embedding embedding = embed(Graphs.path(n), 2, Kernels.best());
    double exact = 1 - Math.cos(Math.PI / (n - 1));
    assertThat(embedding.eigenvalues()[1]).isCloseTo(exact, within(1e-4 * exact));
    assertThat(embedding.points().get(n / 2 - 20, 1) * embedding.points().get(n / 2 + 20, 1))
        .isNegative();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 5, 9, 30})
  void findsEigenvaluesBeforeAtAndBeyondALargeGap(int k) {
    Graph graph = planted(600, 5);
    double[] exact = Arrays.copyOf(Oracle.eigenvalues(graph, 0), k + 1);
    assertThat(embed(graph, k, Kernels.best()).eigenvalues()).containsExactly(exact, within(1e-6));
    try (Job job = Job.of(2)) {
      assertThat(Spectral.eigenvalues(graph, k + 1, 0, SolverSettings.DEFAULT, job).eigenvalues())
          .containsExactly(exact, within(1e-6));
    }
  }

  @Test
  void convergesWhenWeightsSpanTwelveOrdersOfMagnitude() {
    SplittableRandom random = new SplittableRandom(1);
    GraphBuilder builder = new GraphBuilder(2000);
    for (int edge = 0; edge < 4000; edge++) {
      builder.add(edge / 2, (edge / 2 + 1 + edge % 2) % 2000, Math.pow(10, random.nextInt(-6, 7)));
    }
    Embedding embedding = embed(Graphs.build(builder), 5, Kernels.best());
    assertThat(embedding.eigenvalues()[5]).isLessThan(1e-9);
    assertThat(embedding.convergence().residual()).isLessThanOrEqualTo(1e-11);
  }

  @Test
  void reachesTheTightestToleranceThroughSinglePrecisionFilters() {
    Embedding embedding =
        embed(planted(3000, 6), 6, Kernels.best(), new SolverSettings(1e-13, 10_000));
    assertThat(embedding.convergence().residual()).isLessThanOrEqualTo(1e-13);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 20, 200})
  void saysSoWhenItRunsOutOfIterations(int limit) {
    try (Job job = Job.of(2)) {
      Convergence run =
          Spectral.embed(Graphs.path(20_000), 2, 0, new SolverSettings(1e-6, limit), job)
              .convergence();
      assertThat(run.converged()).isFalse();
      assertThat(run.operatorPasses()).isLessThanOrEqualTo(Math.max(3, limit));
    }
  }

  @Test
  void givesTheSameBitsOnEveryKernelAndThreadCount() {
    Graph graph = planted(20_000, 18);
    Embedding first = embed(graph, 18, Kernels.plain());
    for (int threads : new int[] {1, 5}) {
      try (Job job = new Job(threads, Kernels.best(), Monitor.NONE)) {
        Embedding again = Spectral.embed(graph, 18, 0, SolverSettings.DEFAULT, job);
        assertThat(again.eigenvalues()).isEqualTo(first.eigenvalues());
        assertThat(again.points().panel(0)).isEqualTo(first.points().panel(0));
        assertThat(again.points().panel(1)).isEqualTo(first.points().panel(1));
      }
    }
  }

  @Test
  void stopsInTheMiddleOfAFilter() {
    AtomicInteger checks = new AtomicInteger();
    Monitor monitor =
        new Monitor() {
          @Override
          public void checkStop() {
            if (checks.incrementAndGet() > 5000) {
              throw new CancellationException();
            }
          }
        };
    try (Job job = new Job(2, Kernels.best(), monitor)) {
      assertThatThrownBy(
              () -> Spectral.embed(Graphs.path(50_000), 2, 0, SolverSettings.DEFAULT, job))
          .isInstanceOf(CancellationException.class);
    }
    assertThat(checks.get()).isLessThan(5010);
  }
}
