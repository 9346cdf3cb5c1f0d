package elli.neighbors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import elli.graph.Graph;
import elli.kernel.Kernel;
import elli.kernel.Kernels;
import elli.runtime.Job;
import elli.runtime.Monitor;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ApproximateSearchTest {
  @AutoClose private final Job job = Job.of(2);

  private static float[][] cloud(int n, int dimensions) {
    SplittableRandom random = new SplittableRandom(n);
    float[][] vectors = new float[n][dimensions];
    for (float[] vector : vectors) {
      for (int d = 0; d < dimensions; d++) {
        vector[d] = (float) random.nextGaussian();
      }
    }
    return vectors;
  }

  private static NeighborGraph search(
      float[][] vectors, int neighbors, Metric metric, SearchMethod method, Job job) {
    return NearestNeighbors.search(
        vectors.clone(), new SearchOptions(neighbors, metric, method, false), job);
  }

  /** The share of the first graph's edges that the second has. */
  private static double shared(Graph truth, Graph found) {
    int count = 0;
    for (int node = 0; node < truth.nodeCount(); node++) {
      for (int entry = truth.offsets()[node]; entry < truth.offsets()[node + 1]; entry++) {
        count += weight(found, node, truth.targets()[entry]) > 0 ? 1 : 0;
      }
    }
    return (double) count / truth.entryCount();
  }

  private static double weight(Graph graph, int node, int other) {
    int[] offsets = graph.offsets();
    int entry = Arrays.binarySearch(graph.targets(), offsets[node], offsets[node + 1], other);
    return entry < 0 ? 0 : graph.weight(entry);
  }

  @ParameterizedTest
  @CsvSource({
    "2,3,10,EUCLIDEAN",
    "200,5,500,COSINE",
    "12000,2,1,EUCLIDEAN",
    "12000,24,10,COSINE",
    "8000,16,70,EUCLIDEAN"
  })
  void findsTheEdgesOfTheExactSearchAsOftenAsItReports(
      int n, int dimensions, int neighbors, Metric metric) {
    float[][] vectors = cloud(n, dimensions);
    NeighborGraph found = search(vectors, neighbors, metric, SearchMethod.APPROXIMATE, job);
    Graph graph = found.graph().graph();
    Graph truth = search(vectors, neighbors, metric, SearchMethod.EXACT, job).graph().graph();
    assertThat(found.exact()).isFalse();
    assertThat(shared(truth, graph)).isGreaterThan(0.95).isCloseTo(found.recall(), within(0.02));
    for (int node = 0; node < n; node++) {
      for (int entry = graph.offsets()[node]; entry < graph.offsets()[node + 1]; entry++) {
        assertThat(weight(graph, graph.targets()[entry], node)).isEqualTo(graph.weight(entry));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"6000,20,10,COSINE", "6000,20,30,EUCLIDEAN", "1500,230,5,EUCLIDEAN"})
  void givesTheSameBitsOnAnyThreadsAndKernel(int n, int dimensions, int neighbors, Metric metric) {
    float[][] vectors = cloud(n, dimensions);
    NeighborGraph expected = search(vectors, neighbors, metric, SearchMethod.APPROXIMATE, job);
    for (Kernel kernel : Kernels.available()) {
      try (Job other = new Job(kernel == job.kernel() ? 1 : 5, kernel, Monitor.NONE)) {
        NeighborGraph found = search(vectors, neighbors, metric, SearchMethod.APPROXIMATE, other);
        assertThat(found.graph().graph().targets()).isEqualTo(expected.graph().graph().targets());
        assertThat(found.graph().graph().weights()).isEqualTo(expected.graph().graph().weights());
        assertThat(found.recall()).isEqualTo(expected.recall());
      }
    }
  }

  @Test
  void aHundredThousandCopiesLeaveTheOthersGraphAsItIs() {
    float[][] others = cloud(3000, 8);
    float[][] all = Arrays.copyOf(others, 103_000);
    Arrays.fill(all, 3000, all.length, others[7]);
    NeighborGraph found = search(all, 10, Metric.COSINE, SearchMethod.APPROXIMATE, job);
    NeighborGraph alone = search(others, 10, Metric.COSINE, SearchMethod.APPROXIMATE, job);
    assertThat(found.graph().graph().targets()).isEqualTo(alone.graph().graph().targets());
    assertThat(found.graph().original(102_999)).isEqualTo(7);
  }

  @Test
  void copiesThatStayNodesAreDividedIntoCellsAndFillTheirLists() {
    float[][] copies = new float[20_000][];
    Arrays.fill(copies, new float[] {1, 2, 3});
    SearchOptions options = new SearchOptions(10, Metric.EUCLIDEAN, SearchMethod.APPROXIMATE, true);
    NeighborGraph found = NearestNeighbors.search(copies, options, job);
    assertThat(found.recall()).isOne();
    assertThat(found.graph().graph().degree(19_999)).isGreaterThanOrEqualTo(10);
  }
}
