package elli.pipeline;

import static elli.pipeline.Runs.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import elli.graph.Graph;
import elli.runtime.Job;
import elli.testing.Graphs;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Ids, seeds, bounds, points and diagnostics. */
class ResultTest {
  private static final Graph THREE_PATHS = SelectionTest.paths(2, 3, 2);

  @Test
  void idsFallWithSizeAndThenRiseWithTheLowestNode() {
    assertThat(Runs.ids(run(THREE_PATHS, 3, Objective.PAPER))).containsExactly(1, 1, 0, 0, 0, 2, 2);
  }

  @Test
  void aContestedSeedGoesToTheLargerOverlapAndTheLoserTakesItsNextBest() {
    assertThat(seeded(5, 5, 5, 9, -1, 7, 7)).containsExactly(5, 9, 7);
  }

  @Test
  void aClusterWithoutASeedLeftGetsAnIdThatNoNodeHad() {
    assertThat(seeded(4, 8, 4, 4, 4, -1, -1)).containsExactly(8, 4, 9);
    assertThat(seeded(-1, -1, -1, -1, -1, -1, -1)).containsExactly(1, 0, 2);
    assertThat(seeded(0, 0, Long.MAX_VALUE, -1, -1, -1, -1)).containsExactly(0, Long.MAX_VALUE, 1);
  }

  /** The ids of the three paths. */
  private static long[] seeded(long... seeds) {
    try (Job job = Job.of(1)) {
      Clustering result = Elli.cluster(THREE_PATHS, Options.clusters(3).seeds(seeds).build(), job);
      return IntStream.of(0, 2, 5).mapToLong(node -> result.clusterOf(node).id()).toArray();
    }
  }

  @Test
  void boundsFollowFromThePlainSpectrum() {
    Clustering result = run(Graphs.cycle(20), 5, Objective.PAPER);
    assertThat(result.conductanceLowerBound())
        .isCloseTo(2 * (0.048943 + 0.190983) / 5, within(1e-6));
    assertThat(result.gapRatio()).isCloseTo(0.412215 / result.maxConductance(), within(1e-5));
  }

  @Test
  void aRegularizedRunHasNoBounds() {
    Clustering result =
        run(Graphs.ringOfCliques(4, 5), Options.clusters(4).regularization(0.5).build());
    Runs.assertPartition(result, node -> node / 5);
    assertThat(result.conductanceLowerBound()).isNull();
    assertThat(result.gapRatio()).isNull();
    assertThat(result.diagnostics()).containsEntry("regularization", 0.5);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 8, 9})
  void affinityIsTheCosineBetweenThePointsThatAreReturned(int k) {
    Graph graph = new Planted(60, 50, 40).graph(3, 0.5);
    Clustering result = run(graph, Options.clusters(k).includeEmbedding(true).build());
    double squares = 0;
    for (int node = 0; node < graph.nodeCount(); node++) {
      double[] point = result.embedding(node);
      double[] other = result.embedding(result.clusterOf(node).representative());
      double cosine = dot(point, other) / Math.sqrt(dot(point, point) * dot(other, other));
      assertThat(result.affinity(node)).isCloseTo(cosine, within(1e-12));
      squares += dot(point, point);
    }
    assertThat(squares).as("k unit eigenvectors").isCloseTo(k, within(1e-9));
    assertThat(run(graph, k, Objective.PAPER).embedding(0)).isNull();
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }

  @Test
  void diagnosticsDescribeTheRun() {
    Map<String, Object> diagnostics = run(Graphs.torus(15), 6, Objective.COMMUNITIES).diagnostics();
    assertThat(diagnostics)
        .containsKeys("kernel", "regularization", "residual", "lastEigenvalueError")
        .containsEntry("edgeCount", 450L);
    assertThat((Long) diagnostics.get("operatorPasses")).isPositive();
    assertThat((Long) diagnostics.get("activePoints")).isGreaterThanOrEqualTo(6);
    assertThat(((Map<?, ?>) diagnostics.get("stageMillis")).keySet().toArray())
        .containsExactlyInAnyOrder("embedding", "grouping", "refinement", "scoring");
  }
}
