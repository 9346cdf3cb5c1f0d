package elli.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import elli.graph.Graph;
import elli.graph.GraphBuilder;
import elli.model.Effort;
import elli.testing.Graphs;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Large and sparse communities have no short cycles, so coarsening cannot see them. */
class FaintCommunitiesTest {
  private static Planted even(int blocks, int size) {
    int[] sizes = new int[blocks];
    Arrays.fill(sizes, size);
    return new Planted(sizes);
  }

  @ParameterizedTest
  @CsvSource({"8, 2500, 3, 0.3", "4, 2500, 5, 0.5", "20, 1000, 8, 0.6"})
  void autoFindsTheirNumber(int blocks, int size, int edges, double noise) {
    Graph graph = even(blocks, size).rewired(edges, 0, noise);
    assertThat(Runs.run(graph, Options.auto(50).build()).clusters()).hasSize(blocks);
  }

  @Test
  void fastFindsWhatTheEigenvectorsDo() {
    Graph graph = even(4, 5000).rewired(5, 0, 0.5);
    int[] blocks = IntStream.range(0, graph.nodeCount()).map(node -> node / 5000).toArray();
    Clustering fast = Runs.run(graph, Options.clusters(4).effort(Effort.FAST).build());
    assertThat(Runs.nmi(fast, blocks)).isGreaterThan(0.65);
  }

  @Test
  void aHierarchyFindsThoseInsideMarkedOnes() {
    SplittableRandom random = new SplittableRandom(1);
    GraphBuilder builder = new GraphBuilder(12_000);
    for (int edge = 0; edge < 8 * 12_000; edge++) {
      int node = edge / 8;
      int span = edge % 8 < 5 ? 600 : random.nextInt(4) > 0 ? 3000 : 12_000;
      builder.add(node, node / span * span + random.nextInt(span));
    }
    assertThat(Runs.run(Graphs.build(builder), Options.auto().hierarchy(true).build()).clusters())
        .hasSize(20);
  }
}
