package elli.pipeline;

import static elli.pipeline.Runs.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import elli.graph.Graph;
import elli.graph.GraphBuilder;
import elli.quality.Scores;
import elli.runtime.ElliException;
import elli.runtime.Job;
import elli.testing.Graphs;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** Which nodes get a cluster, and what happens when there are too few or too many components. */
class SelectionTest {
  /** Separate paths of these numbers of nodes. */
  static Graph paths(int... sizes) {
    GraphBuilder builder = new GraphBuilder(Arrays.stream(sizes).sum());
    int first = 0;
    for (int size : sizes) {
      for (int node = first + 1; node < first + size; node++) {
        builder.add(node - 1, node);
      }
      first += size;
    }
    return Graphs.build(builder);
  }

  @Test
  void setsAsideComponentsUnderATenthOfAnEvenShare() {
    Clustering result = run(paths(90, 3, 2, 1), 3, Objective.COMMUNITIES);
    assertThat(Runs.ids(result)).endsWith(-1, -1, -1);
    assertThat(result.unassignedCount()).isEqualTo(3);
    assertThat(result.componentCount()).isEqualTo(4);
    assertThat(result.affinity(95)).isNaN();
    assertThat(result.warnings())
        .anyMatch(warning -> warning.contains("1 isolated node"))
        .anyMatch(
            warning ->
                warning.contains("2 nodes in 1 component") && warning.contains("minComponentSize"));
  }

  @Test
  void keepsFragmentsUnderThePaperObjectiveOrWhenAsked() {
    Graph graph = paths(90, 3, 2, 1);
    assertThat(run(graph, 3, Objective.PAPER).unassignedCount()).isOne();
    assertThat(run(graph, Options.clusters(3).minComponentSize(1).build()).unassignedCount())
        .isOne();
  }

  @Test
  void aNodeWithOnlyALoopIsAComponentAndNotIsolated() {
    Graph graph = Graphs.build(new GraphBuilder(3).add(0, 1).add(2, 2));
    assertThat(Runs.ids(run(graph, 2, Objective.PAPER))).containsExactly(0, 0, 1);
  }

  @Test
  void modularityCountsNodesSetAsideAsOneMoreGroup() {
    Graph graph = paths(90, 2, 2);
    Clustering result = run(graph, 2, Objective.COMMUNITIES);
    int[] withThirdGroup = Arrays.stream(Runs.ids(result)).map(id -> id < 0 ? 2 : id).toArray();
    try (Job job = Job.of(1)) {
      assertThat(result.modularity())
          .isCloseTo(Scores.of(graph, withThirdGroup, 3, job).modularity(), within(1e-12))
          .isCloseTo(Scores.of(graph, Runs.ids(result), 2, job).modularity(), within(1e-12));
    }
  }

  @Test
  void packsMoreThanKComponentsIntoClustersOfEvenVolume() {
    Clustering result = run(paths(7, 3, 5, 4, 2), 2, Objective.COMMUNITIES);
    assertThat(result.clusters()).extracting(Cluster::volume).containsExactly(16.0, 16.0);
    assertThat(result.maxConductance()).isZero();
    assertThat(result.eigenvalues()).containsExactly(0.0, 0.0, 0.0);
    assertThat(result.gapRatio()).isNull();
    assertThat(result.warnings())
        .singleElement()
        .asString()
        .contains("5 separate components", "packed");
  }

  @Test
  void refusesAGraphWithNothingToCluster() {
    assertRefused(paths(), Options.clusters(1), "no nodes");
    assertRefused(paths(1, 1, 1), Options.clusters(1), "no relationships");
    assertRefused(
        paths(4, 3), Options.clusters(1).minComponentSize(5), "largest component has 4 nodes");
  }

  @Test
  void refusesMoreClustersThanNodes() {
    assertRefused(paths(3), Options.clusters(4), "`k` is 4, but there are only 3 nodes");
    assertRefused(paths(3, 1), Options.clusters(4), "with 1 set aside");
    assertRefused(
        paths(3, 2), Options.clusters(4).minComponentSize(3), "Lower `k` or `minComponentSize`");
  }

  @Test
  void refusesSeedsOfAnotherGraph() {
    assertRefused(paths(3), Options.clusters(2).seeds(new long[2]), "2 seeds for 3 nodes");
  }

  private static void assertRefused(Graph graph, Options.Builder options, String message) {
    assertThatThrownBy(() -> run(graph, options.build()))
        .isInstanceOf(ElliException.class)
        .hasMessageContaining(message);
  }
}
