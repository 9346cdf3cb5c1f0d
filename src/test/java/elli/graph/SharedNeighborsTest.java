package elli.graph;

import static org.assertj.core.api.Assertions.assertThat;

import elli.runtime.Job;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class SharedNeighborsTest {
  @AutoClose private final Job job = Job.of(2);

  private Graph random(int nodes, int edges) {
    SplittableRandom random = new SplittableRandom(1);
    GraphBuilder builder = new GraphBuilder(nodes);
    for (int edge = 0; edge < edges; edge++) {
      builder.add(
          random.nextInt(1 + random.nextInt(nodes)),
          random.nextInt(nodes),
          random.nextDouble(0.5, 1));
    }
    return builder.build(job);
  }

  private static int[] row(Graph graph, int node) {
    return Arrays.copyOfRange(graph.targets(), graph.offsets()[node], graph.offsets()[node + 1]);
  }

  @Test
  void countsTheTrianglesOfEachEdge() {
    Graph graph = random(600, 9000);
    Graph weighed = SharedNeighbors.weigh(graph, job);
    for (int node = 0; node < graph.nodeCount(); node++) {
      int[] own = row(graph, node);
      for (int entry = graph.offsets()[node]; entry < graph.offsets()[node + 1]; entry++) {
        long shared =
            Arrays.stream(row(graph, graph.targets()[entry]))
                .filter(other -> Arrays.stream(own).anyMatch(each -> each == other))
                .count();
        assertThat(weighed.weight(entry)).isEqualTo(graph.weight(entry) * Math.sqrt(1.0 + shared));
      }
      assertThat(weighed.loop(node)).isEqualTo(graph.loop(node));
    }
    assertThat(weighed.volume()).isGreaterThan(1.3 * graph.volume());
  }

  @Test
  void leavesADenseGraphAsItIs() {
    Graph graph = random(300, 60_000);
    assertThat(SharedNeighbors.weigh(graph, job)).isSameAs(graph);
  }
}
