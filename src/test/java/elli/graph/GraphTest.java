package elli.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import elli.runtime.ElliException;
import elli.runtime.Job;
import elli.testing.Graphs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GraphTest {
  private record Edge(int source, int target, double weight) {}

  @ParameterizedTest
  @CsvSource({"SUM,7,3", "MAX,5,2", "MIN,2,1"})
  void combinesBothDirectionsAndCountsALoopTwice(
      Aggregation aggregation, double pair, double loop) {
    Graph graph =
        Graphs.build(
            new GraphBuilder(3, aggregation)
                .add(0, 1, 2)
                .add(1, 0, 5)
                .add(0, 1, 0)
                .add(1, 1, 1)
                .add(1, 1, 2)
                .add(1, 2, 0));
    assertThat(graph.entryCount()).isEqualTo(2);
    assertThat(graph.degree(0)).isEqualTo(pair);
    assertThat(graph.degree(1)).isEqualTo(pair + 2 * loop);
    assertThat(graph.degree(2)).isZero();
  }

  @ParameterizedTest
  @CsvSource({"SUM,3", "MAX,1", "MIN,1"})
  void combinesRepeatsWithoutWeights(Aggregation aggregation, double weight) {
    Graph graph =
        Graphs.build(new GraphBuilder(3, aggregation).add(0, 1).add(1, 0).add(0, 1).add(1, 2));
    assertThat(graph.degree(1)).isEqualTo(weight + 1);
  }

  @Test
  void neitherOrderNorDirectionChangesABit() {
    Random random = new Random(1);
    List<Edge> edges = new ArrayList<>();
    for (int i = 0; i < 40_000; i++) {
      edges.add(
          new Edge(random.nextInt(90), random.nextInt(90), i < 20_000 ? 1 : random.nextDouble()));
    }
    GraphBuilder forward = new GraphBuilder(90);
    edges.forEach(edge -> forward.add(edge.source(), edge.target(), edge.weight()));
    Collections.shuffle(edges, random);
    GraphBuilder backward = new GraphBuilder(90);
    edges.forEach(edge -> backward.add(edge.target(), edge.source(), edge.weight()));
    Graph first = Graphs.build(forward);
    Graph second = Graphs.build(backward);
    assertThat(second.offsets()).isEqualTo(first.offsets());
    assertThat(Arrays.copyOf(second.weights(), second.entryCount()))
        .isEqualTo(Arrays.copyOf(first.weights(), first.entryCount()));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, Double.NaN, Double.POSITIVE_INFINITY})
  void refusesABadWeight(double weight) {
    assertThatThrownBy(() -> new GraphBuilder(2).add(0, 1, weight))
        .isInstanceOf(ElliException.class)
        .hasMessageContaining("0-1 has weight " + weight);
  }

  @Test
  void refusesWeightsWhoseSumOverflows() {
    assertThatThrownBy(() -> Graphs.build(new GraphBuilder(2).add(0, 1, Double.MAX_VALUE)))
        .hasMessageContaining("common factor");
  }

  /** From scattered pairs, through the rise of a giant component, to a connected graph. */
  @ParameterizedTest
  @ValueSource(ints = {0, 100, 250, 300, 500, 900, 4000})
  void numbersComponentsByTheirLowestNode(int edges) {
    Random random = new Random(edges);
    GraphBuilder builder = new GraphBuilder(500);
    int[] lowest = IntStream.range(0, 500).toArray();
    for (int edge = 0; edge < edges; edge++) {
      int source = random.nextInt(500);
      int target = random.nextInt(500);
      builder.add(source, target);
      int kept = Math.min(lowest[source], lowest[target]);
      int replaced = Math.max(lowest[source], lowest[target]);
      Arrays.setAll(lowest, node -> lowest[node] == replaced ? kept : lowest[node]);
    }
    int[] roots = Arrays.stream(lowest).distinct().toArray();
    try (Job job = Job.of(1)) {
      assertThat(Components.find(Graphs.build(builder), job).of())
          .isEqualTo(Arrays.stream(lowest).map(root -> Arrays.binarySearch(roots, root)).toArray());
    }
  }

  @Test
  void findsComponentsThatInterleaveThroughALargeGraph() {
    int nodes = 100_001;
    GraphBuilder builder = new GraphBuilder(nodes);
    for (int node = 7; node < nodes; node++) {
      builder.add(node - 7, node);
    }
    try (Job job = Job.of(2)) {
      assertThat(Components.find(Graphs.build(builder), job).of())
          .isEqualTo(IntStream.range(0, nodes).map(node -> node % 7).toArray());
    }
  }

  @Test
  void inducesSubgraphsAndFindsTheirComponents() {
    Graph graph =
        Graphs.build(
            new GraphBuilder(6).add(1, 2, 2).add(2, 3, 3).add(3, 4, 4).add(4, 5, 5).add(5, 5, 1));
    try (Job job = Job.of(2)) {
      assertThat(Components.find(graph.induced(new int[] {1, 2, 3, 4, 5}, job), job).volumes())
          .containsExactly(30);
      Components cut = Components.find(graph.induced(new int[] {0, 1, 2, 4, 5}, job), job);
      assertThat(cut.of()).containsExactly(0, 1, 1, 2, 2);
      assertThat(cut.volumes()).containsExactly(0, 4, 12);
    }
  }
}
