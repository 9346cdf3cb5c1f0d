package elli.pipeline;

import static elli.pipeline.Runs.assertPartition;
import static elli.pipeline.Runs.ids;
import static elli.pipeline.Runs.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import elli.graph.Graph;
import elli.graph.PropertyGraph;
import elli.kernel.Kernels;
import elli.model.Effort;
import elli.model.Model;
import elli.runtime.Job;
import elli.search.Clusters;
import elli.search.Problem;
import elli.testing.Graphs;
import elli.tools.data.PlantedGraph;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EffortTest {
  @AutoClose private final Job job = Job.of(2);

  @Test
  void fastRecoversBlocksFromACoarseEmbeddingAndClaimsNoBounds() {
    PlantedGraph planted = new PlantedGraph(6000, 6, 12, 0.2, 1);
    Options options = Options.clusters(6).effort(Effort.FAST).includeEmbedding(true).build();
    Clustering result = run(planted.toGraph(job), options);
    assertThat(Runs.nmi(result, planted.truth())).isGreaterThan(0.99);
    assertThat(result.eigenvalues()).hasSize(7).isSorted();
    assertThat(result.embedding(0)).hasSize(6);
    assertThat(result.conductanceLowerBound()).isNull();
    assertThat(result.gapRatio()).isNull();
    Runs.assertSame(run(planted.toGraph(job), options, 1, Kernels.plain()), result);
  }

  /** Both are large enough for synchronous rounds. */
  @ParameterizedTest
  @EnumSource(names = {"FAST", "NORMAL"})
  void aLargeGraphGetsTheSameClustersOnAnyNumberOfThreads(Effort effort) {
    PlantedGraph planted = new PlantedGraph(60_000, 4, 14, 0.45, 1);
    Options options = Options.clusters(4).effort(effort).build();
    Graph blocks = planted.toGraph(job);
    Graph torus = Graphs.torus(330);

    Clustering found = run(blocks, options, 5, Kernels.best());
    Clustering cut = run(torus, options, 5, Kernels.best());

    assertThat(Runs.nmi(found, planted.truth())).isGreaterThan(0.85);
    assertThat(Runs.pieces(torus, cut)).isEqualTo(4);
    Runs.assertSame(run(blocks, options, 1, Kernels.best()), found);
    Runs.assertSame(run(torus, options, 1, Kernels.best()), cut);
  }

  @Test
  void fastEmbedsNothingWhereThatWouldTakeLongest() {
    Clustering result =
        run(Graphs.ringOfCliques(500, 6), Options.clusters(500).effort(Effort.FAST).build());
    assertPartition(result, node -> node / 6);
    assertThat(result.eigenvalues()).isEmpty();
  }

  @Test
  void strongFindsBetterClustersThanNormalByEitherCost() {
    Graph graph = new Planted(3000, 2000, 1500, 1000, 500).graph(2, 0.9);
    double[] ones = IntStream.range(0, graph.nodeCount()).mapToDouble(node -> 1).toArray();
    Problem problem =
        Problem.free(Model.of(PropertyGraph.of(graph), ones, false, null, false, job).level(), job);
    Options.Builder options = Options.clusters(3);
    Clustering normal = run(graph, options.build());
    Clustering lowest = run(graph, options.objective(Objective.CONDUCTANCE).build());

    assertThat(run(graph, options.effort(Effort.STRONG).build()).maxConductance())
        .isLessThan(lowest.maxConductance());
    Clustering strong = run(graph, options.objective(Objective.COMMUNITIES).build());
    assertThat(Clusters.of(problem, ids(strong)).evidence())
        .isGreaterThan(Clusters.of(problem, ids(normal)).evidence());
  }

  @Test
  void thePaperCannotBeFast() {
    assertThatThrownBy(
            () -> Options.clusters(2).objective(Objective.PAPER).effort(Effort.FAST).build())
        .hasMessageContaining("`effort` 'fast'");
  }
}
