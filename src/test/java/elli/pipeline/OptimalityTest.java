package elli.pipeline;

import static elli.pipeline.Runs.onEveryKernel;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import elli.graph.Graph;
import elli.graph.GraphBuilder;
import elli.testing.Graphs;
import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The paper's Theorems 2 and 3, and the conductance objective, against exhaustive search. */
class OptimalityTest {
  private static final int NODES = 11;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void findsTheOptimumAndItsHighestDegreeNodesOnAWellClusteredGraph(int seed) {
    int k = 2 + seed % 2;
    Graph graph = randomWeights(seed, k, 1e-4);
    int[] optimum = optimum(graph, k);
    for (Objective objective : Objective.values()) {
      Clustering result = onEveryKernel(graph, k, objective);
      Runs.assertPartition(result, node -> optimum[node]);
      for (Cluster cluster : result.clusters()) {
        assertThat(
                IntStream.range(0, NODES)
                    .filter(node -> cluster.equals(result.clusterOf(node)))
                    .boxed()
                    .max(Comparator.comparingDouble(graph::degree)))
            .contains(cluster.representative());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void conductanceObjectiveComesWithinTwoPercentOfTheOptimumWithoutAnyStructure(int seed) {
    int k = 2 + seed % 2;
    Graph graph = randomWeights(seed, k, 1);
    assertThat(Runs.run(graph, k, Objective.CONDUCTANCE).maxConductance())
        .isCloseTo(maxConductance(graph, optimum(graph, k), k), withinPercentage(2));
  }

  /** A complete graph whose weights between the classes modulo k are scaled by {@code across}. */
  private static Graph randomWeights(int seed, int k, double across) {
    SplittableRandom random = new SplittableRandom(seed);
    GraphBuilder builder = new GraphBuilder(NODES);
    for (int a = 0; a < NODES; a++) {
      for (int b = 0; b < a; b++) {
        builder.add(a, b, random.nextDouble(0.1, 1) * (a % k == b % k ? 1 : across));
      }
    }
    return Graphs.build(builder);
  }

  private static int[] optimum(Graph graph, int k) {
    int[] best = new int[NODES];
    double lowest = Double.POSITIVE_INFINITY;
    // The last node stays in cluster 0, which loses no partition.
    for (int code = 0; code < Math.pow(k, NODES - 1); code++) {
      int[] labels = new int[NODES];
      for (int node = 0, rest = code; rest > 0; node++, rest /= k) {
        labels[node] = rest % k;
      }
      double conductance = maxConductance(graph, labels, k);
      if (conductance < lowest) {
        lowest = conductance;
        best = labels;
      }
    }
    return best;
  }

  /** NaN if a cluster is empty. */
  private static double maxConductance(Graph graph, int[] labels, int k) {
    double[] cuts = new double[k];
    double[] volumes = new double[k];
    for (int node = 0; node < NODES; node++) {
      volumes[labels[node]] += graph.degree(node);
      for (int entry = graph.offsets()[node]; entry < graph.offsets()[node + 1]; entry++) {
        cuts[labels[node]] +=
            labels[graph.targets()[entry]] == labels[node] ? 0 : graph.weight(entry);
      }
    }
    Arrays.setAll(cuts, cluster -> cuts[cluster] / volumes[cluster]);
    return Arrays.stream(cuts).max().orElseThrow();
  }
}
