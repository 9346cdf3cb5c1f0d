package elli.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import elli.graph.Components;
import elli.graph.Graph;
import elli.graph.GraphBuilder;
import elli.runtime.Job;
import elli.runtime.Monitor;
import elli.testing.Graphs;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HeldGraphTest {
  private static final int NODES = 200;
  private static final int PARTS = 5;

  /** Node v is joined only to nodes of the same remainder; the last remainder has only loops. */
  private static Graph interleaved(boolean weighted) {
    SplittableRandom random = new SplittableRandom(1);
    GraphBuilder builder = new GraphBuilder(NODES);
    for (int node = 0; node < NODES; node++) {
      int other = node % PARTS == PARTS - 1 ? node : (node + PARTS) % NODES;
      builder.add(node, other, weighted ? 1 + random.nextDouble() : 1);
    }
    return Graphs.build(builder);
  }

  private static List<Object> contents(Graph graph) {
    return List.of(
        Arrays.stream(graph.offsets()).boxed().toList(),
        Arrays.stream(graph.targets(), 0, graph.entryCount()).boxed().toList(),
        IntStream.range(0, graph.entryCount()).mapToObj(graph::weight).toList(),
        IntStream.range(0, graph.nodeCount()).mapToObj(graph::degree).toList());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void everySelectionInTurnIsTheInducedSubgraph(boolean weighted) {
    Graph graph = interleaved(weighted);
    try (Job job = Job.of(2)) {
      HeldGraph held = new HeldGraph(graph, Components.find(graph, job), job);
      for (int parts : new int[] {0b00101, 0b00101, 0b01111, 0b10000, 0b11111, 0b00010}) {
        int[] nodes =
            IntStream.range(0, NODES).filter(v -> (parts >> v % PARTS & 1) == 1).toArray();
        assertThat(contents(held.select(nodes))).isEqualTo(contents(graph.induced(nodes, job)));
      }
    }
  }

  /** The memory estimates of the procedures rest on this. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aGraphThatWasSplitIsGarbageBeforeTheEigensolverStarts(boolean auto) {
    List<Graph> handed = new ArrayList<>(List.of(interleaved(true)));
    WeakReference<int[]> targets = new WeakReference<>(handed.get(0).targets());
    List<Boolean> collected = new ArrayList<>();
    Monitor monitor =
        new Monitor() {
          @Override
          public void stageStarted(String stage) {
            if (stage.equals("embedding")) {
              System.gc();
              collected.add(targets.get() == null);
            }
          }
        };
    Options.Builder options = auto ? Options.auto(8) : Options.clusters(6);
    try (Job job = Job.of(1, monitor)) {
      Elli.cluster(() -> handed.remove(0), options.minComponentSize(2).build(), job);
    }
    assertThat(collected).isNotEmpty().containsOnly(true);
  }
}
