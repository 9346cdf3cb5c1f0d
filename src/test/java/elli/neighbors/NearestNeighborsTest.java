package elli.neighbors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import elli.graph.Graph;
import elli.graph.PropertyGraph;
import elli.kernel.Kernel;
import elli.kernel.Kernels;
import elli.runtime.ElliException;
import elli.runtime.Job;
import elli.runtime.Monitor;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NearestNeighborsTest {
  /** Cosines this close may fall either way in single precision. */
  private static final double ROUNDING = 2e-6;

  @AutoClose private final Job job = Job.of(2);

  @ParameterizedTest
  @CsvSource({"2,1,1", "33,3,2", "49,7,100", "130,201,5", "97,450,40", "2100,13,10"})
  void matchesASearchInDoublePrecision(int n, int dimensions, int neighbors) {
    float[][] vectors = random(n, dimensions);
    Graph graph = NearestNeighbors.graph(vectors, neighbors, job);
    double[][] cosines = new double[n][n];
    double[] floors = new double[n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        cosines[i][j] = i == j ? -1 : cosine(vectors[i], vectors[j]);
      }
      double[] sorted = Arrays.stream(cosines[i]).sorted().toArray();
      int last = Math.max(1, n - neighbors);
      floors[i] = Math.max(0, (sorted[last] + sorted[last - 1]) / 2);
    }
    for (int i = 0; i < n; i++) {
      assertThat(neighbors(graph, i)).isSorted().doesNotHaveDuplicates();
      double[] row = new double[n];
      for (int entry = graph.offsets()[i]; entry < graph.offsets()[i + 1]; entry++) {
        row[graph.targets()[entry]] = graph.weight(entry);
      }
      double error = 0;
      for (int j = 0; j < n; j++) {
        double margin = cosines[i][j] - Math.min(floors[i], floors[j]);
        boolean joined = Math.abs(margin) < ROUNDING ? row[j] > 0 : margin > 0;
        error = Math.max(error, Math.abs(row[j] - (joined ? cosines[i][j] : 0)));
      }
      assertThat(error).as("row %d", i).isLessThan(ROUNDING);
    }
    assertThat((long) graph.entryCount())
        .isLessThanOrEqualTo(SearchOptions.paper(neighbors).maxEntries(n));
  }

  @ParameterizedTest
  @CsvSource({"4200,9", "300,431"})
  void givesTheSameBitsOnAnyThreadsAndKernel(int n, int dimensions) {
    float[][] vectors = random(n, dimensions);
    Graph expected = NearestNeighbors.graph(vectors, 7, job);
    for (Kernel kernel : Kernels.available()) {
      try (Job other = new Job(kernel == job.kernel() ? 1 : 3, kernel, Monitor.NONE)) {
        Graph graph = NearestNeighbors.graph(vectors, 7, other);
        assertThat(graph.targets()).isEqualTo(expected.targets());
        assertThat(graph.weights()).isEqualTo(expected.weights());
      }
    }
    assertThat(vectors).isDeepEqualTo(random(n, dimensions));
  }

  @Test
  void inThePapersGraphCopiesListTheLowestOtherNodes() {
    float[][] vectors = new float[100][];
    Arrays.fill(vectors, new float[] {1, 2, 3});
    Graph graph = NearestNeighbors.graph(vectors, 2, job);
    assertThat(neighbors(graph, 99)).containsExactly(0, 1);
    assertThat(neighbors(graph, 0)).hasSize(99);
  }

  @Test
  void oppositeAndOrthogonalVectorsAreNotJoined() {
    float[][] vectors = {{1, 2, 3}, {-1, -2, -3}, {7, 1, -3}, {2, 4, 6}};
    Graph graph = NearestNeighbors.graph(vectors, 3, job);
    assertThat(graph.targets()).containsExactly(3, 0);
  }

  @Test
  void noVectorOrOneGivesNoEdges() {
    assertThat(NearestNeighbors.graph(new float[0][], 3, job).nodeCount()).isZero();
    assertThat(NearestNeighbors.graph(new float[][] {{1}}, 3, job).degree(0)).isZero();
  }

  @ParameterizedTest
  @CsvSource({"1e300", "4e307", "1e-300", "4.9e-324"})
  void extremeDoublesKeepTheirDirection(double scale) {
    assertThat(NearestNeighbors.toUnit(new double[] {3 * scale, -4 * scale, 0}))
        .containsExactly(new float[] {0.6f, -0.8f, 0}, within(1e-7f));
  }

  @Test
  void extremeFloatsKeepTheirDirection() {
    Graph graph = NearestNeighbors.graph(new float[][] {{3e38f, 3e38f}, {1e-44f, 0}}, 1, job);
    assertThat(graph.weight(0)).isCloseTo(Math.sqrt(0.5), within(1e-7));
  }

  @Test
  void refusesAVectorThatIsNotFiniteOrOfAnotherLength() {
    for (float[] bad : new float[][] {{1, Float.NaN}, {1 / 0f, 1}, {1}, {1, 2, 3}}) {
      assertThatThrownBy(() -> NearestNeighbors.graph(new float[][] {{1, 2}, bad}, 1, job))
          .isInstanceOf(ElliException.class)
          .hasMessageContaining("Vector 1");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "510000,784,10,approximate",
    "1000001,2,10,approximate",
    "10,2,0,`neighbors`",
    "10,2,10001,`neighbors`",
    "200000,2,10000,Lower `neighbors`",
    "10,65537,1,numbers"
  })
  void refusesASearchPastTheLimits(long nodes, int dimensions, int neighbors, String advice) {
    assertThatThrownBy(
            () ->
                options(neighbors, Metric.COSINE, SearchMethod.EXACT)
                    .requireFeasible(nodes, dimensions))
        .isInstanceOf(ElliException.class)
        .hasMessageContaining(advice);
  }

  @Test
  void stopsInTheMiddleOfASearch() {
    AtomicInteger blocks = new AtomicInteger();
    Monitor monitor =
        new Monitor() {
          @Override
          public void progress(String stage, double fraction) {
            blocks.incrementAndGet();
          }

          @Override
          public void checkStop() {
            if (blocks.get() > 0) {
              throw new CancellationException();
            }
          }
        };
    try (Job stopped = Job.of(2, monitor)) {
      assertThatThrownBy(() -> NearestNeighbors.graph(random(9000, 4), 3, stopped))
          .isInstanceOf(CancellationException.class);
    }
    assertThat(blocks).hasValue(1);
  }

  @ParameterizedTest
  @CsvSource({
    "10000,784,10,false,true",
    "70000,784,10,false,false",
    "70000,784,300,false,true",
    "500000,784,10,true,true",
    "510000,784,10,true,false"
  })
  void autoIsExactWhereThatIsQuickOrThePapersGraphAllowsIt(
      long nodes, int dimensions, int neighbors, boolean paper, boolean exact) {
    SearchOptions options = new SearchOptions(neighbors, Metric.COSINE, SearchMethod.AUTO, paper);
    assertThat(options.isExact(nodes, dimensions)).isEqualTo(exact);
  }

  @ParameterizedTest
  @CsvSource({"1,0", "1e-30,0", "1e30,0", "1,1e6"})
  void weighsDistancesByTheirSurroundingsAtAnyScaleAndOffset(double scale, double offset) {
    float[][] line =
        DoubleStream.of(0, 1, 3, 7)
            .mapToObj(x -> new float[] {(float) (x * scale + offset), (float) offset})
            .toArray(float[][]::new);
    Graph graph = search(line, options(1, Metric.EUCLIDEAN, SearchMethod.EXACT)).graph();
    assertThat(graph.targets()).containsExactly(1, 0, 2, 1, 3, 2);
    double far = Math.exp(-2);
    assertThat(graph.weights())
        .containsExactly(
            new double[] {Math.exp(-1), Math.exp(-1), far, far, far, far}, within(1e-6));
  }

  @Test
  void copiesInDirectionNameTheFirstAndTakeNoPlaceInTheLists() {
    float[][] vectors = {{1, 0}, null, {2, -0f}, {0, 0}, {1, 0.1f}, {1, 0}, {-1, 0}, {-5, 0}};
    PropertyGraph found = search(vectors, options(1, Metric.COSINE, SearchMethod.AUTO));
    assertThat(IntStream.range(0, 8).map(found::original)).containsExactly(0, 1, 0, 3, 4, 0, 6, 6);
    assertThat(found.graph().targets()).containsExactly(4, 0);
    assertThat(IntStream.range(0, 8).filter(node -> found.graph().degree(node) > 0))
        .containsExactly(0, 4, 6);
  }

  private PropertyGraph search(float[][] vectors, SearchOptions options) {
    return NearestNeighbors.search(vectors, options, job).graph();
  }

  private static SearchOptions options(int neighbors, Metric metric, SearchMethod method) {
    return new SearchOptions(neighbors, metric, method, false);
  }

  private static int[] neighbors(Graph graph, int node) {
    return Arrays.copyOfRange(graph.targets(), graph.offsets()[node], graph.offsets()[node + 1]);
  }

  /** Vectors of mixed signs and lengths, with some zeros. */
  private static float[][] random(int n, int dimensions) {
    Random random = new Random(n);
    float[][] vectors = new float[n][dimensions];
    for (int i = 0; i < n; i++) {
      for (int d = 0; d < dimensions; d++) {
        vectors[i][d] = d > 1 && random.nextInt(3) == 0 ? 0 : (float) random.nextGaussian(0.2, 1);
        vectors[i][d] *= i + 1;
      }
    }
    return vectors;
  }

  private static double cosine(float[] a, float[] b) {
    double ab = 0, aa = 0, bb = 0;
    for (int d = 0; d < a.length; d++) {
      ab += (double) a[d] * b[d];
      aa += (double) a[d] * a[d];
      bb += (double) b[d] * b[d];
    }
    return ab / Math.sqrt(aa * bb);
  }
}
